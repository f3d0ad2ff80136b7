"""The class numbers in a cell or subfield: how many there are, what they look like, and what a spreadsheet did."""

import re
from collections.abc import Iterable, Sequence
from enum import IntEnum

from synth.formats import labelled
from synth.formats.fields import Context
from synth.i18n import tr
from synth.notation.quantities import without_noise
from synth.notation.scheme import default_schedule

_WRAPPED = re.compile(r"""="(.*)"|'([-=+@].*|[0-9][^']*)""", re.DOTALL)
_BETWEEN = re.compile(
    r"""
      \s*[\r\n|~]\s*
    | \s*;\s*(?![^()]*\))(?!\s*(?i:v|vol|no|nr|pt|bd|t|c|cop|copy|part|disc)\b\.?\s*[0-9]|\s*[12][0-9]{3}\b)
    | (?<=[0-9)"]),\s+(?=[0-9]{1,3}(?![0-9]))(?![^()]*\))        # 741.5, 860
    | (?<=[^\W\d]),\s+(?=[0-9]{3}\.[0-9])                        # 741.5 DOE, 830.9 DOE
    | (?<=[0-9])\s+(?:[/&]\s+)?(?=[0-9]{3}\.[0-9])(?![^()]*\))   # 741.5 830.9
    | (?<=[0-9])\s+/\s+(?=[0-9]{3}(?![0-9]))                     # 741.5 / 860
    """,
    re.VERBOSE,
)
_COMMA_LIST = re.compile(r"(?=.*\.|.*,.*,)[0-9]{3}(?:\.[0-9/]+)?(?:,[0-9]{3}(?:\.[0-9/]+)?)+")
_NUMERIC = re.compile(r"([0-9]{1,3})(?:[.,]([0-9]{1,30}))?")
_VOLUME = re.compile(r"\b(?i:v|vol|no|nr|pt|bd|t|c|cop|copy|part|disc)s?\b\.? ?[0-9]+$|[^\W\d] [0-9]{1,2}$")
_AFTER = r"(?:$|[\]*]|\s+(?:[^\Wa-z]|[/(\[.-]|[a-z]{1,3}\b\.?\s*(?:[0-9]|$))|[-/]?[A-Z]|[a-z]{1,3}$)"
"""What may follow a class number: nothing, an author's mark, a volume or a caption, but not the rest of a sentence."""
_MARKS = (
    r"(?:F|FIC|Fic|FICTION|Fiction|E|EASY|B|BIO|BIOG|J|JF|JB|JE|JUV|Y|YA|YF|PB|PBK|PIC|GN|LP|LT|SC|SF|MYS|MYSTERY|ROM"
    r"|REF|Ref|R|Q|DVD|CD|VHS|AV|MAG|PER|PRO|PROF|GRAPHIC|MANGA|OVERSIZE|NF|ANF|JNF)"
)
_LEAD = rf"(?:(?:{_MARKS}|[A-Z]{{3,9}}(?= [0-9]{{3}}\.)|[jqfr])[-. ]{{0,2}}){{0,3}}[\[*+]?"
_SURE = re.compile(rf"{_LEAD}[0-9]{{3}}[/']?[.,][/']?[0-9][0-9/']*{_AFTER}")
_PLAIN = re.compile(rf"{_LEAD}[0-9]{{3}}(?:\]|\s+[^\Wa-z\d]\w*(?: [0-9]{{4}}| [a-z]{{1,3}}\. ?[0-9]+)?)?$")
_WEAK = re.compile(rf"{_LEAD}[0-9]{{1,3}}(?:[.,/' ]+[0-9]+)*{_AFTER}|[0-9]{{3}}\.\w+$|[0-9]{{4,9}}$")
_MARK = re.compile(
    rf"\[?{_MARKS}\]?(?:[- ][^\Wa-z][\w.,'-]*){{0,4}}$|[A-Z]{{1,3}} ?[0-9.]+ ?\.?[A-Z][0-9]+(?: \S+){{0,3}}$"
)
_ERROR = re.compile(r"#(?:NAME\?|NOME\?|NOM\?|N/A|NV|ИМЯ\?|¿NOMBRE\?|¡?[^\W\d][\w/]+!|#+)|Err:5[0-9]{2}")
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mrz|mai|okt|dez)[a-z]{0,6}\.?"
_DATE = re.compile(
    rf"[0-9]{{4}}-[0-9]{{2}}-[0-9]{{2}}(?:[ T][0-9:.]+)?|[0-9]{{1,2}}([./-])[0-9]{{1,2}}\1(?:19|20)[0-9]{{2}}"
    rf"|[0-9]{{1,2}}[-. ]+{_MONTH}(?:-[0-9]{{2,4}})?|{_MONTH}-[0-9]{{2}}",
    re.IGNORECASE,
)
_TIME = re.compile(r"([0-9]{1,3}:[0-5][0-9]):00(?: [AP]M)?")
_ADDRESS = re.compile(r"(?:[0-9]{1,3}\.){3}[0-9]{1,3}\b")
_DATE_OR_ISBN = re.compile(
    r"[0-9]{1,2}[-./][0-9]{1,2}[-./](?:19|20)[0-9]{2}\b|[0-9]{1,2}:[0-9]{2}(?::[0-9]{2})?$|(?:[0-9]-?){9,12}[0-9Xx]$"
)
_PREFIXES = r"\s*(?:[^\W\d_]{1,12}[-. /]{1,2}){0,3}"
_DEWEY_SHAPE = re.compile(
    _PREFIXES + r"(?:[a-z]{1,3}|[JRQFEY]|REF|[\[*+])?[0-9]{3}(?:[/']?[.,][/']?[0-9]|$|\s|\]|/?[^\W\d_])"
)
_LC_SHAPE = re.compile(r"\s*[A-HJ-NP-Z][A-Z]{0,2} ?[0-9]{1,4}(?:\.[0-9]+)? ?\.[A-Z][0-9]")
_UDC_SHAPE = re.compile(
    _PREFIXES
    + r"""(?:(?:[0-9]{3}\.)*[0-9]{1,3}(?:\([0-9=][0-9.=/-]*\)|"[0-9.]|=[0-9])
          | [0-9]{3}\.[0-9]{3}\.[0-9]{1,3}(?![0-9]) | (?:[0-9]{3}\.)+[0-9]{1,3}[-:+][0-9]
          | 8[0-9]{1,2}-[1-9][0-9]?\b)""",
    re.VERBOSE,
)


