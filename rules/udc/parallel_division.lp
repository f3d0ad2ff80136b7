%=============================================================================
% Parallel division: a class that is "divided like" another takes the other's digits
%=============================================================================

% A copy is as good as its source, which may be a copy in its turn.
known(Class) :- copies(Class, Source), known(Source).

% It is withdrawn with its source, unless it has a note of its own.
stands(Class, Kind) :- copies(Class, Source), stands(Source, Kind), not status(Class, _).

% It is certainly missing only if the schedule is complete on both sides.
closed(Class) :- complete(Class), copies(Class, Source), closed(Source), not withdrawn(Class).
