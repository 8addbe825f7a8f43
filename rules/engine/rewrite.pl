:- encoding(utf8).
:- module(press_rewrite, [candidates/4, rewrite/5, arranged/3, shape/2, holds/3]).
/** <module> One use of one rule

A Setting is setting(Books, Off, Domain, Target): the books in use, the methods and rules that are switched off,
`real` or `complex`, and the aim: Function-Base for homogenization, a list of the features that the problem as a whole
has, such as asked(Method), or `none`.
*/

:- use_module(library(lists)).
:- use_module(library(occurs)).
:- use_module(bags).
:- use_module(book).
:- use_module(terms).

%!  candidates(+Set, +Setting, +Marks:integer, -Rules:list) is det.
%
%   The rules of Set, users' first, that could match a term that offers these Marks. Each is Book-Name-Clause. The Set
%   only(Name) is one rule.

:- dynamic remembered/3, compiled/1, applies/8.

candidates(Set, setting(Books, Off, Domain, Aim), Marks, Rules) :-
    ( Aim = Target-_ -> true ; Target = none ),
    Question = question(Set, Books, Off, Domain, Target, Marks),
    term_hash(Question, Hash),
    (   remembered(Hash, Question, Rules)
    ->  true
    ;   findall(Book-Name-Clause,
                ( member(Book, Books),
                  ( Set = only(Name) -> true ; Filed = Set ),
                  indexed(Filed, Book, Name, Needs, Scope, Variant),
                  Needs /\ Marks =:= Needs,
                  Scope = Domains-Targets,
                  memberchk(Domain, Domains),
                  ( Targets == any -> true ; memberchk(Target, Targets) ),
                  \+ memberchk(Name, Off),
                  clause_for(Variant, Target, Clause)
                ),
                Rules),
        flag(press_remembered, Count, (Count+1) mod 5000),
        ( Count =:= 4999 -> retractall(remembered(_, _, _)) ; true ),
        assertz(remembered(Hash, Question, Rules))
    ).

%!  rewrite(+Rule, +Setting, +Old, +Parts:list, -Use) is nondet.
%
%   Use is use(Book, Name, New, Questions, WhyArguments, Values): rule Name turns Old into New, if the answers to
%   Questions allow. Those about plain numbers have been answered already. Parts are those of Old with the unknown.

rewrite(Book-Name-Clause, setting(_, _, _, Aim), Old, Parts, use(Book, Name, New, Questions, Arguments, Values)) :-
    applies(Clause, Aim, Old, Parts, New, Questions, Arguments, Values).

% A rule becomes a clause of applies/8 when it is first wanted: one for use towards a target, and one for other use.
clause_for(Variant, Target, Clause) :-
    ( Target == none -> Clause is 2*Variant ; Clause is 2*Variant+1 ),
    (   compiled(Clause)
    ->  true
    ;   stored(Variant, rule(Left, Right, Conditions, Reasons, Values)),
        ( Target \== none, memberchk(base(Base), Conditions) -> Aim = _-Base, Bound = [Base] ; Bound = [] ),
        once(rewriting(Left-Right, Conditions, Bound, Old-Parts, New, Questions, Goals, [New \== Old|Last])),
        building(t(list, Reasons), t(list, Arguments), Last, []),
        conjunction(Goals, Body),
        assertz((applies(Clause, Aim, Old, Parts, Result, Asked, Why, Given) :-
                     Body, Result = New, Asked = Questions, Why = Arguments, Given = Values)),
        assertz(compiled(Clause))
    ).

rewriting(t(On, [P, Q])-Right, Conditions, Bound, Old-_, New, Questions) -->
    { relation(On), converse(On, Converse) },
    [( Old = t(On, [This, That]) ; Old = t(Converse, [That, This]) )],
    ( { holds_unknown(P) } -> [\+ ground(This)] ; [] ),      % the wrong way round is seen at once
    matching(P, This, Bound, Bound1),
    matching(Q, That, Bound1, _),
    questions(Conditions, Questions),
    result(Conditions, Right, New).
rewriting(Left-Right, Conditions, Bound, Old-Parts, New, Questions) -->
    [member(Part, Parts)],
    matching_within(Left, Part, Rest, Bound, _),
    questions(Conditions, Questions),
    result(Conditions, Right, Replacement),
    ( { Rest = Op-Others } -> [bag(Op, [Replacement|Others], Whole)] ; { Whole = Replacement } ),
    [replaced(Old, Part, Whole, New)].

questions([], []) --> [].
questions([Condition|Conditions], Questions) -->
    (   { Condition = shape(Test, Pattern) }
    ->  building(Pattern, Term), [shape(Test, Term)], { Questions = More }
    ;   { Condition = ask(Question, Patterns) }
    ->  building(t(Question, Patterns), Asked), [weighed(Asked, Weighed)], { Questions = [Weighed|More] }
    ;   { Condition = any_integer(N) }
    ->  [N = any_integer], { Questions = More }
    ;   { Questions = More }
    ),
    questions(Conditions, More).

