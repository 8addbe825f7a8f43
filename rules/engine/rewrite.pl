:- encoding(utf8).
:- module(press_rewrite, [candidates/4, rewrite/4, arranged/3, operators/2]).
/** <module> One use of one rule

A Setting is setting(Books, Off, Domain, Target): the books in use, the methods and rules that are switched off,
`real` or `complex`, and the aim: Function-Base for homogenization, asked(Method) for a choice of method, or `none`.
*/

:- use_module(library(lists)).
:- use_module(bags).
:- use_module(book).
:- use_module(terms).

%!  candidates(+Set, +Setting, +Operators:list, -Rules:list) is det.
%
%   The rules of Set, users' first, that could match where the unknown occurs under these Operators, which include
%   the relation. Each is Book-Name-Variant. The Set only(Name) is one rule.

:- dynamic remembered/3.

candidates(Set, setting(Books, Off, Domain, Aim), Operators, Rules) :-
    ( Aim = Target-_ -> true ; Target = none ),
    Question = question(Set, Books, Off, Domain, Target, Operators),
    term_hash(Question, Hash),
    (   remembered(Hash, Question, Rules)
    ->  true
    ;   findall(Book-Name-Variant,
                ( member(Book, Books),
                  ( Set = only(Name) -> true ; Filed = Set ),
                  indexed(Filed, Book, Name, key(On, Needs, Domains, Targets), Variant),
                  \+ memberchk(Name, Off),
                  memberchk(Domain, Domains),
                  ( Targets == any -> true ; memberchk(Target, Targets) ),
                  ( Operators == any -> true ; suits(On, Needs, Operators) )
                ),
                Rules),
        predicate_property(remembered(_, _, _), number_of_clauses(Count)),
        ( Count > 5000 -> retractall(remembered(_, _, _)) ; true ),
        assertz(remembered(Hash, Question, Rules))
    ).

suits(On, Needs, Operators) :-
    once(( On == expression ; memberchk(On, Operators) ; converse(On, Other), memberchk(Other, Operators) )),
    forall(member(Need, Needs), memberchk(Need, Operators)).

%!  rewrite(+Rule, +Setting, +Old, -Use) is nondet.
%
%   Use is use(Book, Name, New, Questions, WhyArguments, Values): rule Name turns Old into New, if the answers to
%   Questions allow. Those about plain numbers have been answered already.

rewrite(Book-Name-Variant, setting(_, _, _, Aim), Old, use(Book, Name, New, Questions, Arguments, Values)) :-
    stored(Variant, On, rule(Left, Right, Conditions, Reasons, Values)),
    ( Aim = _-Base, memberchk(base(Wanted), Conditions) -> Wanted = Base ; true ),
    matched(On, Left, Old, Site),
    questions(Conditions, Questions),
    result(Conditions, Right, Replacement),
    put(Site, Old, Replacement, New),
    New \== Old,
    instance(t(list, Reasons), t(list, Arguments)).

%!  operators(+Term, -Operators:list) is det.
%
%   Those under which the unknown occurs.

operators(Term, Operators) :-
    operators([Term], All, []),
    sort(All, Operators).

operators([], Operators, Operators).
operators([Term|Terms], Operators0, Operators) :-
    (   Term = t(Op, Arguments), \+ ground(Arguments)
    ->  Operators0 = [Op|Operators1], operators(Arguments, Operators1, Operators2)
    ;   Operators0 = Operators2
    ),
    operators(Terms, Operators2, Operators).

matched(expression, Left, Old, within(Part, Rest)) :-
    !,
    ( Left = t(Op, _) -> Part = t(Op, _) ; true ),
    part_with_unknown(Old, Part),
    match_within(Left, Part, Rest).
matched(On, t(On, [P, Q]), t(Op, [Left, Right]), whole) :-
    (   Op == On, match(P, Left), match(Q, Right)
    ;   converse(Op, On), match(P, Right), match(Q, Left)
    ).

put(whole, _, New, New).
put(within(Part, Rest), Old, Replacement, New) :-
    (   Rest = Op-Others -> bag(Op, [Replacement|Others], Whole) ; Whole = Replacement ),
    replaced(Old, Part, Whole, New).

questions([], []).
questions([Condition|Conditions], Questions) :-
    (   Condition = shape(Test, Pattern)
    ->  instance(Pattern, Term), shape(Test, Term), Questions = More
    ;   Condition = ask(Question, Patterns)
    ->  instance(t(Question, Patterns), Asked), weighed(Asked, Weighed), Questions = [Weighed|More]
    ;   Condition = any_integer(N)
    ->  N = any_integer, Questions = More
    ;   Questions = More
    ),
    questions(Conditions, More).

% A question about plain numbers needs no algebra.
weighed(t(Question, [t(Op, [A, B])]), t(proved, [t(Op, [A, B])])) :-
    Question \== provided,
    rational(A), rational(B), relation(Op),
    !,
    compare(Order, A, B),
    memberchk(Op-Orders, [(=)-[=], (\=)-[<, >], (<)-[<], (=<)-[<, =], (>)-[>], (>=)-[>, =]]),
    memberchk(Order, Orders).
weighed(t(same, [A, B]), t(proved, [t(=, [A, B])])) :-
    rational(A), rational(B),
    !,
    A =:= B.
weighed(Question, Question).

shape(number, N) :- rational(N).
shape(not_number, N) :- \+ rational(N).
shape(integer, N) :- integer(N).
shape(even, N) :- integer(N), N mod 2 =:= 0.
shape(odd, N) :- integer(N), N mod 2 =:= 1.
shape(above_one, N) :- rational(N), N > 1.
shape(not_zero, N) :- N \== 0.
shape(even_numerator, N) :- rational(N), numerator(N) mod 2 =:= 0.
shape(odd_numerator, N) :- rational(N), numerator(N) mod 2 =:= 1.
shape(even_denominator, N) :- rational(N), denominator(N) mod 2 =:= 0.
shape(odd_denominator, N) :- rational(N), denominator(N) mod 2 =:= 1.
shape(written_negative, Term) :- parts(mul, Term, [N|_]), rational(N), N < 0.
shape(fraction, Term) :-
    parts(mul, Term, Factors),
    once(( member(Factor, Factors),
           (   rational(Factor), \+ integer(Factor)
           ;   Factor = t(pow, [_, N]), rational(N), N < 0
           )
         )).

% each(K, N) makes the result a disjunction over K = 0, ..., N - 1.
result(Conditions, Right, t(or, Alternatives)) :-
    memberchk(each(K, Pattern), Conditions),
    !,
    instance(Pattern, N),
    integer(N),
    between(1, 1000, N),
    Last is N-1,
    findall(Alternative, (between(0, Last, K), instance(Right, Alternative)), Alternatives),
    K = 0.
result(_, Right, Term) :-
    instance(Right, Term).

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
    holding(Terms, Kept, Sent).

holding([], [], []).
holding([Term|Terms], Kept, Sent) :-
    (   has_unknown(Term)
    ->  Kept = [Term|Kept1], holding(Terms, Kept1, Sent)
    ;   Sent = [Term|Sent1], holding(Terms, Kept, Sent1)
    ).

all_negated([], []).
all_negated([Term|Terms], [Negative|Negatives]) :-
    negated(Term, Negative),
    all_negated(Terms, Negatives).
