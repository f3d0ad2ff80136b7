%=============================================================================
% Add notes: notation from the tables, from elsewhere in the schedule, and from add tables
%=============================================================================

% A note holds for the class that it stands on, and with "throughout" for the classes under that.
note_in_force(Class, Note) :- add_note(Class, Note).
note_in_force(Class, Note) :- add_note_throughout(Class, Note).
note_in_force(Class, Note) :- add_note_throughout(Above, Note), under(Class, Above, _).

% Notation may be added to a class by a note in force on it.
permitted(Step) :-
    step(Step, _Number, From, add(Note), _Class, _Before, _After),
    step(From, _Number2, _From, _Way, Class, _Before2, _After2), note_in_force(Class, Note).

% A note's next stage may follow wherever its previous stage has just ended.
permitted(Step) :-
    step(Step, _Number, From, then(Anchor, Note, Stage), _Class, _Before, _After), ends_stage(From, Anchor),
    stage(Anchor, Note, Stage - 1).

% What a note excepts is outside it.
fault(Step, scope) :- excepted(Step).

%-----------------------------------------------------------------------------
% Notes within notes
%
% What a stage takes may itself be built, so one step can end a stage of several notes at once.
%-----------------------------------------------------------------------------

stage(Step, Note, 1) :- step(Step, _Number, _From, add(Note), _Class, _Before, _After).
stage(Step, Note, Stage) :- step(Step, _Number, _From, then(_Anchor, Note, Stage), _Class, _Before, _After).

ends_stage(Step, Step) :- stage(Step, _, _).
ends_stage(Step, Outer) :- step(Step, _Number, From, add(_Note), _Class, _Before, _After), ends_stage(From, Outer).
ends_stage(Step, Outer) :-
    step(Step, _Number, _From, then(Anchor, _Note, _Stage), _Class, _Before, _After), ends_stage(Anchor, Outer),
    Outer != Anchor.
