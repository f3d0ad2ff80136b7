"""A result as a JSKOS composed concept, in the shape that coli-ana gives."""

import re
from typing import Any

from synth.check import Checker
from synth.result import Part, Result
from synth.schedule.model import Header

Concept = dict[str, Any]
_TABLE = re.compile(r"(T[1-7][ABC]?)-")


class Analyst:
    def __init__(self, checker: Checker, header: Header, language: str) -> None:
        self._checker = checker
        self._language = language
        self._is_dewey = header.scheme == "ddc"
        # Only Dewey has URIs that can be made from a notation and an edition.
        self._edition = f"e{header.edition}" if self._is_dewey and header.edition.isdecimal() else ""

    def concept(self, result: Result, atomic: bool) -> Concept:
        """``memberList`` ends in null unless the number is licensed, which is how JSKOS marks a list as incomplete."""
        number = result.number or ""
        members: list[Concept | None] = []
        for part in result.parts:
            if part.known:
                members += self._members(number, part, atomic)
        if result.verdict != "licensed":
            members.append(None)
        scheme = {"inScheme": [{"uri": f"http://dewey.info/scheme/edition/{self._edition}/"}]} if self._edition else {}
        return {**self._uri(number), "notation": [number], **scheme, "memberList": members}

    def _members(self, number: str, part: Part, atomic: bool) -> list[Concept]:
        """The classes that lead down to a part within the digits it supplies, then the part itself."""
        start, end = part.span
        listed = f"{part.table}-{part.notation}" if _TABLE.match(part.table + "-") else part.notation
        is_addressable = part.table != "add"
        view = self._checker.show(listed) if self._is_dewey and is_addressable and not atomic else None
        places = [place for place in range(start, end) if number[place] != "."]
        chain = []
        for above in view.broader if view else ():
            kept = len(places) - (len(_digits(listed)) - len(_digits(above.notation)))
            if re.fullmatch(r"(T\w+-)?[0-9.]+", above.notation) and 0 < kept < len(places):
                notation = _digits(above.notation) if len(above.notation) == 3 else above.notation  # 37, not 370
                chain.append(self._member(notation, above.caption, _mask(number, start, places[kept - 1] + 1)))
        chain.append(self._member(listed, part.caption, _mask(number, start, end), is_addressable) | {"ATOMIC": True})
        for broader, member in zip(chain, chain[1:], strict=False):
            if "uri" in broader:
                member["broader"] = [{"uri": broader["uri"]}]
        return list(chain)

    def _member(self, notation: str, caption: str, mask: str, is_addressable: bool = True) -> Concept:
        notation = _TABLE.sub(r"\1--", notation) if self._is_dewey else notation
        uri = self._uri(notation) if is_addressable else {}
        return {**uri, "notation": [notation, mask], **({"prefLabel": {self._language: caption}} if caption else {})}

    def _uri(self, notation: str) -> Concept:
        uri = f"http://dewey.info/class/{notation.removeprefix('T')}/{self._edition}/"
        return {"uri": uri} if self._edition else {}


def _digits(notation: str) -> str:
    """The digits that count: a main number's filler zeros do not."""
    table, _, digits = notation.rpartition("-")
    return digits if table else digits.replace(".", "").rstrip("0") or "0"


def _mask(number: str, start: int, end: int) -> str:
    """The number with a dash for each character that other members supply.

    >>> _mask("372.40994", 7, 9)
    '---.---94'
    """
    return "".join(c if start <= place < end or c == "." else "-" for place, c in enumerate(number))
