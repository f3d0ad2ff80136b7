%=============================================================================
% Standard subdivisions: Table 1 may be added to any number, once, with the right zeros
%=============================================================================

subdivides(Step, From, Zeros, Digit) :- step(Step, _Number, From, zeros(Zeros, Digit), _Class, _Before, _After).
subdivided_class(From, Class) :- subdivides(_, From, _, _), step(From, _Number, _From, _Way, Class, _Before, _After).

%-----------------------------------------------------------------------------
% How many zeros
%
% Several things can say. Each makes an offer, ranked by its kind and then by how near it is, and the best stand.
%-----------------------------------------------------------------------------

% The note that has just been followed says so.
offer(From, (5, Anchor), Zeros, 1, 9) :-
    zeros_after(Note, Stage, Zeros), stage(Anchor, Note, Stage), ends_stage(From, Anchor), subdivided_class(From, _).

% The class says so.
offer(From, (4, 0), Zeros, Low, High) :- subdivided_class(From, Class), zeros(Class, Zeros, Low, High).
offer(From, (4, 0), Zeros, Low, High) :- subdivided_class(From, Class), zeros_throughout(Class, Zeros, Low, High).

% Something else could be added here, and subdivisions must keep clear of it.
could_add(From, Note, 1) :- subdivided_class(From, Class), note_in_force(Class, Note), not built(Class).
could_add(From, Note, Stage + 1) :- subdivided_class(From, _), ends_stage(From, Anchor), stage(Anchor, Note, Stage).

offer(From, (3, 0), Zeros, Low, High) :-
    could_add(From, Note, Stage), add_table(Note, Stage, Table), zeros(Table, Zeros, Low, High).
offer(From, (2, 0), 2, 1, 9) :- could_add(From, Note, Stage), facet(Note, Stage, "0").

% A class above says so.
offer(From, (1, -Distance), Zeros, Low, High) :-
    subdivided_class(From, Class), under(Class, Above, Distance), zeros_throughout(Above, Zeros, Low, High).

outranked(From, Rank) :- offer(From, Rank, _, _, _), offer(From, Better, _, _, _), Better > Rank.
takes(From, Zeros, Low, High) :- offer(From, Rank, Zeros, Low, High), not outranked(From, Rank).

% Where nothing says, it is one zero.
takes(From, 1, 1, 9) :- subdivided_class(From, _), not offer(From, _, _, _, _).

%-----------------------------------------------------------------------------
% The step
%-----------------------------------------------------------------------------

% A standard subdivision is permitted with the zeros that the number takes.
fits(Step) :- subdivides(Step, From, Zeros, Digit), takes(From, Zeros, Low, High), Low <= Digit, Digit <= High.
permitted(Step) :- fits(Step), not withdrawn(Step).

% An add table in force has the last word on the digits that it lists, as a class or as not in use.
table_entry(From, Entry, After) :-
    add_table(Note, Stage, _), stage(Step, Note, Stage), step(Step, _Number, From, _Way, Entry, Before, After),
    After < Before, not standard_subdivision(Entry), not built(Entry).
claims(From, After) :- table_entry(From, Entry, After), not heading(Entry).
claims(From, After) :- table_entry(From, Entry, After), status_in_force(Entry, Kind), Kind != optional.
withdrawn(Step) :-
    claims(From, Left), subdivides(Step, From, _, _), step(Step, _Number, From, _Way, _Class, Before, _After),
    Left < Before.

% Otherwise the zeros are wrong. Too many can mean nothing else. Too few lead into the class's own subdivisions,
% which the schedule may not list, so that is only a doubt unless the class is complete.
wrong_zeros(Step, From, Zeros) :-
    subdivides(Step, From, Zeros, _), not fits(Step), not takes(From, unknown, _, _), not takes(From, none, _, _).
room_for_more(Step) :- wrong_zeros(Step, From, Zeros), takes(From, Wanted, _, _), Wanted >= Zeros.

fault(Step, zeros) :-
    wrong_zeros(Step, From, _), not room_for_more(Step), subdivided_class(From, Class), not uncertain(Class).
fault(Step, zeros) :- wrong_zeros(Step, From, _), subdivided_class(From, Class), closed(Class).
doubt(Step, zeros) :- wrong_zeros(Step, _, _), not fault(Step, zeros).

doubt(Step, zeros_unknown) :- subdivides(Step, From, _, _), takes(From, unknown, _, _), not fits(Step).
fault(Step, barred) :- subdivides(Step, From, _, _), takes(From, none, _, _), not fits(Step).

%-----------------------------------------------------------------------------
% Only one
%-----------------------------------------------------------------------------

% A subdivision runs on through the tables that it leads to. A main number inside it starts afresh.
in_subdivision(Step, Step) :-
    standard_subdivision(Class), step(Step, _Number, _From, _Way, Class, Before, After), After < Before.
in_subdivision(Step, First) :-
    in_subdivision(From, First), stage(Step, _, _), step(Step, _Number, From, _Way, Class, _Before, _After),
    auxiliary(Class), not standard_subdivision(Class).

% A second needs an instruction: a stated count of zeros here, or else an add note, which is another way altogether.
instructed(From) :- offer(From, (Kind, _), _, _, _), Kind != 2.
second(Step, First) :- subdivides(Step, From, _, _), in_subdivision(From, First), not instructed(From).
fault(Step, second_subdivision) :-
    second(Step, _), subdivides(Step, From, _, _), subdivided_class(From, Class), not uncertain(Class).
doubt(Step, second_subdivision) :- second(Step, _), not fault(Step, second_subdivision).

% Of the two, the one to keep is the earlier in the order of preference.
rank(Step, Rank) :- second(Step, _), step(Step, _Number, _From, _Way, Class, _Before, _After), preference(Class, Rank).
rank(Step, Rank) :- second(_, Step), step(Step, _Number, _From, _Way, Class, _Before, _After), preference(Class, Rank).
gives_way(Step, First) :- second(Step, First), rank(Step, Rank), rank(First, Other), Other <= Rank.
keep_second(Step) :- second(Step, First), rank(Step, _), not gives_way(Step, First).
