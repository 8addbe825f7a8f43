:- encoding(utf8).
:- module(press_board, [worked/4]).
/** <module> The interpreter of strategies, which work on a line just as it is written

A strategy is the name of a rule or of another strategy, a list of strategies to follow in turn, or one of these:

    try(S)             S, if it applies
    repeat(S)          S for as long as it applies, perhaps never
    again(S)           S for as long as it applies, and at least once
    either([S, ...])   the first that applies
    when(Test)         go on only if the line, or the part in hand, passes the test
    ahead(S)           go on only if S would apply
    somewhere(S)       S on one part, the innermost first
    everywhere(Rule)   the rule on every part that it fits, in one line
    on_left(S)         S on the left side
    on_a_factor(S)     S on one bracket of a product, or on the whole if it is a sum
    on_a_divisor(S)    S on one bracket of a denominator
    in_one_line(S)     the steps of S as one line, under the name of the first
    in_brief(Rule, S)  S, or in a harder problem the rule alone, with the steps of S as its detail
    briefly(S)         S, as it would be in a harder problem
    summed_up(Name, Why, S)
                       one line with this name and reason, and the steps of S as its detail
    in_short(Name, Why, S)
                       S, or in a harder problem its steps summed up, if there are several

A Setting is board(Off, Flags, Given): the rules that are switched off; the domain and `coarse`, `decimals` or
`expression`; and the terms that `given` hands to a rule. A step is step(Rule, Line, Reasons, Detail), where Reasons has
the arguments of the rule's reason for each place at which it was used.
*/

:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(book).
:- use_module(finders).
:- use_module(inspection).
:- use_module(patterns).
:- use_module(rewrite).
:- use_module(written).

%!  worked(+Strategy, +Setting, +Line, -Steps:list) is det.
%
%   Steps is empty if the strategy does not apply, or takes too long.

worked(Strategy, Setting, Line, Steps) :-
    (   call_with_inference_limit(run(Strategy, Setting, Line, _, Found, []), 600 000, Result),
        Result \== inference_limit_exceeded
    ->  Steps = Found
    ;   Steps = []
    ).

run([], _, Term, Term) --> !.
run([First|Rest], Setting, Term0, Term) --> !, run(First, Setting, Term0, Term1), run(Rest, Setting, Term1, Term).
run(try(S), Setting, Term0, Term) --> !, ( run(S, Setting, Term0, Term) -> [] ; { Term = Term0 } ).
run(repeat(S), Setting, Term0, Term) --> !, run(try(again(S)), Setting, Term0, Term).
run(again(S), Setting, Term0, Term) -->
    !,
    run(S, Setting, Term0, Term1),
    { Term1 \== Term0 },
    run(repeat(S), Setting, Term1, Term).
run(either(Choices), Setting, Term0, Term) --> !, ( { member(S, Choices) }, run(S, Setting, Term0, Term) -> [] ).
run(ahead(S), Setting, Term, Term) --> !, { \+ \+ run(S, Setting, Term, _, _, []) }.
run(when(Test), board(_, Flags, _), Term, Term) --> !, { passes(Test, Flags, Term) }.
run(everywhere(Rule), Setting, Term0, Term) -->
    !,
    { everywhere(Rule, Setting, Term0, Term, Reasons, []), Reasons \== [] },
    [step(Rule, Term, Reasons, [])].
run(in_one_line(S), Setting, Term0, Term) -->
    !,
    { run(S, Setting, Term0, Term, Steps, []),
      Steps = [step(Rule, _, _, _)|_],
      stored_reason(Rule, Why),
      findall(Reason, ( member(step(Other, _, Own, _), Steps), stored_reason(Other, Why), member(Reason, Own) ),
              Reasons)
    },
    [step(Rule, Term, Reasons, [])].
run(in_brief(Rule, S), Setting, Term0, Term) -->
    !,
    (   { Setting = board(_, Flags, _), memberchk(coarse, Flags) },
        { run(S, Setting, Term0, Term, Detail, []), applied(Rule, Setting, Term0, Direct, Reason), alike(Direct, Term) }
    ->  [step(Rule, Term, [Reason], Detail)]
    ;   run(S, Setting, Term0, Term)
    ).
