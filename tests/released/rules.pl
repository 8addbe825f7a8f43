format(1).

function(softplus(U), ln(1 + exp(U))).

rule(undo_softplus, isolation, softplus(U) = A <=> U = ln(exp(A) - 1), [A > 0], "undo softplus").
