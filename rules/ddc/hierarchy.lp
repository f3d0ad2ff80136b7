%=============================================================================
% Hierarchical force: what is true of a class is true of all that lies under it
%=============================================================================

% The nearest status is the one in force.
status_in_force(Class, Kind) :- status(Class, Kind).
status_in_force(Class, Kind) :- status(Above, Kind), under(Class, Above, Distance), not nearer_status(Class, Distance).
nearer_status(Class, Distance) :- status(Class, _), under(Class, _, Distance).
nearer_status(Class, Distance) :- status(Near, _), under(Class, Near, Less), under(Class, _, Distance), Less < Distance.

% A class that is not in use spoils every number built through it. An optional one earns only a warning.
fault(Step, Kind) :-
    status_in_force(Class, Kind), Kind != optional, step(Step, _Number, _From, _Way, Class, _Before, _After).
optional(Step) :- status_in_force(Class, optional), step(Step, _Number, _From, _Way, Class, _Before, _After).

% An instruction that was not converted could permit anything, so nothing under it is complete.
uncertain(Class) :- unconverted(Class).
uncertain(Class) :- unconverted(Above), under(Class, Above, _).

closed(Class) :- complete(Class), not uncertain(Class).
closed(Class) :- complete(Above), under(Class, Above, _), not uncertain(Class).
