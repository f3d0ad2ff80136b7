%=============================================================================
% The ways in which a part can be written into a number
%=============================================================================

spells(Class, Class) :- stands_as(Class, _).
spells(Digits, Class) :- has(_, Digits, Class).

kind(Notation, Kind) :- stands_as(Notation, Kind).
kind(Notation, Kind) :- written_as(Notation, Kind).

% A piece that another part may make longer, and the notations that it may become.
slot(Piece, Number, Given) :- single(Piece), piece(Piece, Phrase, Given), phrase(Part, Phrase), part(Part, Number).

longer(Notation, Given) :- slot(_, _, Given), extends(Notation, Given).
longer(Notation, Given) :- longer(Shorter, Given), extends(Notation, Shorter).

% Parallel division may pass through several notes, as from a language to its study and on to its literature.
divided(Copy, Entry, Source) :- counterpart(Copy, Entry, Source).
divided(Copy, Entry, Source) :- counterpart(Copy, Entry, Between), divided(Between, Other, Source), feeds(Other, Entry).

division(Piece, Notation, Source) :-
    slot(Piece, _, Given), divisible(Given, Entry), longer(Notation, Given), spells(Notation, Copy),
    divided(Copy, Entry, Source).

%-----------------------------------------------------------------------------
% A part that was given
%-----------------------------------------------------------------------------

% It is cited as it stands.
option(Part, cite(Phrase)) :- phrase(Part, Phrase).

% A special auxiliary that is given on its owner is added without it.
option(Part, add(Digits), Class) :- stands_for(Part, Class), has(Table, Digits, Class), Table != 0.

% A main number becomes an apostrophe auxiliary, where a note says that it may.
option(Part, add(Digits), Class) :-
    stands_for(Part, Class), counterpart(Copy, Entry, Class), synthetic(Entry), has(_, Digits, Copy).

% It lends its digits to a class that is divided like it.
option(Part, change(Piece, Notation), Class) :-
    stands_for(Part, Class), part(Part, Number), slot(Piece, Number, _), division(Piece, Notation, Class),
    piece(Piece, Phrase, _), not phrase(Part, Phrase).

option(Part, Way) :- option(Part, Way, _).

%-----------------------------------------------------------------------------
% Anything that may follow: an auxiliary, a narrower class, or one that parallel division makes
%-----------------------------------------------------------------------------

option(Part, add(Notation)) :-
    anything(Part), on_offer(Notation), spells(Notation, Class), known(Class),
    not stands_as(Notation, main), not stands_as(Notation, language).

option(Part, change(Piece, Notation)) :-
    anything(Part), part(Part, Number), slot(Piece, Number, Given), longer(Notation, Given), on_offer(Notation),
    spells(Notation, Class), listed(Class).

option(Part, change(Piece, Notation)) :-
    anything(Part), part(Part, Number), slot(Piece, Number, _), division(Piece, Notation, _), on_offer(Notation).

%-----------------------------------------------------------------------------
% The choice: each part is written in one way, or left out
%-----------------------------------------------------------------------------

{ way(Part, Way) : option(Part, Way) } 1 :- part(Part, _).

cited(Part, Phrase) :- way(Part, cite(Phrase)).
added(Part, Notation) :- way(Part, add(Notation)).
changed(Part, Piece, Notation) :- way(Part, change(Piece, Notation)).
expressed(Part) :- way(Part, _).

enumerating :- candidate(_).

:- enumerating, #count { Part : candidate(Part), expressed(Part) } != 1.

% An answer is about that candidate's number alone.
pursued(Number) :- candidate(Part), expressed(Part), part(Part, Number).

:- required(Part), part(Part, Number), pursued(Number), not expressed(Part).
:- required(Part), part(Part, Number), not pursued(Number), expressed(Part).

% Only a piece that is there can be changed, and only once.
in_use(Phrase) :- cited(_, Phrase).
changes(Part, Piece) :- changed(Part, Piece, _).

:- changes(_, Piece), piece(Piece, Phrase, _), not in_use(Phrase).
:- changes(Part, Piece), changes(Other, Piece), Part < Other.

%-----------------------------------------------------------------------------
% What each piece then reads. What a part adds is a piece with the part's own number.
%-----------------------------------------------------------------------------

written(Piece, Notation) :- piece(Piece, Phrase, Notation), in_use(Phrase), not changes(_, Piece).
written(Piece, Notation) :- changed(_, Piece, Notation).
written(Part, Notation) :- added(Part, Notation).
written(Piece, Class) :- bound(Piece, Class).

% All that it might read, with the part that would bring that about; 0 for none.
may_read(Piece, Notation, 0) :- piece(Piece, _, Notation).
may_read(Piece, Class, 0) :- bound(Piece, Class).
may_read(Piece, Notation, Part) :- option(Part, change(Piece, Notation)).
may_read(Part, Notation, Part) :- option(Part, add(Notation)).

piece_of(Piece, Part) :- piece(Piece, Phrase, _), phrase(Part, Phrase).
piece_of(Part, Part) :- option(Part, add(_)).
in_number(Piece, Number) :- piece_of(Piece, Part), part(Part, Number).

% The pieces that could stand in one number together. No answer has two candidates, so theirs never meet.
optional_piece(Piece) :- piece_of(Piece, Part), candidate(Part).
may_meet(Piece, Other) :- in_number(Other, Number), not optional_piece(Other), in_number(Piece, Number), Piece != Other.
may_meet(Piece, Other) :- piece_of(Piece, Part), piece_of(Other, Part), Piece != Other.
may_meet(Piece, Other) :- may_meet(Other, Piece).
