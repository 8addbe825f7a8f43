:- encoding(utf8).
:- module(press_habits, [habit/2, noticed/3]).
/** <module> What a false rule may look for, besides what the true rules do
*/

:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(finders).
:- use_module(written).

%!  habit(?Name, ?Arity) is nondet.

habit(Name, 1) :- member(Name, [written_next, varying, numerical, whole, not_negative, in_front, underneath]).
habit(Name, 2) :-
    member(Name, [near_miss, multiplier_of, divisor_of, scale_of, unknown_in_common, goes_into, unlike, opposite]).
habit(Name, 3) :- member(Name, [term_of, product_of]).

%!  noticed(+Name, ?Arguments:list, +Scene) is nondet.

% A number in the pupil's next line.
noticed(written_next, [Number], scene(_, Numbers)) :- member(Number, Numbers).
noticed(near_miss, [Expression, Number], scene(_, Numbers)) :-
    value(Expression, Right),
    member(Number, Numbers),
    Number =\= Right,
    once(is_near(Right, Number)).
noticed(varying, [Term], _) :- with_unknown(Term).
noticed(numerical, [Term], _) :- value(Term, _).
noticed(not_negative, [Term], _) :- factors(Term, Number, _), Number > 0.
noticed(whole, [Term], _) :- top_and_bottom(Term, _, 1).

% ½(x + 6) has its multiplier in front, and (x + 6)/2 has it underneath.
noticed(in_front, [Term], scene(Flags, _)) :-
    ( top_and_bottom(Term, Top, Bottom), ( Bottom == 1 ; \+ memberchk(Top, [1, -1]) ) -> true
    ; memberchk(fraction_in_front, Flags)
    ).
noticed(underneath, [Term], scene(Flags, _)) :- \+ ( rational(Term), memberchk(fraction_in_front, Flags) ).

noticed(term_of, [Sum, Term, Rest], _) :- terms(Sum, Terms), select(Term, Terms, Others), sum(Others, Rest).

noticed(product_of, [t(mul, [M, N]), M, N], _) :- integer(M), integer(N).

% What a pupil might multiply an equation by, and what divide it by.
noticed(multiplier_of, [Relation, K], scene(Flags, _)) :-
    Relation = t(_, Sides),
    findall(Bottom, ( term_in(Sides, Term), top_and_bottom(Term, _, Bottom), Bottom \== 1 ), Found),
    sort(Found, Bottoms),
    Bottoms \== [],
    findall(K0,
            ( member(K0, Bottoms) ; product(Bottoms, K0)
            ; member(Finder, [lowest_denominator, lowest_divisor, decimal_scale]), found(Finder, [Relation, K0], Flags)
            ),
            Multipliers),
    one_of(Multipliers, K).
noticed(divisor_of, [t(_, Sides), K], _) :-
    findall(N, ( term_in(Sides, Term), with_unknown(Term), factors(Term, N, _), integer(N), N \== 1 ), Numbers),
    one_of(Numbers, K).

% In a system, the multiple of a term that the next line has.
noticed(scale_of, [Term, K], scene(Flags, Numbers)) :-
    memberchk(system, Flags),
    with_unknown(Term),
    factors(Term, Own, _),
    member(Number, Numbers),
    K is Number rdiv Own,
    integer(K),
    K > 1.

% A factor that holds the unknown, and is in every term.
noticed(unknown_in_common, [t(_, Sides), Factor], _) :-
    findall(Powers, ( term_in(Sides, Term), powers(Term, _, Powers) ), [First, Second|Others]),
    member(Base-_, First),
    with_unknown(Base),
    maplist(times_in(Base), [First, Second|Others], Counts),
    min_list(Counts, Most),
    between(1, Most, Count),
    power(Base, Count, Factor).

% They have a factor in common, which a pupil might cancel.
noticed(goes_into, [Divisor, Term], _) :-
    powers(Divisor, M, Lower),
    powers(Term, N, Upper),
    (   integer(M), integer(N), gcd(M, N) > 1 -> true
    ;   member(Base-_, Lower), times_in(Base, Upper, _) -> true
    ).
noticed(unlike, [First, Second], _) :- \+ alike(First, Second).
noticed(opposite, [First, Second], _) :- product([-1, First], Negated), alike(Negated, Second).

term_in(Sides, Term) :- member(Side, Sides), terms(Side, Terms), member(Term, Terms).

one_of(List, Element) :- sort(List, Distinct), member(Element, Distinct).

times_in(Base, Powers, Count) :- member(Known-Count, Powers), alike(Known, Base), integer(Count), Count > 0, !.

% Out by one or two, by a ten that was not carried, in the sign, or in the place of the decimal point.
is_near(Right, Wrong) :- integer(Right), integer(Wrong), Gap is abs(Right-Wrong), Gap =< 2.
is_near(Right, Wrong) :- abs(Right) >= 10, abs(Right-Wrong) =:= 10.
is_near(Right, Wrong) :- Wrong =:= -Right.
is_near(Right, Wrong) :-
    \+ ( integer(Right), integer(Wrong) ),
    ( Wrong =:= 10*Right ; Right =:= 10*Wrong ; abs(Right-Wrong) =:= 1r10 ).
