:- encoding(utf8).
:- module(press_slips, [add_slip/4, marking_reply/2]).
/** <module> What a pupil might write next, by a false rule or a true one

False rules are kept apart from the true ones, so the solver cannot reach them. They work on the board, and each is
tried at every place and in every way that it fits. A Scene is scene(Flags, Numbers): the flags of the board, and the
numbers in the line that the pupil went on to write.
*/

:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(board).
:- use_module(book).
:- use_module(finders).
:- use_module(habits).
:- use_module(patterns).
:- use_module(rewrite).
:- use_module(syntax).
:- use_module(terms).
:- use_module(written).

%!  false_rule(?Op, ?Book, ?Number, ?Rule) is nondet.
%
%   Rule is slip(Left, Right, Conditions, WhyArguments), and Op is at the top of Left. Number counts a book's entries.

%!  false_entry(?Book, ?Number, ?Entry) is nondet.
%
%   Entry is entry(Name, Line, Why, Names, Rule), as it was written.

:- dynamic false_rule/4, false_entry/3.

%!  add_slip(+Entry, +Names:list, +Book, +Line:integer) is det.

add_slip(slip(Name, Rewrite, Reason), Names, Book, Line) :-
    !,
    add_slip(slip(Name, Rewrite, [], Reason), Names, Book, Line).
add_slip(slip(Name, Rewrite, Sources, Reason), Names, Book, Line) :-
    subsumes_term((_ => _), Rewrite),
    is_list(Sources),
    !,
    plain_name(Name),
    Scope = scope(Names, [board]),
    sides(Rewrite, Scope, Left, Right),
    maplist(slip_condition(Scope), Sources, Conditions),
    reason(Reason, Scope, Why, Arguments),
    all_bound(Left, Conditions, Names),
    findall(Earlier, false_entry(Book, Earlier, _), Entries),
    length(Entries, Number),
    assertz(false_entry(Book, Number, entry(Name, Line, Why, Names, slip(Left, Right, Conditions, Arguments)))),
    forall(( variant(Conditions, Left-Right, From-To), From = t(Op, _) ),
           assertz(false_rule(Op, Book, Number, slip(From, To, Conditions, Arguments)))).
add_slip(_, _, _, _) :-
    refuse("a false rule is slip(Name, Left => Right, Conditions, Why)", []).

sides((From => To), Scope, Left, Right) :-
    (   formula(Scope, From, Written)
    ->  ( formula(Scope, To, Right) -> true ; refuse("a relation must be rewritten to relations", []) )
    ;   expression(Scope, From, Written),
        expression(Scope, To, Right)
    ),
    by_kind(Written, Left),
    ( Left = t(_, _) -> true ; refuse("the left of a false rule is more than one variable or number", []) ).

slip_condition(_, Source, Source) :- atom(Source), memberchk(Source, [rare, as_written]), !.
slip_condition(Scope, Source, find(Name, Patterns)) :-
    callable(Source),
    Source =.. [Name|Sources],
    length(Sources, Arity),
    habit(Name, Arity),
    !,
    maplist(formula_or_expression(Scope), Sources, Patterns).
slip_condition(Scope, Source, Condition) :- condition(Scope, Source, Condition).

%!  marking_reply(+Request, -Data) is semidet.

marking_reply(entries(Book), Entries) :-
    findall([Name, Line, text(Why), Words, Variables, Left, Right],
            ( false_entry(Book, _, entry(Name, Line, Why, Names, slip(Left, Right, Conditions, _))),
              findall(Word, ( member(Condition, Conditions), functor(Condition, Word, _) ), Words),
              findall(text(Variable), member(Variable=_, Names), Variables),
              foldl(numbered, Names, 0, _)
            ),
            Entries).
marking_reply(slipped(Books, Scene, Line), Found) :-
    findall([Book, Number, Times, New, Reason],
            ( slipped(Books, Book-Number, Scene, Line, Once, Reason),
              (   Times = 1, New = Once
              ;   Times = 2, is_common(Book, Number), slipped(Books, Book-Number, Scene, Once, New, _)
              )
            ),
            All),
    sort(All, Found).
marking_reply(moves(Sets, Flags, Line), Steps) :-
    findall(Name, ( member(Set, Sets), described(0, Name, Set-_, _, _, _) ), Names),
    findall(Step,
            ( member(Name, Names), worked(everywhere(Name), board([], Flags, []), Line, [Step]) ),
            Steps).

numbered(_=o(N), N, Next) :- Next is N+1.

% A common slip is often made twice in one line.
is_common(Book, Number) :-
    false_entry(Book, Number, entry(_, _, _, _, slip(_, _, Conditions, _))),
    \+ memberchk(rare, Conditions).

slipped(Books, Book-Number, Scene, Old, New, Reason) :-
    either_way_round(Old, Term),
    Term = t(Op, _),
    member(Book, Books),
    filed_under(Op, Filed),
    false_rule(Filed, Book, Number, Rule),
    catch(misapplied(Rule, Scene, Term, New, Reason), error(_, _), fail).     % such as a division by zero
slipped(Books, Rule, Scene, t(Op, Arguments), New, Reason) :-
    append(Before, [Argument|After], Arguments),
    slipped(Books, Rule, Scene, Argument, Part, Reason),
    joined(Op, Before, Part, After, New).

either_way_round(Term, Term).
either_way_round(t(Op, [Left, Right]), t(Turned, [Right, Left])) :-
    ( relation(Op) -> converse(Op, Turned) ; Op == and, Turned = and ).

filed_under(Op, Op).
filed_under(pow, mul).     % 1/x is written as a power

misapplied(slip(Left, Right, Conditions, Arguments), Scene, Old, New, Reason) :-
    (   memberchk(among_others, Conditions)
    ->  fits_among(Left, Old, hole(Op, Before, After))
    ;   fits(Left, Old), Op = whole
    ),
    maplist(holds_in(Scene), Conditions),
    ground(Right-Arguments),
    made(Right, Part),
    ( Op == whole -> New = Part ; joined(Op, Before, Part, After, New) ),
    New \== Old,
    maplist(made, Arguments, Reason).

holds_in(_, shape(Test, Pattern)) :- !, made(Pattern, Term), shape(Test, Term).
holds_in(_, ask(_, [t(Op, Sides)])) :-
    relation(Op),
    !,
    maplist(made, Sides, [Left, Right]),
    ( value(Left, A), value(Right, B) -> holds(Op, A, B) ; Op == (\=), Left \== Right ).
holds_in(Scene, find(Name, Patterns)) :-
    !,
    maplist(sought, Patterns, Arguments),
    length(Arguments, Arity),
    ( habit(Name, Arity) -> noticed(Name, Arguments, Scene) ; Scene = scene(Flags, _), found(Name, Arguments, Flags) ).
holds_in(_, any_integer(n)) :- !.
holds_in(_, _).

sought(Pattern, Term) :- ( Pattern = v(_, Value) -> Term = Value ; made(Pattern, Term) ).
