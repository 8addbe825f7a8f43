:- encoding(utf8).
:- module(press_rewrite, [rewrite/5, arranged/3, operators/2, in_setting/2]).
/** <module> One use of one rule

A Setting is setting(Books, Off, Domain, Target): the books in use, the methods and rules that are switched off,
`real` or `complex`, and the aim: Function-Base for homogenization, asked(Method) for a choice of method, or `none`.
*/

:- use_module(library(lists)).
:- use_module(bags).
:- use_module(book).
:- use_module(terms).

%!  rewrite(+Set, +Setting, +Operators:list, +Old, -Use) is nondet.
%
%   Use is use(Book, Name, New, Questions, WhyArguments, Values): rule Name turns Old into New, if the answers to
%   Questions allow. Operators are those under which the unknown occurs. Users' rules come first.

rewrite(Set, Setting, Operators, Old, use(Book, Name, New, Questions, Arguments, Values)) :-
    Setting = setting(Books, Off, _, _),
    member(Book, Books),
    stored(Set, On, Book, Name, Needs, Rule),
    all_among(Needs, Operators),
    \+ memberchk(Name, Off),
    Rule = rule(Left, Right, Conditions, Reasons, Values),
    in_setting(Conditions, Setting),
    matched(On, Left, Old, Site),
    questions(Conditions, Questions),
    result(Conditions, Right, Replacement),
    put(Site, Old, Replacement, New),
    New \== Old,
    instance(t(list, Reasons), t(list, Arguments)).

all_among([], _).
all_among([Need|Needs], Operators) :- memberchk(Need, Operators), all_among(Needs, Operators).

%!  operators(+Term, -Operators:list) is det.

operators(Term, Operators) :-
    findall(Op, part_with_unknown(Term, t(Op, _)), All),
    sort(All, Operators).

%!  in_setting(+Conditions:list, +Setting) is semidet.
%
%   A rule with these conditions is meant for this domain and this target.

in_setting(Conditions, setting(_, _, Domain, Target)) :-
    (   memberchk(domain(Allowed), Conditions) -> memberchk(Allowed, [any, Domain])
    ;   Domain == real
    ),
    (   memberchk(towards(Targets), Conditions) -> Target = Name-_, memberchk(Name, Targets) ; true ),
    (   memberchk(base(Base), Conditions) -> Target = _-Base ; true ).

matched(expression, Left, Old, within(Part, Rest)) :-
    !,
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
    ->  instance(t(Question, Patterns), Asked), Questions = [Asked|More]
    ;   Condition = any_integer(N)
    ->  N = any_integer, Questions = More
    ;   Questions = More
    ),
    questions(Conditions, More).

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
%   right; `zero`, with everything on the left; or `balanced`, with its only two terms one on each side. Fails if
%   that changes nothing.

arranged(as_written, Relation, Relation) :-
    !.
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

sides(zero, Terms, Terms, []).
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
