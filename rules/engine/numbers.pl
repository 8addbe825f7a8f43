:- encoding(utf8).
:- module(press_numbers,
          [ common_measure/2, with_sum_and_product/4, root_among_divisors/3, quadratic_factors/3, square_part/3,
            choose/3,
            exact_log/3, power_part/4, least_root/3
          ]).
/** <module> The searches among small numbers that a person would make by hand

A polynomial is the list of its whole coefficients, from the highest power down.
*/

:- use_module(library(apply)).
:- use_module(library(lists)).

%!  common_measure(+Numbers:list, -Measure) is det.
%
%   The largest number of which each is a whole multiple.

common_measure(Numbers, Measure) :- foldl(measured, Numbers, 0, Measure).

measured(A, B, Measure) :-
    Measure is gcd(numerator(A), numerator(B)) rdiv lcm(denominator(A), denominator(B)).

%!  with_sum_and_product(+Sum, +Product, -M:integer, -N:integer) is semidet.
%
%   M is the smaller in size.

with_sum_and_product(Sum, Product, M, N) :-
    integer(Sum),
    integer(Product),
    Square is Sum*Sum - 4*Product,
    Square >= 0,
    nth_integer_root_and_remainder(2, Square, Gap, 0),
    ( Sum >= 0 -> M is (Sum-Gap)//2 ; M is (Sum+Gap)//2 ),
    N is Sum-M.

% Ascending. Nobody tries the divisors of a huge number.
divisor(Number, Divisor) :-
    Size is abs(Number),
    between(1, 1 000 000, Size),
    nth_integer_root_and_remainder(2, Size, Root, _),
    findall(D, ( between(1, Root, K), Size mod K =:= 0, ( D = K ; D is Size//K ) ), Found),
    sort(Found, Divisors),
    member(Divisor, Divisors).

signed_divisor(Number, Divisor) :- divisor(Number, Size), ( Divisor = Size ; Divisor is -Size ).

%!  root_among_divisors(+Polynomial:list, -Root, -Quotient:list) is semidet.
%
%   Root is p/q, and Quotient is what is left after dividing by qx - p. Whole numbers are tried first.

root_among_divisors([Leading|Lower], Root, Quotient) :-
    last(Lower, Constant),
    divisor(Leading, Q),
    signed_divisor(Constant, P),
    gcd(P, Q) =:= 1,
    Root is P rdiv Q,
    foldl(brought_down(Root), [Leading|Lower], Row, 0, 0),
    !,
    append(Monic, [_], Row),
    maplist(over(Q), Monic, Quotient).

brought_down(Root, Coefficient, Next, Carry, Next) :- Next is Carry*Root + Coefficient.

over(Q, Number, Share) :- Share is Number rdiv Q.

%!  quadratic_factors(+Quartic:list, -First:list, -Second:list) is semidet.

quadratic_factors([C4, C3, C2, C1, C0], [A, B, C], [D, E, F]) :-
    divisor(C4, A),
    D is C4//A,
    signed_divisor(C0, C),
    F is C0//C,
    Product is A*D*(C2 - A*F - C*D),    % of A·E and B·D, whose sum is C3
    with_sum_and_product(C3, Product, M, N),
    ( AE-BD = M-N ; AE-BD = N-M ),
    E is AE rdiv A,
    B is BD rdiv D,
    integer(E),
    integer(B),
    B*F + C*E =:= C1,
    !.

%!  square_part(+Number, -Outside, -Inside:integer) is semidet.
%
%   Number is Outside² times Inside, which is whole and has no square factor.

square_part(Number, Outside, Inside) :-
    Number > 0,
    rational(Number, Top, Bottom),
    Whole is Top*Bottom,
    power_part(2, Whole, Root, Inside),
    Outside is Root rdiv Bottom.

%!  power_part(+Index:integer, +Number:integer, -Root, -Rest) is semidet.
%
%   Number is Root^Index*Rest, with Root as large as can be.

power_part(Index, Number, Root, Rest) :- Number < 10^9, without_powers(Index, 2, Number, 1, Root, Rest).

without_powers(Index, K, N, Root0, Root, Rest) :-
    Power is K^Index,
    (   Power > N -> Root = Root0, Rest = N
    ;   N mod Power =:= 0 -> M is N//Power, Root1 is Root0*K, without_powers(Index, K, M, Root1, Root, Rest)
    ;   Next is K+1, without_powers(Index, Next, N, Root0, Root, Rest)
    ).

%!  least_root(+Number, -Root:integer, -Index:integer) is semidet.

least_root(Number, Root, Index) :-
    integer(Number),
    Number > 1,
    Most is msb(Number),
    between(1, Most, K),
    Index is Most+1-K,
    nth_integer_root_and_remainder(Index, Number, Root, 0),
    !.

%!  choose(+N:integer, +K:integer, -Count:integer) is det.

choose(_, 0, 1) :- !.
choose(N, K, Count) :- J is K-1, choose(N, J, Fewer), Count is Fewer*(N-J)//K.

%!  exact_log(+Number, +Base, -Log) is semidet.

exact_log(Number, Base, Log) :-
    Number > 0,
    Base > 0,
    Base =\= 1,
    forall(( member(Ratio, [Number, Base]), rational(Ratio, P, Q) ), max(P, Q) < 10^15),
    between(1, 6, Bottom),
    Top is round(Bottom*log(Number)/log(Base)),     % a guess, which the next line puts to the test
    abs(Top) =< 200,
    ( Top >= 0 -> Number^Bottom =:= Base^Top ; Number^Bottom*Base^(-Top) =:= 1 ),
    !,
    Log is Top rdiv Bottom.
