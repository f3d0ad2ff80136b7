%=============================================================================
% Classes: what the schedule lists, what it has withdrawn, and what it leaves open
%=============================================================================

%-----------------------------------------------------------------------------
% A class is known if it is listed, or is a span between known classes. Dates and parallel division add to these.
%-----------------------------------------------------------------------------

known(Class) :- listed(Class).
known(Class) :- ends(Class, First, Last), known(First), known(Last).

%-----------------------------------------------------------------------------
% A note on a class's status holds for all under it, and for a span that starts or ends there
%-----------------------------------------------------------------------------

stands(Class, Kind) :- status(Class, Kind).
stands(Class, Kind) :- ends(Class, First, _), stands(First, Kind).
stands(Class, Kind) :- ends(Class, _, Last), stands(Last, Kind).

problem(Class, Kind, 0) :- stands(Class, Kind).

% The schedule no longer describes these, so its silence about what is under them proves nothing.
withdrawn(Class) :- stands(Class, Kind), Kind != optional.
meaningless(Class) :- stands(Class, unassigned).

%-----------------------------------------------------------------------------
% A class that is not known is wrong only where the schedule is complete
%-----------------------------------------------------------------------------

closed(Class) :- complete(Class), not copies(Class, _), not withdrawn(Class).
closed(Class) :- ends(Class, First, _), closed(First).
closed(Class) :- ends(Class, _, Last), closed(Last).

problem(Class, nonexistent, 0) :- closed(Class).
problem(Class, unlisted, 0) :- absent(Class), not known(Class), not closed(Class), not meaningless(Class).
