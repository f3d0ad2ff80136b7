%=============================================================================
% Spans: a slash joins the first and last of a run of consecutive numbers
%=============================================================================

% A span may run on from one kind of notation into another that files in the same series.
same_series(general, hyphen).
same_series(hyphen, general).
same_series(point, main).
same_series(point, place).
same_series(point, form).

one_table(Span) :- span(Span, Table, _, Table, _).
one_table(Span) :- span(Span, FirstTable, _, LastTable, _), same_series(FirstTable, LastTable).

problem(Span, two_tables, 0) :- span(Span, _, _, _, _), not one_table(Span).
problem(Span, downward, 0) :- span(Span, _, First, _, Last), one_table(Span), First >= Last.
