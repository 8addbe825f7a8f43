:- encoding(utf8).
:- module(press_inspection,
          [passes/3, is_plain/1, all_terms/2, divisor_in/2, is_bracket/2, has_bracket/2, bottom/3, coprime/2]).
/** <module> What a strategy may ask about the look of a line
*/

:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(occurs)).
:- use_module(numbers).
:- use_module(written).

%!  passes(+Test, +Flags:list, +Term) is semidet.
%
%   The tests of when/1.

passes(no(Test), Flags, Term) :- !, \+ passes(Test, Flags, Term).
passes(has(Kind), _, Term) :- !, holds_part(Kind, Term).
passes(terms(Count), _, Term) :- !, terms(Term, Terms), length(Terms, Count).
passes(sum, _, Term) :- !, Term = t(add, _).
passes(product, _, Term) :- !, Term = t(mul, _).
passes(plain_numbers, _, Term) :- !, is_plain(Term).
passes(unknown_in_several_terms, _, t(_, Sides)) :- !, all_terms(Sides, Terms), include(with_unknown, Terms, [_, _|_]).
passes(unknown_on_the_right_only, _, t(_, [Left, _])) :- !, \+ with_unknown(Left).
passes(unknown_in_a_fraction, _, t(_, Sides)) :-
    !,
    all_terms(Sides, Terms),
    once(( member(Term, Terms), with_unknown(Term), top_and_bottom(Term, _, Bottom), Bottom \== 1 )).
passes(unknown_in_every_term, _, t(_, Sides)) :- !, all_terms(Sides, Terms), maplist(with_unknown, Terms).
passes(bracket_in_every_term, _, t(_, Sides)) :-
    !,
    all_terms(Sides, [First, Second|Terms]),
    powers(First, _, Powers),
    once(( member(t(add, Inside)-_, Powers),
           forall(member(Term, [Second|Terms]),
                  ( powers(Term, _, Own), member(Base-_, Own), alike(Base, t(add, Inside)) ))
         )).
passes(open_at_once, _, t(Op, Sides)) :-
    !,
    Op \== add,
    Op \== mul,
    all_terms(Sides, Terms),
    include(holds_part(bracket), Terms, [First, Second|Others]),
    maplist(opens_at_once, [First, Second|Others]).
passes(only_logarithms, _, t(_, Sides)) :-
    !,
    all_terms(Sides, Terms),
    maplist(is_logarithm(_), Terms).
passes(logarithms_make_a_number, _, t(_, [t(add, Terms), N])) :- !, rational(N), maplist(is_logarithm(_), Terms).
passes(ready, Flags, t(_, [Sum, Right])) :-
    !,
    Right == 0,
    Sum = t(add, Terms),
    ( Terms = [t(pow, [u(_), _])|_] -> true ; maplist(with_unknown, Terms) ),
    \+ ( member(Term, Terms), has_bracket(Flags, Term) ),
    collected(Sum, Collected),
    descending(Collected, Sum).
passes(first_degree_in_all, Flags, t(_, Sides)) :-
    !,
    degree(t(add, Sides), 1),
    \+ passes(algebraic_fraction, Flags, t(add, Sides)).
passes(whole_multiples, _, t(_, Sides)) :-
    !,
    all_terms(Sides, Terms),
    forall(( member(Term, Terms), with_unknown(Term) ), ( is_logarithm(_, Term), factors(Term, N, [t(_, [Argument|_])]),
             ( integer(N) ; rational(Argument) )
           )).
passes(multiple_of_unknown, _, t(_, [t(mul, [M, u(_)]), N])) :- !, rational(M), rational(N), \+ integer(N).
passes(more_alone_on_the_right, _, t(_, [Left, Right])) :-
    !,
    terms(Left, [First, Second]),
    include(with_unknown, [First, Second], [Own]),
    Right \= t(add, _),
    with_unknown(Right),
    factors(Own, Fewer, _),
    factors(Right, More, _),
    More > Fewer,
    ( Fewer < 0, More > 0 -> true ; is_plain(t(=, [Left, Right])) ).
passes(odd_binomial, _, t(add, [Power, N])) :- !, rational(N), degree(Power, Degree), Degree > 1, Degree mod 2 =:= 1.
passes(logarithm_on_the_right, _, t(_, [_, Right])) :- !, is_logarithm(_, Right).
passes(leads_negative, _, t(_, [Left, Right])) :-
    !,
    Right \== 0, descending(Left, Sum), terms(Sum, [First|_]), factors(First, Number, _), Number < 0.
passes(one_term_a_side, _, t(_, [Left, Right])) :- !, terms(Left, [_]), terms(Right, [_]).
passes(equals_zero, _, t(_, [_, Right])) :- !, Right == 0.
passes(one_power, _, t(_, [Left, Right])) :-
    !,
    termwise(-1, Right, Opposite),
    sum([Left, Opposite], Difference),
    collected(Difference, Sum),
    terms(Sum, Terms),
    include(with_unknown, Terms, [_]).
passes(first_degree, _, Term) :- !, degree(Term, 1).
passes(fraction, _, Term) :- !, terms(Term, Terms), once(( member(One, Terms), bottom([], One, Bottom), Bottom \== 1 )).
passes(unlike_denominators, Flags, t(add, Terms)) :-
    !,
    maplist(bottom(Flags), Terms, Bottoms),
    maplist(integer, Bottoms),
    sort(Bottoms, Distinct),
    ( Distinct = [1, _] -> maplist(rational, Terms) ; Distinct = [_, _|_] ).
