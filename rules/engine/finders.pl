:- encoding(utf8).
:- module(press_finders, [finder/2, found/3, value/2]).
/** <module> What a rule on the board may look for: a common factor, a common denominator, two numbers with a given sum

A rule says what it needs of a find under so_that/1, and is tested on that alone.
*/

:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(occurs)).
:- use_module(library(pairs)).
:- use_module(library(terms), [mapsubterms/3]).
:- use_module(inspection).
:- use_module(numbers).
:- use_module(written).

%!  finder(?Name, ?Arity) is nondet.

finder(given, 2).
finder(Name, 1) :-
    member(Name, [bracket, single, no_bracket, leads_negative, unlike_fractions, symbolic, plain_sum, like_terms_in,
                  leaves_fraction, all_negative,
                  monic]).
finder(Name, 2) :-
    member(Name, [ only_denominator, lowest_denominator, only_divisor, lowest_divisor, decimal_scale, common_number,
                   coprime, multiplied_together, repeated_part, common_power, same_coefficient, conjugate, binomial,
                   same_sign, inexact_logarithm, binomial_in_full
                 ]).
finder(Name, 3) :-
    member(Name, [ worked_out, common_factor, unknown_factor, multiplier, square_factor, over_common_divisor,
                   shared_number, exact_logarithm, root_and_power, power_of, shared_term
                 ]).
finder(sum_and_product, 4).
finder(Name, 5) :- member(Name, [paired, perfect_power, bracket_of, two_quadratics]).
finder(rational_root, 6).

%!  value(+Expression, -Number) is semidet.

value(Number, Number) :- rational(Number), !.
value(t(add, Terms), Number) :- total(Terms, add, 0, Number).
value(t(mul, Factors), Number) :- total(Factors, mul, 1, Number).
value(t(abs, [Inside]), Number) :- value(Inside, Signed), Number is abs(Signed).
value(t(pow, [Base, Exponent]), Number) :-
    value(Base, B),
    value(Exponent, N),
    ( N > 0 -> true ; B =\= 0 ),
    rational(N, Top, Index),
    abs(Top) =< 64,
    ( Index =:= 1 -> Root = B ; B =:= 0 -> Root = 0 ; root(B, Index, Root) ),
    power(Root, Top, Number).
value(t(log, [Argument, Base]), Number) :- value(Argument, A), value(Base, B), exact_log(A, B, Number).

total([], _, Total, Total).
total([Term|Terms], Op, Total0, Total) :-
    value(Term, Number),
    ( Op == add -> Total1 is Total0+Number ; Total1 is Total0*Number ),
    total(Terms, Op, Total1, Total).

%!  found(+Name, ?Arguments:list, +Flags:list) is nondet.

% A bracket that is worth multiplying out, with none inside it.
found(bracket, [t(add, Terms)], Flags) :-
    is_bracket(Flags, t(add, Terms)),
    \+ ( member(Term, Terms), has_bracket(Flags, Term) ).
found(single, [Term], _) :- Term \= t(add, _).
found(no_bracket, [Term], Flags) :- Term \== 1, \+ has_bracket(Flags, Term), \+ divisor_in(Term, t(add, _)).
found(leads_negative, [Expression], _) :- terms(Expression, [First|_]), factors(First, Number, _), Number < 0.
found(all_negative, [Sum], Flags) :-
    terms(Sum, Terms), forall(member(Term, Terms), found(leads_negative, [Term], Flags)).
found(unlike_fractions, [t(add, [A, B])], Flags) :-
    rational(A, _, M), rational(B, _, N), M > 1, N > 1, M =\= N,
    \+ memberchk(decimals, Flags).
found(like_terms_in, [Sum], _) :- collected(Sum, Collected), Collected \== Sum.
found(shared_term, [Left, Right, Term], _) :-
    terms(Left, Lefts),
    terms(Right, Rights),
    once(( member(Term, Lefts), with_unknown(Term), member(Other, Rights), alike(Term, Other) )).
found(leaves_fraction, [Number], _) :- \+ integer(Number).
found(monic, [Term], _) :- coefficient(Term, Number), Number == 1.
found(same_sign, [M, N], _) :- ( is_negative(M) -> is_negative(N) ; \+ is_negative(N) ).
found(symbolic, [Term], _) :- \+ rational(Term).
found(plain_sum, [t(add, Terms)], _) :- \+ ( member(Term, Terms), sub_term(t(add, _), Term) ).

