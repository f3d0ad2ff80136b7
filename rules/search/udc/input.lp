%=============================================================================
% Searching UDC: the facts that the search is given, beside those of rules/udc
%
% A number is derived from parts. The choice rules decide how each part is written in, and state the outcome in the
% terms that rules/udc judges. Only a derivation that those rules license is an answer.
%
% Parts and pieces are numbered in the order given.
%=============================================================================

%-----------------------------------------------------------------------------
% What there is to build with. A notation is a class that can stand alone, or the digits of a suffix.
%-----------------------------------------------------------------------------

#defined stands_as/2.         % (Class, Kind): main, place, form, time, ethnic, or a language that is the subject
#defined on_offer/1.          % (Notation): it is written with digits of its own, and is no span or heading
#defined extends/2.           % (Notation, Shorter): its digits start with those of the shorter
#defined divisible/2.         % (Notation, Entry): the entry's "divide like" note speaks of digits that follow these
#defined synthetic/1.         % (Entry): its note makes apostrophe auxiliaries out of main numbers
#defined feeds/2.             % (Entry, Other): the other is divided like the very class that this one divides
#defined setting/2.           % (Class, Setting): the setting of the suffixes that qualify it
#defined setting_with/3.      % (Class, Notation, Setting): the same, where this place or .0 notation comes first

%-----------------------------------------------------------------------------
% The parts
%-----------------------------------------------------------------------------

#defined part/2.              % (Part, Number)
#defined required/1.          % (Part): it is the number so far
#defined candidate/1.         % (Part): an answer has just one of these. With none, it is the best for all the parts.
#defined anything/1.          % (Part): it may be whatever the schedule offers
#defined stands_for/2.        % (Part, Class): it names this class, of any table
#defined phrase/2.            % (Part, Phrase): it may be written so
#defined likeness/3.          % (Part, Sense, Rank): of the classes and phrases that its words may mean, 0 is the likeliest

%-----------------------------------------------------------------------------
% Phrases: notation as it was given. A piece is one class or suffix in it.
%-----------------------------------------------------------------------------

#defined subject/2.           % (Phrase, Kind): it stands by itself, and is a main number or a lone auxiliary
#defined auxiliary/2.         % (Phrase, Kind): it joins a term
#defined needs/2.             % (Phrase, Item): it uses this item, whatever it is joined to
#defined judged/2.            % (Phrase, Verdict): no part can alter it, so a check's verdict stands in for its pieces

#defined piece/3.             % (Piece, Phrase, Notation)
#defined single/1.            % (Piece): it is one class, and a narrower could take its place
#defined bound/2.             % (Piece, Class): it is only something that suffixes qualify, such as the end of a span
#defined in_term/2.           % (Piece, Term): it is a suffix or a place of this term
#defined loose/1.             % (Piece): the same, of whichever term its phrase joins
#defined precedes/2.          % (Piece, Later): two such pieces of one phrase, as they are written
#defined given_on/2.          % (Piece, Host): a suffix in a term, and a piece that it qualifies

#defined term/3.              % (Term, Phrase, Level): top, bracketed, or inner for one in parentheses
#defined enclosed/1.          % (Term): its subject is itself in parentheses or quotation marks
#defined host/2.              % (Term, Host): a piece that a new suffix of the term would qualify
#defined whole/2.             % (Number, Term): all its terms together, in square brackets
