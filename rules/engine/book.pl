:- encoding(utf8).
:- module(press_book,
          [read_book/3, indexed/6, stored/2, described/6, defined/4, guessed/3, strategy/2, rule_set/1, values/2,
           plain_name/1, by_kind/2, reason/4, all_bound/3, variant/3]).
/** <module> Rule files, read as data

A book is the rules of one or more files. Book 0 is ours; each of a user's files is another.
*/

:- use_module(library(lists)).
:- use_module(index).
:- use_module(syntax).
:- use_module(terms).
:- use_module('../methods').
:- autoload(slips, [add_slip/4]).

%!  indexed(?Set, ?Book, ?Name, ?Needs:integer, ?Scope, ?Variant) is nondet.
%
%   Enough to tell, without looking at the rule, whether it is worth a try. Needs are the marks that a term must
%   offer, and Scope is Domains-Targets.

%!  stored(?Variant, ?Rule) is nondet.
%
%   Rule is rule(Left, Right, Conditions, WhyArguments, Values).

%!  described(?Book, ?Name, ?Place, ?Arrow, ?Words, ?VariableNames:list) is nondet.
%
%   Place is Set-Line, and Words is words(Heading, Remark, Why).

%!  guessed(?Method, ?Form, ?Variables) is nondet.
%
%   Variables is Order-Names: the names of those to be found, and Name=Variable for all.

%!  strategy(?Name, ?Strategy) is nondet.

%!  defined(?Book, ?Function, ?Parameters:list, ?Body) is nondet.

:- dynamic indexed/6, stored/2, described/6, defined/4, guessed/3, strategy/2.
:- multifile indexed/6, stored/2, described/6, defined/4, guessed/3, strategy/2.     % image.pl adds ours

%!  rule_set(?Set) is nondet.

rule_set(Set) :- method(_, rules(Set, _), _, _).
rule_set(Set) :- helper_set(Set, _).

%!  read_book(+Book, +Text:string, -Result) is det.
%
%   Add the rules in Text to Book. Result is `ok`, or refused(Line, Message) if the text was turned down.

read_book(Book, Text, Result) :-
    setup_call_cleanup(open_string(Text, In), read_entries(In, Book, first, Result), close(In)).

read_entries(In, Book, Place, Result) :-
    catch(read_entry(In, Entry, Names, Line), error(Error, Context), true),
    (   nonvar(Error)
    ->  ( Context = stream(_, Line, _, _) -> true ; line_count(In, Line) ),
        ( Error = syntax_error(What) -> true ; What = unreadable ),
        format(string(Spelt), "~w", [What]),
        split_string(Spelt, "_", "", Words),
        atomic_list_concat(['syntax error:'|Words], ' ', Message),
        Result = refused(Line, Message)
    ;   Entry == end_of_file, Place == later, at_end_of_stream(In)
    ->  Result = ok
    ;   catch(add_entry(Place, Entry, Names, Book-Line), refused(Format, Arguments), true),
        (   nonvar(Format)
        ->  format(string(Message), Format, Arguments),
            Result = refused(Line, Message)
        ;   read_entries(In, Book, later, Result)
        )
    ).

% Asking for the quasi quotations stops the reader from running their parsers.
read_entry(In, Entry, Names, Line) :-
    read_term(In, Entry, [ module(press_syntax), variable_names(Names), term_position(Position), double_quotes(string),
                           quasi_quotations(_)
                         ]),
    stream_position_data(line_count, Position, Line).

add_entry(_, Entry, _, _) :-
    nonvar(Entry),
    ( Entry = (:- _) ; Entry = (?- _) ; Entry = (_ :- _) ; Entry = (_ --> _) ),
    !,
    refuse("a rule file holds only facts: directives and clauses are never run", []).
add_entry(first, Entry, _, _) :-
    !,
    (   Entry == format(1) -> true
    ;   subsumes_term(format(_), Entry)
    ->  refuse("~q is not a format that this release reads: it reads format(1)", [Entry])
    ;   refuse("a rule file starts with its format version: format(1).", [])
    ).
