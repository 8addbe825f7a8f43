:- encoding(utf8).
:- module(press_terms,
          [ has_unknown/1, holds_unknown/1, relation/1, converse/2, identity/2, parts/3, bag/3, negated/2, worked_out/3,
            number_apart/4, without_number/4, taken/3, without/6, by_freedom/3,
            parts_with_unknown/2, holders/2, replaced/4, occurrences/2, depth/2, distance/2
          ]).
/** <module> Expressions as the engine sees them

A term is a rational number, a constant (pi, e, i or half_turn), an opaque letter or number o(Index), the unknown
x(_), or t(Operator, Arguments). Sums and products are the bags t(add, Terms) and t(mul, Factors).

The unknown holds a variable, so that ground/1 tells quickly whether a term is free of it.
*/

:- use_module(library(lists)).

%!  has_unknown(+Term) is semidet.

has_unknown(Term) :- \+ ground(Term).

%!  holds_unknown(+Pattern) is semidet.
%
%   Whatever Pattern matches has the unknown in it.

holds_unknown(v(has, _)).
holds_unknown(t(_, Patterns)) :- member(Pattern, Patterns), holds_unknown(Pattern), !.

%!  relation(?Operator) is nondet.

relation(Op) :- converse(Op, _).

%!  converse(?Operator, ?Converse) is nondet.

converse(=, =).
converse(\=, \=).
converse(<, >).
converse(=<, >=).
converse(>, <).
converse(>=, =<).

%!  parts(+Operator, +Term, -Parts:list) is det.
%
%   Term as a bag. The identity is the empty bag.

parts(Op, t(Op, Parts), Parts) :- !.
parts(add, 0, []) :- !.
parts(mul, 1, []) :- !.
parts(_, Term, [Term]).

%!  bag(+Operator, +Parts:list, -Term) is det.
%
%   Term is the sum or product of Parts, flattened, with its numbers made one.

bag(Op, [], Identity) :-
    !,
    identity(Op, Identity).
bag(Op, [Only], Term) :-
    Only \= t(Op, _),
    !,
    Term = Only.
bag(Op, Parts, Term) :-
    identity(Op, Identity),
    flattened(Parts, Op, Identity, Number, Others, []),
    (   Number == Identity -> All = Others
    ;   Op == add -> append(Others, [Number], All)
    ;   Number == 0 -> All = [0]
    ;   All = [Number|Others]
    ),
    (   All == [] -> Term = Identity
    ;   All = [Only] -> Term = Only
    ;   Term = t(Op, All)
    ).

%!  identity(?Operator, ?Number) is nondet.

identity(add, 0).
identity(mul, 1).

flattened([], _, Number, Number, Others, Others).
flattened([Part|Parts], Op, Number0, Number, Others0, Others) :-
    (   rational(Part)
    ->  ( Op == add -> Number1 is Number0+Part ; Number1 is Number0*Part ),
        Others0 = Others1
    ;   Part = t(Op, Inner)
    ->  flattened(Inner, Op, Number0, Number1, Others0, Others1)
    ;   Number1 = Number0,
        Others0 = [Part|Others1]
    ),
    flattened(Parts, Op, Number1, Number, Others1, Others).

%!  negated(+Term, -Negative) is det.

negated(Term, Negative) :- bag(mul, [-1, Term], Negative).

%!  worked_out(+Operator, +Arguments:list, -Term) is det.
%
%   The reciprocal, the square and the size of a number are numbers.

worked_out(pow, [Base, -1], Term) :- rational(Base), Base =\= 0, !, Term is 1 rdiv Base.
worked_out(pow, [Base, 2], Term) :- rational(Base), !, Term is Base*Base.
worked_out(abs, [Number], Term) :- rational(Number), !, Term is abs(Number).
worked_out(Op, Arguments, t(Op, Arguments)).

%!  number_apart(+Operator, +Term, -Number, -Others:list) is det.
%
%   Term as a bag: its number, which may be the identity, and its other elements.

number_apart(Op, Term, Number, Others) :-
    (   Term = t(Op, Elements) -> first_number(Elements, Op, Number, Others)
    ;   rational(Term) -> Number = Term, Others = []
    ;   identity(Op, Number), Others = [Term]
    ).

first_number([], Op, Identity, []) :-
    identity(Op, Identity).
first_number([Element|Elements], Op, Number, Others) :-
    (   rational(Element)
    ->  Number = Element, Others = Elements
    ;   Others = [Element|Others1], first_number(Elements, Op, Number, Others1)
    ).

%!  without_number(+Operator, +Number0, +Taken, -Number) is semidet.
%
%   A number in a pattern is divided out, so 2*U matches 6*x with U = 3*x.

without_number(add, Number0, Taken, Number) :- Number is Number0-Taken.
without_number(mul, Number0, Taken, Number) :- Taken =\= 0, Number is Number0 rdiv Taken.

%!  taken(+Elements:list, ?Element, -Others:list) is nondet.