class Look(IntEnum):
    """How much a cell looks like a class number."""

    NONE = 0
    MARK = 1
    """A call number that has none: ``FIC DOE``, ``QA76.9 .D3``."""
    WEAK = 2
    """As likely a quantity: ``53``, ``7.01``."""
    PLAIN = 3
    """Three digits: ``823``, ``823 DOE``."""
    SURE = 4


def split(cell: str) -> list[str]:
    """The numbers in a cell.

    >>> split("741.5; 860"), split("741.5,860"), split("741,5"), split("94(430; 436)")
    (['741.5', '860'], ['741.5', '860'], ['741,5'], ['94(430; 436)'])
    """
    cell = cell.strip()
    if wrapped := _WRAPPED.fullmatch(cell):
        cell = wrapped[1] or wrapped[2] or ""
    pieces, start = [], 0
    for found in _BETWEEN.finditer(cell) if len(cell) < 5000 else ():
        # In "v.1, 2" the 2 is another volume.
        is_volume = _VOLUME.search(cell, start, found.start()) and found[0].strip() in (",", ";")
        if not is_volume or re.match(r"[0-9]{3}(?:\.[0-9]| [A-Z])|[^\W\d]", cell[found.end() :]):
            pieces.append(cell[start : found.start()])
            start = found.end()
    pieces.append(cell[start:])
    return [
        each for piece in pieces if piece for each in (piece.split(",") if _COMMA_LIST.fullmatch(piece) else [piece])
    ]


