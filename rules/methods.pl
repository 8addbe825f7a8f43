:- encoding(utf8).
:- module(press_methods,
          [method/4, heading/3, tentative/1, derivation/1, school_method/3, exhaustive_set/1, helper_set/2,
           board_set/2]).
/** <module> The table of methods: the whole of the strategy

Methods are tried from the top, and after every step the search starts from the top again.
*/

%!  method(?Name, ?Action, ?Pre:list, ?Post:list) is nondet.
%
%   Name may be tried on a relation that meets Pre, and its result is kept if it meets Post. The Action is
%   strategy(Name), which works on the line as it is written; rules(Set, Forms), one use of a rule of Set on the tidy
%   relation arranged in one of those Forms; or compute(Request), which Python carries out and may decline.

% A method that the teacher has set.
method(quadratic,         strategy(by_factoring),              [asked(factoring), equation, degree(2)], []).
method(factorisation,     strategy(by_factoring),              [asked(factoring), equation, degree_above(2)], []).
method(quadratic,         strategy(standard_form),             [asked(formula), equation, degree(2)], []).
method(quadratic,         rules(quadratic, [as_written]),      [asked(formula), equation, degree(2)], []).
method(quadratic,         strategy(complete_the_square),
       [asked(completing_the_square), equation, degree(2), occurs_more_than_once], []).
method(collection,        compute(match_identity),
       [asked(completing_the_square), equation, degree(2), occurs_more_than_once], [occurs_once]).

% Fractions and brackets go first, as they do at school.
method(fractions,         strategy(algebraic_fractions),
       [equation, rational, contains(denominator), either(occurs_once, fine)], []).
method(linear,            strategy(linear),                    [degree(1), either(occurs_more_than_once, fine)], []).
method(attraction,        strategy(one_logarithm_a_side),
       [equation, contains(logarithm), either(occurs_once, enclosed), real], []).
method(attraction,        strategy(join_on_each_side),
       [equation, contains(logarithm), occurs_more_than_once, real], []).
method(isolation,         strategy(turn_round),
       [on_the_right, either(occurs_once, enclosed),
        either(fine, either(inequality, either(in_a_bracket, no(degree(1)))))], []).

% One occurrence, or as good as one.
method(factorisation,     strategy(two_powers),
       [complex, equation, occurs_once, either(degree(3), degree(4))], []).
method(linear,            strategy(whole_numbers_first),       [equation, degree(1), in_a_bracket, no(fine)], []).
method(logarithms,        compute(common_base),                [equation, contains(exponential), occurs_once, real],
       []).
method(logarithms,        strategy(lone_power),                [equation, contains(exponential), lone_function, real],
       []).
method(isolation,         rules(isolation_at_once, [as_written]), [equation, degree(1), occurs_once, no(fine)], []).
method(isolation,         rules(isolation, [as_written]),      [occurs_once], [shallower]).
method(isolation,         rules(reciprocals, [as_written]),    [equation, occurs_once, contains(ratio)], []).
method(learned,           rules(learned, [as_written]),        [], []).

% A derivation that was asked for by name.
method(polynomial,        compute(normal_form),                [asked_for_a_derivation, equation, degree_above(2)], []).
method(collection,        compute(match_identity),
       [asked(collection), equation, occurs_more_than_once], [occurs_once]).
method(specialization,    compute(specialize),                 [asked(specialization), equation, degree_above(1)], []).
method(specialization,    compute(specialize),
       [asked_for_a_derivation, equation, either(degree(3), degree(4))], []).
method(cardan,            compute(cubic(cardan)),              [asked(cardan), equation, degree(3)], []).
method(sterling,          compute(cubic(sterling)),            [asked(sterling), equation, degree(3)], []).
method(cubes,             compute(cubic(cubes)),               [asked(cubes), equation, degree(3)], []).
method(symmetric,         compute(cubic(symmetric)),           [asked(symmetric), equation, degree(3)], []).
method(collection,        compute(cubic(collection)),          [asked(collection), equation, degree(3)], []).
method(factorisation,     compute(factorise_instead),          [asked_for_a_derivation, equation, degree(3), real], []).
method(collection,        compute(multiple_angle),             [asked(collection), equation, degree_above(3)], []).
method(ferrari,           compute(quartic(ferrari)),           [asked(ferrari), equation, degree(4)], []).
method(descartes,         compute(quartic(descartes)),         [asked(descartes), equation, degree(4)], []).