passes(related_bases, _, Term) :-
    !,
    findall(Root-Base, ( sub_term(t(pow, [Base, N]), Term), \+ rational(N), least_root(Base, Root, _) ), Pairs),
    once(( member(Root-First, Pairs), member(Root-Second, Pairs), First \== Second )).
passes(several_divisors, _, Term) :- !, findall(Base, divisor_in(Term, Base), Bases), sort(Bases, [_, _|_]).
passes(opposite_divisors, _, Term) :-
    !,
    once(( divisor_in(Term, t(add, Terms)), termwise(-1, t(add, Terms), Opposite), divisor_in(Term, Other),
           alike(Other, Opposite) )).
passes(common_divisor, _, Term) :-
    !,
    ( Term = t(add, Terms) -> true ; Term = t(_, Sides), all_terms(Sides, Terms) ),
    maplist(bottom([]), Terms, Bottoms),
    once(( append(_, [First|Later], Bottoms), member(Second, Later), \+ coprime(First, Second) )).
passes(lone_negative_fraction, _, t(_, Sides)) :-
    !,
    once(( select(t(mul, [M, u(_)]), Sides, [N]), rational(N), rational(M, -1, _) )).
passes(algebraic_fraction, _, Term) :- !, once(( divisor_in(Term, Base), with_unknown(Base) )).
passes(sum_below, _, Term) :- !, once(( divisor_in(Term, t(add, Terms)), with_unknown(t(add, Terms)) )).
passes(factorised, Flags, t(Op, [Left, 0])) :- !, passes(splits, Flags, t(Op, [Left, 0])).
passes(splits, _, t(_, [Left, _])) :-
    !,
    powers(Left, _, Powers),
    findall(N, ( member(Base-N, Powers), N > 0, with_unknown(Base) ), Counts),
    sum_list(Counts, Count),
    Count > 1.
passes(Flag, Flags, _) :- memberchk(Flag, Flags).

% One multiplication leaves no bracket: 3(x + 1), (x + 1)(x − 2) or (x + 1)².
opens_at_once(t(pow, [t(add, Terms), 2])) :- \+ one_holds_part(Terms, bracket).
opens_at_once(t(mul, Factors)) :-
    partition(is_sum, Factors, Sums, Others),
    \+ one_holds_part(Factors, bracket),
    ( Sums = [_] -> true ; Sums = [_, _], Others == [] ).

is_sum(t(add, _)).

coprime(First, Second) :-
    powers(First, M, Firsts),
    powers(Second, N, Seconds),
    integer(M), integer(N), gcd(M, N) =:= 1,
    \+ ( member(Base-_, Firsts), member(Other-_, Seconds), alike(Base, Other) ).

is_plain(u(_)) :- !.
is_plain(t(pow, [Base, N])) :- !, integer(N), is_plain(Base).
is_plain(t(Op, Arguments)) :- !, memberchk(Op, [add, mul, =, <, >, =<, >=, \=]), maplist(is_plain, Arguments).
is_plain(Number) :- rational(Number).

% A quick look, which spares a strategy the trial of rules that cannot fit.
holds_part(Kind, t(Op, Arguments)) :-
    ( is_kind(Kind, Op, Arguments) -> true ; one_holds_part(Arguments, Kind) ).

one_holds_part([Term|Terms], Kind) :- ( holds_part(Kind, Term) -> true ; one_holds_part(Terms, Kind) ).

is_kind(bracket, mul, Factors) :- memberchk(t(add, _), Factors).
is_kind(bracket, pow, [t(add, _), _]).
is_kind(multiplied_bracket, mul, Factors) :-
    Factors \= [-1, _], member(t(add, Terms), Factors), \+ holds_part(bracket, t(add, Terms)).
is_kind(reciprocal_of_logarithm, pow, [t(log, _), -1]).
is_kind(logarithm, log, _).
is_kind(denominator, _, Arguments) :- member(Number, Arguments), rational(Number), \+ integer(Number).
is_kind(multiple_of_logarithm, mul, [N, t(log, _)]) :- rational(N), abs(N) =\= 1.
is_kind(root, pow, [Base, N]) :- ( Base == i -> true ; rational(N), \+ integer(N) ).
is_kind(index, pow, [_, N]) :- ( N == 0 -> true ; \+ rational(N) ).
is_kind(like_terms, add, Terms) :-
    maplist(kind_of_term, Terms, Kinds), sort(Kinds, Distinct), \+ same_length(Kinds, Distinct).

kind_of_term(Term, Kind) :- factors(Term, _, Factors), sorted(t(mul, Factors), Kind).

is_logarithm(Base, Term) :- factors(Term, _, [t(log, [_, Base])]).

all_terms(Sides, Terms) :- maplist(terms, Sides, Lists), append(Lists, Terms).

divisor_in(t(pow, [Base, N]), Base) :- !, rational(N), N < 0.
divisor_in(t(Op, Arguments), Base) :-
    memberchk(Op, [add, mul, =, <, >, =<, >=, \=]),
    member(Argument, Arguments),
    divisor_in(Argument, Base).

is_bracket(Flags, t(add, Terms)) :- ( memberchk(expression, Flags) -> true ; with_unknown(t(add, Terms)) ).

has_bracket(Flags, Term) :-
    factors(Term, _, Factors),
    member(Factor, Factors),
    ( Factor = t(pow, [Base, N]) -> integer(N), N > 0 ; Base = Factor ),
    is_bracket(Flags, Base),
    !.

bottom(Flags, Term, Bottom) :-
    top_and_bottom(Term, _, Whole),
    ( memberchk(decimals, Flags) -> factors(Whole, _, Factors), assembled(1, Factors, Bottom) ; Bottom = Whole ).
