:- encoding(utf8).
:- module(press_written,
          [ terms/2, sum/2, factors/3, assembled/3, product/2, power/3, root/3, quotient/5, powers/3, from_powers/3,
            top_and_bottom/3, alike/2, sorted/2, with_unknown/1, termwise/3,
            collected/2, descending/2, degree/2, joined/5, gathered/3
          ]).
/** <module> Expressions as they stand on the board: nothing is collected or put in order unless a rule says so

A term is as in terms.pl, except that an unknown is u(Index), so that there may be several and every term is ground.
A product has its number first, and a divisor is a factor with a negative exponent.
*/

:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(pairs)).

%!  terms(+Expression, -Terms:list) is det.

terms(t(add, Terms), Terms) :- !.
terms(0, []) :- !.
terms(Term, [Term]).

%!  sum(+Expressions:list, -Sum) is det.

sum(Expressions, Sum) :-
    run_together(Expressions, Terms),
    listed(add, 0, Terms, Sum).

run_together([], []).
run_together([Expression|Expressions], Terms) :-
    (   Expression = t(add, Own) -> append(Own, Later, Terms)
    ;   Expression == 0 -> Terms = Later
    ;   Terms = [Expression|Later]
    ),
    run_together(Expressions, Later).

listed(_, Identity, [], Identity) :- !.
listed(_, _, [Only], Only) :- !.
listed(Op, _, Parts, t(Op, Parts)).

%!  factors(+Expression, -Number, -Others:list) is det.

factors(Number, Number, []) :- rational(Number), !.
factors(t(mul, [Number|Others]), Number, Others) :- rational(Number), !.
factors(t(mul, Factors), 1, Factors) :- !.
factors(Term, 1, [Term]).

%!  assembled(+Number, +Factors:list, -Product) is det.

assembled(0, _, 0) :- !.
assembled(1, Factors, Product) :- !, listed(mul, 1, Factors, Product).
assembled(Number, Factors, Product) :- listed(mul, 1, [Number|Factors], Product).

%!  powers(+Expression, -Number, -Powers:list) is det.
%
%   Expression as a number times Base-Exponent pairs, with equal bases merged.

powers(Expression, Number, Powers) :- times(1, Expression, 1-[], Number-Powers).

times(N, Term, Number0-Powers, Number-Powers) :-
    rational(Term),
    ( N > 0 ; Term =\= 0 ),
    abs(N) =< 64,
    !,
    ( N >= 0 -> Number is Number0*Term^N ; Number is Number0 rdiv Term^(-N) ).
times(N, t(mul, Factors), Product0, Product) :- !, each_times(Factors, N, Product0, Product).
times(N, t(pow, [Base, M]), Product0, Product) :- integer(M), !, Total is N*M, times(Total, Base, Product0, Product).
times(N, t(pow, [Base, M]), Product0, Product) :- rational(M), !, Total is N*M, entered(Base, Total, Product0, Product).
times(N, Base, Product0, Product) :- entered(Base, N, Product0, Product).

each_times([], _, Product, Product).
each_times([Factor|Factors], N, Product0, Product) :-
    times(N, Factor, Product0, Product1), each_times(Factors, N, Product1, Product).

entered(u(Index), N, Number-[], Product) :- N =\= 0, !, Product = Number-[u(Index)-N].
entered(Base, N, Number0-Powers0, Product) :-
    (   append(Before, [Known-M|After], Powers0), alike(Known, Base)
    ->  Total is M+N
    ;   Before = Powers0, After = [], Known = Base, Total = N
    ),
    (   Total =:= 0 -> append(Before, After, Powers), Product = Number0-Powers
    ;   integer(Total), abs(Total) =< 64,
        ( rational(Base), Base =\= 0 ; Base = t(mul, _) ; Base = t(pow, [_, K]), rational(K) )
    ->  append(Before, After, Powers), times(Total, Base, Number0-Powers, Product)
    ;   integer(Base), Base > 1, Total > 1, Total < 64
    ->  Number is Number0*Base^floor(Total), Part is Total-floor(Total),
        append(Before, [Base-Part|After], Powers), Product = Number-Powers
    ;   append(Before, [Known-Total|After], Powers), Product = Number0-Powers
    ).

%!  from_powers(+Number, +Powers:list, -Product) is det.
%
%   Constants go first, then letters, functions, roots and brackets.