% The arithmetic in Expression: Stage has the terms of a sum like b² − 4ac worked out, and Number is the end of it.
found(worked_out, [Expression, Stage, Number], _) :-
    Expression \= t(pow, [_, -1]),
    value(Expression, Number),
    \+ ( sub_term(t(pow, [t(Op, _), N]), Expression), Op \== pow, \+ integer(N) ),     % what is under a root goes first
    (   Expression = t(add, [t(pow, _)|_])
    ->  Expression = t(add, Terms), maplist(value, Terms, Numbers), Stage = t(add, Numbers)
    ;   Stage = Expression
    ).
found(multiplied_together, [Product, Tidy], _) :-
    ( Product = t(mul, _) ; Product = t(pow, [t(Op, _), N]), integer(N), N \== -1, memberchk(Op, [mul, pow]) ),
    \+ ( Product = t(mul, [Number, Factor]), rational(Number), is_simple(Factor) ),
    product([Product], Tidy),
    \+ alike(Product, Tidy).

% Denominators are numbers, and divisors have letters.
found(only_denominator, [Relation, K], Flags) :- multiple_of_bottoms(Relation, Flags, K, [_]), integer(K).
found(lowest_denominator, [Relation, K], Flags) :- multiple_of_bottoms(Relation, Flags, K, _), integer(K).
found(only_divisor, [Relation, K], Flags) :- multiple_of_bottoms(Relation, Flags, K, [_]), \+ integer(K).
found(lowest_divisor, [Relation, K], Flags) :- multiple_of_bottoms(Relation, Flags, K, _), \+ integer(K).
found(over_common_divisor, [Sum, Top, K], Flags) :-
    Sum = t(add, _),
    multiple_of_bottoms(t(=, [Sum]), Flags, K, _),
    termwise(K, Sum, Top).
found(decimal_scale, [t(_, Sides), K], Flags) :-
    memberchk(decimals, Flags),
    coefficients(Sides, Numbers),
    between(0, 8, Places),
    K is 10^Places,
    forall(member(Number, Numbers), ( Scaled is K*Number, integer(Scaled) )),
    !,
    K > 1.
found(common_number, [t(_, Sides), K], _) :-
    coefficients(Sides, Numbers), common_measure(Numbers, K), integer(K), K > 1.
found(coprime, [First, Second], _) :- coprime(First, Second).
found(shared_number, [Top, Bottom, K], _) :-
    Top = t(add, _),
    factors(Bottom, Number, _),
    coefficients([Top], Numbers),
    common_measure([Number|Numbers], K),
    integer(K),
    K > 1.

found(common_factor, [Sum, Factor, Rest], _) :- shared(Sum, Factor, Rest), Factor \== 1, Factor \== -1.
found(unknown_factor, [t(add, Terms), u(N), Rest], _) :-
    maplist(without_unknown(u(N)), Terms, Coefficients),
    sum(Coefficients, Rest).
found(paired, [First, Second, K, L, Bracket], _) :-
    shared(First, K, Bracket),
    shared(Second, L0, Other),
    ( alike(Bracket, Other) -> L = L0 ; termwise(-1, Other, Opposite), alike(Bracket, Opposite), product([-1, L0], L) ).
% A pair of terms as a multiple of P + Q or of P − Q.
found(bracket_of, [Pair, P, Q, K, Bracket], _) :-
    shared(Pair, K0, Own),
    product([-1, Q], Minus),
    ( sum([P, Q], Bracket) ; sum([P, Minus], Bracket) ),
    ( alike(Own, Bracket) -> K = K0 ; termwise(-1, Own, Opposite), alike(Bracket, Opposite), product([-1, K0], K) ).
found(sum_and_product, [Sum, Product, M, N], _) :- with_sum_and_product(Sum, Product, M, N).
found(rational_root, [Polynomial, Trial, Constant, Leading, Factor, Quotient], _) :-
    dense(Polynomial, X, Coefficients),
    Coefficients = [_, _, _, _|_],
    root_among_divisors(Coefficients, Root, Rest),
    last(Coefficients, Last),
    Constant is abs(Last),
    rational(Root, Top, Bottom),
    ( Bottom =:= 1 -> Leading = 1 ; Coefficients = [First|_], Leading is abs(First) ),
    Opposite is -Top,
    sparse([Bottom, Opposite], X, Factor),
    sparse(Rest, X, Quotient),
    mapsubterms(at(X, Root), Polynomial, Trial).
found(two_quadratics, [Polynomial, Form, t(and, Claims), First, Second], _) :-
    dense(Polynomial, X, Coefficients),
    quadratic_factors(Coefficients, [A, B, C], [D, E, F]),
    maplist(sparse_in(X), [[A, B, C], [D, E, F], [A, p, C], [D, q, F]], [First, Second|Guesses]),
    Form = t(mul, Guesses),
    Coefficients = [_, Cubes, Squares, Firsts, _],
    Outer is A*F+C*D,
    maplist(combination, [[[D, p], [A, q]], [[p, q], [Outer]], [[F, p], [C, q]]], [Cubes, Squares, Firsts], All),
    ( A*F =:= C*D -> All = [Top, Middle, _], Claims = [Top, Middle] ; Claims = All ).
