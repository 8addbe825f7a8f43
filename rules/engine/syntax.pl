:- encoding(utf8).
:- module(press_syntax,
          [ op(750, xfx, <=>), op(750, xfx, ~>), op(740, xfy, or), op(730, xfy, and),
            expression/3, formula/3, formula_or_expression/3, condition/3, refuse/2, built_in_function/2,
            own_name/2
          ]).
/** <module> From rules as people write them to patterns

Everything outside this vocabulary is refused, so a rule file is data and nothing in it is ever called.

A Scope is scope(Names, Functions): the rule's variables by name, and the Name/Arity of functions that files define.
Functions also holds `board` in a rule for the board, which has a few more words.
*/

:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(finders).
:- use_module(patterns).
:- use_module(terms).

%!  refuse(+Format, +Arguments) is erroneous.

refuse(Format, Arguments) :-
    throw(refused(Format, Arguments)).

%!  expression(+Scope, +Source, -Pattern) is det.

expression(scope(Names, _), Variable, v(Kind, Variable)) :-
    var(Variable),
    !,
    (   member(Name=Named, Names), Named == Variable
    ->  sub_atom(Name, 0, 1, _, Initial),
        kind(Initial, Kind)
    ;   refuse("every variable needs a name", [])
    ).
expression(_, Number, Number) :-
    rational(Number),
    !.
expression(_, Constant, Internal) :-
    constant(Constant, Internal),
    !.
expression(Scope, Source, Pattern) :-
    abbreviation(Source, Expanded),
    !,
    expression(Scope, Expanded, Pattern).
expression(Scope, Source, Pattern) :-
    compound(Source),
    compound_name_arguments(Source, Name, Sources),
    length(Sources, Arity),
    operator(Name/Arity, Scope, Op),
    !,
    expressions(Sources, Scope, Patterns),
    built(Op, Patterns, Pattern).
expression(_, Source, _) :-
    (   float(Source) -> refuse("write ~w as a fraction", [Source])
    ;   compound(Source) -> functor(Source, Name, Arity), refuse("~q/~w is not a known function", [Name, Arity])
    ;   refuse("~q is not a number, a constant or a variable (variables start with a capital)", [Source])
    ).

expressions([], _, []).
expressions([Source|Sources], Scope, [Pattern|Patterns]) :-
    expression(Scope, Source, Pattern),
    expressions(Sources, Scope, Patterns).

kind(Initial, has) :- memberchk(Initial, ['U', 'V', 'W']), !.
kind(Initial, any) :- memberchk(Initial, ['P', 'Q', 'R']), !.
kind(_, free).

% In a rule π is always an angle, so it is 180 when angles are in degrees.
constant(pi, half_turn).
constant(e, e).
constant(i, i).

abbreviation(A-B, A+ -1*B).
abbreviation(-A, -1*A).
abbreviation(A/B, A*B^ -1).
abbreviation(sqrt(A), A^1r2).
abbreviation(exp(A), e^A).
abbreviation(ln(A), log(A, e)).

operator((+)/2, _, add).
operator((*)/2, _, mul).
operator((^)/2, _, pow).
operator(expand/1, _, expand).
operator(Name/Arity, scope(_, Functions), Name) :- memberchk(board, Functions), operation(Name/Arity).
operator(Name/Arity, scope(_, Functions), Own) :- own_name(Name, Own), memberchk(Own/Arity, Functions).
operator(Name/Arity, _, Name) :- ( built_in_function(Name, Arity) ; yielding(Name, Arity) ).

%!  built_in_function(+Name, ?Arity) is semidet.

built_in_function(Name, Arity) :-
    (   memberchk(Name, [log, lambertw, min, max, atan2]) -> Arity = 2
    ;   memberchk(Name, [sin, cos, tan, sec, csc, cot, sinh, cosh, tanh, sech, csch, coth, asin, acos, atan, asec, acsc,
                         acot, asinh, acosh, atanh, asech, acsch, acoth, abs, sign]),
        Arity = 1
    ).

% These give way to a function of the same name that a file defines.
yielding(Name, Arity) :- memberchk(Name/Arity, [floor/1, ceil/1, mod/2, factorial/1, binomial/2, erf/1]).

%!  own_name(+Name, -Op) is det.
%
%   Op stands for a function that a file defines.

own_name(Name, Op) :- ( yielding(Name, _) -> atom_concat(own_, Name, Op) ; Op = Name ).

built(pow, [Base, -1], Number) :-
    rational(Base),
    Base =\= 0,
    !,
    Number is 1 rdiv Base.
built(Op, Patterns, Pattern) :-
    ( Op == add ; Op == mul ),
    !,
    bag(Op, Patterns, Pattern).