add_entry(_, Entry, Names, Book-Line) :-
    findall(Function/Arity, (defined(Book, Function, Parameters, _), length(Parameters, Arity)), Functions),
    (   Book == 0, Entry = rule(_, Set, _, _, _), board_set(Set, _) -> add_rule(Entry, scope(Names, [board]), 0, Line)
    ;   Book == 0, Entry = strategy(_, _) -> assertz(Entry)
    ;   subsumes_term(rule(_, _, _, _, _), Entry) -> add_rule(Entry, scope(Names, Functions), Book, Line)
    ;   Book == 0, Entry = guess(Method, Source, Wanted)
    ->  expression(scope(Names, []), Source, Form),
        findall(Name, (member(Variable, Wanted), member(Name=Named, Names), Named == Variable), Order),
        assertz(guessed(Method, Form, Order-Names))
    ;   subsumes_term(function(_, _), Entry) -> add_function(Entry, scope(Names, Functions), Book)
    ;   Book \== 0, compound(Entry), compound_name_arity(Entry, slip, _) -> add_slip(Entry, Names, Book, Line)
    ;   refuse("expected rule(Name, Method, Rewrite, Conditions, Why) or function(Head, Definition)", [])
    ).

add_function(function(Head, Source), Scope, Book) :-
    (   compound(Head),
        compound_name_arguments(Head, Name, Parameters),
        Parameters \== [],
        term_variables(Head-Source, Variables),
        Variables == Parameters
    ->  true
    ;   refuse("a function's head lists its different variables, and its definition uses no others", [])
    ),
    plain_name(Name),
    own_name(Name, Op),
    (   ( built_in_function(Name, _) ; defined(Book, Op, _, _) ; reserved(Name) )
    ->  refuse("the name ~q is taken", [Name])
    ;   expression(Scope, Source, Body),
        assertz(defined(Book, Op, Parameters, Body))
    ).

reserved(Name) :-
    memberchk(Name, [add, mul, pow, and, or, sqrt, cbrt, root, exp, ln, lg, expand, rootof, isolated, re, im, arg, num,
                     decimal, letter, integer, constant, bound, odd_ratio, plusminus, degrees, pi, e, i, x, o]).

plain_name(Name) :-
    atom(Name),
    atom_codes(Name, [First|Codes]),
    between(0'a, 0'z, First),
    forall(member(Code, Codes), (Code < 128, code_type(Code, csym))),
    !.
plain_name(Name) :-
    refuse("~q is no name: use small letters, digits and _", [Name]).

add_rule(rule(Name, Set, Rewrite, Sources, Reason), Scope, Book, Line) :-
    plain_name(Name),
    (   described(Book, Name, _, _, _, _)     % ours may share it, or a new rule of ours could bar a saved file
    ->  refuse("there is already a rule named ~q", [Name])
    ;   \+ ( atom(Set), ( rule_set(Set) ; Book == 0, board_set(Set, _) ) )
    ->  refuse("~q is not a set of rules: `press methods` lists them", [Set])
    ;   \+ is_list(Sources) -> refuse("the conditions must be a list", [])
    ;   true
    ),
    sides(Rewrite, Scope, Arrow, Left0, Right),
    by_kind(Left0, Left),
    conditions(Sources, Scope, Conditions),
    words(Reason, Scope, Words, Arguments),
    Scope = scope(Names, _),
    all_bound(Left, Conditions, Names),
    findall(Variable, member(Variable=_, Names), VariableNames),
    values(Names, Values),
    assertz(described(Book, Name, Set-Line, Arrow, Words, VariableNames)),
    (   memberchk(domain(any), Conditions) -> Domains = [real, complex]
    ;   memberchk(domain(complex), Conditions) -> Domains = [complex]
    ;   Domains = [real]
    ),
    ( memberchk(towards(Targets), Conditions) -> true ; Targets = any ),
    forall(variant(Conditions, Left-Right, VariantLeft-VariantRight),
           ( needed(VariantLeft, Needs),
             predicate_property(stored(_, _), number_of_clauses(Variant)),
             assertz(indexed(Set, Book, Name, Needs, Domains-Targets, Variant)),
             assertz(stored(Variant, rule(VariantLeft, VariantRight, Conditions, Arguments, Values)))
           )).

%!  values(+Names:list, -Variables:list) is det.

values([], []).
values([_=Value|Names], [Value|Values]) :- values(Names, Values).

conditions([], _, []).
conditions([Source|Sources], Scope, [Condition|Conditions]) :-
    condition(Scope, Source, Condition),
    conditions(Sources, Scope, Conditions).

