%=============================================================================
% Building: which of several licensed numbers best expresses the parts asked for
%
% Every candidate has already been licensed by the scheme's own rules.
%=============================================================================

#defined candidate/4.    % (Number, Optional, Supplied, Length): its optional classes, connectors supplied, and digits
#defined cites/3.        % (Number, Part, Position): parts are numbered in the order that they were given
#defined part/1.
#defined preference/2.   % (Part, Rank): its place in the order of preference; a part with none comes first

%-----------------------------------------------------------------------------
% What counts against a number
%-----------------------------------------------------------------------------

left_out(Number, Part) :- candidate(Number, _, _, _), part(Part), not cites(Number, Part, _).

% It is worse to leave out a part that stands high in the order of preference, or else that was given early.
loss(Part, 1000 - Rank) :- preference(Part, Rank).
loss(Part, 2000 - Part) :- part(Part), not preference(Part, _).

before(Number, First, Second) :- cites(Number, First, Earlier), cites(Number, Second, Later), Earlier < Later.
against_preference(Number, First, Second) :-
    before(Number, First, Second), preference(First, Rank), preference(Second, Higher), Higher < Rank.

%-----------------------------------------------------------------------------
% The choice
%
% Express the most parts, and the most preferred. Then avoid optional numbers, take a direct note rather than a
% connector from Table 1, follow the order of preference, and be short. Only then does the order given matter.
%-----------------------------------------------------------------------------

cost(Number, (Missing, Lost, Optional, Supplied, Disordered, Length, Reordered, Number)) :-
    candidate(Number, Optional, Supplied, Length),
    Missing = #count { Part : left_out(Number, Part) },
    Lost = #sum { Loss, Part : left_out(Number, Part), loss(Part, Loss) },
    Disordered = #count { First, Second : against_preference(Number, First, Second) },
    Reordered = #count { First, Second : before(Number, First, Second), First > Second }.

place(Number, Place) :- cost(Number, Cost), Place = #count { Other : cost(Other, Less), Less < Cost }.

#show place/2.
