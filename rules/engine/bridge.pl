:- encoding(utf8).
:- module(press_bridge, [answer/3]).
/** <module> The one entry from Python: text in, JSON out
*/

:- use_module(library(lists)).
:- use_module(bags).
:- use_module(book).
:- use_module(rewrite).
:- use_module(strategy).
:- use_module('../methods').

%!  answer(+Request:string, +Attachment:string, -Reply:string) is det.
%
%   Request was written from terms and never from a user's text. A rule file comes as the Attachment. Reply is null
%   if the request failed or ran out of inferences.

answer(Request, Attachment, Reply) :-
    (   catch(( read_term_from_atom(Request, Query, []),
                call_with_inference_limit(reply(Query, Attachment, Data), 5 000 000, Result),
                Result \== inference_limit_exceeded
              ),
              error(resource_error(_), _),
              fail)
    ->  format(string(Reply), "~q", [Data])
    ;   Reply = "null"
    ).

% Data holds only lists, integers and strings of safe characters, which Prolog writes as JSON.
reply(propose(Setting, From, Relation), _, [Plan|Data]) :-
    proposals(Setting, From, Relation, Plan, Proposals),
    proposals_data(Proposals, Data).
reply(declined(Plan), _, Data) :-
    declined(Plan, Data).
reply(uses(Set, Setting, Term), _, Data) :-
    uses(Set, Setting, Term, Uses),
    uses_data(Uses, Data).
reply(accepts(Index, Old, New), _, Data) :-
    ( accepts(Index, Old, New) -> Data = 1 ; Data = 0 ).
reply(matches(Pattern, Term, Variables), _, Data) :-
    findall(Values, ( match(Pattern, Term), terms_data(Variables, Values) ), Data).
reply(read(Book), Text, Data) :-
    read_book(Book, Text, Result),
    (   Result = refused(Line, Message) -> atom_codes(Message, Codes), Data = [Line, Codes]
    ;   Data = []
    ).
reply(methods, _, [Entries, Headings, Sets, Derivations]) :-
    findall(Key, (derivation(Name), atom_string(Name, Key)), Derivations),
    findall(Entry, entry_data(Entry), Entries),
    findall([Key, Title, Aim, Final],
            ( heading(Name, Title, Aim), atom_string(Name, Key), ( tentative(Name) -> Final = 0 ; Final = 1 ) ),
            Headings),
    findall([Key, Purpose], (helper_set(Set, Purpose), atom_string(Set, Key)), Sets).
reply(names(Book), _, Names) :-
    findall(Key, (described(Book, Name, _, _, _, _), atom_string(Name, Key)), Names).
reply(describe(Book, Name), _, [SetName, Line, Equivalent, Codes, Variables, Variants]) :-
    described(Book, Name, Set-Line, Arrow, Why, Names),
    atom_string(Set, SetName),
    ( Arrow == (<=>) -> Equivalent = 1 ; Equivalent = 0 ),
    string_codes(Why, Codes),
    findall(Spelt, (member(Variable, Names), atom_codes(Variable, Spelt)), Variables),
    findall(Variant,
            ( indexed(_, Book, Name, _, Number),
              stored(Number, _, rule(Left, Right, Conditions, _, Values)),
              numbered(Values),
              terms_data([Left, Right|Conditions], Variant)
            ),
            Variants).
reply(guess(Method), _, [Data, Variables, Wanted]) :-
    guessed(Method, Form, Order-Names),
    findall(Name, member(Name=_, Names), All),
    spelt(All, Variables),
    spelt(Order, Wanted),
    values(Names, Values),
    numbered(Values),
    term_data(Form, Data).
reply(rules_of(Set, Setting), _, Data) :-
    candidates(Set, Setting, any, Rules),
    findall([Book, Key], (member(Book-Name-_, Rules), atom_string(Name, Key)), Data).
reply(functions(Book), _, Functions) :-
    findall([Key, Arity, Data],
            ( defined(Book, Name, Parameters, Body),
              atom_string(Name, Key),
              length(Parameters, Arity),
              numbered(Parameters),
              term_data(Body, Data)
            ),
            Functions).

numbered(Variables) :- numbered(Variables, 0).

numbered([], _).
numbered([o(N)|Variables], N) :- Next is N+1, numbered(Variables, Next).

entry_data([Key, Kind, Arguments, Preconditions, Postconditions]) :-
    entry(_, Name, Action, Pre, Post),
    atom_string(Name, Key),
    (   Action = rules(Set, _) -> Kind = "rules", Parts = [Set]
    ;   Action = compute(Request), Kind = "compute", Request =.. Parts
    ),
    spelt(Parts, Arguments),
    spelt(Pre, Preconditions),
    spelt(Post, Postconditions).

spelt(Terms, Strings) :-
    findall(String, (member(Term, Terms), format(string(String), "~w", [Term])), Strings).

proposals_data([], []).
proposals_data([Index-Uses|Proposals], [[Index, Data]|More]) :-
    ( Uses == compute -> Data = [] ; uses_data(Uses, Data) ),
    proposals_data(Proposals, More).

uses_data([], []).
uses_data([Form-Arranged-use(Book, Name, New, Questions, Arguments, Values)|Uses], [Data|More]) :-
    atom_string(Name, Key),
    atom_string(Form, FormName),
    ( Form == as_written -> ArrangedData = 0 ; term_data(Arranged, ArrangedData) ),
    terms_data([New, t(list, Questions), t(list, Arguments), t(list, Values)], Terms),
    Data = [Book, Key, FormName, ArrangedData|Terms],
    uses_data(Uses, More).

terms_data([], []).
terms_data([Term|Terms], [Data|More]) :-
    term_data(Term, Data),
    terms_data(Terms, More).

term_data(t(Op, Arguments), [Name|Data]) :- !, atom_string(Op, Name), terms_data(Arguments, Data).
term_data(x(_), "x") :- !.
term_data(o(N), ["o", N]) :- !.
term_data(v(_, Value), Data) :- !, term_data(Value, Data).
term_data(N, N) :- integer(N), !.
term_data(N, ["/", Top, Bottom]) :- rational(N, Top, Bottom), !.
term_data(Atom, Name) :- atom(Atom), !, atom_string(Atom, Name).
term_data(shape(Test, Pattern), Data) :- !, term_data(t(Test, [Pattern]), Data).
term_data(ask(Question, Patterns), Data) :- !, term_data(t(Question, Patterns), Data).
term_data(Declaration, Data) :-
    Declaration =.. [Name|Arguments0],
    ( Arguments0 = [Arguments], is_list(Arguments) -> true ; Arguments = Arguments0 ),
    term_data(t(Name, Arguments), Data).
