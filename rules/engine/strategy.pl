:- encoding(utf8).
:- module(press_strategy, [proposal/6, planned/2, declined/2, entry/5, accepts/3, uses/4]).
/** <module> The interpreter of the table of methods
*/

:- use_module(library(lists)).
:- use_module(features).
:- use_module(index).
:- use_module(rewrite).
:- use_module(terms).
:- use_module('../methods').

%!  entry(?Index, ?Name, ?Action, ?Pre:list, ?Post:list) is nondet.
%
%   The table of methods, numbered from 0.

term_expansion(entries, Entries) :-
    findall(method(Name, Action, Pre, Post), method(Name, Action, Pre, Post), Methods),
    findall(entry(Index, Name, Action, Pre, Post), nth0(Index, Methods, method(Name, Action, Pre, Post)), Entries).

entries.

%!  proposal(+Setting, +From, +Relation, -Plan, -Index, -Uses:list) is det.
%
%   Plan numbers the entries whose preconditions hold. Index is the first of them, from number From on, whose rules make
%   progress, and each of their Uses is Form-Arranged-Use. Uses is empty if there is no such entry. Python first tries
%   the requests that the plan has before Index.

proposal(Setting, From, Relation, Plan, Index, Uses) :-
    Setting = setting(_, Off, Domain, Asked),
    parts_with_unknown(Relation, Parts),
    features(Relation, Parts, Domain, Features),
    ( is_list(Asked) -> append(Asked, Features, All) ; All = Features ),
    plan(All, Off, Plan),
    offered(Parts, Marks),
    (   by_rules(Plan, Index),
        Index >= From,
        entry(Index, _, rules(Set, Forms), _, Post),
        progress(Set, Forms, Post, Setting, Marks, Relation, Parts, Uses),
        Uses \== []
    ->  true
    ;   Index = -1, Uses = []
    ).

:- dynamic plan_for/3, planned/2, by_rules/2.

%!  planned(?Plan, ?Entries:list) is nondet.

% There are few combinations of features, so the table is read once for each.
plan(Features, Off, Plan) :-
    term_hash(Features-Off, Hash),
    (   plan_for(Hash, Features-Off, Plan)
    ->  true
    ;   findall(Index, (entry(Index, Name, _, Pre, _), all_satisfied(Pre, Features), \+ memberchk(Name, Off)), Entries),
        flag(press_plans, Plan, Plan+1),
        forall(( member(Index, Entries), entry(Index, _, rules(_, _), _, _) ), assertz(by_rules(Plan, Index))),
        assertz(planned(Plan, Entries)),
        assertz(plan_for(Hash, Features-Off, Plan))
    ).

all_satisfied([], _).
all_satisfied([Condition|Conditions], Features) :- satisfied(Condition, Features), all_satisfied(Conditions, Features).

objection(Name, _, _, Off, -1) :-
    memberchk(Name, Off),
    !.
objection(_, Pre, Features, _, Place) :-
    nth0(Place, Pre, Condition),
    \+ satisfied(Condition, Features),
    !.

%!  declined(+Plan, -Objections:list) is det.
%
%   [Index, Place] for each entry that Plan leaves out: the place of the precondition that fails, or -1 if it is off.

declined(Plan, Objections) :-
    once(plan_for(_, Features-Off, Plan)),
    findall([Index, Why], (entry(Index, Name, _, Pre, _), objection(Name, Pre, Features, Off, Why)), Objections).

progress(Set, Forms, Post, Setting, Marks, Old, Parts, Uses) :-
    ( Forms == [as_written] -> Offered = Marks ; offered_once_arranged(Marks, Offered) ),
    candidates(Set, Setting, Offered, Rules),
    (   Rules == []
    ->  Uses = []
    ;   call_with_inference_limit(matches(Set, Rules, Forms, Post, Setting, Old, Parts, Found), 400 000, Result),
        ( Result == inference_limit_exceeded -> Uses = [] ; Uses = Found )     % a costly method gives way to the next
    ).

% A long sum can match a rule in thousands of ways, and the first two dozen serve.
matches(Set, Rules, Forms, Post, Setting, Old, OldParts, Uses) :-
    findall(Form-Arranged-Use,
            ( member(Form, Forms),
              arranged(Form, Old, Arranged),
              ( Form == as_written -> Parts = OldParts ; parts_with_unknown(Arranged, Parts) ),
              member(Rule, Rules),
              first_few(Rule, Setting, Post, Arranged, Parts, Use),
              ( is_final(Set, Use) -> ! ; true )
            ),
            Uses).

first_few(Rule, Setting, Post, Old, Parts, Use) :-
    Count = count(0),
    rewrite(Rule, Setting, Old, Parts, Use),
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
    parts_with_unknown(Old, Parts),
    offered(Parts, Marks),
    progress(Set, [as_written], [], Setting, Marks, Old, Parts, Uses).
