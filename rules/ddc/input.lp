%=============================================================================
% Dewey: the facts that the rules are given
%
% Python matches a number's digits against the schedule and proposes a tree of steps. A reading is a path from a
% root of that tree. The rules say which steps are permitted, which reading wins, and what the verdict is. Nothing
% here is a constraint: a broken rule derives a fault, so that every refusal can be explained.
%
% An argument of step/7 that a rule does not use is named, as _Way, not left as _. For each pattern of bare
% underscores the grounder makes a projected copy of the predicate, which more than doubles its time.
%=============================================================================

%-----------------------------------------------------------------------------
% The numbers
%-----------------------------------------------------------------------------

% step(Step, Number, From, Way, Class, Before, After): Step takes Class, following the step From (0 for a base).
% Before and After count the number's digits that are left before and after the class. Way is one of
%   base                       the number starts here
%   zeros(Count, Digit)        Count zeros, then a standard subdivision whose first other digit is Digit
%   add(Note)                  the first stage of an add note
%   then(Anchor, Note, Stage)  a later stage of an add note, whose previous stage was the step Anchor
#defined step/7.
#defined excepted/1.          % (Step): its note names these digits as an exception
#defined periods_unknown/3.   % (Number, Step, Left): a period may follow Step, and the schedule lists none here
#defined cut_short/1.         % (Number): it has more steps than the limit, so not all were proposed

%-----------------------------------------------------------------------------
% The schedule, as far as these numbers touch it
%-----------------------------------------------------------------------------

#defined heading/1.              % (Class): a span, or a table's own line
#defined built/1.                % (Class): listed for its caption and notes, but derived by the rules
#defined auxiliary/1.            % (Class): in a table, not in the main schedule
#defined standard_subdivision/1. % (Class): in Table 1
#defined preference/2.           % (Class, Rank): its place in Table 1's order of preference
#defined under/3.                % (Class, Above, Distance): Above has notes with hierarchical force
#defined status/2.               % (Class, Kind): relocated, discontinued, do_not_use, cancelled, unassigned, optional
#defined complete/1.             % (Class): everything under it is stated
#defined unconverted/1.          % (Class): it has an instruction that is not among these facts

% Zeros is a count, or none, unknown or displaced. Low and High bound the subdivisions' first other digit.
#defined zeros/4.                % (Class, Zeros, Low, High)
#defined zeros_throughout/4.

#defined add_note/2.             % (Class, Note)
#defined add_note_throughout/2.
#defined facet/3.                % (Note, Stage, Digits): that stage opens with a facet indicator
#defined add_table/3.            % (Note, Stage, Table): that stage takes an entry of this add table
#defined zeros_after/3.          % (Note, Stage, Zeros): what a standard subdivision takes after that stage
