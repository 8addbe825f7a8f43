:- encoding(utf8).
:- module(press_bags, [match/2, match_within/3, instance/2]).
/** <module> Matching modulo associativity and commutativity, with identity defaults

A pattern is a term in which v(Kind, Value) stands for a variable. Its Kind is `has` if it must hold the unknown,
`free` if it must not, and `any` otherwise.

In a sum or a product, each compound pattern takes one element. Variables then share out the rest by kind, and one
that gets nothing is 0 or 1. Only the last variable takes several elements that hold the unknown, so the search is
polynomial in the size of the bag.
*/

:- use_module(library(lists)).
:- use_module(terms).

%!  match(+Pattern, +Term) is nondet.
%
%   Bind the variables of Pattern so that it is Term.

match(v(Kind, Value), Term) :-
    !,
    (   nonvar(Value) -> Value == Term
    ;   of_kind(Kind, Term), Value = Term
    ).
match(t(Op, Patterns), Term) :-
    !,
    (   ( Op == add ; Op == mul )
    ->  match_bag(Op, Patterns, Term, [])
    ;   Term = t(Op, Arguments),
        match_all(Patterns, Arguments)
    ).
match(Constant, Term) :-
    Constant == Term.

match_all([], []).
match_all([Pattern|Patterns], [Term|Terms]) :-
    match(Pattern, Term),
    match_all(Patterns, Terms).

of_kind(has, Term) :- \+ ground(Term).
of_kind(free, Term) :- ground(Term).
of_kind(any, _).

%!  match_within(+Pattern, +Term, -Rest) is nondet.
%
%   As match/2, but a sum or product may match part of a larger one. Rest is Operator-Elements, or `none`.

match_within(t(Op, Patterns), Term, Op-Rest) :-
    ( Op == add ; Op == mul ),
    !,
    Term = t(Op, _),
    match_bag(Op, Patterns, Term, Rest).
match_within(Pattern, Term, none) :-
    match(Pattern, Term).

match_bag(Op, Patterns, Term, Rest) :-
    parts(Op, Term, Elements0),
    number_apart(Op, Elements0, Number0, Elements1),
    take_rigid(Patterns, Op, Elements1, Elements2, Number0, Number1, Variables),
    take_bound(Variables, Op, Elements2, Elements3, Number1, Number, Unbound),
    parts(Op, Number, Numbers),
    append(Numbers, Elements3, Elements),
    share(Unbound, Op, Elements, Rest).

number_apart(_, Elements, Number, Others) :-
    select(Number, Elements, Others),
    rational(Number),
    !.
number_apart(add, Elements, 0, Elements).
number_apart(mul, Elements, 1, Elements).

% A number in the pattern is divided out, so 2*U matches 6*x with U = 3*x.
without_number(add, Number0, Taken, Number) :- Number is Number0-Taken.
without_number(mul, Number0, Taken, Number) :- Taken =\= 0, Number is Number0 rdiv Taken.

take_rigid([], _, Elements, Elements, Number, Number, []).
take_rigid([Pattern|Patterns], Op, Elements0, Elements, Number0, Number, Variables) :-
    (   Pattern = v(_, _)
    ->  Variables = [Pattern|Variables1], Elements1 = Elements0, Number1 = Number0
    ;   Variables = Variables1,
        take_one(Pattern, Op, Elements0, Elements1, Number0, Number1)
    ),
    take_rigid(Patterns, Op, Elements1, Elements, Number1, Number, Variables1).

take_one(Pattern, Op, Elements, Elements, Number0, Number) :-
    rational(Pattern),
    !,
    without_number(Op, Number0, Pattern, Number).
take_one(Pattern, _, Elements0, Elements, Number, Number) :-
    ( Pattern = t(Op, _), Op \== add, Op \== mul -> Element = t(Op, _) ; true ),     % select/3 then skips the rest
    select(Element, Elements0, Elements),
    match(Pattern, Element).
take_one(Pattern, add, Elements, Elements, Number, 0) :-
    Number \== 0,
    match(Pattern, Number).

take_bound([], _, Elements, Elements, Number, Number, []).
take_bound([v(Kind, Value)|Variables], Op, Elements0, Elements, Number0, Number, Unbound) :-
    (   var(Value)
    ->  Unbound = [v(Kind, Value)|Unbound1], Elements1 = Elements0, Number1 = Number0
    ;   Unbound = Unbound1,
        parts(Op, Value, Wanted0),
        number_apart(Op, Wanted0, Taken, Wanted),
        without_number(Op, Number0, Taken, Number1),
        remove_all(Wanted, Elements0, Elements1)
    ),
    take_bound(Variables, Op, Elements1, Elements, Number1, Number, Unbound1).

remove_all([], Elements, Elements).
remove_all([Wanted|More], Elements0, Elements) :-
    once(( select(Element, Elements0, Elements1), Element == Wanted )),
    remove_all(More, Elements1, Elements).

% Variables come sorted: free, then has, then any.
share([], _, Rest, Rest).
share([v(Kind, Value)|Variables], Op, Elements0, Rest) :-
    portion(Kind, Variables, Elements0, Taken, Elements),
    bag(Op, Taken, Term),
    match(v(Kind, Value), Term),
    share(Variables, Op, Elements, Rest).

portion(free, _, Elements, Free, Others) :-
    !,
    by_freedom(Elements, Free, Others).
portion(_, [], Elements, Elements, []) :-
    !.
portion(Kind, _, Elements, [Element], Others) :-
    select(Element, Elements, Others),
    of_kind(Kind, Element).

by_freedom([], [], []).
by_freedom([Element|Elements], Free, Others) :-
    (   ground(Element)
    ->  Free = [Element|Free1], by_freedom(Elements, Free1, Others)
    ;   Others = [Element|Others1], by_freedom(Elements, Free, Others1)
    ).

%!  instance(+Pattern, -Term) is det.
%
%   Term is Pattern with the values of its variables put in.

instance(v(_, Value), Value) :-
    !.
instance(t(Op, Patterns), Term) :-
    !,
    instances(Patterns, Arguments),
    (   ( Op == add ; Op == mul ) -> bag(Op, Arguments, Term)
    ;   Op == pow, Arguments = [Base, -1], rational(Base), Base =\= 0 -> Term is 1 rdiv Base
    ;   Op == pow, Arguments = [Base, 2], rational(Base) -> Term is Base*Base
    ;   Op == abs, Arguments = [Number], rational(Number) -> Term is abs(Number)
    ;   Term = t(Op, Arguments)
    ).
instance(Constant, Constant).

instances([], []).
instances([Pattern|Patterns], [Term|Terms]) :-
    instance(Pattern, Term),
    instances(Patterns, Terms).
