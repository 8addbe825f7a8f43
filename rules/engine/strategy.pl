:- encoding(utf8).
:- module(press_strategy, [proposals/4, entry/5, accepts/3, uses/5]).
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

%!  proposals(+Setting, +From, +Relation, -Proposals:list) is det.
%
%   One proposal for each entry from number From on, up to the first whose rules make progress. It is `off`;
%   unmet(K) if its precondition number K fails; `compute`, a request for Python; or uses(Uses), each Form-Use.

proposals(Setting, From, Relation, Proposals) :-
    Setting = setting(_, _, Domain, Asked),
    features(Relation, Domain, Features0),
    Features = [Asked|Features0],
    operators(Relation, Operators),
    proposals(From, Setting, Features, Operators, Relation, Proposals).

proposals(Index, Setting, Features, Operators, Relation, [Proposal|Proposals]) :-
    entry(Index, Name, Action, Pre, Post),
    !,
    Setting = setting(_, Off, _, _),
    (   memberchk(Name, Off) -> Proposal = off
    ;   unmet(Pre, Features, 0, K) -> Proposal = unmet(K)
    ;   Action = rules(Set, Forms)
    ->  progress(Set, Forms, Post, Setting, Operators, Relation, Uses),
        Proposal = uses(Uses)
    ;   Proposal = compute
    ),
    (   Proposal = uses([_|_]) -> Proposals = []
    ;   Next is Index+1,
        proposals(Next, Setting, Features, Operators, Relation, Proposals)
    ).
proposals(_, _, _, _, _, []).

unmet([Condition|Conditions], Features, K0, K) :-
    (   satisfied(Condition, Features) -> K1 is K0+1, unmet(Conditions, Features, K1, K) ; K = K0 ).

progress(Set, Forms, Post, Setting, Operators, Old, Uses) :-
    first_few(Form-Arranged-Use,
              ( member(Form, Forms),
                arranged(Form, Old, Arranged),
                rewrite(Set, Setting, Operators, Arranged, Use),
                arg(3, Use, New),
                all_achieved(Post, Arranged, New)
              ),
              Uses).

% A long sum can match a rule in thousands of ways, and the first few dozen serve.
first_few(Template, Goal, Found) :-
    once(findnsols(48, Template, Goal, Found)).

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

%!  uses(+Set, +Setting, +Old, +Post:list, -Uses:list) is det.
%
%   The ways in which a rule of Set rewrites Old, for a method that Python is carrying out.

uses(Set, Setting, Old, Post, Uses) :-
    operators(Old, Operators),
    progress(Set, [as_written], Post, Setting, Operators, Old, Uses).
