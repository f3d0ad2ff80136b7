"""Reading a UDC number: which table each piece belongs to, where its points go, and what a short span means."""

import re
import unicodedata
from functools import lru_cache

from synth.i18n import tr
from synth.notation import MAX_LENGTH
from synth.notation.udc import (
    ERAS,
    OPEN_END,
    SIGNS,
    Compound,
    Element,
    NotationError,
    Term,
    full_end,
    is_date,
    pointed,
)
from synth.notation.udc.grammar import Syntax, syntax_of
from synth.notation.udc.typed import fold, outline

# A group is short only at the end, or where a table has always written it so: (=1.410), =03.20, 634.0.17.
_THREES = r"(?:[0-9]{3}\.)*[0-9]{1,3}"
_POINTING = {
    **dict.fromkeys(SIGNS, re.compile(_THREES).fullmatch),
    **dict.fromkeys(("language", "ethnic"), re.compile(rf"(?:[0-9]{{1,2}}\.)?{_THREES}").fullmatch),
    "point": re.compile(rf"(?:0\.)?{_THREES}").fullmatch,
}
_DATE = re.compile(r"[-+]?(?:[0-9]{1,3}|[0-9]{4}(?:\.[0-9]{2}){0,5})")
_ENCLOSING = ("parentheses", "quotes", "brackets")


@lru_cache(maxsize=512)  # Composing reads the same numbers again at each step.
def parse(text: str) -> Compound:
    """Read a number in any of its real spellings, or raise NotationError.

    >>> from synth.notation.udc import write
    >>> write(parse("УДК 622.341.1/2 : 81`2«19»"))
    '622.341.1/.2:81\\'2"19"'
    """
    if len(text) > MAX_LENGTH:
        message = tr("a number may have {most} characters, and this has {count}", most=MAX_LENGTH, count=len(text))
        raise NotationError("limit", message, (0, len(text)))
    plain = fold(text)
    return _compound(plain, syntax_of(outline(plain)), "main")


def _compound(plain: str, node: Syntax, table: str) -> Compound:
    """``table`` is where plain digits belong: ``main``, or ``place`` inside parentheses."""
    children = node.children
    terms = [_term(plain, children[0], table)]
    signs = []
    for position in range(1, len(children), 2):
        sign = plain[children[position].start : children[position].stop]
        first, following = terms[0][0], children[position + 1]
        if first.kind == "form" and table != "main" and sign != "+":
            # A colon takes a form from the main tables, as in (0:82), unless another form follows it.
            table = table if plain[following.start] == "0" and terms[0][-1].text != "0" else "main"
        signs.append(sign)
        terms.append(_term(plain, following, table))
    return Compound(tuple(terms), tuple(signs))


def _term(plain: str, node: Syntax, table: str) -> Term:
    elements: list[Element] = []
    nodes = node.children
    position = 0
    while position < len(nodes):
        piece = nodes[position]
        position += 1
        far = None
        if piece.name == "span":
            piece, far = piece.children
        if elements and (piece.name == "DIGITS" or piece.name == "MORE"):
            at = _resume(plain, piece, elements, table)
        else:
            at = len(elements)
            elements.append(_element(plain, piece, table, elements))
        if far is not None:
            if position < len(nodes) and _repeats_host(plain, far, nodes[position], elements):
                far = nodes[position]
                position += 1
            elements[at] = _span(plain, elements[at], far, table, elements[:at])
    return tuple(elements)


def _digits(plain: str, node: Syntax) -> str:
    return plain[node.start + (node.name != "DIGITS") : node.stop].lstrip()


def _leaf(kind: str, digits: str, start: int, stop: int) -> Element:
    if not _POINTING[kind](digits):
        message = tr("a point follows every third digit, and no other: {value}", value=pointed(digits.replace(".", "")))
        raise NotationError("punctuation", message, (start, stop))
    return Element(kind, digits, start, stop)


def _kind(name: str, digits: str, table: str, before: list[Element]) -> str:
    if name == "DIGITS":
        return "form" if table == "place" and digits[0] == "0" else table
    if name == "POINT":
        return "viewpoint" if digits[:2] == "00" else "point"
    if name == "HYPHEN":
        return "general" if digits[0] == "0" else "hyphen"
    if name == "EQUALS":
        return "ethnic" if table == "place" and not (before and before[0].kind == "form") else "language"
    return "apostrophe"


