%=============================================================================
% Hierarchical force: what is true of a class is true of all that lies under it
%=============================================================================

% A "throughout" note reaches the classes that are neither spans nor built.
plain(Class) :- under(Class, _, _), not heading(Class), not built(Class).

% The nearest status is the one in force.
status_in_force(Class, Kind) :- status(Class, Kind).
status_in_force(Class, Kind) :- status(Above, Kind), under(Class, Above, Distance), not nearer_status(Class, Distance).
nearer_status(Class, Distance) :- status(Class, _), under(Class, _, Distance).
nearer_status(Class, Distance) :- status(Near, _), under(Class, Near, Less), under(Class, _, Distance), Less < Distance.

% A class that is not in use spoils every number built through it. An optional one earns only a warning.
not_in_use(Step, Kind) :- status_in_force(Class, Kind), Kind != optional, takes(Step, Class).
fault(Step, Kind) :- not_in_use(Step, Kind).
optional(Step) :- status_in_force(Class, optional), takes(Step, Class).

% An instruction that was not converted could permit anything, so nothing under it is complete.
uncertain(Class) :- unconverted(Class).
uncertain(Class) :- unconverted(Above), under(Class, Above, _).

closed(Class) :- complete(Class), not uncertain(Class).
closed(Class) :- complete(Above), under(Class, Above, _), not uncertain(Class).

% A schedule may be sure of less: of one class's own subdivisions, or that no unlisted one starts with 0.
closed(Class) :- no_other_subdivisions(Class), not uncertain(Class).
closed_at_zero(Class) :- none_start_with_zero(Class), not uncertain(Class).
closed_at_zero(Class) :- none_start_with_zero_throughout(Class), not uncertain(Class).
closed_at_zero(Class) :-
    none_start_with_zero_throughout(Above), under(Class, Above, _), plain(Class), not uncertain(Class).
