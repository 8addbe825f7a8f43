% False rules: brackets, like terms and arithmetic.

format(1).

slip(partial_distribution, R*(P + Q) => termwise(R, P) + Q, [R \= -1, no_bracket(R), in_front(R)],
     why("the {} multiplies the {} as well", [R, Q])).
slip(partial_distribution, R*(P + Q) => termwise(R, Q) + P, [R \= -1, no_bracket(R), in_front(R), plain_sum(Q)],
     why("the {} multiplies the {} as well", [R, P])).
slip(partial_distribution, R*(P + Q) => termwise(R, P) + termwise(-1, Q),
     [R \= -1, written_negative(R), no_bracket(R), in_front(R)],
     why("the {} multiplies the {} as well", [R, Q])).

slip(minus_before_bracket, R*(P + Q) => termwise(R, P) + termwise(-R, Q), [written_negative(R), no_bracket(R)],
     why("the minus before the bracket changes the sign of {} as well", [Q])).
slip(minus_before_bracket, R*(P + Q) => termwise(R, Q) + termwise(-R, P),
     [written_negative(R), no_bracket(R), plain_sum(Q)],
     why("the minus before the bracket changes the sign of {} as well", [P])).

slip(square_of_sum, (P + Q)^2 => P^2 + Q^2, [single(Q)],
     why("{} is the bracket times itself, which has a middle term too", [(P + Q)^2])).
slip(square_of_sum, (P + Q)^2 => P^2 - Q^2, [single(Q), written_negative(Q)],
     why("{} is the bracket times itself, which has a middle term too", [(P + Q)^2])).
slip(square_of_sum, (P + Q)^2 => P^2 + P*Q + Q^2, [single(Q), rare],
     why("in {} the product of the two terms comes twice", [(P + Q)^2])).
slip(square_of_sum, (P + Q)^N => P^N + Q^N, [single(Q), integer(N), N > 2],
     why("{} is not found by raising each term to the power", [(P + Q)^N])).
slip(square_of_sum, sqrt(P) + Q = R => P + Q^2 = R^2, [single(Q)],
     "a side is squared as a whole, and not term by term").
slip(square_of_sum, sqrt(P) - sqrt(Q) = R => P - Q = R^2, [],
     "a side is squared as a whole, and not term by term").
slip(square_of_sum, sqrt(P) + Q = R => P - Q^2 = R^2, [single(Q), written_negative(Q)],
     "a side is squared as a whole, and not term by term").
slip(sign_in_square, (P + Q)^2 => P^2 + 2*P*Q - Q^2, [single(Q), written_negative(Q)],
     why("the square of {} is positive", [Q])).
slip(sign_in_square, (P + Q)^2 => P^2 - 2*P*Q + Q^2, [single(Q), rare],
     why("look again at the sign of the middle term of {}", [(P + Q)^2])).

slip(missed_cross_terms, (P + Q)*(P1 + Q1) => P*P1 + Q*Q1,
     [among_others, single(Q), single(Q1), varying(P), varying(P1)],
     "each term of one bracket multiplies each term of the other").
slip(sign_in_product, (P + Q)*(P1 + Q1) => P*P1 + P*Q1 + Q*P1 - Q*Q1,
     [among_others, single(Q), single(Q1), written_negative(Q), rare],
     why("look again at the sign of {} times {}", [Q, Q1])).
slip(multiplied_both_factors, A*(P + Q)*(P1 + Q1) => literally(termwise(A, P + Q)*termwise(A, P1 + Q1)), [A \= 1],
     why("the {} multiplies the product once, so it goes into only one bracket", [A])).
slip(order_of_operations, A*(P + Q)^2 => literally(termwise(A, P + Q)^2), [A \= 1, whole(A)],
     why("the bracket is squared before it is multiplied by {}", [A])).
slip(order_of_operations, A + B*(P + Q) => termwise(collect(A + B), P + Q),
     [among_others, number(A), integer(B), B \= 1, B \= -1],
     why("{} multiplies the bracket before {} is added", [B, A])).

slip(order_of_operations, A + M => collect(A + B)*C, [among_others, number(A), product_of(M, B, C), as_written],
     why("{} is multiplied by {} before {} is added", [B, C, A])).