def _element(plain: str, node: Syntax, table: str, before: list[Element]) -> Element:
    name, start, stop, children = node
    if children:
        return _enclosure(plain, node, table, before)
    if name == "NAME":
        words = " ".join(plain[start:stop].split()).replace("( ", "(").replace(" )", ")")
        return Element("alphabetic", unicodedata.normalize("NFC", words), start, stop)
    if name == "FOREIGN":
        return Element("foreign", unicodedata.normalize("NFC", _digits(plain, node)), start, stop)
    if name == "MORE":
        raise NotationError("syntax", tr("a number never starts with a point"), (start, stop))
    digits = _digits(plain, node)
    return _leaf(_kind(name, digits, table, before), digits, start, stop)


def _enclosure(plain: str, node: Syntax, table: str, before: list[Element]) -> Element:
    name, start, stop, (_, content, _) = node
    if name == "quotes":
        times = content.children
        terms = tuple(_time_term(plain, each) for each in times[::2])
        signs = tuple(plain[sign.start : sign.stop] for sign in times[1::2])
        return Element("time", "", start, stop, inner=Compound(terms, signs))
    if name == "brackets":
        if any(element.kind == "group" or not element.inner for element in before):
            raise NotationError(
                "syntax", tr("a sign such as : or + must join a group to what precedes it"), (start, stop)
            )
        return Element("group", "", start, stop, inner=_compound(plain, content, table))
    if plain[content.start] not in "=0123456789":
        message = tr("parentheses hold a form, place or ethnic auxiliary, such as (05), (430) or (=1.410)")
        raise NotationError("syntax", message, (start, stop))
    inner = _compound(plain, content, "place")
    return Element(inner.terms[0][0].kind, "", start, stop, inner=inner)


def _resume(plain: str, node: Syntax, elements: list[Element], table: str) -> int:
    """Join digits that follow something else to the number that they continue. Says where that number stands."""
    digits, span = _digits(plain, node), (node.start, node.stop)
    last = elements[-1]
    if node.name == "DIGITS" and (not last.inner or last.kind == "group"):
        raise NotationError("syntax", tr("a sign such as : or + must stand between two numbers"), span)
    if not last.inner and last.kind not in ("alphabetic", "foreign") and not last.end:  # A space before a point.
        elements[-1] = _leaf(last.kind, f"{last.text}.{digits}", last.start, node.stop)
        return len(elements) - 1
    numbers = [at for at, each in enumerate(elements) if not each.inner and each.kind in (table, "form", "point")]
    if not numbers and not any(each.kind == "group" for each in elements):
        elements.append(_element(plain, node, table, elements))
        return len(elements) - 1
    if not numbers or elements[numbers[-1]].end:
        raise NotationError("syntax", tr("these digits continue no number"), span)
    at = numbers[-1]
    number = elements[at]
    done = number.text.replace(".", "")
    whole = pointed(done + digits.replace(".", ""))
    if not whole.endswith(digits):
        _leaf("main", digits, *span)
    if ".0" in whole or (number.kind == "point" and whole.startswith("00")):
        raise NotationError("punctuation", tr("a point stands before the zero of a special auxiliary"), span)
    elements[at] = number._replace(text=whole, stop=node.stop)
    elements[at + 1 :] = [each._replace(inside=each.inside or len(done)) for each in elements[at + 1 :]]
    return at


def _repeats_host(plain: str, far: Syntax, following: Syntax, elements: list[Element]) -> bool:
    """Whether a span of auxiliaries names their number again, as in 62-1/62-9."""
    return (
        len(elements) == 2
        and far.name == "DIGITS"
        and following.name in ("POINT", "HYPHEN", "APOSTROPHE")
        and not elements[1].inner
        and plain[following.start] == SIGNS[elements[1].kind]
        and _digits(plain, far) == elements[0].text
    )