def restore(text: str, dewey: bool) -> str:
    """Undo what a spreadsheet does to a class number that it takes for a quantity.

    Only a Dewey number gets its leading zeros back, since 7.01 and 53 are good UDC.

    >>> [restore(text, dewey=True) for text in ("4.019", "813,54", "813.5400000001", "813.5399999999", "150.0")]
    ['004.019', '813.54', '813.54', '813.54', '150']
    """
    found = _NUMERIC.fullmatch(text)
    if not found:
        if time := _TIME.fullmatch(text):
            return time[1]
        return re.sub(r"^([0-9]{3}/?),(?=[0-9][0-9/]*(?:$| ))", r"\1.", text) if "," in text else text
    whole, decimals = without_noise(found[1], found[2] or "")
    if decimals == "0" and dewey:
        decimals = ""
    return (whole.zfill(3) if dewey else whole) + ("." + decimals if decimals else "")


def keeps_zeros(text: str) -> bool:
    """Whether this is a number that a spreadsheet would have changed, had it taken it for a quantity."""
    return len(text) > 2 and text[0] == "0" and text[1].isdigit() and bool(_NUMERIC.fullmatch(text))


def has_udc_signs(text: str) -> bool:
    return default_schedule(text) == "udc"


def may_lack_zeros(text: str) -> bool:
    """Whether this is either a short UDC number or a Dewey number without its leading zeros."""
    return text != "92" and bool(re.fullmatch(r"[1-9][0-9]?(?:[.,][0-9]+)?", text))


def fault(text: str) -> str:
    """What a spreadsheet has done to a cell, if the number that was typed cannot be known.

    >>> [bool(fault(text)) for text in ("#NAME?", "03-May", "17:07:00", "6.2E+11", "621.3")]
    [True, True, True, True, False]
    """
    if _ERROR.fullmatch(text):
        return tr(
            "the cell holds a spreadsheet's error, {text}; a number that starts with = or - was taken for a formula",
            text=text,
        )
    if _TIME.fullmatch(text):
        return tr("a spreadsheet took the cell for a time, {text}, and may have changed its digits", text=text)
    if _DATE.fullmatch(text):
        return tr("a spreadsheet took the cell for a date, and the number is lost; format the column as text")
    if re.fullmatch(r"[0-9](?:[.,][0-9]+)?[Ee][-+][0-9]+", text):
        return tr("a spreadsheet took the cell for a large quantity, and the number is lost; format the column as text")
    return ""


def look(cell: str) -> Look:
    """
    >>> [look(text).name for text in ("J 641.5 DOE", "823", "53", "FIC DOE", "350 books came", "12.05.2024")]
    ['SURE', 'PLAIN', 'WEAK', 'MARK', 'NONE', 'NONE']
    """
    text = next(iter(split(cell[:300])), "")
    if _DATE_OR_ISBN.match(text) or _DATE.match(text):
        return Look.NONE
    if _ADDRESS.match(text) and not re.match(r"(?:[0-9]{3}\.){3}|[0-9.]+\.0[0-9]", text):
        return Look.NONE
    if re.search(r" [a-z]{2,} [a-z]{2,}", cell[:300]) and not re.match(r"\S+\s+[A-ZÀ-ÞА-Я(]|\S*::|ddc:", text):
        return Look.NONE  # A sentence, and not a number with its caption.
    is_range = re.match(r"[0-9]+(?:-[0-9]+)+(?:$|\s)|\([0-9]+\) [0-9]|[0-9]{1,2}[:/][0-9]{2}\b", text)
    if _SURE.match(text) or labelled.read(text) or (has_udc_shape(text) and text[0].isdigit()):
        return Look.SURE
    if has_udc_signs(text) and re.search("[0-9]", text):
        # Version numbers and the numbers of paragraphs have UDC's points, but not its groups of three.
        is_doubtful = is_range or re.match(r"\(?[0-9]{1,2}(?:\.[0-9]{1,2}\.|\)\s)", text)
        return Look.WEAK if is_doubtful else Look.SURE
    if _PLAIN.match(text):
        return Look.PLAIN
    if _WEAK.match(text) and text.count(" ") < 6:
        return Look.WEAK
    return Look.MARK if _MARK.match(text) or _ERROR.fullmatch(text) else Look.NONE


