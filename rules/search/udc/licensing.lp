%=============================================================================
% A derivation, stated as rules/udc takes a number, and held to those rules
%=============================================================================

:- number(Number), not verdict(Number, licensed).
:- judged(Phrase, Verdict), Verdict != licensed, in_use(Phrase).

uses(Number, Item) :- needs(Phrase, Item), cited(Part, Phrase), part(Part, Number).
uses(Number, Class) :- written(Piece, Class), stands_as(Class, _), in_number(Piece, Number).
uses(Number, Suffix) :- reading(Piece, _, Suffix), in_number(Piece, Number).

%-----------------------------------------------------------------------------
% What each suffix qualifies
%-----------------------------------------------------------------------------

may_qualify(Piece, Host) :- given_on(Piece, Host).
may_qualify(Piece, Host) :- movable(Piece), piece_of(Piece, Part), may_join(Part, Term), host(Term, Host).

qualifies(Piece, Host) :- given_on(Piece, Host), suffix_on(Piece, _).
qualifies(Piece, Host) :- movable(Piece), suffix_on(Piece, Term), host(Term, Host).
qualifies(Piece, Host) :-
    may_qualify(Piece, Host), host(Term, Host), present(Number, Term, top), whole(Number, Whole), suffix_on(Piece, Whole).

%-----------------------------------------------------------------------------
% Its setting is that of the class qualified, with any place or .0 notation that comes straight after the class
%-----------------------------------------------------------------------------

subdivided(Place) :- host(Term, Place), suffix_on(_, Term).
held_back(Piece, Place) :- after_place(Piece, Place), before(Earlier, Piece), not after_place(Earlier, Place).

opener(Piece, Place) :- after_place(Piece, Place), not held_back(Piece, Place), not subdivided(Place).
opener(Piece, Earlier) :- before(Earlier, Piece), not preceded(Earlier), not after_place(Earlier, _).

extended(Piece, Host, Setting) :-
    setting_with(Class, Notation, Setting), written(Host, Class), written(Opener, Notation), opener(Piece, Opener),
    qualifies(Piece, Host).

set_in(Piece, Host, Setting) :- extended(Piece, Host, Setting).
set_in(Piece, Host, Setting) :-
    qualifies(Piece, Host), written(Host, Class), setting(Class, Setting), not extended(Piece, Host, _).

%-----------------------------------------------------------------------------
% Every suffix that could arise is put to the rules. One part cannot both add a suffix and change its class.
%-----------------------------------------------------------------------------

may_set(Piece, Host, Setting, By) :- may_qualify(Piece, Host), may_read(Host, Class, By), setting(Class, Setting).
may_set(Piece, Host, Setting, By) :-
    may_qualify(Piece, Host), may_read(Host, Class, By), setting_with(Class, Notation, Setting),
    may_meet(Piece, Opener), may_read(Opener, Notation, _).

may_arise(Piece, Digits, Host, Setting) :- may_set(Piece, Host, Setting, 0), may_read(Piece, Digits, _).
may_arise(Piece, Digits, Host, Setting) :- may_set(Piece, Host, Setting, Other), may_read(Piece, Digits, By), By != Other.

suffix(at(Piece, Digits, Host, Setting), Digits, Setting) :- may_arise(Piece, Digits, Host, Setting), written_as(Digits, _).

reading(Piece, Host, at(Piece, Digits, Host, Setting)) :-
    suffix(at(Piece, Digits, Host, Setting), _, _), written(Piece, Digits), set_in(Piece, Host, Setting).

first(at(Piece, Digits, Host, Setting)) :-
    suffix(at(Piece, Digits, Host, Setting), _, _), is_owner(Setting, _), not preceded(Piece).

may_own(Digits) :- owns(Class, _), has(_, Digits, Class).
follows(at(Piece, Digits, Host, Setting), at(Earlier, Outer, Host, Other), Earlier) :-
    may_own(Outer), reading(Earlier, Host, at(Earlier, Outer, Host, Other)), before(Earlier, Piece),
    suffix(at(Piece, Digits, Host, Setting), _, _).

meaning(Piece, Class) :- written(Piece, Class), stands_as(Class, _), piece_of(Piece, _).
meaning(Piece, Class) :- reading(Piece, _, Suffix), means(Suffix, Class).
owned_by(Piece, Earlier) :- reading(Piece, _, Suffix), nested(Suffix, Earlier).

% Inside parentheses, a suffix is one of the auxiliary's own.
:- movable(Piece), on(Piece, Term), term(Term, _, inner), reading(Piece, _, Suffix), chosen(Suffix, 0).

%-----------------------------------------------------------------------------
% A part keeps its meaning: its digits are not taken over by a nearer table
%-----------------------------------------------------------------------------

makes_piece(Part, Part) :- added(Part, _).
makes_piece(Part, Piece) :- changes(Part, Piece).

conveys(Part, Class) :- way(Part, Way), option(Part, Way, Class), makes_piece(Part, Piece), meaning(Piece, Class).
conveys(Part, Class) :-
    way(Part, Way), option(Part, Way, Class), makes_piece(Part, Piece), meaning(Piece, Copy), divided(Copy, _, Class).

:- way(Part, Way), option(Part, Way, _), not conveys(Part, _).

%-----------------------------------------------------------------------------
% What is offered unasked repeats nothing, and brings in nothing that is out of ordinary use
%-----------------------------------------------------------------------------

was_withdrawn(Piece) :- piece(Piece, _, Given), spells(Given, Class), stands(Class, _).

:- anything(Part), makes_piece(Part, Piece), written(Piece, Notation), piece(Other, _, Notation), Other != Piece,
   in_number(Other, Number), part(Part, Number).
:- anything(Part), makes_piece(Part, Piece), meaning(Piece, Class), stands(Class, _), not was_withdrawn(Piece).