slip(unlike_terms, M*P + N => collect(M + N)*P,
     [among_others, number(N), symbolic(P), single(P), no_bracket(P), whole(P)],
     why("{} and {} are not like terms, so they cannot be made into one", [M*P, N])).
slip(unlike_terms, M*U + N => collect(M + N), [among_others, number(M), number(N), no_bracket(U), rare, as_written],
     why("{} and {} are not like terms, so they cannot be made into one", [M*U, N])).
slip(unlike_terms, M*U + N*V => collect(M + N)*U,
     [among_others, number(M), number(N), unlike(U, V), no_bracket(U*V), rare],
     why("{} and {} are not like terms, so they cannot be made into one", [M*U, N*V])).
slip(unlike_terms, M*U + N*V => collect(M + N)*U*V,
     [among_others, number(M), number(N), unlike(U, V), no_bracket(U*V), rare],
     why("{} and {} are not like terms, so they cannot be made into one", [M*U, N*V])).
slip(unlike_terms, U + N => N*U, [among_others, monic(U), no_bracket(U), integer(N), N > 1, rare, as_written],
     why("{} is added to {}, and does not multiply it", [N, U])).
slip(unlike_terms, M*U - U => M, [among_others, integer(M), M > 1, rare],
     why("{} is {} lots of {}, and only one is taken away", [M*U, M, U])).
slip(like_terms_multiplied, M*U + N*U => collect(M + N)*U^2, [among_others, number(M), number(N), no_bracket(U), rare],
     why("adding {} and {} does not change the power", [M*U, N*U])).
slip(like_terms_multiplied, U + U => U^2, [among_others, monic(U), rare],
     why("adding {} to itself does not square it", [U])).

% Where the sum is on the page, any wrong result is a slip in it. Where it was done in the head, only a near miss is.

slip(arithmetic, M + N => K, [among_others, numerical(M), numerical(N), written_next(K), rare, as_written],
     why("work out {} again", [M + N])).
slip(arithmetic, P + Q => K, [numerical(P + Q), plain_sum(Q), written_next(K), rare, as_written],
     why("work out {} again", [P + Q])).
slip(arithmetic, M*N => K, [among_others, numerical(M), numerical(N), written_next(K), rare, as_written],
     why("work out {} again", [literally(M*N)])).
slip(arithmetic, M^N => K, [numerical(literally(M^N)), N \= -1, written_next(K), rare, as_written],
     why("work out {} again", [literally(M^N)])).
slip(arithmetic, M*U + N*U => K*U, [among_others, number(M), number(N), written_next(K), rare, as_written],
     why("work out {} again", [M*U + N*U])).
slip(arithmetic, U + A = B => U = K, [not_zero(A), near_miss(B - A, K), K \= B, rare, any_relation],
     why("work out {} again", [B - A])).
slip(arithmetic, U + A = V + B => U = V + K,
     [not_zero(A), not_zero(B), near_miss(B - A, K), K \= B, rare, any_relation],
     why("work out {} again", [B - A])).
slip(arithmetic, M*U + A = N*U + B => K*U + A = B, [near_miss(M - N, K), rare, any_relation],
     why("work out {} again", [M*U - N*U])).
slip(arithmetic, A*U = B => U = K, [whole(A), A \= 1, A \= -1, near_miss(B/A, K), rare],
     why("divide {} by {} again", [B, A])).
slip(arithmetic, A*U < B => U < K, [whole(A), A > 1, near_miss(B/A, K), rare, also([=<, >, >=])],
     why("divide {} by {} again", [B, A])).
slip(arithmetic, U/A = B => U = K, [near_miss(A*B, K), rare, any_relation],
     why("multiply {} by {} again", [B, A])).
slip(arithmetic, M*(U + N) => termwise(M, U) + K, [whole(M), M \= -1, not_zero(N), near_miss(M*N, K), rare],
     why("multiply {} by {} again", [N, M])).
slip(arithmetic, M*(U + N) => termwise(M, U) + collect(M + N), [integer(M), M > 1, integer(N), N > 0, rare],
     why("{} multiplies {}, and is not added to it", [M, N])).
