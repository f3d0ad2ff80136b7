"""Running the examples and counter-examples that a schedule's text gives."""

from synth.result import Result
from synth.revise.finding import Case, Finding
from synth.revise.side import Side
from synth.schedule.model import Note


def run(side: Side) -> list[Case]:
    stated = [(entry, note) for entry in side.entries.values() for note in entry.of_kind("example", "counter-example")]
    cases = []
    for (entry, note), result in zip(stated, side.check(note.values[0] for _, note in stated), strict=True):
        fault = _fault_of_example(side, note, result) if note.kind == "example" else _fault_of_counter(note, result)
        cases.append(Case(entry, note, Finding.on(note.kind, entry, note, note.values[0], fault) if fault else None))
    return cases


def _fault_of_example(side: Side, note: Note, result: Result) -> str:
    if result.verdict != "licensed":
        return f"expected licensed, but it is {_judged(result)}"
    expected = [value for value in note.values[1:] if value]
    found = [(part.table, part.notation) for part in result.parts]
    if expected and not (len(expected) == len(found) and all(map(side.names, expected, result.parts))):
        spelt = " + ".join(
            f"{table}-{each}" if table[0] == "T" else f":{each}" if table == "add" else each for table, each in found
        )
        return f"expected {' + '.join(expected)}, but it reads as {spelt}"
    return ""


def _fault_of_counter(note: Note, result: Result) -> str:
    code = "".join(note.values[1:])
    if result.verdict == "licensed":
        return "expected it not to be licensed, but it is"
    if code and all(problem.code != code for problem in result.problems):
        return f"expected the problem {code}, but it is {_judged(result)}"
    return ""


def _judged(result: Result) -> str:
    return result.verdict + "".join(f" ({problem.code}: {problem.message})" for problem in result.problems[:1])
