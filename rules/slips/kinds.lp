%=============================================================================
% The kinds of slip, and what a number must look like once each is undone
%
% New digits may be licensed by accident, as another subject. A repair counts only if it reads as the slip supposes.
%=============================================================================

%-----------------------------------------------------------------------------
% Zeros
%-----------------------------------------------------------------------------

% With more zeros or fewer, the same standard subdivision is still there.
undoes(Repair, zeros) :- kind(Repair, zeros), concerns(Repair, t1).

% Or a listed class stands for the subdivision, and takes the same place after it.
undoes(Repair, zeros) :- kind(Repair, zeros), concerns(Repair, t2), follows(Repair, main).

% The zeros were miscounted in another table's notation, such as 3009 of Table 3B or an entry of an add table.
with_zeros(add; t3a; t3b; t3c; t4).
undoes(Repair, table_zeros) :-
    kind(Repair, table_zeros), not concerns(Repair, t1), part(Repair, _Place, Table, _Class), with_zeros(Table).

% A note adds to a base without its filler zeros, and they were written.
undoes(Repair, filler_kept) :- kind(Repair, filler_kept), concerns(Repair, 2, _), by_note(Repair, 2, _).

% A place or a people was announced, but with no zero at all.
undoes(Repair, no_zero) :-
    kind(Repair, no_zero), concerns(Repair, Place, t1), follows(Repair, main), part(Repair, Place + 1, (t2; t5), _Class).

% A note's later stage, such as a second place, was joined without the 0 that parts it from the first.
undoes(Repair, facet_left_out) :- kind(Repair, facet_left_out), concerns(Repair, Place, _), later_stage(Repair, Place).
undoes(Repair, facet_left_out) :- kind(Repair, facet_left_out), concerns(Repair, t2), follows(Repair, t5).

%-----------------------------------------------------------------------------
% The digits that announce a place, a people or a theme
%-----------------------------------------------------------------------------

% They were left out after a subject. Digits that run on after a place or a people are only a narrower one.
after_subject(Repair) :- concerns(Repair, Place, _), part(Repair, Place - 2, (main; add), _Class).
undoes(Repair, place_unannounced) :- kind(Repair, unannounced), announced(Repair, t2), after_subject(Repair).
undoes(Repair, people_unannounced) :- kind(Repair, unannounced), announced(Repair, t5), after_subject(Repair).
undoes(Repair, theme_unannounced) :- kind(Repair, unannounced), concerns(Repair, t3c).

% Peoples at large in a place take two zeros after the digits that announce them. Without those digits, the number
% looks as if it had a zero too many.
undoes(Repair, groups_unannounced) :-
    kind(Repair, groups_unannounced), concerns(Repair, t1), follows(Repair, t1, Class), way_to(Class, t5).

% They were written twice.
undoes(Repair, announced_twice) :- kind(Repair, over_announced), announced(Repair, _).

% They were written where a note takes the place or people without them.
taken_directly(Repair) :- kind(Repair, over_announced), concerns(Repair, (t2; t5)), not announced(Repair, _).
undoes(Repair, announced_after_subdivision) :- taken_directly(Repair), follows(Repair, t1).
undoes(Repair, announced_despite_note) :- taken_directly(Repair), not follows(Repair, t1).

%-----------------------------------------------------------------------------
% Periods
%-----------------------------------------------------------------------------

% The period was put first. Now the place is announced, and a standard subdivision comes after it.
undoes(Repair, period_before_place) :-
    kind(Repair, period_before_place), announced(Repair, t2), concerns(Repair, Place, t2),
    part(Repair, Later, t1, _Class), Later > Place.

% A country's history takes the country's own periods, and every other subject takes those of Table 1.
undoes(Repair, general_period) :- kind(Repair, general_period), has_periods(Repair).
undoes(Repair, national_period) :- kind(Repair, national_period), announced(Repair, t2).

%-----------------------------------------------------------------------------
% Digits copied from elsewhere
%-----------------------------------------------------------------------------

% The note said "the numbers following", and the whole number was added.
undoes(Repair, whole_number_added) :-
    kind(Repair, whole_number_added), concerns(Repair, Place, _), by_note(Repair, Place, _).

% A spreadsheet took the number for a quantity, and gave it a long tail of zeros or nines.
undoes(Repair, rounded) :- kind(Repair, rounded).

% The number for a country's history was added in place of its notation in Table 2.
undoes(Repair, history_for_place) :- kind(Repair, history_for_place), concerns(Repair, t2).

%-----------------------------------------------------------------------------
% Rules that the number is known to break
%-----------------------------------------------------------------------------

% A note says where to class instead, or the offending part is moved or left off.
plain_remedy(successor; reordered; first_kept; second_kept; cut_back).
undoes(Repair, Kind) :- kind(Repair, Kind), plain_remedy(Kind).
