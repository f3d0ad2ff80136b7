%=============================================================================
% What a revision does to a number
%
% The checker's rules have judged the number under each schedule. These rules compare the two judgments.
%=============================================================================

#defined judged/3.         % (Number, Side, Verdict): Side is old or new
#defined part/6.           % (Number, Side, Position, Written, Class, Caption): of the preferred reading; 0 is no caption
#defined reused/1.         % (Class): its subject has gone to another number, and it now has a different one
#defined withdrawn/2.      % (Number, Side): it uses a class that is cancelled, relocated, discontinued or optional
#defined merely_absent/1.  % (Number): the new schedule leaves out a class of it, and says nothing of why

%-----------------------------------------------------------------------------
% The verdict changes
%-----------------------------------------------------------------------------

% The silence of an incomplete schedule about a class proves nothing. A note that was dropped or narrowed does.
change(Number, unknown) :- judged(Number, old, licensed), judged(Number, new, unverified), merely_absent(Number).
change(Number, lost) :- judged(Number, old, licensed), not judged(Number, new, licensed), not change(Number, unknown).

change(Number, gained) :- judged(Number, new, licensed), not judged(Number, old, licensed).

% A number that neither side licenses may pass between wrong and unknown.
change(Number, verdict) :- judged(Number, old, Was), judged(Number, new, Now), Was != Now, Was != licensed, Now != licensed.

%-----------------------------------------------------------------------------
% The digits stay licensed
%-----------------------------------------------------------------------------

kept(Number) :- judged(Number, old, licensed), judged(Number, new, licensed).

% A part means the same if it is the same class, however reworded, or another with the same caption.
same(Number, Position) :-
    part(Number, old, Position, Written, Class, _), part(Number, new, Position, Written, Class, _), not reused(Class).
same(Number, Position) :-
    part(Number, old, Position, _, _, Caption), part(Number, new, Position, _, _, Caption), Caption != 0.

change(Number, meaning) :- kept(Number), part(Number, _, Position, _, _, _), not same(Number, Position).

change(Number, withdrawn) :- kept(Number), withdrawn(Number, new), not withdrawn(Number, old), not change(Number, meaning).
change(Number, restored) :- kept(Number), withdrawn(Number, old), not withdrawn(Number, new), not change(Number, meaning).

#show change/2.
