:- encoding(utf8).
:- module(press_bags, [match/2, matching//4, matching_within//5, building//2, conjunction/2]).
/** <module> Matching modulo associativity and commutativity, with identity defaults

A pattern is a term in which v(Kind, Value) stands for a variable. Its Kind is `has` if it must hold the unknown,
`free` if it must not, and `any` otherwise.

In a sum or a product, each compound pattern takes one element. Variables then share out the rest by kind, and one
that gets nothing is 0 or 1. Only the last variable takes several elements that hold the unknown, so the search is
polynomial in the size of the bag.

A pattern is translated into the goals that match it, so that a rule is analysed once and not at every try. The goals
come from this file alone: a pattern gives them nothing but their arguments.
*/

:- use_module(terms).

%!  match(+Pattern, +Term) is nondet.
%
%   Bind the variables of Pattern so that it is Term.

match(Pattern, Term) :-
    matching(Pattern, Subject, [], _, Goals, []),
    conjunction(Goals, Goal),
    Subject = Term,
    call(Goal).

%!  conjunction(+Goals:list, -Goal) is det.

conjunction([], true).
conjunction([Goal|Goals], (Goal, Rest)) :- conjunction(Goals, Rest).

%!  matching(+Pattern, ?Term, +Bound0:list, -Bound:list)// is det.
%
%   The goals that match Pattern to what Term will be. Bound0 lists the variables that will have values by then.

matching(v(Kind, Value), Term, Bound0, Bound) -->
    !,
    (   { is_among(Value, Bound0) }
    ->  [Value == Term], { Bound = Bound0 }
    ;   of_kind(Kind, Term), [Value = Term], { Bound = [Value|Bound0] }
    ).
matching(t(Op, Patterns), Term, Bound0, Bound) -->
    !,
    (   { is_bag(Op) }
    ->  matching_bag(Op, Patterns, Term, Rest, Bound0, Bound), [Rest == []]
    ;   [Term = t(Op, Arguments)], matching_each(Patterns, Arguments, Bound0, Bound)
    ).
matching(Constant, Term, Bound, Bound) -->
    [Term == Constant].

matching_each([], [], Bound, Bound) --> [].
matching_each([Pattern|Patterns], [Term|Terms], Bound0, Bound) -->
    matching(Pattern, Term, Bound0, Bound1),
    matching_each(Patterns, Terms, Bound1, Bound).

of_kind(has, Term) --> [\+ ground(Term)].
of_kind(free, Term) --> [ground(Term)].
of_kind(any, _) --> [].

is_bag(add).
is_bag(mul).

is_among(Variable, [Other|Others]) :- ( Variable == Other -> true ; is_among(Variable, Others) ).

%!  matching_within(+Pattern, ?Term, -Rest, +Bound0:list, -Bound:list)// is det.
%
%   As matching//4, but a sum or product may match part of a larger one. Rest is Operator-Elements, or `none`.

matching_within(t(Op, Patterns), Term, Op-Rest, Bound0, Bound) -->
    { is_bag(Op) },
    !,
    [Term = t(Op, _)],
    matching_bag(Op, Patterns, Term, Rest, Bound0, Bound).
matching_within(Pattern, Term, none, Bound0, Bound) -->
    matching(Pattern, Term, Bound0, Bound).

% What is left of a bag is Number-Elements: its number, and the rest.
matching_bag(Op, Patterns, Term, Rest, Bound0, Bound) -->
    [number_apart(Op, Term, Number0, Elements0)],
    take_rigid(Patterns, Op, Number0-Elements0, Left, Variables, Bound0, Bound1),
    take_bound(Variables, Op, Left, Number-Elements1, Unbound, Bound1),
    { identity(Op, Identity) },
    [( Number == Identity -> Elements = Elements1 ; Elements = [Number|Elements1] )],
    share(Unbound, Op, Elements, Rest, Bound1, Bound).

take_rigid([], _, Left, Left, [], Bound, Bound) --> [].
take_rigid([Pattern|Patterns], Op, Left0, Left, Variables, Bound0, Bound) -->
    (   { Pattern = v(_, _) }
    ->  { Variables = [Pattern|Variables1], Left1 = Left0, Bound1 = Bound0 }
    ;   { Variables = Variables1 },
        take_one(Pattern, Op, Left0, Left1, Bound0, Bound1)
    ),
    take_rigid(Patterns, Op, Left1, Left, Variables1, Bound1, Bound).

take_one(Pattern, Op, Number0-Elements, Number-Elements, Bound, Bound) -->
    { rational(Pattern) },
    !,
    [without_number(Op, Number0, Pattern, Number)].
take_one(t(Op, Patterns), _, Number-Elements0, Number-Elements, Bound0, Bound) -->
    { \+ is_bag(Op) },
    !,
    [taken(Elements0, t(Op, Arguments), Elements)],
    matching_each(Patterns, Arguments, Bound0, Bound).
take_one(Pattern, add, Number0-Elements0, Number-Elements, Bound0, Bound) -->
    { \+ holds_unknown(Pattern) },
    !,
    [ (   taken(Elements0, Element, Elements), Number = Number0
      ;   Number0 \== 0, Element = Number0, Elements = Elements0, Number = 0
      )
    ],
    matching(Pattern, Element, Bound0, Bound).
take_one(Pattern, _, Number-Elements0, Number-Elements, Bound0, Bound) -->
    [taken(Elements0, Element, Elements)],
    matching(Pattern, Element, Bound0, Bound).

take_bound([], _, Left, Left, [], _) --> [].
take_bound([v(Kind, Value)|Variables], Op, Left0, Left, Unbound, Bound) -->
    (   { is_among(Value, Bound) }
    ->  { Left0 = Number0-Elements0, Left1 = Number-Elements, Unbound = Unbound1 },
        [without(Op, Value, Number0, Elements0, Number, Elements)]
    ;   { Left1 = Left0, Unbound = [v(Kind, Value)|Unbound1] }
    ),
    take_bound(Variables, Op, Left1, Left, Unbound1, Bound).

% Variables come sorted: free, then has, then any.
share([], _, Rest, Rest, Bound, Bound) --> [].
share([v(Kind, Value)|Variables], Op, Elements0, Rest, Bound0, Bound) -->
    (   { Kind == free } -> [by_freedom(Elements0, Taken, Elements), bag(Op, Taken, Term)], { Unproved = any }
    ;   { Variables == [] } -> [bag(Op, Elements0, Term)], { Elements = [], Unproved = Kind }
    ;   [taken(Elements0, Element, Elements), bag(Op, [Element], Term)], { Unproved = Kind }
    ),
    matching(v(Unproved, Value), Term, Bound0, Bound1),
    share(Variables, Op, Elements, Rest, Bound1, Bound).

%!  building(+Pattern, -Term)// is det.
%
%   The goals that make Term, which is Pattern with the values of its variables put in.

building(v(_, Value), Value) -->
    !.
building(t(Op, Patterns), Term) -->
    !,
    building_each(Patterns, Arguments),
    (   { is_bag(Op) } -> [bag(Op, Arguments, Term)]
    ;   { Op == pow ; Op == abs } -> [worked_out(Op, Arguments, Term)]
    ;   { Term = t(Op, Arguments) }
    ).
building(Constant, Constant) -->
    [].

building_each([], []) --> [].
building_each([Pattern|Patterns], [Term|Terms]) -->
    building(Pattern, Term),
    building_each(Patterns, Terms).
