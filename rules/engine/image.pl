:- encoding(utf8).
:- module(press_image, []).
/** <module> The engine together with our own rules, for compiling into one file that loads quickly

If a rule file is refused, no rule is kept. Python then reads the files itself, and reports the fault.
*/

:- use_module(library(lists)).
:- use_module(book).
:- use_module(bridge, []).

read_own_rules :-
    prolog_load_context(directory, Here),
    file_directory_name(Here, Folder),
    directory_files(Folder, Names),
    msort(Names, Sorted),
    forall(( member(Name, Sorted), file_name_extension(Base, pl, Name), Base \== methods ), is_read(Folder, Name)).

is_read(Folder, Name) :-
    atomic_list_concat([Folder, /, Name], Path),
    setup_call_cleanup(open(Path, read, In, [encoding(utf8)]), read_string(In, _, Text), close(In)),
    read_book(0, Text, ok).

kept(indexed(_, _, _, _, _, _)).
kept(stored(_, _)).
kept(described(_, _, _, _, _, _)).
kept(defined(_, _, _, _)).
kept(guessed(_, _, _)).
kept(strategy(_, _)).

% The image holds this file's clauses, and would run its directives at every start. So both stages are expansions.
term_expansion(read_own_rules, []) :-
    ( read_own_rules -> true ; forall(kept(Fact), retractall(press_book:Fact)) ).
term_expansion(keep_own_rules, Facts) :-
    findall(press_book:Fact, (kept(Fact), retract(press_book:Fact)), Facts).

read_own_rules.
keep_own_rules.
