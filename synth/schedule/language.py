"""One line of the schedule language, parsed by ``language.lark``."""

from collections.abc import Callable
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedInput, UnexpectedToken

from synth.schedule.model import Note, Source, Step

_TERMINALS = {
    "DEWEY": "a notation",
    "NOTATION": "a notation",
    "PHRASE": "a word",
    "TEXT": "some text",
    "LANGUAGE": "a language code",
    "COUNT": "a number",
    "DATE": "a year or a date, such as 2016 or 2016-04-30",
    "QUOTED": "words in quotation marks",
    "HEADER_KEY": "a header line",
    "$END": "the end of the line",
    "<END-OF-FILE>": "the end of the line",
}


class LineError(ValueError):
    def __init__(self, column: int, message: str) -> None:
        super().__init__(message)
        self.column = column


def _strings(children: list[Any]) -> tuple[str, ...]:
    """Tokens and tuples of tokens as one flat tuple of plain strings."""
    flat = (item for child in children for item in (child if isinstance(child, tuple) else [child]))
    return tuple(str(item or "").strip() for item in flat)


def _note(kind: str, children: list[Any]) -> Note:
    """A child that is a dict gives named fields, and the others are the note's values."""
    named = {key: value for child in children if isinstance(child, dict) for key, value in child.items()}
    return Note(kind, "", _strings([child for child in children if not isinstance(child, dict)]), **named)


class _Builder(Transformer[Token, Any]):
    """Turns each rule into its piece of the model. A rule with no method becomes a note of that name."""

    def __default__(self, data: str, children: list[Any], meta: Any) -> Any:
        if data.startswith("_"):
            return super().__default__(data, children, meta)  # type: ignore[no-untyped-call]
        return _note(str(data).replace("_", "-"), children)

    header_line: Callable[[list[Any]], tuple[str, ...]] = staticmethod(_strings)
    notations = phrases = target = exception = staticmethod(_strings)

    def edition(self, children: list[Token]) -> dict[str, Any]:
        return {"edition": int(children[0])}

    def date(self, children: list[Token]) -> dict[str, Any]:
        return {"date": str(children[0])}

    def QUOTED(self, token: Token) -> dict[str, Any]:
        return {"about": token[1:-1].strip()}

    def status(self, children: list[Any]) -> Note:
        return _note(children[0].kind, children[1:])

    def subdivisions_at(self, children: list[Any]) -> Note:
        return Note("subdivisions-at", "", (str(children[0]),), about=str(children[1] or "").strip())

    def throughout(self, children: list[Note]) -> Note:
        return children[0]._replace(throughout=True)

    def zeros_unknown(self, children: list[Any]) -> Note:
        return Note("zeros", "", ("unknown",))

    def zeros_none(self, children: list[Any]) -> Note:
        return Note("zeros", "", ("none",))

    def add(self, children: list[Any]) -> Note:
        return Note("add", "", (str(children[0]),) if children[0] else (), tuple(children[1:]))

    def periods(self, children: list[Source]) -> Note:
        return Note("periods", "", steps=(Step((children[0],)),))

    def step(self, children: list[Any]) -> Step:
        remarks = {child.kind: child.values for child in children if isinstance(child, Note)}
        return Step(
            tuple(child for child in children if isinstance(child, Source)),
            _strings([child for child in children if type(child) is tuple]),
            remarks.get("zeros", ("",))[0],
            int(remarks.get("most-digits", ("0",))[0]),
            "required" in remarks,
        )

    def choice(self, children: list[Any]) -> Source:
        source: Source = children[1]
        return source._replace(facet=str(children[0] or ""))

    def whole(self, children: list[Token]) -> Source:
        return Source("span", str(children[0]))

    def following(self, children: list[Token]) -> Source:
        return Source("span", str(children[1]), str(children[0]))

    def add_table(self, children: list[Token]) -> Source:
        return Source("table", str(children[0]))

    def period(self, children: list[Token]) -> Source:
        return Source("period")


@cache
def _parser() -> Lark:
    grammar = "\n".join(file.read_text(encoding="utf-8") for file in sorted(Path(__file__).parent.rglob("*.lark")))
    return Lark(grammar, parser="lalr", start=["header_line", "note_line"], transformer=_Builder())


def _parse(text: str, start: str) -> Any:
    try:
        return _parser().parse(text, start=start)
    except UnexpectedInput as error:
        at_end = isinstance(error, UnexpectedToken) and error.token.type == "$END"
        column = len(text) + 1 if at_end else error.column
        if column == 1 and start == "note_line":
            raise LineError(1, f"no note starts with '{text.split()[0]}'; free text goes after 'note:'") from None
        names = (
            getattr(error, "accepts", None) or getattr(error, "expected", None) or getattr(error, "allowed", None) or ()
        )
        expected = sorted({_TERMINALS.get(name) or f"'{_parser().get_terminal(name).pattern.value}'" for name in names})
        raise LineError(column, "expected " + " or ".join(expected)) from None


def parse_header(text: str) -> tuple[str, str]:
    key, value = _parse(text, "header_line")
    return key, value


def parse_class(text: str) -> tuple[str, str]:
    notation, *caption = text.split(maxsplit=1)
    return notation, "".join(caption).strip()


@lru_cache(maxsize=4096)
def parse_note(text: str) -> Note:
    """Read one note, or raise LineError.

    >>> parse_note("relocated to 201.3 in edition 22")[:5]
    ('relocated', 'relocated to 201.3 in edition 22', ('201.3',), (), 22)
    """
    note: Note = _parse(text, "note_line")
    return note._replace(text=text)
