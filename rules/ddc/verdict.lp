%=============================================================================
% The verdict, and the reading that is shown
%=============================================================================

%-----------------------------------------------------------------------------
% Licensed: some reading accounts for every digit, and each of its steps is permitted
%-----------------------------------------------------------------------------

flawed(Step) :- fault(Step, _).
flawed(Step) :- doubt(Step, _).

sound(Step) :- step(Step, _Number, _From, base, _Class, _Before, _After), not flawed(Step).
sound(Step) :- sound(From), step(Step, _Number, From, _Way, _Class, _Before, _After), permitted(Step), not flawed(Step).

% A span is no number, and a class marked built must be derived.
final(Step, Number) :- step(Step, Number, _From, _Way, Class, _Before, 0), not heading(Class), not built(Class).
licensed(Number, Step) :- final(Step, Number), sound(Step).

unsettled(Number) :- step(_Step, Number, _From, base, _Class, _Before, _After), not licensed(Number, _).

%-----------------------------------------------------------------------------
% Unlicensed: a reading breaks a rule, and no sound reading gets as far as the break
%-----------------------------------------------------------------------------

% The steps of such a number, and how few digits each sound one leaves. A note that covers the next digit
% accounts for it, though the class that it leads to is not listed.
open_step(Step, Number, From, Class, Before, After) :-
    unsettled(Number), step(Step, Number, From, _Way, Class, Before, After).
leaves(Number, After) :- open_step(Step, Number, _From, _Class, _Before, After), sound(Step).
leaves(Number, Before - 1) :- open_step(Step, Number, From, _Class, Before, _After), sound(Step), From != 0.
leaves(Number, Left - 1) :- periods_unknown(Number, Step, Left), sound(Step).

% So does a standard subdivision where the schedule does not know the zeros.
leaves(Number, After - 1) :-
    doubt(Step, zeros_unknown), subdivides(Step, From, _, _), sound(From),
    open_step(From, Number, _From, _Class, _Before, After).

% A reading that would stand but for its flaws, and those flaws.
traced(Step) :- open_step(Step, _Number, 0, _Class, _Before, _After).
traced(Step) :- traced(From), open_step(Step, _Number, From, _Class, _Before, _After), permitted(Step).
traced(Step) :- traced(From), open_step(Step, _Number, From, _Class, _Before, _After), flawed(Step).
flaw_of(Step, Step) :- traced(Step), flawed(Step).
flaw_of(Step, Flaw) :- traced(Step), open_step(Step, _Number, From, _Class, _Before, _After), flaw_of(From, Flaw).

% A fault of a class lies at the class's last digit; any other flaw, at the first digit after the number so far.
of_class(Step) :- fault(Step, Kind), status(_, Kind).
lies_at(Step, Number, After) :-
    flaw_of(Step, Step), of_class(Step), open_step(Step, Number, _From, _Class, _Before, After).
lies_at(Step, Number, After - 1) :-
    flaw_of(Step, Step), not of_class(Step), open_step(Step, Number, From, _Class, _Before, _After),
    open_step(From, _Number, _From, _Class2, _Before2, After).
disputed(Step) :- lies_at(Step, Number, Place), leaves(Number, Left), Left <= Place.

% A class not in use condemns whatever follows it. Other faults count only if the reading explains every digit.
unsure(Step) :- flaw_of(Step, Flaw), disputed(Flaw).
unsure(Step) :- flaw_of(Step, Flaw), doubt(Flaw, _).
unsure(Step) :- flaw_of(Step, Flaw), not of_class(Flaw), not final(Step, _).
accused(Number, Step) :-
    flaw_of(Step, _), not unsure(Step), open_step(Step, Number, _From, _Class, _Before, _After), not cut_short(Number).

% Where the schedule is complete, digits that nothing accounts for are wrong too.
might_go_on(Number) :- open_step(Step, Number, _From, Class, _Before, _After), sound(Step), not closed(Class).
might_go_on(Number) :- periods_unknown(Number, Step, _), sound(Step).
might_go_on(Number) :- cut_short(Number).
might_go_on(Number) :- unsettled(Number), not leaves(Number, _).

%-----------------------------------------------------------------------------
% The verdict, and the readings that could be shown for it
%-----------------------------------------------------------------------------

verdict(Number, unlicensed) :- accused(Number, _).
verdict(Number, unlicensed) :- unsettled(Number), not might_go_on(Number).
verdict(Number, unverified) :- might_go_on(Number), unsettled(Number), not accused(Number, _).

candidate(Number, Step) :- licensed(Number, Step), licensed(Number, Other), Other != Step.
candidate(Number, Step) :- accused(Number, Step).
candidate(Number, Step) :-
    open_step(Step, Number, _From, Class, Before, After), sound(Step), not heading(Class), After < Before,
    not accused(Number, _).

%-----------------------------------------------------------------------------
% The preferred reading
%
% It leaves the fewest digits. Then it has the fewest flaws and optional numbers, derives the most of its built
% classes, follows a direct note rather than Table 1, has the fewest steps, and follows the earliest note.
%-----------------------------------------------------------------------------

contested(Number, Step) :- candidate(Number, Step), candidate(Number, Other), Other != Step.
beaten(Step) :-
    contested(Number, Step), contested(Number, Other), step(Step, _Number, _From, _Way, _Class, _Before, After),
    step(Other, _Number2, _From2, _Way2, _Class2, _Before2, Fewer), Fewer < After.

tied(Number, Step) :- contested(Number, Step), not beaten(Step), contested(Number, Other), not beaten(Other), Other != Step.
path(Step, Step) :- tied(_, Step).
path(Last, From) :- path(Last, Step), step(Step, _Number, From, _Way, _Class, _Before, _After), From != 0.

weight(Last, Step, 1) :- path(Last, Step).
weight(Last, Step, 100) :- path(Last, Step), subdivides(Step, _, _, _).
weight(Last, Step, 10000) :- path(Last, Step), step(Step, _Number, _From, _Way, Class, _Before, _After), built(Class).
weight(Last, Step, 1000000) :- path(Last, Step), optional(Step).
weight(Last, Step, 1000000) :- path(Last, Step), flawed(Step).
cost(Number, Last, Cost) :- tied(Number, Last), Cost = #sum { Weight, Step : weight(Last, Step, Weight) }.
beaten_on_cost(Step) :- cost(Number, Step, Cost), cost(Number, Other, Less), (Less, Other) < (Cost, Step).

preferred(Number, Step) :- candidate(Number, Step), not beaten(Step), not beaten_on_cost(Step).

%-----------------------------------------------------------------------------
% What is shown
%-----------------------------------------------------------------------------

% A doubt is worth a word when its reading explains every digit, and no sound one gets as far.
overtaken(Flaw) :- disputed(Flaw), not doubt(Flaw, zeros_unknown).
suspected(Number, Flaw, Kind) :-
    verdict(Number, unverified), final(Step, Number), flaw_of(Step, Flaw), doubt(Flaw, Kind), not overtaken(Flaw).
wanted(Step, Zeros) :- wrong_zeros(Step, From, _), traced(Step), takes(From, Zeros, _, _).
charged(Flaw, Kind) :- preferred(_, Step), flaw_of(Step, Flaw), fault(Flaw, Kind).

#show licensed/2.    % (Number, Step): a licensed reading ends at Step
#show verdict/2.     % for a number with no licensed reading
#show preferred/2.   % unless the number has exactly one licensed reading
#show charged/2.
#show suspected/3.
#show optional/1.
#show wanted/2.
#show keep_second/1.
#show cut_short/1.
