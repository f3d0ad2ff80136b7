%=============================================================================
% The scope of special auxiliaries: the same digits mean different things in different classes
%=============================================================================

%-----------------------------------------------------------------------------
% Which tables reach a number
%-----------------------------------------------------------------------------

% A table serves its owner and all under it, unless a note gives it another scope or bars it.
in_scope(Offer, Nearness) :- inherited(Offer, Nearness), not scope_note(Offer), not main_number(Offer).
in_scope(Offer, Nearness) :- named(Offer, Nearness).
reaches(Offer, (1, Nearness)) :- in_scope(Offer, Nearness), not barred(Offer).

% Common auxiliaries go anywhere, but give way to a special table that uses the same digits.
reaches(Offer, (0, 0)) :- common(Offer).

% A notation with .0 that is marked as a main number continues its owner, and no other class.
reaches(Offer, (3, 0)) :- main_number(Offer), adjoins(Offer).

%-----------------------------------------------------------------------------
% Tables inside tables: an auxiliary may own auxiliaries, wherever it is itself in force
%-----------------------------------------------------------------------------

farther(Offer) :- offer(Suffix, Offer, _), reaches(Offer, Rank), offer(Suffix, Other, _), reaches(Other, Best), Best > Rank.

nested(Offer) :- within(Offer, Outer), reaches(Outer, _), not farther(Outer), not barred(Offer).
nested(Offer) :- within(Offer, Outer), nested(Outer), not barred(Offer).

%-----------------------------------------------------------------------------
% The nearest table wins. Between two as near, one that lists the digits is preferred, and then the first.
%-----------------------------------------------------------------------------

in_force(Suffix, Offer, Class, Rank) :- offer(Suffix, Offer, Class), reaches(Offer, Rank), not farther(Offer).
in_force(Suffix, Offer, Class, (2, Outer)) :- offer(Suffix, Offer, Class), nested(Offer), within(Offer, Outer).

merit(Suffix, Offer, (Rank, 1, -Offer)) :- in_force(Suffix, Offer, Class, Rank), known(Class).
merit(Suffix, Offer, (Rank, 0, -Offer)) :- in_force(Suffix, Offer, Class, Rank), not known(Class).
beaten(Offer) :- merit(Suffix, Offer, Merit), merit(Suffix, Other, Better), Better > Merit, Other != Offer.

chosen(Suffix, Offer) :- merit(Suffix, Offer, _), not beaten(Offer).
rival(Suffix, Offer) :- chosen(Suffix, Best), merit(Suffix, Best, (Rank, _, _)), merit(Suffix, Offer, (Rank, 1, _)), Offer != Best.

%-----------------------------------------------------------------------------
% A suffix that no table reaches is wrong only if a note bars it, or the schedule states every table there
%-----------------------------------------------------------------------------

stranded(Suffix) :- suffix(Suffix), not chosen(Suffix, _).

shut_out(Suffix, Offer) :- stranded(Suffix), offer(Suffix, Offer, _), barred(Offer), in_scope(Offer, _).
shut_out(Suffix, Offer) :- stranded(Suffix), offer(Suffix, Offer, _), barred(Offer), within(Offer, _).
no_table(Suffix) :- stranded(Suffix), tables_stated(Suffix, Class), not withdrawn(Class), not shut_out(Suffix, _).

problem(Suffix, barred, Offer) :- shut_out(Suffix, Offer).
problem(Suffix, no_table, 0) :- no_table(Suffix).
problem(Suffix, unreached, 0) :- stranded(Suffix), not shut_out(Suffix, _), not no_table(Suffix).

#show chosen/2.
#show rival/2.
