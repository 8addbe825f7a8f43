% On the board: arithmetic, like terms and brackets.
%
% These rules see a line just as it is written, and a strategy says in what order to use them. rules/engine/board.pl
% has the words of a strategy, and docs/strategies.md explains both.

format(1).

strategy(expand, again(either([arithmetic, all_brackets, like_terms]))).

strategy(all_brackets,
    either([ [ when(no(coarse)), when(no(expression)), when(open_at_once), when(no(has(like_terms))),
               summed_up(expand, "multiply out the brackets", [brackets, again(brackets)])
             ],
             in_short(expand, "multiply out the brackets", [brackets, repeat([when(coarse), brackets])])
           ])).

strategy(clear_and_expand, 
    [either([[ahead([arithmetic, denominators]), denominators], [try(arithmetic), try(denominators)]]), try(expand)]).

% What an identity leaves to be worked out.
strategy(after_an_identity,
    again(either([ arithmetic, [when(has(bracket)), somewhere(on_a_divisor(minus_bracket))],
                   [when(no(has(bracket))), ahead(somewhere(collect_like_terms)), like_terms]
                 ]))).

strategy(expand_fully, [repeat(either([expand, surds, indices])), try([when(plain_numbers), order_by_powers])]).

strategy(arithmetic, either([everywhere(work_out), everywhere(multiply_together)])).

strategy(like_terms,
    [ when(has(like_terms)),
      in_one_line(either([ [somewhere(collect_like_terms), repeat(more_like_terms)], again(somewhere(add_numbers)) ]))
    ]).

strategy(more_like_terms, [when(has(like_terms)), somewhere(either([collect_like_terms, add_numbers]))]).

strategy(brackets,
    [ when(has(bracket)),
      either([ [when(has(like_terms)), somewhere([when(product), on_a_factor(like_terms)])],
               everywhere(square_a_sum),
               [when(expression), everywhere(binomial_terms)],
               everywhere(binomial_theorem),
               everywhere(square_a_bracket),
               everywhere(sum_times_difference),
               everywhere(multiply_brackets),
               [when(no(has(multiplied_bracket))), everywhere(remove_minus_bracket)],
               everywhere(multiply_out),
               everywhere(remove_minus_bracket)
             ])
    ]).

rule(work_out, arithmetic, P <=> Q, [worked_out(P, R, Q), so_that(P = Q), domain(any)],
     why("{}", [R = Q])).
rule(multiply_together, arithmetic, P <=> Q, [multiplied_together(P, Q), so_that(P = Q), domain(any)],
     why("{}", [P = Q])).
rule(multiply_numbers, arithmetic, M*N <=> collect(M*N), [among_others, number(M), number(N), domain(any)],
     why("{}", [literally(M*N) = M*N])).
rule(add_numbers, arithmetic, M + N <=> collect(M + N), [among_others, number(M), number(N), domain(any)],
     why("{}", [M + N = collect(M + N)])).
rule(collect_like_terms, arithmetic, M*P + N*P <=> collect(M + N)*P,
     [among_others, number(N), symbolic(P), domain(any)],
     "collect like terms").

rule(multiply_out, brackets, P*Q <=> termwise(Q, P), [bracket(P), no_bracket(Q), domain(any)],
     why("multiply out {}", [Q*P])).
rule(multiply_out_number, brackets, N*P <=> termwise(N, P), [integer(N), N \= 1, plain_sum(P), domain(any)],
     why("multiply out {}", [N*P])).
rule(remove_minus_bracket, brackets, -P <=> termwise(-1, P), [bracket(P), domain(any)],
     "a minus before a bracket changes every sign inside it").
rule(multiply_brackets, brackets, P*Q <=> each_by_each(P, Q), [among_others, bracket(P), bracket(Q), domain(any)],
     why("multiply out {}", [literally(P*Q)])).
rule(sum_times_difference, brackets, (P + Q)*(P - Q) <=> P^2 - Q^2,
     [among_others, single(Q), bracket(P + Q), domain(any)],
     why("{} is a difference of two squares", [(P + Q)*(P - Q)])).
rule(square_a_sum, brackets, (P + Q)^2 <=> P^2 + 2*P*Q + Q^2, [single(Q), bracket(P + Q), domain(any)],
     why("multiply out {}", [(P + Q)^2])).
rule(binomial_theorem, brackets, P^N <=> Q,
     [bracket(P), binomial(P^N, Q), so_that(P^N = Q), integer(N), above_one(N), domain(any)],
     why("multiply out {} by the binomial theorem", [P^N])).
rule(binomial_terms, brackets, P^N <=> Q,
     [bracket(P), binomial_in_full(P^N, Q), so_that(P^N = Q), integer(N), above_one(N), domain(any)],
     "the binomial theorem").
rule(square_a_bracket, brackets, P^N <=> each_by_each(P, P)*P^collect(N - 2),
     [bracket(P), integer(N), above_one(N), so_that(P \= 0), domain(any)], why("multiply out {}", [P^2])).
