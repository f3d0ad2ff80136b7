%=============================================================================
% Dewey: what a schedule states
%
% Classes and notes are numbered. Notation is a string of digits without its point, and strings compare as numbers
% file. A span runs from First up to, but not as far as, Beyond: "633" to "638~" holds 633, 638 and 638.9.
% Only the part of the schedule that a question touches need be given.
%=============================================================================

#defined heading/1.              % (Class): a span, or a table's own line
#defined built/1.                % (Class): listed for its caption and notes, but derived by the rules
#defined auxiliary/1.            % (Class): in a table, not in the main schedule
#defined standard_subdivision/1. % (Class): in Table 1
#defined preference/2.           % (Class, Rank): its place in Table 1's order of preference
#defined filler/2.               % (Class, Zeros): it is written with so many filler zeros
#defined under/3.                % (Class, Above, Distance): Above has notes with hierarchical force
#defined status/2.               % (Class, Kind): relocated, discontinued, do_not_use, cancelled, unassigned, optional
#defined complete/1.             % (Class): everything under it is stated
#defined no_other_subdivisions/1. % (Class): what stands directly under it is stated, whatever may lie deeper
#defined unconverted/1.          % (Class): it has an instruction that is not among these facts

% Zeros is a count, or none, unknown or displaced. Low and High bound the subdivisions' first other digit.
#defined zeros/4.                % (Class, Zeros, Low, High)
#defined zeros_throughout/4.
#defined none_start_with_zero/1. % (Class): no subdivision starts with 0, but for those that are listed
#defined none_start_with_zero_throughout/1.

% A note adds in stages, and each stage has one or more choices of source. A source is the word period, or
% span(Table, First, Beyond, Strip): notation from that span, less the digits Strip.
#defined add_note/2.             % (Class, Note)
#defined add_note_throughout/2.
#defined serves/3.               % (Note, First, Beyond): it stands on this span, and serves only numbers in it
#defined source/4.               % (Note, Stage, Choice, Source)
#defined exception/5.            % (Note, Stage, Table, First, Beyond): that stage does not take this span
#defined facet/3.                % (Note, Stage, Digits): that stage opens with a facet indicator
#defined add_table/3.            % (Note, Stage, Table): that stage takes an entry of the add table with this heading
#defined zeros_after/3.          % (Note, Stage, Zeros): what a standard subdivision takes after that stage
#defined most_digits/3.          % (Note, Stage, Digits): that stage adds no more
#defined required/2.             % (Note, Stage): a number that takes the stage before must take this one too

#defined periods/2.              % (Owner, Source): the periods of the numbers that start with the digits Owner
