%=============================================================================
% Add notes: notation from the tables, from elsewhere in the schedule, and from add tables
%=============================================================================

% A note holds for the class that it stands on, and with "throughout" for the classes under that.
note_in_force(Class, Note) :- add_note(Class, Note).
note_in_force(Class, Note) :- add_note_throughout(Class, Note).
note_in_force(Class, Note) :- add_note_throughout(Above, Note), under(Class, Above, _).

% Notation may be added to a class by a note in force on it.
permitted(Step) :- step(Step, _, From, add(Note), _, _, _), step(From, _, _, _, Class, _, _), note_in_force(Class, Note).

% A note's next stage may follow wherever its previous stage has just ended.
permitted(Step) :-
    step(Step, _, From, then(Anchor, Note, Stage), _, _, _), ends_stage(From, Anchor), stage(Anchor, Note, Stage - 1).

% What a note excepts is outside it.
fault(Step, scope) :- excepted(Step).

%-----------------------------------------------------------------------------
% Notes within notes
%
% What a stage takes may itself be built, so one step can end a stage of several notes at once.
%-----------------------------------------------------------------------------

stage(Step, Note, 1) :- step(Step, _, _, add(Note), _, _, _).
stage(Step, Note, Stage) :- step(Step, _, _, then(_, Note, Stage), _, _, _).

ends_stage(Step, Step) :- stage(Step, _, _).
ends_stage(Step, Outer) :- step(Step, _, From, add(_), _, _, _), ends_stage(From, Outer).
ends_stage(Step, Outer) :- step(Step, _, _, then(Anchor, _, _), _, _, _), ends_stage(Anchor, Outer), Outer != Anchor.
