%=============================================================================
% What the notes allow, and no book is about
%=============================================================================

% A note may lead back to itself, but to add the same class by it a second time says nothing new.
senseless(Reading, Later, repetition) :-
    by_note(Reading, Place, Note), by_note(Reading, Later, Note), Place < Later,
    part(Reading, Place, Table, Class), part(Reading, Later, Table, Class), Table != t1, Table != add.

% Table 2 ends with worlds where nobody lives. They have a geology and maps, but no laws, churches or schools.
% The words that open their captions say which classes these are.
unearthly_word("extraterrestrial"; "other_worlds").
human_word("social_sciences"; "religion"; "psychology"; "language"; "the_arts"; "arts").
institution_word("education"; "organizations").

unearthly(Reading, Place) :- part(Reading, Place, t2, Class), captioned(Class, Word), unearthly_word(Word).
human_affairs(Reading) :- part(Reading, 1, main, Class), captioned(Class, Word), human_word(Word).
human_affairs(Reading) :- part(Reading, _Place, t1, Class), captioned(Class, Word), institution_word(Word).
senseless(Reading, Place, uninhabited) :- unearthly(Reading, Place), human_affairs(Reading).

absurd(Number, Place, Why) :- verdict(Number, licensed), written(Number, Reading), senseless(Reading, Place, Why).

% No repair is absurd, and no guess leaves the Earth.
far_fetched(Repair) :- senseless(Repair, _, _).
far_fetched(Repair) :- unearthly(Repair, _), guess(Repair).

#show absurd/3.
#show unearthly_word/1.
#show human_word/1.
#show institution_word/1.