% Products, collection, and peeling off what surrounds every occurrence.
method(quadratic,         rules(zero_product, [as_written]),   [equation, degree(2), occurs_more_than_once], []).
method(factorisation,     rules(zero_product, [as_written]),   [equation, occurs_more_than_once], []).
method(linear,            compute(linear),                     [degree(1), occurs_more_than_once], []).
method(linear,            compute(linear_in_a_part),           [equation, no(rational), occurs_more_than_once], []).
method(collection,        rules(collection, [as_written, together]),
       [occurs_a_few_times, either(equation, no(polynomial))], [occurs_once]).
method(isolation,         rules(isolation, [as_written]),      [enclosed, occurs_more_than_once], [shallower]).
method(trigonometry,      rules(collection, [as_written]),
       [equation, contains(sin), contains(cos), occurs_a_few_times], [one_function]).

% Inequalities.
method(modulus,           rules(modulus, [as_written]),        [inequality, contains(piecewise)], []).
method(logarithms,        rules(exchanged_power, [as_written]),
       [inequality, contains(real_power), contains(exponential)], []).
method(order,             rules(order, [as_written, balanced]),
       [inequality, either(contains(logarithm), contains(variable_power))], []).
method(logarithms,        compute(logarithms_of_sides),        [inequality, contains(exponential)], []).
method(homogenization,    compute(fewer_logarithms),           [inequality, contains(logarithm)], []).
method(homogenization,    compute(simplest_bases),             [inequality, contains(logarithm)], []).
method(homogenization,    compute(powers_of_the_base),         [inequality, contains(variable_power)], []).
method(change_of_unknown, compute(in_one_part),
       [inequality, occurs_more_than_once, either(contains(exponential), contains(logarithm))], []).
method(order,             compute(rational_factors),
       [inequality, occurs_more_than_once, either(contains(exponential), contains(logarithm))], []).
method(attraction,        rules(attraction, [as_written, together]), [inequality, contains(logarithm)], [closer]).
method(range,             compute(meet_at_extreme),            [inequality, no(rational), occurs_more_than_once], []).
method(monotonicity,      compute(equal_values),               [inequality, no(rational), occurs_more_than_once], []).
method(cases,             rules(inequality, [as_written]),     [inequality, degree(2), occurs_once], []).
method(sign_table,        strategy(factors_for_signs),         [inequality, rational, no(degree(1))], []).
method(sign_table,        compute(sign_table),                 [inequality], []).
method(cases,             rules(inequality, [as_written, balanced]),     [inequality], []).
method(factorisation,     compute(signs_of_factors),           [inequality], []).
method(quadratic,         compute(sign_of_quadratic),          [inequality, either(degree(2), no(polynomial))], []).
method(polynomial,        compute(sign_of_quadratic),          [inequality, degree_above(2)], []).
method(cases,             rules(piecewise, [as_written]),      [inequality, contains(piecewise)], []).

% The same function on both sides.
method(equal_sides,       strategy(equal_or_opposite),
       [equation, contains(piecewise), in_every_term, real], []).
method(equal_sides,       rules(equal_sides, [as_written, balanced]), [equation, no(rational)], []).
method(trigonometry,      strategy(cancel_by_identities),
       [equation, contains(trigonometric), either(contains(ratio), occurs_often)], []).
method(trigonometry,      compute(double_angle),
       [equation, either(contains(trigonometric), contains(sinh)), in_every_term], []).
method(trigonometry,      rules(trigonometry, [as_written, balanced, gathered]),
       [equation, contains(trigonometric)], []).
method(factorisation,     strategy(shared_factor),             [equation, no(rational), in_every_term], []).
method(change_of_unknown, strategy(change_of_unknown),         [equation, repeats_a_part], []).

% Polynomials and their ratios.
method(fractions,         strategy(algebraic_fractions),       [equation, rational, contains(denominator)], []).
method(fractions,         compute(clear_denominators),         [equation, rational, contains(denominator)], []).
method(factorisation,     strategy(shared_bracket),            [equation, degree_above(1), in_every_term], []).
method(change_of_unknown, compute(paired_brackets),            [equation, degree(4)], []).
method(change_of_unknown, compute(brackets_over_a_power),      [equation, degree_above(3)], []).
method(change_of_unknown, compute(about_the_middle),           [equation, degree_above(3)], []).
method(quadratic,         strategy(quadratic_form),            [equation, degree(2)], []).
method(polynomial,        strategy(higher_standard_form),      [equation, degree_above(2)], []).
method(quadratic,         strategy(factorise_left_side),       [equation, degree(2)], []).
method(change_of_unknown, strategy(polynomial_in_a_power),     [equation, degree_above(2)], []).
method(factorisation,     strategy(factorise_left_side),       [equation, degree_above(2)], []).