def is_no_quantity(text: str) -> bool:
    """Whether a class number has something that no price or measurement has."""
    return look(text) == Look.SURE and (keeps_zeros(text) or not re.fullmatch(r"\s*[0-9]+[.,][0-9]+\s*", text))


def are_prices(texts: Sequence[str]) -> bool:
    """
    >>> are_prices(["12.99", "105.50", "120.00"]), are_prices(["813.54", "823.92", "398.22"])
    (True, False)
    """
    found = [re.fullmatch(r"(0|[1-9][0-9]*)(?:[.,]([0-9]{1,2}))?", text.strip()) for text in texts]
    amounts = [each for each in found if each]
    if len(amounts) < max(2, len(texts)) or 2 * sum(len(each[2] or "") == 2 for each in amounts) <= len(amounts):
        return False
    telling = sum(len(each[1]) != 3 or each[2] in ("00", "50", "90", "95", "99") for each in amounts)
    return 2 * telling >= len(amounts)


def one_line(lines: Iterable[str]) -> str:
    """A call number that was typed in parts.

    >>> one_line(["J", "577", ".0503", "POE"])
    'J 577.0503 POE'
    """
    return re.sub(r"(?<=\b[0-9]{3}) (?=\.[0-9])", "", " ".join(line.strip() for line in lines))


def has_bbk_shape(text: str) -> bool:
    """Whether it is one of the commonest numbers of Russia's BBK, which has UDC's signs and other meanings."""
    return bool(re.match(r"(?:84|63\.3|83\.3|81\.2) ?(?:\([0-9]|[А-Я][а-я0-9])", text))


def guess_shelf(text: str, usual: str) -> Context | None:
    """What a call number's look says; None if it is of some other kind. ``usual`` is the scheme to expect."""
    if has_bbk_shape(text):
        return None
    if usual == "udc" and re.match(r"(?:[^\W\d]{3,}[ -])*[(0-9][0-9]{0,2}(?![0-9])", text.strip()):
        return Context("udc", shelf=True, guessed=True)
    if has_udc_shape(text) and usual != "ddc":
        return Context("udc", shelf=True, guessed=True)
    if has_dewey_shape(text):
        return Context("ddc", shelf=True, guessed=True)
    # Marks such as FIC and DVD are given to the audit, which skips them; running numbers are not.
    return Context(shelf=True) if text.strip() and not re.search("[0-9]", text) else None


def has_dewey_shape(text: str) -> bool:
    """Whether a call number has three digits where its class would stand, after any prefixes.

    >>> [has_dewey_shape(text) for text in ("J 641.5 DOE", "j641.5", "500", "QA 372 .R6", "1234", "123-45", "84.3")]
    [True, True, True, False, False, False, False]
    """
    return bool(_DEWEY_SHAPE.match(text[:200])) and not _LC_SHAPE.match(text)


def has_udc_shape(text: str) -> bool:
    """Whether a call number starts with a number that only UDC would write so.

    >>> [has_udc_shape(text) for text in ("821.111-31 DOE", "94(430)", "004.4:37", "641.5 (2019)", "12-345", "3.2.1")]
    [True, True, True, False, False, False]
    """
    return bool(_UDC_SHAPE.match(text[:200]))
