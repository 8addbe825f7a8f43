:- encoding(utf8).
:- use_module(library(plunit)).
:- use_module(library(readutil)).
:- use_module('../../rules/engine/bags').
:- use_module('../../rules/engine/book').
:- use_module('../../rules/engine/index').
:- use_module('../../rules/engine/rewrite').
:- use_module('../../rules/engine/strategy').
:- use_module('../../rules/engine/terms').

read_own(Name) :-
    source_file(read_own(_), Here),
    file_directory_name(Here, Folder),
    atomic_list_concat([Folder, '/../../rules/', Name, '.pl'], Path),
    read_file_to_string(Path, Text, [encoding(utf8)]),
    read_book(0, Text, ok).

:- initialization(forall(member(Name, [isolation, collection, polynomials, swapping, trigonometry]), read_own(Name))).

% The first method whose rules make progress, and its first rule.
chosen(Relation, Method, Rule) :-
    proposal(setting([0], [], real, none), 0, Relation, _, Index, [_-_-use(_, Rule, _, _, _, _)|_]),
    entry(Index, Method, _, _, _).

:- begin_tests(bags).

test(any_order, all(A == [3])) :-
    X = x(_),
    match(t(mul, [v(free, A), v(has, _)]), t(mul, [X, 3])).

test(missing_factor_is_one, all(A == [1])) :-
    match(t(mul, [v(free, A), v(has, _)]), x(_)).

test(missing_term_is_zero, all(A == [0])) :-
    match(t(add, [v(free, A), v(has, _)]), t(sin, [x(_)])).

test(free_variable_takes_every_constant, all(A == [t(add, [o(0), 2])])) :-
    match(t(add, [v(free, A), v(has, _)]), t(add, [o(0), x(_), 2])).

test(number_is_divided_out, all(A == [3])) :-
    match(t(mul, [2, v(free, A), v(has, _)]), t(mul, [6, x(_)])).

test(repeated_variable_must_agree, fail) :-
    X = x(_),
    match(t(add, [t(sin, [v(has, U)]), t(cos, [v(has, U)])]), t(add, [t(sin, [X]), t(cos, [t(mul, [2, X])])])).

test(part_of_a_sum, all(Rest == [add-[5]])) :-
    X = x(_),
    matching_within(t(add, [t(sin, [v(has, U)]), t(cos, [v(has, U)])]), Term, Rest, [], _, Goals, []),
    conjunction(Goals, Goal),
    Term = t(add, [t(cos, [X]), 5, t(sin, [X])]),
    call(press_bags:Goal).

test(a_product_of_many_splits_in_linearly_many_ways, Count == 40) :-
    X = x(_),
    findall(X-N, between(1, 40, N), Pairs),
    foldl([X-N, Factors, [t(add, [X, N])|Factors]]>>true, Pairs, [], All),
    aggregate_all(count, match(t(mul, [v(has, _), v(has, _)]), t(mul, All)), Count).

:- end_tests(bags).

:- begin_tests(measures).

test(occurrences, Count == 2) :-
    occurrences(t(add, [x(A), t(sin, [x(A)]), 1]), Count).

test(joining_logs_is_closer) :-
    X = x(_),
    distance(t(add, [t(log, [X, 2]), t(log, [t(add, [X, 1]), 2])]), Before),
    distance(t(log, [t(mul, [X, t(add, [X, 1])]), 2]), After),
    After < Before.

:- end_tests(measures).

:- begin_tests(methods).

test(isolation, [nondet, Method-Rule == isolation-undo_sum]) :-
    chosen(t(=, [t(add, [x(_), 1]), 4]), Method, Rule).

test(collection, [nondet, Method-Rule == collection-common_factor]) :-
    X = x(_),
    chosen(t(=, [t(add, [t(mul, [o(0), t(sin, [X])]), t(mul, [o(1), t(sin, [X])])]), 1]), Method, Rule).

test(attraction, [nondet, Method-Rule == attraction-join_logs]) :-
    X = x(_),
    chosen(t(=, [t(add, [t(log, [X, 2]), t(log, [t(add, [X, 1]), 2])]), 1]), Method, Rule).

test(attraction_declines_different_bases, fail) :-
    X = x(_),
    chosen(t(=, [t(add, [t(log, [X, 2]), t(log, [t(add, [X, 1]), 3])]), 1]), _, _).

test(quadratic, [nondet, Rule == quadratic_formula]) :-
    X = x(_),
    chosen(t(=, [t(add, [t(pow, [X, 2]), X, -1]), 0]), quadratic, Rule).

test(no_rule_for_a_sine_plus_its_angle, fail) :-
    X = x(_),
    chosen(t(=, [t(add, [t(sin, [X]), X]), 1]), _, _).

test(postcondition_refuses_two_functions, fail) :-
    X = x(_),
    entry(Index, homogenization, compute(in_terms_of(sin)), _, _),
    accepts(Index, t(=, [X, 0]), t(=, [t(sin, [X]), t(cos, [X])])).

:- end_tests(methods).

:- begin_tests(index).

% The quick test must never hide a rule that matches.
test(marks_hide_no_rule, [forall(sample(Relation)), Hidden == []]) :-
    parts_with_unknown(Relation, Parts),
    offered(Parts, Marks),
    Setting = setting([0], [], real, none),
    findall(Name,
            ( rule_set(Set),
              candidates(Set, Setting, -1, All),
              candidates(Set, Setting, Marks, Offered),
              member(Rule, All),
              \+ memberchk(Rule, Offered),
              rewrite(Rule, Setting, Relation, Parts, use(_, Name, _, _, _, _))
            ),
            Hidden).

sample(t(Op, [Left, Right])) :-
    X = x(_),
    Sine = t(sin, [X]),
    member(Op, [=, <, >=]),
    member(Left, [ X, t(mul, [2, X]), t(add, [X, t(mul, [3, X])]), t(pow, [X, 2]), t(pow, [2, X]), t(pow, [X, X]),
                   t(mul, [X, t(pow, [e, X])]), t(mul, [Sine, t(cos, [X])]), t(add, [t(pow, [X, 2]), X, -1]),
                   t(add, [t(log, [X, 2]), t(log, [t(add, [X, 1]), 2])]), t(abs, [X]), t(add, [Sine, t(cos, [X])])
                 ]),
    member(Right, [0, 1, Sine]).

:- end_tests(index).
