"""Leaving out idle rules changes no answer, whatever a library's own rules look like."""

import pytest

from synth import engine
from synth.engine.lean import lean


@pytest.mark.parametrize(
    "rules",
    [
        "out(X) :- a(X), not missing(X).",
        "out(1) :- missing(X) : a(X), missing(X).",
        "out(1) :- #count { X : missing(X), a(X) } = 0.",
        "out(X) :- late(X). late(X) :- later(X); a(X). later(1..2).",
        "1 { pick(X) : a(X) } 1. out(X) :- pick(X).",
        "{ out(1) }. wanted :- out(1). :- not wanted.",
        'text("a. b :- c, % d"). out(1) :- text(_).  % missing. :- a(1).',
        "%* out(2) :- missing.\n*% out(1).",
        "-b(X) :- a(X). out(X) :- -b(X).",
        "b'(X) :- a(X). out(X) :- b'(X).",
        "#const most = 2. out(X) :- a(X), X < most.",
    ],
)
def test_the_answer_is_the_same(rules):
    rules += "\n#show out/1.\n"
    assert engine.solve(lean(rules, "a(1)."), "a(1).") == engine.solve(rules, "a(1).") == {"out": [["1"]]}


def test_rules_that_end_in_mid_sentence_are_left_for_clingo_to_refuse():
    assert lean("b :- a. c :- missing", "a.") == "b :- a. c :- missing"