found(binomial, [t(pow, [t(add, [P, Q]), N]), Sum], _) :-
    integer(N),
    between(2, 12, N),
    findall(Term,
            ( between(0, N, K), choose(N, K, Count), Rest is N-K,
              product([Count, t(pow, [P, Rest]), t(pow, [Q, K])], Term) ),
            Terms),
    sum(Terms, Sum).
found(binomial_in_full, [t(pow, [t(add, [P, Q]), N]), t(add, Terms)], _) :-
    integer(N),
    between(3, 6, N),
    findall(Term,
            ( between(0, N, K), choose(N, K, Count), Rest is N-K,
              foldl(unworked, [P-Rest, Q-K], Factors, []), assembled(Count, Factors, Term) ),
            Terms).

found(repeated_part, [Relation, Part], _) :-
    findall(Part0, ( holder_in(Relation, Part0), Part0 \== Relation ), Parts),
    member(Part, Parts),
    gathered(Part, Relation, Gathered),
    findall(x, ( holder_in(Gathered, Other), alike(Part, Other) ), [_, _|_]),
    mapsubterms(hidden(Part), Gathered, Rest),
    \+ with_unknown(Rest),
    !,
    ( degree(Part, 1), is_plain(Part) -> Part = t(add, _), is_plain(Relation), Gathered == Relation ; true ),
    \+ ( Part = t(pow, [u(_), 2]), is_plain(Relation), Relation = t(_, Sides), degree(t(add, Sides), 2) ).
found(common_power, [Polynomial, t(pow, [X, Step])], _) :-
    terms(Polynomial, Terms),
    findall(N-X0, ( member(Term, Terms), powers(Term, _, Powers), member(X0-N, Powers), with_unknown(X0) ), Found),
    pairs_keys_values(Found, Exponents, Bases),
    sort(Bases, [X]),
    X = u(_),
    \+ maplist(with_unknown, Terms),
    common_measure(Exponents, Step),
    integer(Step),
    Step > 1.

found(multiplier, [First, Second, K], _) :-
    coefficient_of_unknown(First, A),
    coefficient_of_unknown(Second, B),
    K is denominator(A rdiv B),
    K > 1.
found(same_coefficient, [First, Second], _) :-
    coefficient_of_unknown(First, A),
    (   Second = t(mul, [-1, t(add, Terms)]) -> coefficient_of_unknown(t(add, Terms), B), A =:= -B
    ;   coefficient_of_unknown(Second, A)
    ).

found(square_factor, [Number, Outside, Inside], _) :- rational(Number), square_part(Number, Outside, Inside).
found(perfect_power, [Term, N, Outside, Top, Inside], _) :-
    rational(N, Top, Index),
    Index > 1,
    \+ ( rational(Term), Index =:= 2 ),
    powers(Term, Number, Powers),
    integer(Number),
    Number > 0,
    power_part(Index, Number, Root, Rest),
    maplist(whole_and_part(Index, Powers), Powers, Wholes, Parts),
    product([Root|Wholes], Outside),
    Outside \== 1,
    product([Rest|Parts], Inside).
found(exact_logarithm, [Number, Base, Log], _) :- rational(Number), rational(Base), exact_log(Number, Base, Log).
found(inexact_logarithm, [Number, Base], _) :- rational(Number), \+ exact_log(Number, Base, _).
found(root_and_power, [t(pow, [Base, N]), Unit, Top], _) :-
    rational(Base),
    rational(N, Top, Index),
    Index > 1,
    abs(Top) > 1,
    root(Base, Index, _),
    Unit is 1 rdiv Index.
found(power_of, [Number, Root, Index], _) :- least_root(Number, Root, Index), Index > 1.
found(conjugate, [t(add, [P, Q]), t(add, [P, Opposite])], _) :-
    once(( member(Term, [P, Q]), powers(Term, _, Powers), ( member(_-1r2, Powers) ; member(i-1, Powers) ) )),
    \+ with_unknown(t(add, [P, Q])),
    product([-1, Q], Opposite).

