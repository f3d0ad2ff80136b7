"""What a number's field or cell changes in the result of checking it."""

from dataclasses import replace

from synth.formats.fields import Context, Number
from synth.result import Problem, Result

_MOVED = ("relocated", "discontinued")
_TYPED = ("prefix", "suffix", "edition")


def subject_group(text: str, schedule: str, context: Context) -> Result:
    message = f"this is a subject group ({context.group}), not a full Dewey number"
    return Result(
        text, schedule, None, "skipped", problems=(Problem("subject-group", "info", message, (0, len(text))),)
    )


def from_other_edition(result: Result, context: Context) -> Result:
    """No accusation under rules that the cataloguer did not use; but a number that has since moved is worth a warning.

    How a number is written is the same in every edition, so a malformed one stays so.
    """
    if result.number is None or result.verdict in ("malformed", "skipped"):
        return result
    edition = f"edition {context.edition}" if context.edition else "edition"
    edition = f"abridged {edition}" if context.abridged else edition
    message = f"assigned under {edition}, for which there is no schedule; {result.schedule} was used in its place"
    note = Problem("edition", "info", message, (0, len(result.input)))
    moved = any(problem.code in _MOVED for problem in result.problems)
    problems = [
        problem
        if problem.code in _TYPED
        else replace(problem, severity="warning" if problem.code in _MOVED else "info")
        for problem in result.problems
    ]
    return Result(
        result.input,
        result.schedule,
        result.number,
        "unverified" if result.verdict == "unlicensed" else result.verdict,
        result.parts,
        result.alternatives,
        (*problems, note),
        result.suggestions if moved else (),
    )


def from_cell(result: Result, number: Number) -> Result:
    """Say how the cell's text was restored."""
    message = f"the cell has {number.cell}, which is read as a spreadsheet's form of {number.text}"
    if number.doubtful:
        message += "; but other cells kept their zeros, so this may be a typing error"
    problem = Problem("cell", "warning" if number.doubtful else "info", message, (0, len(result.input)))
    return replace(result, problems=(*result.problems, problem))