taken([Element|Others], Element, Others).
taken([Other|Elements], Element, [Other|Others]) :- taken(Elements, Element, Others).

%!  without(+Operator, +Term, +Number0, +Elements0:list, -Number, -Elements:list) is semidet.
%
%   What is left of a bag once all of Term is taken out of it.

without(Op, Term, Number0, Elements0, Number, Elements) :-
    number_apart(Op, Term, Taken, Wanted),
    remove_all(Wanted, Elements0, Elements),
    without_number(Op, Number0, Taken, Number).

remove_all([], Elements, Elements).
remove_all([Wanted|More], [Element|Elements0], Elements) :-
    removed(Element, Elements0, Wanted, Elements1),
    remove_all(More, Elements1, Elements).

removed(Element, Elements, Wanted, Others) :-
    (   Element == Wanted
    ->  Others = Elements
    ;   Elements = [Next|More], Others = [Element|Others1], removed(Next, More, Wanted, Others1)
    ).

%!  by_freedom(+Terms:list, -Free:list, -Holding:list) is det.

by_freedom([], [], []).
by_freedom([Element|Elements], Free, Others) :-
    (   ground(Element)
    ->  Free = [Element|Free1], by_freedom(Elements, Free1, Others)
    ;   Others = [Element|Others1], by_freedom(Elements, Free, Others1)
    ).

%!  parts_with_unknown(+Term, -Parts:list) is det.
%
%   The compound subterms that hold the unknown, outermost first.

parts_with_unknown(Term, Parts) :-
    ( ground(Term) -> Parts = [] ; holding([Term], Parts, []) ).

holding([], Parts, Parts).
holding([Term|Terms], Parts0, Parts) :-
    (   Term = t(_, Arguments)
    ->  Parts0 = [Term|Parts1], holders(Arguments, Holders), holding(Holders, Parts1, Parts2)
    ;   Parts0 = Parts2
    ),
    holding(Terms, Parts2, Parts).

%!  holders(+Terms:list, -Holders:list) is det.
%
%   Those of Terms that hold the unknown, given that some do. One that stands among plain numbers is not searched, which
%   keeps a walk down a deep term linear.

holders([Only], Holders) :- !, Holders = [Only].
holders([First, Second], Holders) :- atomic(Second), !, Holders = [First].
holders([First, Second], Holders) :- atomic(First), !, Holders = [Second].
holders(Terms, Holders) :- by_freedom(Terms, _, Holders).

%!  replaced(+Term, +Old, +New, -Result) is det.
%
%   Every occurrence of Old, which holds the unknown, becomes New.

replaced(Term, Old, New, Result) :-
    (   Term == Old -> Result = New
    ;   Term = t(Op, Arguments), \+ ground(Term)
    ->  all_replaced(Arguments, Old, New, Results),
        Result = t(Op, Results)
    ;   Result = Term
    ).

all_replaced([], _, _, []).
all_replaced([Term|Terms], Old, New, [Result|Results]) :-
    replaced(Term, Old, New, Result),
    all_replaced(Terms, Old, New, Results).

%!  occurrences(+Term, -Count) is det.

occurrences(Term, Count) :- occurrences([Term], 0, Count).

occurrences([], Count, Count).
occurrences([Term|Terms], Count0, Count) :-
    (   Term = x(_) -> Count1 is Count0+1
    ;   Term = t(_, Arguments) -> occurrences(Arguments, Count0, Count1)
    ;   Count1 = Count0
    ),
    occurrences(Terms, Count1, Count).

%!  depth(+Term, -Depth) is det.
%
%   How many operations stand above the deepest occurrence of the unknown. Relations and connectives do not count.

depth(Term, Depth) :-
    ( ground(Term) -> Depth = 0 ; deepest([Term], 0, Depth) ).

deepest([], Depth, Depth).
deepest([Term|Terms], Depth0, Depth) :-
    (   Term = t(Op, Arguments)
    ->  holders(Arguments, Holders),
        deepest(Holders, 0, Inner),
        (   ( relation(Op) ; Op == and ; Op == or ) -> Own = Inner
        ;   Op == pow, Arguments = [_, N], rational(N), N < 0 -> Own is Inner+2     % a reciprocal, and a power
        ;   Own is Inner+1
        ),
        Depth1 is max(Depth0, Own)
    ;   Depth1 = Depth0
    ),
    deepest(Terms, Depth1, Depth).

%!  distance(+Term, -Distance) is det.
%
%   How far apart the occurrences of the unknown are: the number of functions on the paths that join them.

distance(t(_, Arguments), Distance) :-
    by_freedom(Arguments, _, Holding),
    Holding \== [],
    !,
    (   Holding = [Only] -> distance(Only, Distance)
    ;   holding(Holding, Parts, []),
        findall(Op, (member(Part, Parts), function(Part, Op)), Functions),
        length(Functions, Distance)
    ).
distance(_, 0).

function(t(Op, Arguments), Op) :-
    Op \== add,
    Op \== mul,
    \+ ( Op == pow, Arguments = [_, Exponent], rational(Exponent) ).
