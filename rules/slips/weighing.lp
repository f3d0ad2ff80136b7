%=============================================================================
% Slip or gap: whether a slip is the better explanation of the digits
%=============================================================================

possible(Repair, Slip) :- undoes(Repair, Slip), not far_fetched(Repair).
possible(Repair) :- possible(Repair, _).

% Some slips leave a mark of their own in the digits, such as 0909. Others leave none: digits are simply missing, and
% the number looks like a class that the schedule does not list. To suppose one of those is a guess.
unmarked(no_zero; facet_left_out; place_unannounced; people_unannounced; theme_unannounced; history_for_place).
unmarked(groups_unannounced; filler_kept).
guess(Repair) :- undoes(Repair, Slip), unmarked(Slip).
guess(Repair) :- undoes(Repair, zeros), repair_of(Repair, Number), not flaw(Number, zeros).
guess(Repair) :- undoes(Repair, table_zeros), repair_of(Repair, Number), not flaw(Number, barred).

% A class that has gone out of use explains the number well enough, unless a zero was miscounted.
out_of_use(relocated; discontinued; cancelled; do_not_use; unassigned).
far_fetched(Repair) :-
    guess(Repair), not kind(Repair, zeros), repair_of(Repair, Number), flaw(Number, Status), out_of_use(Status).

% Digits in the midst of a class that is in use announce nothing.
far_fetched(Repair) :-
    kind(Repair, over_announced), tail(Repair, Start), repair_of(Repair, Number), base_leaves(Number, Digits),
    Start > Digits, not flaw(Number, _).

% A repair accounts for the unexplained digits, and may take some from the reading that the schedule does give.
gains(Repair, Digits) :- possible(Repair), repair_of(Repair, Number), unexplained(Number, Digits).
borrows(Repair, Start - Digits) :- gains(Repair, Digits), tail(Repair, Start), not concerns(Repair, t1).
borrows(Repair, Start - 1 - Digits) :- gains(Repair, Digits), tail(Repair, Start), concerns(Repair, t1).

% The three digits before the point were chosen for the subject, and no place or people starts among them.
far_fetched(Repair) :-
    kind(Repair, unannounced), tail(Repair, Start), repair_of(Repair, Number), stops_at_section(Number),
    unexplained(Number, Digits), Start > Digits.

% Of the digits gained, those of the part itself. What follows it could as well follow a class that is not listed.
accounts_for(Repair, Digits - End) :-
    gains(Repair, Digits), concerns(Repair, Place, _), stretch(Repair, Place, _Start, End).

%-----------------------------------------------------------------------------
% A number that is not licensed
%-----------------------------------------------------------------------------

doubtful(Repair) :- possible(Repair), repair_of(Repair, Number), not verdict(Number, licensed).

% A marked slip stands.
stands(Repair) :- doubtful(Repair), not guess(Repair).

% A guess stands when it fits too well for chance. Most pairs of digits are some place or people, and most gaps in a
% schedule are a digit or two deep. A gap is likeliest beside classes that are listed, where the scheme is known to
% divide; and the more digits a guess must read anew, the more ways it has of fitting by luck.
stands(Repair) :- doubtful(Repair), guess(Repair), convincing(Repair).

at_dead_end(Repair) :- doubtful(Repair), repair_of(Repair, Number), not stops_among_classes(Number).
exact(Repair) :- borrows(Repair, 0).
close(Repair) :- borrows(Repair, 0..1).
telling(Repair) :- guess(Repair), length(Repair, Digits), Digits >= 2.

% A place is weighed in evidence.lp.
convincing(Repair) :- weight(Repair, Points), enough_to_warn(Least), Points >= Least.

% A people must explain three digits or more; or two, among subjects whose own notes add peoples.
names_people(Repair) :- possible(Repair, people_unannounced), telling(Repair).
convincing(Repair) :- names_people(Repair), gains(Repair, Digits), Digits >= 3, exact(Repair).
convincing(Repair) :- names_people(Repair), accounts_for(Repair, Digits), Digits >= 3, at_dead_end(Repair).
convincing(Repair) :- names_people(Repair), accounts_for(Repair, 2..3), close(Repair), about_people(Repair).
about_people(Repair) :- names_people(Repair), repair_of(Repair, Number), people_notes(Number, Count), Count >= 3.

% The country that a people lives in counts towards those digits, if it is much written about.
convincing(Repair) :-
    names_people(Repair), gains(Repair, Digits), Digits >= 4, concerns(Repair, Place, t5),
    part(Repair, Place + 1, t2, Class), country(Class, Periods), much_written_about(Periods).

% Where the schedule is complete, there is no gap to blame.
names_one(Repair) :- possible(Repair, (place_unannounced; people_unannounced)), telling(Repair).
convincing(Repair) :- names_one(Repair), exact(Repair), repair_of(Repair, Number), verdict(Number, unlicensed).

