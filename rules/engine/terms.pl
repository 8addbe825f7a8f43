:- encoding(utf8).
:- module(press_terms,
          [ parts/3, bag/3, has_unknown/1, negated/2, part_with_unknown/2, replaced/4, occurrences/2, depth/2,
            distance/2, relation/1, converse/2
          ]).
/** <module> Expressions as the engine sees them

A term is a rational number, a constant (pi, e, i or half_turn), an opaque letter or number o(Index), the unknown
x(_), or t(Operator, Arguments). Sums and products are the bags t(add, Terms) and t(mul, Factors).

The unknown holds a variable, so that ground/1 tells quickly whether a term is free of it.
*/

:- use_module(library(lists)).

%!  has_unknown(+Term) is semidet.

has_unknown(Term) :- \+ ground(Term).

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

%!  part_with_unknown(+Term, -Part) is nondet.
%
%   Part is a compound subterm that holds the unknown, outermost first.

part_with_unknown(Term, Part) :-
    Term = t(_, Arguments),
    \+ ground(Term),
    (   Part = Term
    ;   member(Argument, Arguments),
        part_with_unknown(Argument, Part)
    ).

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

depth(t(Op, Arguments), Depth) :-
    \+ ground(Arguments),
    !,
    deepest(Arguments, 0, Inner),
    (   ( relation(Op) ; Op == and ; Op == or ) -> Depth = Inner
    ;   Op == pow, Arguments = [_, N], rational(N), N < 0 -> Depth is Inner+2     % a reciprocal, and a power
    ;   Depth is Inner+1
    ).
depth(_, 0).

deepest([], Depth, Depth).
deepest([Term|Terms], Depth0, Depth) :-
    depth(Term, Own),
    Depth1 is max(Depth0, Own),
    deepest(Terms, Depth1, Depth).

%!  distance(+Term, -Distance) is det.
%
%   How far apart the occurrences of the unknown are: the number of functions on the paths that join them.

distance(t(_, Arguments), Distance) :-
    findall(Argument, (member(Argument, Arguments), \+ ground(Argument)), Holding),
    Holding \== [],
    !,
    (   Holding = [Only] -> distance(Only, Distance)
    ;   findall(Op, (member(Holder, Holding), part_with_unknown(Holder, Part), function(Part, Op)), Functions),
        length(Functions, Distance)
    ).
distance(_, 0).

function(t(Op, Arguments), Op) :-
    Op \== add,
    Op \== mul,
    \+ ( Op == pow, Arguments = [_, Exponent], rational(Exponent) ).
