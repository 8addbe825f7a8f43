:- encoding(utf8).
:- module(press_patterns, [fits/2, fitting/3, fits_among/3, made/2, all_made/2, operation/1]).
/** <module> Rules on the board: fitting a left side to what is written, and writing out a right side

Sums and products fit in any order. In a sum, a variable for the unknown takes every term that holds it, a constant
takes every other, and anything else takes one term, or all that are left. A pattern P^2 fits any plain square, such as
9x², and P/Q fits any fraction.
*/

:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(written).

%!  fits(+Pattern, +Term) is nondet.

fits(v(Kind, Value), Term) :-
    !,
    ( nonvar(Value) -> alike(Value, Term) ; is_of_kind(Kind, Term), Value = Term ).
fits(t(add, Patterns), Term) :-
    !,
    terms(Term, Terms),
    partition(has_power, Patterns, Powers, Others),     % a square settles its variable, and a product does not
    append(Powers, Others, Ordered),
    fit_terms(Ordered, Terms).
fits(t(mul, Patterns), Term) :-
    select(t(pow, [Under, -1]), Patterns, Overs),
    !,
    top_and_bottom(Term, Top, Bottom),
    Bottom \== 1,
    fits(Under, Bottom),
    fits(t(mul, Overs), Top).
fits(t(mul, Patterns), Term) :-
    !,
    factors(Term, Number, Factors),
    fit_factors(Patterns, Number, Factors).
fits(t(pow, [Pattern, N]), Term) :-
    integer(N),
    N > 1,
    !,
    root(Term, N, Root),
    fits(Pattern, Root).
fits(t(Op, Patterns), Term) :-
    !,
    Term = t(Op, Arguments),
    maplist(fits, Patterns, Arguments).
fits(Constant, Constant).

%!  fitting(+Pattern, ?Term, -Goal) is det.
%
%   Goal does what fits(Pattern, Term) does, with the parts of the work that depend only on Pattern done already.

fitting(t(Op, [First, Second]), Term, ( Term = t(Op, [Left, Right]), FitLeft, FitRight )) :-
    \+ memberchk(Op, [add, mul, pow]),
    !,
    fitting(First, Left, FitLeft),
    fitting(Second, Right, FitRight).
fitting(t(pow, [Base, N]), Term, ( Term = t(pow, _), fits(t(pow, [Base, N]), Term) )) :- \+ ( integer(N), N > 1 ), !.
fitting(v(any, Value), Term, ( var(Value) -> Value = Term ; alike(Value, Term) )) :- !.
fitting(Pattern, Term, fits(Pattern, Term)).

is_of_kind(any, _).
is_of_kind(has, Term) :- with_unknown(Term).
is_of_kind(free, Term) :- \+ with_unknown(Term).

has_power(t(pow, _)).
has_power(t(mul, Patterns)) :- memberchk(t(pow, _), Patterns).

fit_terms([], []).
fit_terms([Pattern|Patterns], Terms) :-
    (   Pattern = v(Kind, Value), var(Value), ( Kind \== any ; Patterns == [] )
    ->  partition(is_of_kind(Kind), Terms, Taken, Others),
        ( Kind == free -> true ; Taken \== [] ),
        sum(Taken, Value)
    ;   select(Term, Terms, Others),
        fits(Pattern, Term)
    ),
    fit_terms(Patterns, Others).

fit_factors([], 1, []).
fit_factors([First|More], Number0, Factors0) :-
    Patterns = [First|More],
    (   select(Pattern, Patterns, Rest), ground(Pattern)
    ->  made(Pattern, Known),
        (   rational(Known) -> Known =\= 0, Number is Number0 rdiv Known, Factors = Factors0
        ;   quotient(Number0, Factors0, Known, Number, Factors)
        )
    ;   select(v(free, Value), Patterns, Rest)
    ->  (   is_open(t(mul, Rest))
        ->  Taken = [], Factors = Factors0      % a constant leaves letters to a variable that may take anything
        ;   partition(with_unknown, Factors0, Factors, Taken)
        ),
        assembled(Number0, Taken, Value),
        Number = 1
    ;   More == []
    ->  assembled(Number0, Factors0, Term), fits(First, Term),
        Rest = [], Number = 1, Factors = []
    ;   select(Factor, Factors0, Factors), fits(First, Factor),
        Rest = More, Number = Number0
    ),
    fit_factors(Rest, Number, Factors).

is_open(v(any, Value)) :- \+ ground(Value).
is_open(t(_, Patterns)) :- member(Pattern, Patterns), is_open(Pattern), !.

%!  fits_among(+Pattern, +Term, -Hole) is nondet.
%
%   Each element of Pattern, a sum or a product, fits one of Term's. Hole is hole(Op, Before, After): the others, round
%   the place of the first that was taken.

fits_among(t(Op, [First|Patterns]), t(Op, Elements), hole(Op, Before, After)) :-
    append(Before0, [Element|After0], Elements),
    fits_element(First, Element),
    foldl(take_element, Patterns, Before0-After0, Before-After).