def _span(plain: str, start: Element, far: Syntax, table: str, before: list[Element]) -> Element:
    if start.inner or far.name in _ENCLOSING:
        return _span_of_enclosures(start, _element(plain, far, table, []))
    digits, kind, sign = _digits(plain, far), start.kind, SIGNS[start.kind]
    if far.name == "POINT" and sign != ".":
        _leaf("point", digits, far.start, far.stop)
        end = Element(kind, full_end(start.text, digits), far.start, far.stop)
        return start._replace(stop=far.stop, end=end)
    if far.name == "MORE" and kind == "point" and "." not in start.text and before and not before[-1].inner:
        kind, digits = before[-1].kind, f"{before[-1].text}.{digits}"  # 656.07/.1 runs on into the main numbers.
    elif far.name == "MORE" or (far.name == "DIGITS" and _is_short(start.text, digits)):
        digits = full_end(start.text, digits)
    elif far.name != "DIGITS" or not sign:
        kind = _kind(far.name, digits, table, before)
    elif sign == "." and digits[0] != "0":
        kind, digits = (kind, start.text[:-1] + digits) if len(digits) == 1 < len(start.text) else (table, digits)
    elif sign in "-.":
        kind = _kind("HYPHEN" if sign == "-" else "POINT", digits, table, before)
    return start._replace(stop=far.stop, end=_leaf(kind, digits, far.start, far.stop))


def _is_short(start: str, end: str) -> bool:
    """Whether a span's end, written with no point before it, stands for only the last group.

    >>> _is_short("622.341.1", "2"), _is_short("354.11", "86"), _is_short("669.1", "67"), _is_short("502.3", "504")
    (True, True, False, False)
    """
    if "." not in start or "." in end or end[0] == "0":
        return False
    last = start.rpartition(".")[2]
    if len(end) == 1:
        return True
    if end[0] == start[0] and end > start:
        return False
    return end > last and (end[0] == last[0] or len(end) == len(last) == 2)


def _span_of_enclosures(start: Element, end: Element) -> Element:
    """(4)/(9) is (4/9). Ends from different tables are kept, for the rules to refuse."""
    first, last = _only_leaf(start), _only_leaf(end)
    if first is None or last is None:
        raise NotationError("syntax", tr("a slash joins two simple numbers"), (start.start, end.stop))
    if start.inner and end.inner and start.kind == end.kind:
        return start._replace(stop=end.stop, inner=Compound(((first._replace(stop=last.stop, end=last),),)))
    return start._replace(stop=end.stop, end=end)


def _only_leaf(element: Element) -> Element | None:
    if element.inner is None:
        return element
    (first, *more), *others = element.inner.terms
    return None if more or others or first.end or first.inner or element.kind == "group" else first


def _time_term(plain: str, node: Syntax) -> Term:
    when, *place = node.children
    ends = when.children or (when,)
    texts = [plain[end.start : end.stop].replace(" ", "") for end in ends]
    if texts.count(OPEN_END) == len(texts):
        raise NotationError("syntax", tr("three points stand for only one end of a span"), (when.start, when.stop))
    if len(ends) == 2 and OPEN_END not in texts:
        texts[1] = _full_time(*texts)
    first, *last = (_time(text, end) for text, end in zip(texts, ends, strict=True))
    time = first._replace(stop=when.stop, end=last[0]) if last else first
    return (time, *(_enclosure(plain, each, "main", []) for each in place))


def _full_time(start: str, end: str) -> str:
    """The end of a period in full: 1939/45 ends in 1945, but 1905/20 in the century "20"."""
    if end[0] == ".":
        return full_end(start, end[1:])
    if len(start) == 4 and len(end) == 2 and (start + end).isdigit() and is_date(start) and end > start[2:]:
        return end if is_date(end) and end > start[:2] else start[:2] + end
    return end


def _time(text: str, node: Syntax) -> Element:
    if text != OPEN_END and not is_date(text):
        return _leaf("time", text, node.start, node.stop)
    if text != OPEN_END and text not in ERAS and not _DATE.fullmatch(text):
        message = tr("a date is a year of four digits, then month, day, hour, minute and second of two each")
        raise NotationError("punctuation", message, (node.start, node.stop))
    return Element("time", text[1:] if text[0] == "+" and is_date(text[1:]) else text, node.start, node.stop)