% The same, where there are letters or surds in the coefficients, or the numbers are too large to try by hand.
method(quadratic,         compute(normal_form),                [equation, degree(2)], []).
method(polynomial,        compute(normal_form),                [equation, polynomial], []).
method(quadratic,         compute(factorise),                  [equation, degree(2)], []).
method(quadratic,         rules(quadratic, [as_written]),      [equation, degree(2)], []).
method(change_of_unknown, compute(disguised_polynomial),       [equation, degree_above(2)], []).
method(factorisation,     compute(factorise),                  [equation, degree_above(1)], []).
method(factorisation,     compute(divide_out_surd_root),       [equation, degree_above(2)], []).
method(palindrome,        compute(symmetric_polynomial),       [equation, degree_above(3)], []).
method(change_of_unknown, compute(composition),                [equation, degree_above(2)], []).
method(collection,        compute(match_identity),             [equation, degree(2)], [occurs_once]).
method(rootof,            compute(numbered_roots_if_long),     [equation, either(degree(3), degree(4))], []).
method(specialization,    compute(specialize),
       [equation, either(degree(2), either(degree(3), degree(4)))], []).
method(cardan,            compute(cubic(cardan)),              [equation, degree(3)], []).
method(factorisation,     compute(repeated_root),              [equation, degree(3)], []).
method(collection,        compute(cubic(collection)),          [equation, degree(3)], []).
method(ferrari,           compute(quartic(ferrari)),           [equation, degree(4)], []).
method(descartes,         compute(quartic(descartes)),         [equation, degree(4)], []).
method(specialization,    compute(shift_to_multiple_angle),    [equation, degree_above(4)], []).
method(collection,        compute(multiple_angle),             [equation, degree_above(4)], []).
method(rootof,            compute(numbered_roots),             [equation, polynomial], []).

% Powers and logarithms.
method(logarithms,        rules(exchanged_power, [as_written]),
       [equation, contains(real_power), contains(exponential), real], []).
method(homogenization,    compute(powers_of_the_base),         [equation, contains(variable_power), real], []).
method(factorisation,     compute(lowest_powers),              [equation, contains(real_power), real], []).
method(logarithms,        compute(equal_bases),                [equation, contains(exponential), real], []).
method(logarithms,        compute(take_logarithms),            [equation, contains(exponential), real], []).
method(homogenization,    compute(related_exponentials),       [equation, contains(exponential)], []).
method(homogenization,    compute(in_terms_of(sin)),
       [equation, contains(exponential), contains(sin), contains(cos)], [one_wave]).
method(homogenization,    compute(related_powers),
       [equation, occurs_more_than_once, contains(radical), real], []).
method(factorisation,     compute(factorise),                  [equation, no(rational)], []).
method(collection,        rules(unlike_powers, [as_written, balanced]),
       [equation, either(contains(radical), contains(real_power))], []).
method(attraction,        strategy(join_multiples),
       [equation, contains(logarithm), occurs_more_than_once, real], []).
method(attraction,        rules(attraction, [as_written, together]), [equation, occurs_more_than_once], [closer]).
method(homogenization,    compute(one_base),                   [equation, contains(logarithm), real], []).
method(homogenization,    compute(fewer_logarithms),           [equation, contains(logarithm), real], []).

% Getting rid of an awkward function.
method(cases,             rules(piecewise, [as_written]),      [equation, contains(piecewise)], []).
method(range,             compute(meet_at_extreme),            [equation, contains(radical), real], []).
method(monotonicity,      compute(equal_values),
       [equation, no(rational), occurs_more_than_once, real], []).
method(monotonicity,      compute(monotone_radicals),          [equation, contains(radical), real], []).
method(swapping,          compute(remove_radical),             [equation, contains(radical)], []).
method(swapping,          compute(remove_inverse),
       [equation, either(contains(inverse), contains(inverse_hyperbolic))], []).

