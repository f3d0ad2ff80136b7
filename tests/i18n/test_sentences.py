"""Notes as sentences."""

import re

import pytest

import synth
from synth.cli.render import render_result
from synth.i18n import speaking
from synth.i18n.extract import PACKAGE
from synth.schedule.language import parse_note
from synth.schedule.sentences import sentence

SAID = """
T1-093-099 | add T2-3-9, then as instructed under T1-093-099 | after 09, add a place from Table 2 (3-9); then add an entry from the add table at T1-093-099
338.17 | add the numbers following 63 in 633-638 (except 633.5, 636.7) | after 338.17, add the digits that follow 63 in 633-638, except 633.5 and 636.7
759.3-759.8 | add the numbers following T2-4 in T2-43-48 | after 759, add the digits that follow 4 in 43-48 of Table 2
930-990 | add T2-3-9, then 0 + T2-1-9 or 1 + T6-2-9 (required) | after 9, add a place from Table 2 (3-9); then always add 0 followed by a place from Table 2 (1-9) or 1 followed by a language from Table 6 (2-9)
780 | add to 780.0 001-999 (at most 3 digits; no standard subdivisions) | after 780.0, add a class number from 001-999, at most 3 digits, after which no standard subdivision may be added
616.1-616.9 | throughout: add a period | for each class in 616.1-616.9: add a period
943 | periods from the numbers following 943.0 in 943.01-943.09 | for a period, add the digits that follow 943.0 in 943.01-943.09
616 | standard subdivisions take 2 zeros | a standard subdivision takes two zeros
616 | standard subdivisions unknown | it is not known how many zeros a standard subdivision takes
947 | standard subdivisions at 947.0001-947.0009 for Eastern Europe | standard subdivisions of Eastern Europe go at 947.0001-947.0009
291 | relocated to 201, 202 in edition 22 | 291 was relocated to 201 or 202 in edition 22
820 | cancelled in 1995; class in 821.111 | 820 was cancelled in 1995; class in 821.111
923 | optional; prefer 920 | 923 is optional; prefer 920
003.54 | topic "Coding" formerly 519.4 | the topic "Coding" was relocated from 519.4 to 003.54
22 | reused in 2000; formerly "The Bible"; now at 27-23 | 22 was given a new meaning in 2000, and used to mean "The Bible", which is now at 27-23
616.8 | divide like 611.8 | 616.8 is subdivided in the same way as 611.8
65.01/.07 | not in 654, 655 | 65.01/.07 may not be added to 654 and 655
62 | special auxiliaries: hyphen (all listed), apostrophe | 62 takes only these kinds of special auxiliary: hyphen (all listed) and apostrophe
32 | special auxiliaries: none | 32 takes no special auxiliaries
"""  # noqa: E501
OTHERS = """terms a; b | including a | note: text | unconverted: text | complete | collision accepted | example 150.5
| collision accepted over T1 | counter-example 150.05 is zeros | replace | remove | remove branch | since 2022 | built
| topic "a" relocated to 1 | split into 1, 2 | expanded | reworded | discontinued | do not use | unassigned | same as 5
| order of preference T1-04 | caption when added: a | no subdivisions start with 0 | applies to 62 | main number
| auxiliaries complete | follows a place | no other subdivisions"""
ROWS = [line.split(" | ") for line in SAID.strip().splitlines()]


@pytest.mark.parametrize(("at", "note", "said"), ROWS)
def test_a_note_reads_as_a_sentence(at, note, said):
    assert sentence(parse_note(note), at) == said


def test_every_kind_of_note_has_a_sentence_in_each_language():
    notes = [(at, parse_note(text)) for at, text, _ in ROWS]
    notes += [("150", parse_note(text.strip())) for text in OTHERS.split("|")]
    grammar = "".join(file.read_text(encoding="utf-8") for file in (PACKAGE / "schedule").rglob("*.lark"))
    pieces = {"whole", "following", "add-table", "period", "exception", "most-digits", "required", "throughout"}
    kinds = {name.replace("_", "-") for name in re.findall(r"-> (\w+)", grammar)} - pieces
    assert kinds - {note.kind for _, note in notes} == {"caption", "zeros-none", "zeros-unknown"}
    for at, note in notes:
        said = set()
        for language in ("en", "pt", "ro"):
            with speaking(language):
                said.add(sentence(note, at))
        assert len(said) == (1 if note.kind == "note" else 3), note.text


def test_a_part_gets_its_own_step_of_the_note(ddc23):
    result = ddc23.check("327.73051")
    first, second = (part.licence for part in result.parts[1:])
    assert first == second == synth.Licence("327.3-327.9", "add T2-3-9, then 0 + T2-1-9")
    assert first.sentence == "after 327, add a place from Table 2"
    assert second.sentence == "then add 0 followed by a place from Table 2"
    assert "after 327, add a place from Table 2 (see 327.3-327.9)" in render_result(result)
