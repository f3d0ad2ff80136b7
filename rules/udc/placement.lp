%=============================================================================
% Placement: where an auxiliary may stand
%=============================================================================

% These have a sign at each end, so they may stand first, last, or inside a number.
two_sided(form; place; ethnic; time).

% These mean nothing without a number before them.
dependent(viewpoint; general; hyphen; point; apostrophe; foreign; alphabetic).

%-----------------------------------------------------------------------------
% A dependent auxiliary is only ever a suffix
%-----------------------------------------------------------------------------

leads(Term, Position) :- cites(Term, Position, Kind), dependent(Kind), head(Term, Head), Position <= Head.

% The table of general characteristics makes some of its own entries with a colon, and they are quoted so.
% Only the schedule's examples can say which.
quoted(Term, Example) :- before_colon(Term, Example), cites(Term, 0, general), not cites(Term, 1, _).

problem(Term, dependent_alone, Position) :- leads(Term, Position), not quoted(Term, _).
problem(Term, quoted_auxiliary, 0) :- quoted(Term, yes).
problem(Term, perhaps_quoted, 0) :- quoted(Term, no).

%-----------------------------------------------------------------------------
% Only an auxiliary with two-sided signs may be intercalated
%-----------------------------------------------------------------------------

problem(Term, one_sided, Position) :- interrupts(Term, Position), cites(Term, Position, Kind), not two_sided(Kind).