% Trigonometric and hyperbolic functions, in the order in which a teacher would try.
method(range,             compute(waves_at_extreme),           [equation, contains(trigonometric), real], []).
method(range,             compute(squares_and_a_number),       [equation, contains(sin), contains(cos), real], []).
method(trigonometry,      compute(sums_to_products),           [equation, either(contains(sin), contains(cos))], []).
method(trigonometry,      compute(squares_to_sums),            [equation, either(contains(sin), contains(cos))], []).
method(homogenization,    compute(in_terms_of(sin)),           [equation, contains(sin)], [one_function]).
method(homogenization,    compute(in_terms_of(cos)),           [equation, contains(cos)], [one_function]).
method(homogenization,    compute(in_terms_of(tan)),           [equation, contains(tan)], [one_function]).
method(homogenization,    compute(in_terms_of(sec)),           [equation, contains(sec)], [one_function]).
method(homogenization,    compute(in_terms_of(cot)),           [equation, contains(cot)], [one_function]).
method(homogenization,    compute(in_terms_of(csc)),           [equation, contains(csc)], [one_function]).
method(homogenization,    compute(in_terms_of(sinh)),          [equation, contains(sinh)], [one_function]).
method(homogenization,    compute(in_terms_of(cosh)),          [equation, contains(cosh)], [one_function]).
method(homogenization,    compute(in_terms_of(tanh)),          [equation, contains(tanh)], [one_function]).
method(homogenization,    compute(as_exponentials),            [equation, contains(hyperbolic)], []).
method(range,             compute(meet_at_extreme),
       [equation, no(rational), no(contains(radical)), real], []).
method(trigonometry,      compute(pythagorean_factors),        [equation, contains(sin), contains(cos)], []).
method(homogenization,    compute(divide_by_cosine),           [equation, contains(sin), contains(cos)], []).
method(collection,        rules(collection, [as_written, together]),
       [equation, no(rational)], [fewer_occurrences, no_more_functions]).
method(trigonometry,      compute(products_to_sums),           [equation, either(contains(sin), contains(cos))], []).
method(trigonometry,      compute(sines_and_cosines),          [equation, contains(trigonometric)], []).
method(homogenization,    compute(sine_plus_cosine),           [equation, contains(sin), contains(cos)], []).
method(homogenization,    compute(half_angle),                 [equation, contains(sin), contains(cos)], []).

% Last resorts.
method(fractions,         compute(clear_denominators),         [equation, contains(denominator), no(rational)], []).
method(collection,        compute(match_identity),
       [equation, no(polynomial), occurs_more_than_once], [occurs_once]).
method(range,             compute(compare_ranges),             [equation, real], []).
method(lambert,           rules(lambert, [as_written]),        [equation, contains(exponential), real], []).
method(lambert,           compute(lambert_form),
       [equation, either(contains(exponential), contains(logarithm)), real], []).
method(change_of_unknown, compute(reciprocal_exponent),
       [equation, contains(exponential), occurs_more_than_once, real], []).
method(logarithms,        rules(variable_power, [as_written, balanced]), [equation, contains(exponential)], []).
method(swapping,          compute(remove_logarithm),           [equation, contains(logarithm), real], []).
method(swapping,          compute(exponentiate),               [equation, contains(logarithm), complex], []).
method(monotonicity,      compute(monotonicity),               [equation, real], []).
method(definition,        compute(unfold),                     [contains(other_function)], []).

%!  tentative(?Name) is nondet.
%
%   If Name leads nowhere, the search comes back and tries the next method. The others never make matters worse.

tentative(learned).
tentative(collection).
tentative(attraction).
tentative(change_of_unknown).
tentative(homogenization).
tentative(trigonometry).
tentative(logarithms).
tentative(swapping).
tentative(cases).
tentative(modulus).
tentative(fractions).
tentative(polynomial).
tentative(lambert).
tentative(range).
tentative(monotonicity).
tentative(order).
tentative(palindrome).

%!  derivation(?Name) is nondet.
%
%   Name can be asked for, and is then used even where there is a shorter way.

derivation(specialization).
derivation(cardan).
derivation(sterling).
derivation(cubes).
derivation(symmetric).
derivation(collection).
derivation(ferrari).
derivation(descartes).

%!  school_method(?Name, ?Signs:list, ?Scope:string) is nondet.
%
%   Name can be asked for too. It was used if a step has one of the Signs for its name. Scope says what it is for.

school_method(factoring, [zero_product, zero_square, zero_power],
              "an equation whose terms, brought to one side, have factors with rational coefficients").
school_method(formula, [quadratic_formula, formula_without_middle_term, complex_quadratic_formula,
                        negative_discriminant],
              "a quadratic equation").
school_method(completing_the_square, [add_square_of_half, perfect_square],
              "a quadratic equation with a term of the first degree").
school_method(substitution, [substitution, change_of_unknown],
              "a system in which one equation gives an unknown, or an equation with a repeated part").
school_method(elimination, [elimination],
              "a system whose equations can be added or subtracted to remove an unknown").