take_element(Pattern, Before0-After0, Before-After) :-
    (   Before = Before0, select(Element, After0, After)
    ;   After = After0, select(Element, Before0, Before)
    ),
    fits_element(Pattern, Element).

% Among factors, x is x^1.
fits_element(t(pow, [Base, v(_, Exponent)]), Element) :-
    Element \= t(pow, _),
    \+ rational(Element),
    !,
    fits(Base, Element),
    Exponent = 1.
fits_element(Pattern, Element) :- fits(Pattern, Element).

%!  operation(?Name/Arity) is nondet.
%
%   What a right side may ask to have done as it is written out. None of them changes a value.

operation(termwise/2).      % the first times each term of the second
operation(each_by_each/2).  % each term of the first times each term of the second
operation(collect/1).       % with like terms added
operation(descending/1).    % in descending powers
operation(literally/1).     % with nothing worked out
operation(put/3).           % the third, with the second for the first
operation(rename/3).        % the third, with powers of the second for powers of the first

%!  made(+Pattern, -Term) is det.

made(v(_, Value), Value) :- !.
made(t(literally, [Pattern]), Term) :- !, literal(Pattern, Term).
made(t(Op, Patterns), Term) :- !, all_made(Patterns, Arguments), done(Op, Arguments, Term).
made(Constant, Constant).

all_made([], []).
all_made([Pattern|Patterns], [Term|Terms]) :- made(Pattern, Term), all_made(Patterns, Terms).

done(add, Terms, Sum) :- !, sum(Terms, Sum).
done(mul, Factors, Product) :- !, product(Factors, Product).
done(pow, [Base, Exponent], Power) :- !, power(Base, Exponent, Power).
done(termwise, [Multiplier, Expression], Sum) :- !, termwise(Multiplier, Expression, Sum).
done(each_by_each, [First, Second], Sum) :-
    !,
    terms(First, Terms),
    findall(Row, ( member(Term, Terms), termwise(Term, Second, Row) ), Rows),
    sum(Rows, Sum).
done(collect, [Expression], Sum) :-
    !,
    terms(Expression, Terms),
    maplist(without_minus_bracket, Terms, Opened),
    sum(Opened, Flat),
    collected(Flat, Collected),
    (   Collected = t(add, [N, Other]), rational(N), N < 0, factors(Other, M, _), M > 0
    ->  Sum = t(add, [Other, N])
    ;   Sum = Collected
    ).
done(descending, [Expression], Sum) :- !, descending(Expression, Sum).
done(put, [Old, New, Expression], Term) :- !, put(Old, New, Expression, Term).
done(rename, [Old, New, Expression], Term) :-
    !, gathered(Old, Expression, Whole), renamed(Old, New, Whole, Term).
done(Op, Arguments, t(Op, Arguments)).

without_minus_bracket(t(mul, [-1, Bracket]), Sum) :- Bracket = t(add, _), !, termwise(-1, Bracket, Sum).
without_minus_bracket(Term, Term).

literal(v(_, Value), Value) :- !.
literal(t(mul, Patterns), Product) :-
    !,
    maplist(literal, Patterns, Arguments),
    foldl(run_on, Arguments, Lists, []),
    exclude(==(1), Lists, Given),
    ( partition(rational, Given, [Number], Others) -> Factors = [Number|Others]
    ; Given = [t(add, Terms), u(Index)] -> Factors = [u(Index), t(add, Terms)]
    ; Factors = Given
    ),
    assembled(1, Factors, Product).
literal(t(pow, [Base, v(_, Exponent)]), Term) :- Exponent == 1, !, literal(Base, Term).
literal(t(Op, Patterns), Term) :-
    !,
    length(Patterns, Arity),
    ( operation(Op/Arity) -> made(t(Op, Patterns), Term)
    ; maplist(literal, Patterns, Arguments), Term = t(Op, Arguments) ).
literal(Constant, Constant).

run_on(Term, Factors0, Factors) :- ( Term = t(mul, Own) -> append(Own, Factors, Factors0) ; Factors0 = [Term|Factors] ).

put(Old, New, Term, New) :- alike(Old, Term), !.
put(Old, New, t(Op, Arguments0), t(Op, Arguments)) :- !, maplist(put(Old, New), Arguments0, Arguments).
put(_, _, Leaf, Leaf).

renamed(Old, New, Term, New) :- alike(Old, Term), !.
renamed(t(pow, [Base, Unit]), New, Term, Power) :-
    rational(Unit),
    ( Term = t(pow, [Own, N]), rational(N) -> true ; Own = Term, N = 1 ),
    alike(Base, Own),
    Count is N rdiv Unit,
    integer(Count),
    !,
    power(New, Count, Power).
renamed(Old, New, t(Op, Arguments0), t(Op, Arguments)) :- !, maplist(renamed(Old, New), Arguments0, Arguments).
renamed(_, _, Leaf, Leaf).