run(briefly(S), board(Off, Flags, Given), Term0, Term) -->
    !,
    { append(Flags, [coarse], Coarse) },
    run(S, board(Off, Coarse, Given), Term0, Term).
run(in_short(Name, Why, S), Setting, Term0, Term) -->
    !,
    { run(S, Setting, Term0, Term, Steps, []), Setting = board(_, Flags, _) },
    ( { memberchk(coarse, Flags), Steps = [_, _|_] } -> [step([Name, text(Why)], Term, [], Steps)] ; sequence(Steps) ).
run(summed_up(Name, Why, S), Setting, Term0, Term) -->
    !,
    { run(S, Setting, Term0, Term, Detail, []) },
    [step([Name, text(Why)], Term, [], Detail)].
run(Focused, Setting, Term0, Term) -->
    { compound(Focused), Focused =.. [Where, S] },
    !,
    (   { focus(Where, Term0, Part0, Holes), run(S, Setting, Part0, Part, Inner, []) }
    ->  { filled(Holes, Part, Term), maplist(step_within(Holes), Inner, Steps) },
        sequence(Steps)
    ).
run(Name, Setting, Term0, Term) -->
    (   { strategy(Name, S) }
    ->  run(S, Setting, Term0, Term)
    ;   { applied(Name, Setting, Term0, Term, Reason) },
        [step(Name, Term, [Reason], [])]
    ).

stored_reason(Rule, Why) :- described(0, Rule, _, _, Why, _).

sequence(Items, List, Rest) :- append(Items, Rest, List).

% Holes lists what surrounds the part, from the inside out.
focus(somewhere, Term, Part, Holes) :-
    (   inside(Term, Argument, Hole), focus(somewhere, Argument, Part, Inner), append(Inner, [Hole], Holes)
    ;   Term = t(_, _), Part = Term, Holes = []
    ).
focus(on_left, t(Op, [Left, Right]), Left, [hole(Op, [], [Right])]).
focus(on_a_factor, Term, Part, Holes) :- bracket_in(Term, _, Part, Holes).
focus(on_a_divisor, Term, Part, Holes) :- bracket_in(Term, N, Part, Holes), N < 0.

bracket_in(t(add, Terms), 1, t(add, Terms), []).
bracket_in(t(pow, [t(add, Terms), N]), N, t(add, Terms), [hole(pow, [], [N])]) :- integer(N).
bracket_in(t(mul, Factors), N, Part, Holes) :-
    inside(t(mul, Factors), Factor, Hole),
    bracket_in(Factor, N, Part, Inner),
    append(Inner, [Hole], Holes).

inside(t(Op, Arguments), Argument, hole(Op, Before, After)) :- append(Before, [Argument|After], Arguments).

filled([], Term, Term).
filled([hole(Op, Before, After)|Holes], Part, Term) :-
    joined(Op, Before, Part, After, Whole), filled(Holes, Whole, Term).

step_within(Holes, step(Rule, Part, Reasons, Detail0), step(Rule, Line, Reasons, Detail)) :-
    filled(Holes, Part, Line),
    maplist(step_within(Holes), Detail0, Detail).

% Outermost first, and from left to right.
everywhere(Rule, Setting, Term0, Term) -->
    (   { Term0 \= t(_, _) } -> { Term = Term0 }
    ;   { applied(Rule, Setting, Term0, Term, Reason) } -> [Reason]
    ;   { Term0 = t(Op, Arguments) },
        each_everywhere(Arguments, Rule, Setting, Results),
        { rejoined(Op, Arguments, Results, Term) }
    ).

each_everywhere([], _, _, []) --> [].
each_everywhere([Term0|Terms0], Rule, Setting, [Term|Terms]) -->
    everywhere(Rule, Setting, Term0, Term),
    each_everywhere(Terms0, Rule, Setting, Terms).

rejoined(Op, Arguments, Arguments, t(Op, Arguments)) :- !.
rejoined(add, _, Results, Term) :- !, sum(Results, Term).
rejoined(mul, _, Results, Term) :- !, foldl(factor_more, Results, 1, Term).
rejoined(Op, _, [First|Rest], Term) :- joined(Op, [], First, Rest, Term).

