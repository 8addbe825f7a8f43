:- encoding(utf8).
:- module(press_features, [features/4, satisfied/2, achieved/3]).
/** <module> The words in which methods say when they apply and what they achieve
*/

:- use_module(library(lists)).
:- use_module(terms).
:- use_module('../methods').

%!  features(+Relation, +Parts:list, +Domain, -Features:list) is det.
%
%   Everything that a precondition may ask of Relation, found in one go. Parts are those with the unknown.

features(Relation, [_|Parts], Domain, [Domain, Kind, Count|Features]) :-
    Relation = t(Op, Sides),
    ( Op == (=) -> Kind = equation ; Kind = inequality ),
    occurrences(Relation, Occurrences),
    ( Occurrences =:= 1 -> Count = occurs_once ; Occurrences =< 4 -> Count = occurs_a_few_times
    ; Count = occurs_often ),
    classes(Parts, Found),
    sort(Found, Classes),
    (   Classes == []
    ->  degree(t(add, Sides), Written),
        Degree is min(Written, 5),      % no method tells higher degrees apart
        Features0 = [rational, polynomial, degree(Degree)]
    ;   Classes == [contains(denominator)]
    ->  Features0 = [rational|Classes]
    ;   Features0 = Classes
    ),
    (   \+ enclosed(Sides) -> Features1 = Features0
    ;   Sides = [t(Outer, _), N], Outer \== add, Outer \== mul, rational(N)
    ->  Features1 = [lone_function, enclosed|Features0]
    ;   Features1 = [enclosed|Features0]
    ),
    (   Sides = [Left, _], ground(Left) -> Features2 = [on_the_right|Features1]
    ;   Features2 = Features1
    ),
    (   Count \== occurs_once, \+ constant_term(Sides) -> Features3 = [in_every_term|Features2]
    ;   Features3 = Features2
    ),
    (   Count \== occurs_once, sort(Parts, Distinct), \+ same_length(Parts, Distinct)
    ->  Features = [repeats_a_part|Features3]
    ;   Classes == [], Count == occurs_once, member(t(mul, Factors), Parts), memberchk(t(add, _), Factors)
    ->  Features = [in_a_bracket|Features3]
    ;   Features = Features3
    ).

constant_term(Sides) :-
    member(Side, Sides),
    ( Side = t(add, Terms) -> member(Term, Terms) ; Term = Side ),
    Term \== 0,
    ground(Term).

classes([], []).
classes([t(Op, Arguments)|Parts], Found) :-
    (   Op == pow -> power_class(Arguments, Classes)
    ;   function_class(Op, Classes) -> true
    ;   Classes = [other_function]
    ),
    containing(Classes, Found, More),
    classes(Parts, More).

containing([], Found, Found).
containing([Class|Classes], [contains(Class)|Found], More) :- containing(Classes, Found, More).

power_class([Base, Exponent], Classes) :-
    (   integer(Exponent) -> ( Exponent < 0 -> Classes = [denominator] ; Classes = [] )
    ;   rational(Exponent) -> ( Exponent < 0 -> Classes = [radical, denominator] ; Classes = [radical] )
    ;   ground(Exponent) -> Classes = [real_power]
    ;   ground(Base) -> Classes = [exponential]
    ;   Classes = [exponential, variable_power]
    ).

function_class(add, []).
function_class(mul, []).
function_class(erf, [error_function]).
function_class(log, [logarithm]).
function_class(sin, [trigonometric, sin]).
function_class(cos, [trigonometric, cos]).
function_class(tan, [trigonometric, tan, ratio]).
function_class(cot, [trigonometric, cot, ratio]).
function_class(sec, [trigonometric, sec, ratio]).
function_class(csc, [trigonometric, csc, ratio]).
function_class(sinh, [hyperbolic, sinh]).
function_class(cosh, [hyperbolic, cosh]).
function_class(tanh, [hyperbolic, tanh]).
function_class(coth, [hyperbolic, tanh]).
function_class(sech, [hyperbolic, cosh]).
function_class(csch, [hyperbolic, sinh]).
function_class(Op, [piecewise]) :- memberchk(Op, [abs, sign, min, max]).
function_class(Op, [inverse]) :- memberchk(Op, [asin, acos, atan, asec, acsc, acot, atan2]).
function_class(Op, [inverse_hyperbolic]) :- memberchk(Op, [asinh, acosh, atanh, asech, acsch, acoth]).

% The degree as written: terms may yet cancel.
degree(x(_), 1).
degree(t(Op, Terms), Degree) :-
    (   Op == pow
    ->  Terms = [Base, N], degree(Base, Inner), Degree is Inner*N
    ;   holders(Terms, Holders), degrees(Holders, Op, 0, Degree)
    ).

degrees([], _, Degree, Degree).
degrees([Term|Terms], Op, Degree0, Degree) :-
    degree(Term, Own),
    ( Op == add -> Degree1 is max(Degree0, Own) ; Degree1 is Degree0+Own ),
    degrees(Terms, Op, Degree1, Degree).

% Every occurrence lies within one argument of one function or power.
enclosed(Terms) :-
    holders(Terms, [t(Op, Arguments)]),
    (   ( Op == add ; Op == mul ) -> enclosed(Arguments)
    ;   holders(Arguments, [_])
    ).

%!  satisfied(+Precondition, +Features:list) is semidet.

satisfied(no(Condition), Features) :- !, \+ satisfied(Condition, Features).
satisfied(either(A, B), Features) :- !, ( satisfied(A, Features) -> true ; satisfied(B, Features) ).
satisfied(asked_for_a_derivation, Features) :- !, memberchk(asked(Method), Features), derivation(Method).
satisfied(occurs_more_than_once, Features) :- !, \+ memberchk(occurs_once, Features).
satisfied(degree_above(N), Features) :- !, memberchk(degree(Degree), Features), Degree > N.
satisfied(Feature, Features) :- memberchk(Feature, Features).

%!  achieved(+Postcondition, +Old, +New) is semidet.

achieved(shallower, Old, New) :-
    depth(Old, Before), depth(New, After), After < Before.
achieved(occurs_once, _, New) :-
    occurrences(New, Count), Count =< 1.
achieved(fewer_occurrences, Old, New) :-
    occurrences(Old, Before), occurrences(New, After), After < Before.
achieved(closer, Old, New) :-
    distance(Old, Before), distance(New, After), After < Before.
achieved(one_function, _, New) :-
    function_count(New, Count), Count =< 1.
achieved(one_wave, _, New) :-
    parts_with_unknown(New, Parts),
    findall(Op, ( member(t(Op, _), Parts), function_class(Op, [trigonometric|_]) ), Ops),
    sort(Ops, [_]).
achieved(no_more_functions, Old, New) :-
    function_count(Old, Before), function_count(New, After), After =< Before.

function_count(t(_, Sides), Count) :-
    outer_functions(Sides, Functions, []),
    sort(Functions, Distinct),
    length(Distinct, Count).

outer_functions([], Functions, Functions).
outer_functions([Term|Terms], Functions0, Functions) :-
    (   ground(Term) -> Functions0 = Functions1
    ;   Term = t(Op, Arguments), ( Op == add ; Op == mul ; Op == pow, Arguments = [_, N], integer(N) )
    ->  outer_functions(Arguments, Functions0, Functions1)
    ;   Functions0 = [Term|Functions1]
    ),
    outer_functions(Terms, Functions1, Functions).
