:- encoding(utf8).
:- module(press_bridge, [answer/3]).
/** <module> The one entry from Python: text in, JSON out
*/

:- use_module(library(lists)).
:- use_module(bags).
:- use_module(board).
:- use_module(book).
:- use_module(rewrite).
:- use_module(strategy).
:- use_module('../methods').
:- autoload(slips, [marking_reply/2]).     % only the marker waits for it

%!  answer(+Request:string, +Attachment:string, -Reply:string) is semidet.
%
%   Request was written from terms and never from a user's text. A rule file comes as the Attachment. Reply is ASCII.
%   Fails if the request does, or runs out of inferences.

answer(Request, Attachment, Reply) :-
    catch(answered(Request, Attachment, Reply), error(resource_error(_), _), fail).

answered(Request, Attachment, Reply) :-
    read_term_from_atom(Request, Query, []),
    call_with_inference_limit(reply(Query, Attachment, Data), 5 000 000, Result),
    !,
    Result \== inference_limit_exceeded,
    json(Data, Pieces, []),
    atomics_to_string(Pieces, Reply).

reply(propose(Setting, From, Relation), _, [Plan, Index, Data]) :-
    proposal(Setting, From, Relation, Plan, Index, Uses),
    uses_data(Uses, Data).
reply(planned(Plan), _, Entries) :-
    planned(Plan, Entries).
reply(declined(Plan), _, Data) :-
    declined(Plan, Data).
reply(uses(Set, Setting, Term), _, Data) :-
    uses(Set, Setting, Term, Uses),
    uses_data(Uses, Data).
reply(worked(Strategy, Setting, Line), _, Steps) :-
    worked(Strategy, Setting, Line, Steps).
reply(marking(Request), _, Data) :-
    marking_reply(Request, Data).
reply(accepts(Index, Old, New), _, Data) :-
    ( accepts(Index, Old, New) -> Data = 1 ; Data = 0 ).
reply(matches(Pattern, Term, Variables), _, Data) :-
    findall(Variables, match(Pattern, Term), Data).
reply(read(Book), Text, Data) :-
    read_book(Book, Text, Result),
    ( Result = refused(Line, Message) -> Data = [Line, text(Message)] ; Data = [] ).
reply(methods, _, [Entries, Headings, Sets, Derivations, BoardSets, Choices]) :-
    findall([Set, text(Purpose)], board_set(Set, Purpose), BoardSets),
    findall([Name, Signs, text(Scope)], school_method(Name, Signs, Scope), Choices),
    findall(Name, derivation(Name), Derivations),
    findall(Entry, entry_data(Entry), Entries),
    findall([Name, text(Title), text(Aim), Final],
            ( heading(Name, Title, Aim), ( tentative(Name) -> Final = 0 ; Final = 1 ) ),
            Headings),
    findall([Set, text(Purpose)], helper_set(Set, Purpose), Sets).
reply(names(Book), _, Names) :-
    findall(Name, described(Book, Name, _, _, _, _), Names).
reply(describe(Book, Name), _, [Set, Line, Equivalent, [text(Heading), text(Remark), text(Why)], Variables,
                                Variants]) :-
    described(Book, Name, Set-Line, Arrow, words(Heading, Remark, Why), Names),
    ( Arrow == (<=>) -> Equivalent = 1 ; Equivalent = 0 ),
    findall(text(Variable), member(Variable, Names), Variables),
    findall([Left, Right|Terms],
            ( indexed(_, Book, Name, _, _, Number),
              stored(Number, rule(Left, Right, Conditions, _, Values)),
              numbered(Values),
              findall(Term, (member(Condition, Conditions), condition_term(Condition, Term)), Terms)
            ),
            Variants).
reply(guess(Method), _, [Form, All, Order]) :-
    guessed(Method, Form, Order-Names),
    findall(Name, member(Name=_, Names), All),
    values(Names, Values),
    numbered(Values).
reply(rules_of(Set, Setting), _, Data) :-
    candidates(Set, Setting, -1, Rules),
    findall([Book, Name], member(Book-Name-_, Rules), Data).
reply(functions(Book), _, Functions) :-
    findall([Name, Arity, Body],
            ( defined(Book, Name, Parameters, Body), length(Parameters, Arity), numbered(Parameters) ),
            Functions).

numbered(Variables) :- numbered(Variables, 0).

numbered([], _).
numbered([o(N)|Variables], N) :- Next is N+1, numbered(Variables, Next).

entry_data([Name, Kind, Arguments, Preconditions, Postconditions]) :-
    entry(_, Name, Action, Pre, Post),
    (   Action = rules(Set, _) -> Kind = rules, Parts = [Set]
    ;   Action = strategy(Strategy) -> Kind = strategy, Parts = [Strategy]
    ;   Action = compute(Request), Kind = compute, Request =.. Parts
    ),
    spelt(Parts, Arguments),
    spelt(Pre, Preconditions),
    spelt(Post, Postconditions).

spelt([], []).
spelt([Term|Terms], [Word|Words]) :-
    ( atom(Term) -> Word = Term ; format(atom(Word), "~w", [Term]) ),
    spelt(Terms, Words).

uses_data([], []).
uses_data([Form-Arranged-use(Book, Name, New, Questions, Arguments, Values)|Uses],
          [[Book, Name, Form, Moved, New, Questions, Arguments, Values]|More]) :-
    ( Form == as_written -> Moved = 0 ; Moved = Arranged ),
    uses_data(Uses, More).

condition_term(shape(Test, Pattern), t(Test, [Pattern])) :- !.
condition_term(find(Finder, Patterns), t(Finder, Patterns)) :- !.
condition_term(ask(Question, Patterns), t(Question, Patterns)) :- !.
condition_term(Declaration, t(Name, Arguments)) :-
    Declaration =.. [Name|Arguments0],
    ( Arguments0 = [Arguments], is_list(Arguments) -> true ; Arguments = Arguments0 ).

% Joining pieces is several times quicker than write/1. Atoms are plain names and signs, and other words are text/1.
json(Data) -->
    (   { compound(Data) } -> compound_json(Data)
    ;   { integer(Data) } -> [Data]
    ;   { Data == [] } -> ['[]']
    ;   { Data == (\=) } -> ['"\\\\="']
    ;   { atom(Data) } -> ['"', Data, '"']
    ;   { rational(Data, Top, Bottom) } -> ['["/",', Top, ',', Bottom, ']']
    ).

compound_json(t(Op, Arguments)) --> ( { Op == (\=) } -> ['["!="'] ; ['["', Op, '"'] ), later_items(Arguments).
compound_json(x(_)) --> ['"x"'].
compound_json(o(N)) --> ['["o",', N, ']'].
compound_json(u(N)) --> ['["o",', N, ']'].
compound_json(step(Rule, Line, Reasons, Detail)) --> json([Rule, Line, Reasons, Detail]).
compound_json(v(_, Value)) --> json(Value).
compound_json([Item|Items]) --> ['['], json(Item), later_items(Items).
compound_json(text(Text)) --> { atom_codes(Text, Codes) }, json(Codes).

later_items([]) --> [']'].
later_items([Item|Items]) --> [','], json(Item), later_items(Items).