% A question about plain numbers needs no algebra.
weighed(t(Question, [t(Op, [A, B])]), t(proved, [t(Op, [A, B])])) :-
    Question \== provided,
    rational(A), rational(B), relation(Op),
    !,
    holds(Op, A, B).
weighed(t(same, [A, B]), t(proved, [t(=, [A, B])])) :-
    rational(A), rational(B),
    !,
    A =:= B.
weighed(t(fraction, [N]), _) :-
    integer(N),
    !,
    fail.
weighed(Question, Question).

%!  holds(+Relation, +A, +B) is semidet.

holds(=, A, B) :- A =:= B.
holds(\=, A, B) :- A =\= B.
holds(<, A, B) :- A < B.
holds(=<, A, B) :- A =< B.
holds(>, A, B) :- A > B.
holds(>=, A, B) :- A >= B.

%!  shape(+Test, +Term) is semidet.

shape(number, N) :- rational(N).
shape(not_number, N) :- \+ rational(N).
shape(not_integer, N) :- \+ integer(N).
shape(integer, N) :- integer(N).
shape(even, N) :- integer(N), N mod 2 =:= 0.
shape(odd, N) :- integer(N), N mod 2 =:= 1.
shape(above_one, N) :- rational(N), N > 1.
shape(not_zero, N) :- N \== 0.
shape(even_numerator, N) :- rational(N), numerator(N) mod 2 =:= 0.
shape(odd_numerator, N) :- rational(N), numerator(N) mod 2 =:= 1.
shape(even_denominator, N) :- rational(N), denominator(N) mod 2 =:= 0.
shape(odd_denominator, N) :- rational(N), denominator(N) mod 2 =:= 1.
shape(one_term, Term) :- Term \= t(add, _).
shape(no_wave, Term) :-
    \+ ( Term = t(add, Terms), select(Wave, Terms, [N]), rational(N), parts(mul, Wave, Factors),
         ( memberchk(t(sin, _), Factors) ; memberchk(t(cos, _), Factors) )
       ).
shape(no_modulus, Term) :- \+ ( sub_term(Part, Term), subsumes_term(t(abs, _), Part) ).
shape(two_terms_at_most, Term) :- Term \= t(add, [_, _, _|_]).
shape(written_negative, Term) :- parts(mul, Term, [N|_]), rational(N), N < 0.

% each(K, N) makes the result a disjunction over K = 0, ..., N - 1.
result(Conditions, Right, t(or, Alternatives)) -->
    { memberchk(each(K, Pattern), Conditions) },
    !,
    building(Pattern, N),
    { building(Right, Alternative, Goals, []), conjunction(Goals, Build) },
    [each(K, N, Build, Alternative, Alternatives)].
result(_, Right, Term) -->
    building(Right, Term).

each(K, N, Build, Alternative, Alternatives) :-
    integer(N),
    between(1, 1000, N),
    Last is N-1,
    findall(Alternative, (between(0, Last, K), Build), Alternatives),
    K = 0.

%!  arranged(+Form, +Relation, -Arranged) is semidet.
%
%   Relation with its terms moved across: `as_written`; `gathered`, with the unknown on the left and the rest on the
%   right; `together`, which is that only if the unknown was on both sides; or `balanced`, with its only two terms
%   one on each side. Fails if that changes nothing.

arranged(as_written, Relation, Relation) :-
    !.
arranged(together, t(Op, [Left, Right]), Arranged) :-
    !,
    has_unknown(Left),
    has_unknown(Right),
    arranged(gathered, t(Op, [Left, Right]), Arranged).
arranged(Form, t(Op, [Left, Right]), Arranged) :-
    parts(add, Left, Lefts),
    parts(add, Right, Rights),
    all_negated(Rights, Moved),
    append(Lefts, Moved, Terms),
    sides(Form, Terms, Kept, Sent0),
    all_negated(Sent0, Sent),
    bag(add, Kept, NewLeft),
    bag(add, Sent, NewRight),
    Arranged = t(Op, [NewLeft, NewRight]),
    Arranged \== t(Op, [Left, Right]).

sides(balanced, [A, B], [Kept], [Sent]) :-
    (   shape(written_negative, A) -> Kept-Sent = B-A ; Kept-Sent = A-B ).
sides(gathered, Terms, Kept, Sent) :-
    by_freedom(Terms, Sent, Kept).

all_negated([], []).
all_negated([Term|Terms], [Negative|Negatives]) :-
    negated(Term, Negative),
    all_negated(Terms, Negatives).
