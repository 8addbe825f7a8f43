% A user's rule file, for the rows of the table of methods that only such a file can reach.

format(1).

function(twice(U), 2*U).

rule(sum_with_own_square, learned, U^2 + U = 0 <=> U = 0 or U = -1, [], "a formula of the user's").

rule(five_angles, identities, cos(5*U) <=> 16*cos(U)^5 - 20*cos(U)^3 + 5*cos(U), [], "the formula for cos 5U").
