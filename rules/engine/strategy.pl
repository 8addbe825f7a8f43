:- encoding(utf8).
:- module(press_strategy, [proposals/5, declined/2, entry/5, accepts/3, uses/4]).
/** <module> The interpreter of the table of methods
*/

:- use_module(library(lists)).
:- use_module(features).
:- use_module(rewrite).
:- use_module('../methods').

%!  entry(?Index, ?Name, ?Action, ?Pre:list, ?Post:list) is nondet.
%
%   The table of methods, numbered from 0.

term_expansion(entries, Entries) :-
    findall(method(Name, Action, Pre, Post), method(Name, Action, Pre, Post), Methods),
    findall(entry(Index, Name, Action, Pre, Post), nth0(Index, Methods, method(Name, Action, Pre, Post)), Entries).

entries.

%!  proposals(+Setting, +From, +Relation, -Plan, -Proposals:list) is det.
%
%   The entries from number From on whose preconditions hold, up to the first whose rules make progress. Each is
%   Index-Uses, where Uses is `compute` for a request to Python, or a list of Form-Arranged-Use. Plan numbers this
%   combination of features, for declined/2.

proposals(Setting, From, Relation, Plan, Proposals) :-
    Setting = setting(_, Off, Domain, Asked),
    features(Relation, Domain, Features),
    plan([Asked|Features], Off, Plan, Entries),
    operators(Relation, Operators),
    tried(Entries, From, Setting, Operators, Relation, Proposals).

:- dynamic planned/4.

% There are few combinations of features, so the table is read once for each.
plan(Features, Off, Plan, Entries) :-
    term_hash(Features-Off, Hash),
    (   planned(Hash, Features-Off, Plan, Entries)
    ->  true
    ;   findall(Index, (entry(Index, Name, _, Pre, _), \+ objection(Name, Pre, Features, Off, _)), Entries),
        predicate_property(planned(_, _, _, _), number_of_clauses(Plan)),
        assertz(planned(Hash, Features-Off, Plan, Entries))
    ).

objection(Name, _, _, Off, off) :-
    memberchk(Name, Off),
    !.
objection(_, Pre, Features, _, Condition) :-
    member(Condition, Pre),
    \+ satisfied(Condition, Features),
    !.

%!  declined(+Plan, -Objections:list) is det.
%
%   Index-Objection for each entry that Plan leaves out: `off`, or the precondition that fails.

declined(Plan, Objections) :-
    once(planned(_, Features-Off, Plan, _)),
    findall(Index-Why, (entry(Index, Name, _, Pre, _), objection(Name, Pre, Features, Off, Why)), Objections).

tried([], _, _, _, _, []).
tried([Index|Indices], From, Setting, Operators, Relation, Proposals) :-
    (   Index < From
    ->  tried(Indices, From, Setting, Operators, Relation, Proposals)
    ;   entry(Index, _, Action, _, Post),
        ( Action = rules(Set, Forms) -> progress(Set, Forms, Post, Setting, Operators, Relation, Uses) ; Uses = compute ),
        Proposals = [Index-Uses|More],
        ( Uses = [_|_] -> More = [] ; tried(Indices, From, Setting, Operators, Relation, More) )
    ).

progress(Set, Forms, Post, Setting, Operators, Old, Uses) :-
    candidates(Set, Setting, Operators, Rules),
    (   Rules == []
    ->  Uses = []
    ;   call_with_inference_limit(matches(Set, Rules, Forms, Post, Setting, Old, Found), 400 000, Result),
        ( Result == inference_limit_exceeded -> Uses = [] ; Uses = Found )     % a costly method gives way to the next
    ).

% A long sum can match a rule in thousands of ways, and the first two dozen serve.
matches(Set, Rules, Forms, Post, Setting, Old, Uses) :-
    findall(Form-Arranged-Use,
            ( member(Form, Forms),
              arranged(Form, Old, Arranged),
              member(Rule, Rules),
              first_few(Rule, Setting, Post, Arranged, Use),
              ( is_final(Set, Use) -> ! ; true )
            ),
            Uses).

first_few(Rule, Setting, Post, Old, Use) :-
    Count = count(0),
    rewrite(Rule, Setting, Old, Use),
    arg(3, Use, New),
    all_achieved(Post, Old, New),
    arg(1, Count, Before),
    After is Before+1,
    ( After =:= 24 -> ! ; nb_setarg(1, Count, After) ).

% Nothing after a rule with no open question would be used.
is_final(Set, use(_, _, _, Questions, _, _)) :-
    \+ exhaustive_set(Set),
    \+ ( member(t(Question, _), Questions), Question \== proved, Question \== provided ).

all_achieved([], _, _).
all_achieved([Condition|Conditions], Old, New) :-
    achieved(Condition, Old, New),
    !,
    all_achieved(Conditions, Old, New).

%!  accepts(+Index, +Old, +New) is semidet.
%
%   What Python computed for entry Index meets its postconditions.

accepts(Index, Old, New) :-
    entry(Index, _, _, _, Post),
    all_achieved(Post, Old, New).

%!  uses(+Set, +Setting, +Old, -Uses:list) is det.
%
%   The ways in which a rule of Set rewrites Old, for a method that Python is carrying out.

uses(Set, Setting, Old, Uses) :-
    operators(Old, Operators),
    progress(Set, [as_written], [], Setting, Operators, Old, Uses).
