:- encoding(utf8).
:- module(press_index, [offered/2, offered_once_arranged/2, needed/2]).
/** <module> A quick test of whether a rule is worth a try

A term offers a set of marks, one for each way in which the unknown occurs in it, and a pattern needs some. The sets
are the bits of an integer.
*/

:- use_module(terms).

%!  offered(+Parts:list, -Marks:integer) is det.
%
%   Parts are the subterms that hold the unknown.

offered(Parts, Marks) :- offered(Parts, 0, Marks).

offered([], Marks, Marks).
offered([t(Op, Arguments)|Parts], Marks0, Marks) :-
    marks(Op, Arguments, Own),
    Marks1 is Marks0 \/ Own,
    offered(Parts, Marks1, Marks).

%!  offered_once_arranged(+Marks0:integer, -Marks:integer) is det.
%
%   Moving terms across a relation may make a sum.

offered_once_arranged(Marks0, Marks) :- Marks is Marks0 \/ 1.

%!  needed(+Pattern, -Marks:integer) is det.

needed(Pattern, Marks) :-
    least(Pattern, Term),
    parts_with_unknown(Term, Parts),
    offered(Parts, Found),
    ( Pattern = t(Op, _), relation(Op) -> mark(Op, Own), Marks is Found \/ Own ; Marks = Found ).

% The match in which the unknown occurs only where it must.
least(v(Kind, _), Term) :- !, ( Kind == has -> Term = x(_) ; Term = o(0) ).
least(t(Op, Patterns), t(Op, Terms)) :- !, each_least(Patterns, Terms).
least(Constant, Constant).

each_least([], []).
each_least([Pattern|Patterns], [Term|Terms]) :- least(Pattern, Term), each_least(Patterns, Terms).

% A sum or a product counts only with the unknown in two elements, since a pattern with one may match a lone term.
marks(add, Terms, Marks) :- !, ( holders(Terms, [_, _|_]) -> Marks = 1 ; Marks = 0 ).
marks(mul, Factors, Marks) :- !, ( holders(Factors, [_, _|_]) -> Marks = 2 ; Marks = 0 ).
marks(pow, [Base, Exponent], Marks) :- !, ( ground(Exponent) -> Marks = 4 ; ground(Base) -> Marks = 8 ; Marks = 12 ).
marks(Op, _, Marks) :- ( mark(Op, Own) -> Marks = Own ; Marks = 16 ).

term_expansion(marks(Groups), Clauses) :- numbered(Groups, 32, Clauses).

numbered([], _, []).
numbered([[]|Groups], Bit, Clauses) :- !, Next is 2*Bit, numbered(Groups, Next, Clauses).
numbered([[Op|Ops]|Groups], Bit, [mark(Op, Bit)|Clauses]) :- numbered([Ops|Groups], Bit, Clauses).

marks([ [=], [\=], [<, >], [=<, >=], [log], [abs], [sign], [min], [max], [lambertw],
        [sin], [cos], [tan], [sec], [csc], [cot], [sinh], [cosh], [tanh], [sech], [csch], [coth],
        [asin], [acos], [atan], [asec], [acsc], [acot], [asinh], [acosh], [atanh], [asech], [acsch], [acoth]
      ]).