%!  heading(?Name, ?Heading:string, ?Title:string) is nondet.
%
%   A trace announces a method by what it does. {} stands for the unknown. Title is its name in PRESS, or in the books.

heading(isolation,         "Get {} on its own", "isolation").
heading(learned,           "Use a formula from a rule file", "").
heading(collection,        "Bring the terms in {} together", "collection").
heading(attraction,        "Use the laws of logarithms", "attraction").
heading(linear,            "Get {} on its own", "").
heading(fractions,         "Clear the fractions", "").
heading(polynomial,        "Write the polynomial in standard form", "").
heading(quadratic,         "Solve the quadratic", "").
heading(factorisation,     "Factorise, and set each factor to zero", "").
heading(change_of_unknown, "Change the unknown", "").
heading(palindrome,        "Halve the degree, since the coefficients are symmetric", "").
heading(specialization,    "Remove the second term by a shift", "specialization").
heading(cardan,            "Guess a sum of cube roots", "Cardan's method").
heading(sterling,          "Write {} as a sum, and look for a relation between the parts", "Sterling's method").
heading(cubes,             "Write the cubic as one cube less another", "").
heading(symmetric,         "Find symmetric functions of the roots", "").
heading(ferrari,           "Write the quartic as one square less another", "Ferrari's method").
heading(descartes,         "Split the quartic into two quadratics", "Descartes' method").
heading(rootof,            "Number the roots, since no simpler form serves", "").
heading(equal_sides,       "Equate the arguments", "").
heading(homogenization,    "Write everything in terms of one function of {}", "homogenization").
heading(trigonometry,      "Use a trigonometric identity", "").
heading(logarithms,        "Bring {} down from the exponents", "").
heading(swapping,          "Get the function alone, and undo it", "function swapping").
heading(modulus,           "Remove the absolute value signs", "").
heading(cases,             "Take each sign in turn", "").
heading(range,             "See what values each side can take", "").
heading(monotonicity,      "Find one root, and show that there is no other", "").
heading(order,             "Remove the logarithms or the powers, minding the order", "").
heading(lambert,           "Use Lambert's W, which undoes w·e^w", "").
heading(sign_table,        "Make a table of signs", "").
heading(definition,        "Write the function out", "").

%!  helper_set(?Set, ?Purpose:string) is nondet.
%
%   Sets of rules that requests draw on.

helper_set(homogenization, "Identities that rewrite a function in terms of a chosen one.").
helper_set(sum_to_product, "Sums of sines and cosines as products.").
helper_set(squares, "Differences of squared sines or cosines as products.").
helper_set(product_to_sum, "Products and squares of sines and cosines as sums.").
helper_set(identities, "Identities that the powerful matcher stretches to fit.").
helper_set(triple_angle, "Multiple angle formulas, with which the powerful matcher collects a polynomial.").
helper_set(log_laws, "Logarithms of products and powers, taken apart.").
helper_set(swapping, "Undoing a radical or an inverse function that stands alone on one side.").
helper_set(compound_angle, "Functions of sums and multiples of inverse functions.").
helper_set(quadratic_sign, "The sign of a quadratic from its roots.").
helper_set(product_sign, "The sign of a product from the signs of its factors.").
helper_set(rounding, "Undoing a floor, a ceiling or a remainder that stands alone on one side.").
helper_set(remainders, "A remainder in terms of a floor.").

%!  board_set(?Set, ?Purpose:string) is nondet.
%
%   Sets of rules that work on a line as it is written. Strategies call them by name.

board_set(arithmetic, "Working out numbers, and collecting like terms.").
board_set(brackets, "Multiplying out.").
board_set(balance, "Doing the same to both sides.").
board_set(fractions, "Clearing, adding and cancelling fractions.").
board_set(polynomials, "Bringing a polynomial equation to standard form, and completing the square.").
board_set(factorising, "The ways to factorise by hand.").
board_set(substituting, "A new unknown, and putting one equation into another.").
board_set(eliminating, "Combining two equations to remove an unknown.").
board_set(surds, "Simplifying square roots.").
board_set(indices, "The laws of indices.").
board_set(logarithms, "The laws of logarithms.").
board_set(circular, "Trigonometric identities that leave a line shorter.").

%!  exhaustive_set(?Set) is nondet.
%
%   Python chooses among all the ways in which these rules match. Of the other sets it takes the first that applies.

exhaustive_set(sum_to_product).
exhaustive_set(squares).
exhaustive_set(swapping).
exhaustive_set(log_laws).