from_powers(Number, [], Product) :- !, Product = Number.
from_powers(Number, [Power], Product) :- !, raised(Power, Factor), assembled(Number, [Factor], Product).
from_powers(Number, Powers, Product) :-
    map_list_to_pairs(place, Powers, Placed),
    keysort(Placed, Sorted),
    pairs_values(Sorted, Ordered),
    maplist(raised, Ordered, Factors),
    assembled(Number, Factors, Product).

place(Base-N, Place) :-
    (   atomic(Base) -> Place = 0-0
    ;   \+ integer(N) -> Place = 4-0
    ;   Base = o(_) -> Place = 1-0
    ;   Base = u(Index) -> Place = 2-Index
    ;   Base = t(add, _) -> Place = 5-0
    ;   Base = t(log, _), \+ with_unknown(Base) -> Place = 6-0
    ;   Place = 3-0
    ).

raised(Base-1, Base) :- !.
raised(Base-N, t(pow, [Base, N])).

%!  product(+Expressions:list, -Product) is det.
%
%   Numbers are multiplied and equal bases merged. No bracket is multiplied out.

product(Expressions, Product) :-
    powers(t(mul, Expressions), Number, Powers),
    from_powers(Number, Powers, Product).

%!  power(+Base, +Exponent, -Power) is det.

power(1, _, 1) :- !.
power(Base, N, Power) :- ( integer(N) -> product([t(pow, [Base, N])], Power) ; Power = t(pow, [Base, N]) ).

%!  root(+Expression, +N:integer, -Root) is semidet.
%
%   Expression is plainly the Nth power of Root.

root(t(pow, [Base, N]), N, Base) :- !.
root(Expression, N, Root) :-
    powers(Expression, Number, Powers),
    Number > 0,
    rational(Number, Top, Bottom),
    nth_integer_root_and_remainder(N, Top, TopRoot, 0),
    nth_integer_root_and_remainder(N, Bottom, BottomRoot, 0),
    maplist(divided_exponent(N), Powers, Roots),
    NumberRoot is TopRoot rdiv BottomRoot,
    from_powers(NumberRoot, Roots, Root).

divided_exponent(N, Base-M, Base-K) :- integer(M), M > 0, M mod N =:= 0, K is M//N.

%!  quotient(+Number0, +Factors0:list, +Divisor, -Number, -Factors:list) is semidet.
%
%   Fails unless each factor of Divisor is there to be taken.

quotient(Number0, Factors0, Divisor, Number, Factors) :-
    Divisor \== 0,
    powers(t(mul, Factors0), 1, Had),
    powers(Divisor, _, Wanted),
    forall(member(Base-N, Wanted), ( member(Known-M, Had), alike(Known, Base), M/N >= 1 )),
    product([Number0, t(pow, [Divisor, -1])|Factors0], Quotient),
    factors(Quotient, Number, Factors).

%!  top_and_bottom(+Expression, -Top, -Bottom) is det.

top_and_bottom(Expression, Top, Bottom) :-
    factors(Expression, Number, Factors),
    rational(Number, Over, Under),
    above_and_below(Factors, Others, Inverted),
    assembled(Over, Others, Top),
    assembled(Under, Inverted, Bottom).

above_and_below([], [], []).
above_and_below([Factor|Factors], Above, Below) :-
    (   is_divisor(Factor) -> inverted(Factor, Inverted), Below = [Inverted|Lower], Above = Upper
    ;   Above = [Factor|Upper], Below = Lower
    ),
    above_and_below(Factors, Upper, Lower).

is_divisor(t(pow, [_, N])) :- rational(N), N < 0.

inverted(t(pow, [Base, N]), Factor) :- M is -N, raised(Base-M, Factor).

%!  alike(+First, +Second) is semidet.
%
%   They are the same but for the order of terms and factors.

alike(Term, Term) :- !.
alike(t(Op, Firsts), t(Op, Seconds)) :-
    same_length(Firsts, Seconds),
    sorted(t(Op, Firsts), Sorted),
    sorted(t(Op, Seconds), Sorted).

sorted(t(Op, Arguments0), t(Op, Arguments)) :-
    !,
    all_sorted(Arguments0, Arguments1),
    ( ( Op == add ; Op == mul ) -> msort(Arguments1, Arguments) ; Arguments = Arguments1 ).
sorted(Leaf, Leaf).

all_sorted([], []).
all_sorted([Term|Terms], [Sorted|More]) :- sorted(Term, Sorted), all_sorted(Terms, More).

%!  with_unknown(+Term) is semidet.

with_unknown(u(_)).
with_unknown(t(_, Arguments)) :- one_with_unknown(Arguments).

