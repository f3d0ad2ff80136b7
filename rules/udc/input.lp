%=============================================================================
% UDC: the facts that the rules are given
%
% Python parses a number and looks its pieces up in the schedule. What numbers have in common is stated once, as an
% item: a class, a span, a suffix with the tables that offer it a meaning, or the shape of a term. The rules find what
% is wrong with each item, and a number answers for the items that it uses. Nothing here is a constraint: a broken
% rule derives a problem(Item, Reason, Position), so that every refusal can be explained.
%=============================================================================

#defined number/1.            % (Number)
#defined uses/2.              % (Number, Item)

%-----------------------------------------------------------------------------
% Classes of any table
%-----------------------------------------------------------------------------

#defined listed/1.            % (Class): the schedule lists it
#defined absent/1.            % (Class): it does not
#defined ends/3.              % (Class, First, Last): an absent span, and the classes at its ends
#defined copies/2.            % (Class, Source): an absent class, and what a "divide like" note makes it a copy of
#defined date/2.              % (Class, Year): a time from the calendar; Year is 0 if it is not given in full
#defined reads/3.             % (Class, Unit, Value): its month, day, hour, minute or second
#defined status/2.            % (Class, Kind): the nearest note at or above it that takes it out of ordinary use
#defined complete/1.          % (Class): it is absent, and under a "complete" note

% span(Span, FirstTable, First, LastTable, Last): the ends are strings that compare in filing order.
#defined span/5.

%-----------------------------------------------------------------------------
% Suffixes: what follows a number with -, .0, ' or =, and so may be a special auxiliary or the owner of one
%-----------------------------------------------------------------------------

#defined suffix/1.            % (Suffix)
#defined offer/3.             % (Suffix, Offer, Class): a table has digits for it, which make it Class
#defined common/1.            % (Offer): the table is one of the common auxiliaries
#defined inherited/2.         % (Offer, Nearness): the table's owner is at or above the number
#defined scope_note/1.        % (Offer): the table has an "applies to" note
#defined named/2.             % (Offer, Nearness): and the note names the number
#defined barred/1.            % (Offer): a "not in" note names the number
#defined within/2.            % (Offer, Outer): the table's owner is an earlier suffix, as Outer reads it
#defined main_number/1.       % (Offer): the notation is marked as a main number
#defined adjoins/1.           % (Offer): it comes straight after its owner
#defined tables_stated/2.     % (Suffix, Class): every table in force on the number, Class, is in the schedule

%-----------------------------------------------------------------------------
% Terms: a number with its auxiliaries, between one sign and the next
%-----------------------------------------------------------------------------

#defined cites/3.             % (Term, Position, Kind): an element, in the order written
#defined head/2.              % (Term, Position): its main number or group, or else its first element
#defined suffix_at/3.         % (Term, Position, Suffix)
#defined interrupts/2.        % (Term, Position): the element stands inside a number
#defined before_colon/2.      % (Term, Example): a colon follows; Example is yes if the schedule shows it so

#defined profile/1.           % (Profile): the citation order in force