sides(Rewrite, Scope, Arrow, Left, Right) :-
    compound(Rewrite),
    compound_name_arguments(Rewrite, Arrow, [From, To]),
    memberchk(Arrow, [<=>, ~>]),
    !,
    (   formula(Scope, From, Left)
    ->  (   Left = t(Op, _), ( relation(Op) ; Scope = scope(_, [board]) ), formula(Scope, To, Right) -> true
        ;   refuse("one relation must be rewritten to relations, `true` or `false`", [])
        )
    ;   expression(Scope, From, Left),
        expression(Scope, To, Right)
    ).
sides(_, _, _, _, _) :-
    refuse("a rewrite is Left <=> Right, or Left ~~> Right", []).

% A reason may come after a heading and a remark, whose terms then come first.
words(Reason, Scope, words(Heading, Remark, Why), Arguments) :-
    ( is_list(Reason), append(Extras, [Own], Reason) -> true ; Extras = [], Own = Reason ),
    extra(heading, Extras, Scope, Heading, First),
    extra(remark, Extras, Scope, Remark, Second),
    reason(Own, Scope, Why, Last),
    append([First, Second, Last], Arguments).

extra(Kind, Extras, Scope, Text, Arguments) :-
    (   member(Extra, Extras), compound(Extra), compound_name_arguments(Extra, Kind, [Words, Sources])
    ->  reason(why(Words, Sources), Scope, Text, Arguments)
    ;   Text = "", Arguments = []
    ).

reason(Why, _, Why, []) :-
    string(Why),
    !.
reason(Reason, Scope, Why, Arguments) :-
    nonvar(Reason),
    Reason = why(Why, Sources),
    string(Why),
    is_list(Sources),
    !,
    reason_arguments(Sources, Scope, Arguments).
reason(_, _, _, _) :-
    refuse("the reason is \"text\", or why(\"text with {}\", [Expressions])", []).

reason_arguments([], _, []).
reason_arguments([Source|Sources], Scope, [Argument|Arguments]) :-
    formula_or_expression(Scope, Source, Argument),
    reason_arguments(Sources, Scope, Arguments).

all_bound(Left, Conditions, Names) :-
    forall(member(Name=Variable, Names),
           (   (   term_variables(Left, Bound), member(Known, Bound)
               ;   member(Declared, Conditions),
                   ( Declared = any_integer(Known) ; Declared = base(Known) ; Declared = each(Known, _)
                   ; Declared = find(_, Found), term_variables(Found, Variables), member(Known, Variables)
                   )
               ),
               Known == Variable
           ->  true
           ;   refuse("~w is not on the left of the rule, and is not declared by any_integer/1", [Name])
           )).

% The matcher wants compound patterns first, then the variables by kind.
by_kind(t(Op, Patterns0), t(Op, Patterns)) :-
    !,
    all_by_kind(Patterns0, Ranked),
    ( ( Op == add ; Op == mul ) -> keysort(Ranked, Sorted) ; Sorted = Ranked ),
    unranked(Sorted, Patterns).
by_kind(Pattern, Pattern).

all_by_kind([], []).
all_by_kind([Pattern0|Patterns], [Rank-Pattern|Ranked]) :-
    by_kind(Pattern0, Pattern),
    ( Pattern = v(Kind, _) -> memberchk(Kind-Rank, [free-1, has-2, any-3]) ; Rank = 0 ),
    all_by_kind(Patterns, Ranked).

unranked([], []).
unranked([_-Pattern|Ranked], [Pattern|Patterns]) :- unranked(Ranked, Patterns).

% also([>=]) makes a copy of a rule about < in which < is >= and > is =<.
variant(_, Sides, Sides).
variant(Conditions, Left0-Right0, Left-Right) :-
    memberchk(also(Ops), Conditions),
    member(Op, Ops),
    with_relation(Op, Left0, Left),
    with_relation(Op, Right0, Right).
variant(Conditions, t(=, Left)-t(=, Right), t(Op, Left)-t(Op, Right)) :-
    memberchk(any_relation, Conditions),
    member(Op, [<, =<, >, >=, \=]).

with_relation(Op, t(<, Sides), t(Op, Sides)) :- !.
with_relation(Op, t(>, Sides), t(Converse, Sides)) :- !, converse(Op, Converse).
with_relation(Op, t(Joint, [A0, B0]), t(Joint, [A, B])) :-
    memberchk(Joint, [and, or]),
    !,
    with_relation(Op, A0, A),
    with_relation(Op, B0, B).
with_relation(_, Formula, Formula).