one_with_unknown([Term|Terms]) :- ( with_unknown(Term) -> true ; one_with_unknown(Terms) ).

%!  termwise(+Multiplier, +Expression, -Sum) is det.

termwise(Multiplier, Expression, Sum) :-
    terms(Expression, Terms),
    maplist(multiplied(Multiplier), Terms, Products),
    sum(Products, Sum).

multiplied(Multiplier, Term, Product) :- product([Multiplier, Term], Product).

%!  collected(+Expression, -Sum) is det.
%
%   Like terms are added, each to the first of its kind.

collected(Expression, Sum) :-
    terms(Expression, Terms),
    foldl(added, Terms, [], Totals),
    maplist(totalled, Totals, Kept),
    sum(Kept, Sum).

added(Term, Totals0, Totals) :-
    factors(Term, Number, Factors),
    (   append(Before, [Total0-Known|After], Totals0), alike(t(mul, Known), t(mul, Factors))
    ->  Total is Total0+Number, append(Before, [Total-Known|After], Totals)
    ;   append(Totals0, [Number-Factors], Totals)
    ).

totalled(Number-Factors, Term) :- assembled(Number, Factors, Term).

%!  descending(+Expression, -Sum) is det.
%
%   The highest powers first, and among equals those of the first unknown.

descending(Expression, Sum) :-
    terms(Expression, Terms),
    map_list_to_pairs(height, Terms, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Ordered),
    sum(Ordered, Sum).

height(Term, Constant-Depth-Letters) :-
    ( with_unknown(Term) -> Constant = 0 ; Constant = 1 ),
    degree(Term, Degree),
    Depth is -Degree,
    powers(Term, _, Powers),
    findall(Index-Lack, ( member(u(Index)-N, Powers), Lack is -N ), Unsorted),
    msort(Unsorted, Letters).

%!  degree(+Expression, -Degree) is det.
%
%   As it is written. A function of the unknown counts as 1.

degree(Term, 0) :- \+ with_unknown(Term), !.
degree(t(add, Terms), Degree) :- !, maplist(degree, Terms, Degrees), max_list(Degrees, Degree).
degree(t(mul, Factors), Degree) :- !, maplist(degree, Factors, Degrees), sum_list(Degrees, Degree).
degree(t(pow, [Base, N]), Degree) :- rational(N), !, degree(Base, Inner), Degree is Inner*N.
degree(_, 1).

%!  joined(+Op, +Before:list, +New, +After:list, -Term) is det.
%
%   Term has New in the place of an argument. A sum runs on into a sum, and a product into a product.

joined(add, Before, New, After, Term) :-
    !,
    terms(New, Terms),
    append([Before, Terms, After], All),
    listed(add, 0, All, Term).
joined(mul, Before0, New, After, Term) :-
    !,
    factors(New, Own, Factors),
    ( Before0 = [First|Before], rational(First) -> true ; Before = Before0, First = 1 ),
    kept_apart(First, Own, Number, Under),
    append([Before, Factors, After, Under], All),
    assembled(Number, All, Term).
joined(pow, [], New, [N], Term) :-
    integer(N),
    (   N =:= -1, \+ ( New = t(mul, Factors), member(Factor, Factors), is_divisor(Factor) ), New \= t(pow, [_, -1])
    ;   New = t(mul, Factors), memberchk(t(add, _), Factors)
    ),
    !,
    power(New, N, Term).
joined(Op, Before, New, After, t(Op, Arguments)) :-
    append(Before, [New|After], Arguments).

% Numbers are multiplied in passing, but cancelling them is a step of its own.
kept_apart(First, Second, Top, [Unit]) :-
    rational(First, A, B),
    rational(Second, C, D),
    Top is A*C,
    Top =\= 0,
    gcd(Top, B*D) > 1,
    !,
    Unit is 1 rdiv (B*D).
kept_apart(First, Second, Number, []) :- Number is First*Second.

%!  gathered(+Part, +Term, -Gathered) is det.
%
%   If Part is a sum whose terms stand in a row in a longer one, they get back their bracket.

gathered(t(add, Run), t(Op, Arguments0), t(Op, Arguments)) :-
    !,
    maplist(gathered(t(add, Run)), Arguments0, Arguments1),
    (   Op == add, Arguments1 \== Run, append(Before, Later, Arguments1), append(Run, After, Later)
    ->  append(Before, [t(add, Run)|After], Arguments)
    ;   Arguments = Arguments1
    ).
gathered(_, Term, Term).