factor_more(Factor, Product0, Product) :-
    factors(Product0, Number, Factors),
    joined(mul, [Number|Factors], Factor, [], Product).

%!  applied(+Rule, +Setting, +Old, -New, -Reason:list) is semidet.

applied(Name, board(Off, Flags, Given), Old, New, Reason) :-
    (   tried(Name, Flags, Given, Old, Found, Arguments)
    ->  \+ memberchk(Name, Off),
        New = Found,
        all_made(Arguments, Reason)
    ;   \+ compiled(Name),
        compile(Name),
        applied(Name, board(Off, Flags, Given), Old, New, Reason)
    ).

% A rule becomes clauses of tried/6 when it is first wanted, so that most parts are turned away at a glance.
:- dynamic compiled/1, tried/6.

compile(Name) :-
    forall(( indexed(_, 0, Name, _, Domains-_, Variant), stored(Variant, Rule) ),
           ( clause_of(Name, Domains, Rule, Clause), assertz(Clause) )),
    assertz(compiled(Name)).

clause_of(Name, Domains, rule(Left, Right, Conditions, Arguments, _),
          ( tried(Name, Flags, Given, Old, New, Why) :- Fit, Met, Make, New \== Old, Why = Arguments )) :-
    ( Domains = [Domain] -> Flags = [Domain|_] ; true ),
    (   memberchk(among_others, Conditions)
    ->  Left = t(Op, _), Fit = ( Old = t(Op, _), fits_among(Left, Old, Hole) ),
        Make = ( made(Right, Part), filled([Hole], Part, New) )
    ;   fitting(Left, Old, Fit), Make = made(Right, New)
    ),
    foldl(meeting(Flags, Given), Conditions, true, Met).

meeting(Flags, Given, Condition, Goals0, Goals) :-
    (   Condition = find(Finder, Patterns), Finder \== given
    ->  maplist(argument, Patterns, Arguments, Makings),
        foldl(then, Makings, Goals0, Goals1),
        then(found(Finder, Arguments, Flags), Goals1, Goals)
    ;   functor(Condition, Kind, 2), memberchk(Kind, [shape, ask, find])
    ->  then(met(Given, Condition), Goals0, Goals)
    ;   Goals = Goals0
    ).

then(Goal, Goals0, Goals) :-
    ( Goal == true -> Goals = Goals0 ; Goals0 == true -> Goals = Goal ; Goals = (Goals0, Goal) ).

met(_, shape(Test, Pattern)) :- !, made(Pattern, Term), shape(Test, Term).
met(_, ask(so_that, [t(=, Sides)])) :- !, \+ ( maplist(sampled, Sides, [Left, Right]), Left =\= Right ).
met(_, ask(so_that, _)) :- !.
met(_, ask(_, [Pattern])) :- !, made(Pattern, Relation), plainly_holds(Relation).
met(Given, find(given, Patterns)) :- !, maplist(fits, Patterns, Given).
met(_, _).

% What a finder claims is put to the test of arithmetic, with a number for each letter.
sampled(Pattern, Number) :- with_numbers(Pattern, Expression), value(Expression, Number).

with_numbers(v(_, Term), Expression) :- !, with_numbers(Term, Expression).
with_numbers(t(Op, Parts), t(Op, Expressions)) :- !, all_with_numbers(Parts, Expressions).
with_numbers(u(Index), Number) :- !, Number is 101+Index*(Index+36).
with_numbers(o(Index), Number) :- !, Number is 89+Index*(Index+18).
with_numbers(Constant, Constant).

all_with_numbers([], []).
all_with_numbers([Part|Parts], [Expression|Expressions]) :-
    with_numbers(Part, Expression), all_with_numbers(Parts, Expressions).

argument(v(_, Value), Value, true) :- !.
argument(Pattern, Term, made(Pattern, Term)).

% On the board a condition is settled by the numbers in it, or the rule is not used.
plainly_holds(t(Op, [Left, Right])) :- value(Left, A), value(Right, B), holds(Op, A, B).
