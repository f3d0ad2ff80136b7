%=============================================================================
% Rival repairs: their order, and the one that is safe to make unasked
%=============================================================================

%-----------------------------------------------------------------------------
% The criteria. The first on which two repairs differ decides between them.
%-----------------------------------------------------------------------------

criterion(1, unconvincing).
criterion(2, guessed).
criterion(3, gives_up).
criterion(4, against_preference).
criterion(5, loses_meaning).
criterion(6, not_between_countries).
criterion(7, outweighed).
criterion(8, digits_reread).
criterion(9, weaker_slip).
criterion(10, listed_later).

% A slip that stands comes before one that is merely possible, and a marked slip before a guess.
cost(Repair, unconvincing, 1) :- offered(Repair), not stands(Repair).
cost(Repair, guessed, 1) :- offered(Repair), guess(Repair).

% To undo a slip is better than to rearrange or shorten the number until it passes.
last_resort(reordered; first_kept; second_kept; cut_back).
cost(Repair, gives_up, 1) :- offered(Repair), possible(Repair, Slip), last_resort(Slip).

% Many of a country's periods look like a second standard subdivision, which is then the plainer reading.
cost(Repair, gives_up, 1) :-
    possible(Repair, national_period), repair_of(Repair, Number), flaw(Number, second_subdivision).

% Of two standard subdivisions, the one that leads is the earlier in the order of preference.
cost(Repair, against_preference, 1) :-
    offered(Repair), kind(Repair, first_kept), repair_of(Repair, Number), prefers_second(Number).
cost(Repair, against_preference, 1) :-
    offered(Repair), kind(Repair, (reordered; second_kept)), repair_of(Repair, Number), not prefers_second(Number).

cost(Repair, loses_meaning, 1) :- offered(Repair), drops_digits(Repair).

% Relations are mostly between countries, not their localities.
cost(Repair, not_between_countries, 1) :- offered(Repair), possible(Repair, facet_left_out), not names_country(Repair).
cost(Repair, not_between_countries, 2) :-
    offered(Repair), possible(Repair, facet_left_out), not follows_country(Repair).
cost(Repair, not_between_countries, 1) :-
    rivals(Repair, Other), possible(Repair, zeros), follows(Repair, t2), not follows_country(Repair),
    possible(Other, facet_left_out), follows_country(Other).

% Of two places, the one with more evidence is the likelier.
cost(Repair, outweighed, 1) :- rivals(Repair, Other), weight(Repair, Less), weight(Other, More), Less < More.

% A guess should disturb as little as it can of what the schedule does explain.
cost(Repair, digits_reread, |Digits|) :- offered(Repair), guess(Repair), borrows(Repair, Digits).

% Far more numbers have a place than a people; and zeros explain least of any slip.
cost(Repair, weaker_slip, 1) :- offered(Repair), possible(Repair, (zeros; history_for_place)).
cost(Repair, weaker_slip, 1) :- offered(Repair), possible(Repair, people_unannounced).

% A note names its successors in order, and a country lists its periods in order.
cost(Repair, listed_later, Repair) :- offered(Repair).

%-----------------------------------------------------------------------------
% The order
%-----------------------------------------------------------------------------

contested(Repair) :- rivals(Repair, _).
score(Repair, Priority, Total) :-
    contested(Repair), criterion(Priority, Name), Total = #sum { Cost : cost(Repair, Name, Cost) }.

rivals(Repair, Other) :-
    offered(Repair), repair_of(Repair, Number), repair_of(Other, Number), offered(Other), Other != Repair.
level(Repair, Other, 0) :- rivals(Repair, Other).
level(Repair, Other, Priority) :-
    level(Repair, Other, Priority - 1), score(Repair, Priority, Same), score(Other, Priority, Same).
behind(Repair, Other) :-
    level(Repair, Other, Priority - 1), score(Repair, Priority, More), score(Other, Priority, Less), Less < More.

rank(Repair, 0) :- offered(Repair), not contested(Repair).
rank(Repair, Rank) :- contested(Repair), Rank = #count { Other : behind(Repair, Other) }.

% The slip that a warning names is that of the best repair.
diagnosis(Repair, Slip) :-
    rank(Repair, 0), stands(Repair), possible(Repair, Slip), not cost(Repair, gives_up, 1),
    not plain_remedy(Slip).

%-----------------------------------------------------------------------------
% Safe: the number is certainly wrong, and the best repair keeps all that it says and has no rival that does
%-----------------------------------------------------------------------------

faithful(Repair) :- offered(Repair), not drops_digits(Repair).
contender(Repair) :- faithful(Repair), stands(Repair), not cost(Repair, gives_up, 1).
contender(Repair) :- faithful(Repair), fits_as_well(Repair).
disputed(Repair) :-
    rivals(Repair, Other), contender(Other), respelling(Repair, _, _, Spelling), not respelling(Other, _, _, Spelling).
certain(Repair) :- diagnosis(Repair, _), not guess(Repair).
certain(Repair) :- sole_successor(Repair).

% Digits that look like a standard subdivision may have been meant otherwise: as a class had them before it was
% reused, or as a country's period. Those of the groups of people are oftener a period, or an old class's own.
makes_subdivision(Repair) :- kind(Repair, (zeros; successor)), part(Repair, _Place, t1, _Class).
misread(Repair) :- kind(Repair, zeros), repair_of(Repair, Number), under_reused(Number).
misread(Repair) :- makes_subdivision(Repair), repair_of(Repair, Number), may_be_dated(Number).
misread(Repair) :- makes_subdivision(Repair), group(Repair, Place), not part(Repair, Place + 1, main, _).
misread(Repair) :- kind(Repair, table_zeros).

% Nearly any mistyped last digit looks like a standard subdivision with a zero too few.
misread(Repair) :- kind(Repair, zeros), lengthens(Repair), tail(Repair, 2).

safe(Repair) :-
    rank(Repair, 0), certain(Repair), faithful(Repair), not disputed(Repair), not misread(Repair),
    repair_of(Repair, Number), verdict(Number, unlicensed).

#show rank/2.
#show diagnosis/2.
#show safe/1.