% A zero is there already, and the digits after it are a standard subdivision.
convincing(Repair) :- possible(Repair, zeros), telling(Repair), gains(Repair, Digits), Digits >= 3.
convincing(Repair) :- possible(Repair, zeros), length(Repair, Digits), Digits >= 4.
convincing(Repair) :- possible(Repair, zeros), borrows(Repair, Digits), Digits >= 1, at_dead_end(Repair).
convincing(Repair) :-
    possible(Repair, no_zero), exact(Repair), at_dead_end(Repair), concerns(Repair, Place, t1),
    part(Repair, Place + 1, t2, Class), country(Class, _).

% With a zero more or fewer, the digits are another table's notation. That seldom comes about by chance.
convincing(Repair) :- possible(Repair, table_zeros).

% Nearly any digits can follow the base of a literature, so it counts only if little is explained as it is written.
convincing(Repair) :- possible(Repair, filler_kept), gains(Repair, Digits), Digits >= 2, borrows(Repair, 0..2).
convincing(Repair) :-
    possible(Repair, filler_kept), borrows(Repair, 0..2), repair_of(Repair, Number), verdict(Number, unlicensed).

% A note asks for a second place, and the digits part into two.
convincing(Repair) :- possible(Repair, facet_left_out), follows_country(Repair), telling(Repair).
convincing(Repair) :- possible(Repair, facet_left_out), follows_country(Repair), exact(Repair).
convincing(Repair) :-
    possible(Repair, facet_left_out), gains(Repair, Digits), Digits >= 2, close(Repair), names_country(Repair).
convincing(Repair) :- possible(Repair, facet_left_out), telling(Repair), exact(Repair), not concerns(Repair, t2).

% Without the digit of history, a country or a place in one explains two digits more; or the number comes back to Earth.
in_a_country(Repair) :- names_country(Repair).
in_a_country(Repair) :- concerns(Repair, Place, t2), part(Repair, Place, t2, Class), in_country(Class, _).
convincing(Repair) :-
    possible(Repair, history_for_place), in_a_country(Repair), telling(Repair), accounts_for(Repair, Digits), Digits >= 2.
convincing(Repair) :-
    possible(Repair, history_for_place), repair_of(Repair, Number), written(Number, Reading), unearthly(Reading, _).

% Nothing but 08 or 09 can follow a literary period.
convincing(Repair) :- possible(Repair, theme_unannounced), telling(Repair), exact(Repair).

%-----------------------------------------------------------------------------
% A number that is licensed all the same
%-----------------------------------------------------------------------------

% Table 1 is not to be used for what a note on the class itself adds directly.
stands(Repair) :- possible(Repair, announced_despite_note), repair_of(Repair, Number), verdict(Number, licensed).

% A number that makes no sense is more likely a slip.
stands(Repair) :- possible(Repair, history_for_place), repair_of(Repair, Number), absurd(Number, _, uninhabited).

% An optional number is no slip, but the preferred one is offered.
stands(Repair) :- possible(Repair, successor), repair_of(Repair, Number), flaw(Number, optional).

%-----------------------------------------------------------------------------
% What is offered
%-----------------------------------------------------------------------------

% A guess that does not stand is still offered if the number is wrong, or has drawn a warning, in any case; or if it
% reads exactly the unexplained digits as a place, or as one for which there is some evidence.
warned(Number) :- verdict(Number, unlicensed).
warned(Number) :- explained(Number).
explained(Number) :- stands(Repair), repair_of(Repair, Number).

offered(Repair) :- stands(Repair).
offered(Repair) :- doubtful(Repair), repair_of(Repair, Number), warned(Number), telling(Repair), close(Repair).
offered(Repair) :-
    possible(Repair, place_unannounced), exact(Repair), repair_of(Repair, Number), warned(Number), not explained(Number).
offered(Repair) :- doubtful(Repair), possible(Repair, facet_left_out), exact(Repair).
offered(Repair) :- doubtful(Repair), possible(Repair, (place_unannounced; no_zero)), telling(Repair), exact(Repair).
offered(Repair) :- possible(Repair, history_for_place), in_a_country(Repair), repair_of(Repair, Number), warned(Number).
offered(Repair) :- possible(Repair, filler_kept), repair_of(Repair, Number), warned(Number).
offered(Repair) :- weight(Repair, Points), enough_to_offer(Least), Points >= Least.

% Some guesses fit a wrong number as well as its plain repair does, so they are offered beside it.
fits_as_well(Repair) :- possible(Repair, groups_unannounced).
fits_as_well(Repair) :-
    possible(Repair, zeros), repair_of(Repair, Number), flaw(Number, Status), out_of_use(Status),
    not unexplained(Number, _).
offered(Repair) :- doubtful(Repair), fits_as_well(Repair), repair_of(Repair, Number), warned(Number).