% An even root is never negative. A lone letter that has an odd power under it cannot be negative either.
whole_and_part(Index, Powers, Base-N, Whole, t(pow, [Base, Left])) :-
    integer(N),
    N > 0,
    divmod(N, Index, Count, Left),
    (   Index mod 2 =:= 0, Count mod 2 =:= 1, \+ ( Powers = [_], Left mod 2 =:= 1 )
    ->  Whole = t(pow, [t(abs, [Base]), Count])
    ;   Whole = t(pow, [Base, Count])
    ).

unworked(_-0) --> !.
unworked(Base-1) --> !, { Base = t(mul, Factors) -> true ; Factors = [Base] }, foldl(one_more, Factors).
unworked(Base-N) --> [t(pow, [Base, N])].

one_more(Factor) --> [Factor].

combination(Products, Number, t(=, [Sum, Number])) :- maplist(product, Products, Terms), sum(Terms, Sum).

is_simple(u(_)).
is_simple(t(Op, [First|_])) :- ( Op == pow -> First = u(_) ; Op \== mul ).

is_negative(N) :- rational(N), N < 0.

coefficients(Sides, Numbers) :- all_terms(Sides, Terms), maplist(coefficient, Terms, Numbers).

coefficient(Term, Number) :- factors(Term, Number, _).

coefficient_of_unknown(Sum, Number) :- terms(Sum, Terms), member(Term, Terms), factors(Term, Number, [u(_)]), !.

% K is the least multiple of the denominators, which are Distinct. Decimals have none.
multiple_of_bottoms(t(_, Sides), Flags, K, Distinct) :-
    all_terms(Sides, Terms),
    maplist(bottom(Flags), Terms, Bottoms),
    exclude(==(1), Bottoms, Proper),
    sort(Proper, Distinct),
    \+ ( member(Bottom, Distinct), sub_term(t(pow, [_, N]), Bottom), rational(N), N < 0 ),
    foldl(least_multiple, Proper, 1, K),
    K \== 1.

least_multiple(Term, Multiple0, Multiple) :-
    powers(Term, A, Powers),
    powers(Multiple0, B, Known),
    integer(A),
    foldl(lacking(Known), Powers, Lacking, []),
    Scale is lcm(A, B)//B,
    from_powers(Scale, Lacking, More),
    product([Multiple0, More], Multiple).

lacking(Known, Base-N) -->
    { ( member(Other-M, Known), alike(Other, Base) -> Lack is N-M ; Lack = N ) },
    ( { Lack > 0 } -> [Base-Lack] ; [] ).

% The greatest common factor, with the sign of the first term.
shared(t(add, Terms), Factor, Rest) :-
    maplist(powers, Terms, Numbers, [Firsts|Others]),
    common_measure(Numbers, Measure),
    Numbers = [Leading|_],
    Number is sign(Leading)*Measure,
    foldl(in_common, Others, Firsts, Powers),
    from_powers(Number, Powers, Factor),
    power(Factor, -1, Inverse),
    termwise(Inverse, t(add, Terms), Rest).

without_unknown(X, Term, Coefficient) :-
    factors(Term, Number, Factors),
    selectchk(X, Factors, Others),
    assembled(Number, Others, Coefficient).

in_common(Powers, Common0, Common) :-
    findall(Base-Least,
            ( member(Base-M, Common0), member(Other-N, Powers), alike(Base, Other), integer(M), integer(N),
              Least is min(M, N), Least > 0
            ),
            Common).

% A polynomial in X with whole coefficients, from the highest power down.
dense(t(add, Terms), X, Coefficients) :-
    maplist(powers, Terms, Numbers, Lists),
    maplist(integer, Numbers),
    maplist(exponent_of(X), Lists, Exponents),
    max_list(Exponents, Degree),
    Degree =< 12,
    pairs_keys_values(Pairs, Exponents, Numbers),
    sort(Exponents, Distinct),
    same_length(Distinct, Exponents),
    findall(C, ( between(0, Degree, K), N is Degree-K, ( memberchk(N-C, Pairs) -> true ; C = 0 ) ), Coefficients).

exponent_of(_, [], 0).
exponent_of(X, [X-N], N) :- integer(N), N > 0, with_unknown(X).

sparse_in(X, Coefficients, Polynomial) :- sparse(Coefficients, X, Polynomial).

sparse(Coefficients, X, Polynomial) :-
    findall(Term, ( append(_, [C|Lower], Coefficients), length(Lower, N), product([C, t(pow, [X, N])], Term) ), Terms),
    sum(Terms, Polynomial).

at(X, Value, X, Value).

hidden(Part, Term, 0) :- Term = t(_, _), alike(Part, Term).

holder_in(t(Op, Arguments), Part) :-
    with_unknown(t(Op, Arguments)),
    ( Part = t(Op, Arguments) ; member(Argument, Arguments), holder_in(Argument, Part) ).