built(Op, Patterns, t(Op, Patterns)).

%!  formula(+Scope, +Source, -Pattern) is semidet.
%
%   Fails if Source is an expression, and no relation or combination of relations.

formula(_, Source, _) :- var(Source), !, fail.
formula(_, true, t(and, [])).
formula(_, false, t(or, [])).
formula(Scope, Source, t(Op, [Left, Right])) :-
    compound(Source),
    compound_name_arguments(Source, Op, [A, B]),
    (   relation(Op)
    ->  expressions([A, B], Scope, [Left, Right])
    ;   memberchk(Op, [and, or]),
        formula(Scope, A, Left),
        formula(Scope, B, Right)
    ).

%!  condition(+Scope, +Source, -Condition) is det.
%
%   Condition is shape(Test, Pattern), which the engine tests; ask(Question, Patterns), which needs algebra;
%   or one of the declarations domain/1, towards/1, base/1, any_integer/1, each/2, also/1,
%   within_domain, repeatedly and numbers_in. On the board it may also be find(Finder, Patterns), among_others or
%   any_relation.

condition(Scope, Source, Condition) :-
    nonvar(Source),
    known_condition(Source, Scope, Condition),
    !.
condition(_, Source, _) :-
    (   callable(Source) -> functor(Source, Name, Arity) ; Name = Source, Arity = 0 ),
    refuse("the condition ~q/~w is not in the vocabulary, or is misused", [Name, Arity]).

known_condition(Source, Scope, ask(split, [Relation])) :-
    single_relation(Scope, Source, Relation).
known_condition(nonzero(A), Scope, Condition) :- known_condition(A \= 0, Scope, Condition).
known_condition(positive(A), Scope, Condition) :- known_condition(A > 0, Scope, Condition).
known_condition(known(Source), Scope, ask(known, [Relation])) :- single_relation(Scope, Source, Relation).
known_condition(always(Source), Scope, ask(always, [Relation])) :- single_relation(Scope, Source, Relation).
known_condition(provided(Source), Scope, ask(provided, [Relation])) :- single_relation(Scope, Source, Relation).
known_condition(same(A, B), Scope, ask(same, Patterns)) :- expressions([A, B], Scope, Patterns).
known_condition(is_rational(A), Scope, ask(is_rational, [Pattern])) :- expression(Scope, A, Pattern).
known_condition(fraction(A), Scope, ask(fraction, [Pattern])) :- expression(Scope, A, Pattern).
known_condition(Source, Scope, Condition) :-
    Scope = scope(_, Functions),
    memberchk(board, Functions),
    board_condition(Source, Scope, Condition).
known_condition(Source, Scope, shape(Test, Pattern)) :-
    compound(Source),
    compound_name_arguments(Source, Test, [A]),
    memberchk(Test, [number, not_number, integer, even, odd, even_numerator, odd_numerator, even_denominator,
                     odd_denominator, written_negative, above_one, not_zero, no_wave, one_term, not_integer,
                     two_terms_at_most, no_modulus]),
    expression(Scope, A, Pattern).
known_condition(domain(Domain), _, domain(Domain)) :- atom(Domain), memberchk(Domain, [any, complex]).
known_condition(towards(Targets), _, towards(Targets)) :- ground(Targets), is_list(Targets).
known_condition(within_domain, _, within_domain).
known_condition(repeatedly, _, repeatedly).
known_condition(numbers_in, _, numbers_in).
known_condition(base(B), _, base(B)) :- var(B).
known_condition(any_integer(N), _, any_integer(N)) :- var(N).
known_condition(each(K, N), Scope, each(K, Pattern)) :- var(K), expression(Scope, N, Pattern).
known_condition(also(Ops), _, also(Ops)) :- ground(Ops), is_list(Ops), forall(member(Op, Ops), relation(Op)).

board_condition(among_others, _, among_others).
board_condition(any_relation, _, any_relation).
board_condition(so_that(Source), Scope, ask(so_that, [Relation])) :- single_relation(Scope, Source, Relation).
board_condition(Source, Scope, find(Name, Patterns)) :-
    compound(Source),
    compound_name_arguments(Source, Name, Sources),
    length(Sources, Arity),
    finder(Name, Arity),
    maplist(formula_or_expression(Scope), Sources, Patterns).

%!  formula_or_expression(+Scope, +Source, -Pattern) is det.

formula_or_expression(Scope, Source, Pattern) :-
    ( formula(Scope, Source, Formula) -> Pattern = Formula ; expression(Scope, Source, Pattern) ).

single_relation(Scope, Source, t(Op, Sides)) :-
    formula(Scope, Source, t(Op, Sides)),
    relation(Op).
