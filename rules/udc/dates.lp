%=============================================================================
% Dates: time auxiliaries that come from the calendar, and need no listing
%=============================================================================

known(Class) :- date(Class, _).

bounds(month, 1, 12).
bounds(day, 1, 31).
bounds(hour, 0, 24).
bounds(minute, 0, 59).
bounds(second, 0, 60).

days(2, 29).
days((4; 6; 9; 11), 30).

impossible(Class) :- reads(Class, Unit, Value), bounds(Unit, Least, _), Value < Least.
impossible(Class) :- reads(Class, Unit, Value), bounds(Unit, _, Most), Value > Most.
impossible(Class) :- reads(Class, month, Month), reads(Class, day, Day), days(Month, Most), Day > Most.

% Every fourth year A.D. may be a leap year, since a date may be Julian.
impossible(Class) :- reads(Class, month, 2), reads(Class, day, 29), date(Class, Year), Year > 0, Year \ 4 != 0.

impossible(Class) :- ends(Class, First, _), impossible(First).
impossible(Class) :- ends(Class, _, Last), impossible(Last).

problem(Class, no_such_date, 0) :- impossible(Class).
