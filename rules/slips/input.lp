%=============================================================================
% Slips in Dewey numbers: the facts that the rules are given
%
% Python respells a doubtful number in every way that undoes a known slip, and rules/ddc says which of the
% respellings are licensed. These rules say which of those really undo the slip, whether the slip explains the digits
% better than a gap in the schedule does, how rival repairs rank, and which repair is safe to make unasked.
%
% A position in a number is the count of digits from there to its end, so a repair leaves later positions as they were.
%=============================================================================

%-----------------------------------------------------------------------------
% The number as it was written
%-----------------------------------------------------------------------------

#defined verdict/2.         % (Number, Verdict)
#defined written/2.         % (Number, Reading): the reading that is shown for it
#defined unexplained/2.     % (Number, Digits): no class or note accounts for its last Digits
#defined flaw/2.            % (Number, Kind): a rule that its first faulty part breaks, or is suspected of breaking
#defined prefers_second/1.  % (Number): of its two standard subdivisions, the order of preference favours the second
#defined under_reused/1.    % (Number): it lies under a class that once meant something else
#defined may_be_dated/1.    % (Number): digits in it are a period of the place before them, or the end of one of Table 1

% Where its reading stops short, what the schedule is like there.
#defined base_leaves/2.         % (Number, Digits): so many digits follow its base
#defined stops_at_zero/1.       % (Number): the first unexplained digit is 0
#defined stops_at_section/1.    % (Number): the last class that it reaches has no digit after the point
#defined stops_among_classes/1. % (Number): that class has listed subdivisions
#defined row_goes_deeper/1.     % (Number): it, or another class in its row, has some
#defined place_notes/2.         % (Number, Percent): its main class has this share of the notes that add a place
#defined people_notes/2.        % (Number, Count): so many notes in its division add a people

%-----------------------------------------------------------------------------
% Its licensed respellings
%-----------------------------------------------------------------------------

% A respelling is one reading of the new digits. Those that spell the same digits share a Spelling.
#defined respelling/4.      % (Repair, Number, Kind, Spelling)
#defined tail/2.            % (Repair, Position): where the notation starts that the slip is supposed to concern
#defined drops_digits/1.    % (Repair): something that the number said is no longer said
#defined lengthens/1.       % (Repair): it has more digits than the number
#defined sole_successor/1.  % (Repair): it follows a note that names one class to use instead

%-----------------------------------------------------------------------------
% Readings, of either
%-----------------------------------------------------------------------------

#defined part/4.            % (Reading, Place, Table, Class): its first part has the Place 1
#defined group/2.           % (Reading, Place): that part is a standard subdivision for a group of people

% These are needed only for a part that a slip concerns, or that occurs twice.
#defined stretch/4.         % (Reading, Place, Start, End): that part's positions, as its own table would write it
#defined by_note/3.         % (Reading, Place, Note): an add note supplies that part
#defined later_stage/2.     % (Reading, Place): and the part is not the first that the note adds

#defined way_to/2.          % (Class, Table): the standard subdivision that announces notation from that table
#defined period/1.          % (Class): a period of Table 1
#defined country/2.         % (Class, Count): a place whose history has so many periods of its own
#defined in_country/2.      % (Class, Count): a place that has none, in a country that has so many
#defined has_periods/1.     % (Reading): a table of periods serves this number
#defined captioned/2.       % (Class, Word): telling words open its caption, or that of a class above it

%-----------------------------------------------------------------------------
% Views of those facts
%-----------------------------------------------------------------------------

kind(Repair, Kind) :- respelling(Repair, _Number, Kind, _Spelling).
repair_of(Repair, Number) :- respelling(Repair, Number, _Kind, _Spelling).

% The part that the slip concerns, and the part before that.
concerns(Repair, Place, Table) :-
    tail(Repair, Position), stretch(Repair, Place, Position, _End), part(Repair, Place, Table, _Class).
concerns(Repair, Table) :- concerns(Repair, _, Table).
follows(Repair, Table, Class) :- concerns(Repair, Place, _), part(Repair, Place - 1, Table, Class).
follows(Repair, Table) :- follows(Repair, Table, _).
announced(Repair, Table) :- concerns(Repair, Table), follows(Repair, t1, Class), way_to(Class, Table).

names_country(Repair) :- concerns(Repair, Place, t2), part(Repair, Place, t2, Class), country(Class, _).
follows_country(Repair) :- follows(Repair, t2, Class), country(Class, _).

% How many digits the part that the slip concerns has.
length(Repair, Start - End) :- concerns(Repair, Place, _), stretch(Repair, Place, Start, End).
