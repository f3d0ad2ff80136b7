"""UDC numbers as people really write them: variant signs, labels, and what a damaged number may have meant."""

import re
import string
import unicodedata
from collections.abc import Callable

from synth.notation.udc import pointed

# What the scheme is called, in the languages that print its name before a number.
_LABEL = re.compile(
    r"\s*(?:(?:УДК|CDU|UDC|UDK|CZU|MDT|ETO|UKD|DK)(?![^\W\d])[ .:]*|info:eu-repo/classification/udc/)(?=\S)",
    re.IGNORECASE,
)
_PLAIN = re.compile(r"[-0-9.:+/()=\"*\[\]]*")
_VARIANTS = {
    **dict.fromkeys("`´’‘‛′ʹʼ", "'"),
    **dict.fromkeys("“”„‟«»‹›<>″〈〉⟨⟩", '"'),
    **dict.fromkeys("∕⁄", "/"),
    "−": "-",
    "∶": ":",
    "∗": "*",
}
_ACCENT_AS_APOSTROPHE = re.compile("(?<=[0-9])[\u0300\u0301](?=[0-9])")
_LETTERED = re.compile(r"(?<![\w*.])(?=[Ol.]*[0-9]|(?<=[-(])l)([0-9.]*)[Ol][0-9Ol.]*+(?!\w)")
_DIGIT_FOR = str.maketrans("Ol", "01")
_MOST_RESORTS = 6
_SHAPES = str.maketrans("023456789", "111111111")
_NUMBER_LIKE = re.compile(r"\d|^\s*\*\w|[-+]\.\.\.\W")
_ASCII_SHAPES = bytes.maketrans(f"{string.digits}{string.ascii_letters}".encode(), b"1" * 10 + b"a" * 52)


def is_a_word(text: str) -> bool:
    """Whether the text was never meant as a class number: it has no digit, and does not start with an asterisk."""
    return not _NUMBER_LIKE.search(text)


def fold(text: str) -> str:
    """The text with each sign in its plain spelling, character for character, so that offsets hold.

    >>> fold("УДК 81`2«19»")
    '    81\\'2"19"'
    """
    if _PLAIN.fullmatch(text):
        return text
    plain = "".join(map(_fold, text)).replace("''", '" ')
    if label := _LABEL.match(plain):
        plain = " " * label.end() + plain[label.end() :]
    return _ACCENT_AS_APOSTROPHE.sub("'", plain)


def _fold(character: str) -> str:
    if "！" <= character <= "～":
        character = unicodedata.normalize("NFKC", character)
    if character in _VARIANTS:
        return _VARIANTS[character]
    if character.isdecimal():
        return str(unicodedata.decimal(character))
    category = unicodedata.category(character)
    return " " if character.isspace() or category == "Cf" else "-" if category == "Pd" else character


def outline(plain: str) -> str:
    """All that the grammar needs of a folded text: every letter is ``a``, and every digit 1 but a zero after a point.

    Most numbers share their outline with many others, so few need the parser.

    >>> outline("621.039(430)Öl")
    '111.011(111)aa'
    """
    if plain.isascii() and " " not in plain and "\0" not in plain:
        return plain.replace(".0", "\0").encode().translate(_ASCII_SHAPES).decode().replace("\0", ".0")
    shape: list[str] = []
    last = ""
    for character in plain:
        if character.isalpha() or (shape[-1:] == ["a"] and unicodedata.category(character) in ("Mn", "Mc", "No")):
            character = "a"
        elif character != "0" or last != ".":
            character = character.translate(_SHAPES)
        shape.append(character)
        last = last if character == " " else character
    return "".join(shape)


def _repointed(text: str) -> str:
    """Each run of digits outside quotation marks, with a point after every third."""

    def repoint(run: re.Match[str]) -> str:
        return pointed(run[0].replace(".", "")) if run[0][0] != '"' else run[0]

    return re.sub(r'"[^"]*"|(?<![\w*])(?!(?<==)[0-9]{1,2}\.)[0-9]+(?:\.(?!0)[0-9]+)*', repoint, text)


def _balanced(text: str) -> str:
    """The text with what is left open closed at its end, and without any closing mark that closes nothing."""
    kept: list[str] = []
    owed: list[str] = []
    for character in text:
        if owed[-1:] == [character]:
            owed.pop()
        elif character in '(["':
            owed.append({"(": ")", "[": "]", '"': '"'}[character])
        elif character in ")]":
            continue
        kept.append(character)
    return "".join(kept + owed[::-1])


def _closed_early(text: str) -> str:
    """The text with an open auxiliary closed where its digits stop."""
    return re.sub(r"\(=?[0-9][0-9./]*+(?![^(]*\))", r"\g<0>)", text)


def _replacing(pattern: str, replacement: str) -> Callable[[str], str]:
    return lambda text: re.sub(pattern, replacement, text)


_YEAR = r"(?:1[0-9]|20)[0-9]{2}"
_YEARS = rf"({_YEAR})(?: *[-/] *({_YEAR}|[0-9]{{2}}))?"
# Years in parentheses or brackets, or with no marks after an auxiliary or a space.
_BARE_YEARS = re.compile(rf"(?<=[0-9)]) *[(\[] *{_YEARS} *[)\]]|(?:(?<=\)) *|(?<=[0-9]) +){_YEARS}(?![0-9.])")
_BARE_PLACE = re.compile(r"(?<=[0-9])[ ,;]+([1-9][0-9]{1,2}(?:\.[0-9]{1,3})*)(?![0-9./])")


def _quoted_years(text: str) -> str:
    if '"' in text:
        return text
    return _BARE_YEARS.sub(lambda years: '"' + "/".join(filter(None, years.groups())) + '"', text)


_SLIPS = (
    _quoted_years,
    _replacing(r"'([-+]?[0-9][0-9./]*)'(?![0-9])", r'"\1"'),
    _replacing(r"\(\s*\)|\[\s*\]", ""),
    _replacing(r"^[\s:+/,;]+|(?<=[0-9)\]\"])[^\w)\]\"]+$", ""),
    _replacing(r"(?<=[0-9/])[.,]{1,3}(?=[0-9])", "."),
    _replacing(r"\.?/+", "/"),
    _replacing(r"(?<=[0-9])\.(?=[-(:+=\"'])", ""),
    _replacing(r"(?<=[0-9]) *[&$] *(?=[0-9])", "*"),
    _replacing(r"(?<=[0-9])\[([0-9][-0-9.]*)\]", r"(\1)"),
    _replacing(r":{3,}", "::"),
)
_SIDE_BY_SIDE = re.compile(r"(?<=[0-9)])[ ,;]+(?=[0-9])")


def respellings(text: str) -> list[str]:
    """What a malformed number may have meant, likeliest first. None of these has been checked.

    >>> respellings("622(430"), respellings("62138233332"), respellings("343,3/.7:")
    (['622(430)'], ['621.382.333.32'], ['343.3/.7'])
    """
    plain = mended = fold(text).strip()
    for slip in _SLIPS:
        mended = slip(mended)
    guesses = [_balanced(_closed_early(mended)), _balanced(mended)]
    if _SIDE_BY_SIDE.search(mended):
        guesses = [_SIDE_BY_SIDE.sub(joint, guesses[0]) for joint in (":", "+", "")]
        guesses.append(_BARE_PLACE.sub(r"(\1)", _balanced(mended)))
    return [guess for guess in dict.fromkeys(map(_repointed, guesses)) if guess and guess != plain]


def last_resorts(text: str) -> list[str]:
    """What else a malformed number may have meant: a special auxiliary that has lost its point, or a place its marks.

    >>> last_resorts("622.33.430"), last_resorts("37061"), last_resorts("481-13)"), last_resorts("622(4")
    (['622.33(430)'], ['37.061'], ['(481-13)'], [])
    """
    plain = fold(text).strip()
    place = re.fullmatch(r"([0-9]{2,3}(?:\.[0-9]{1,3})*?)\.?([1-9][0-9]{2})\)?", plain)
    found = [f"{place[1]}({place[2]})"] if place else []
    if ")" in plain and "(" not in plain:
        return found or [f"({plain}"]
    for run in re.finditer(r'"[^"]*"|[0-9][0-9.]*[0-9]', plain):
        digits = run[0].replace(".", "")
        for zero in re.finditer("(?<=[1-9])0(?=0?[1-9])", digits) if digits.isdecimal() else ():
            cut = f"{pointed(digits[: zero.start()])}.{pointed(digits[zero.start() :])}"
            found += [plain[: run.start()] + cut + plain[run.end() :]] * (cut != run[0])
    return found[:_MOST_RESORTS]


def with_digits(text: str) -> tuple[str, tuple[int, int]] | None:
    """If the letters O and l stand among digits, as a typewriter has them: the text with 0 and 1, and where.

    >>> with_digits("62l.39(48O)"), with_digits("546*O2"), with_digits("929Olaf")
    (('621.39(480)', (2, 3)), None, None)
    """
    if not (found := _LETTERED.search(text) if "O" in text or "l" in text else None):
        return None
    at = found.start() + len(found[1])
    return _LETTERED.sub(lambda run: run[0].translate(_DIGIT_FOR), text), (at, at + 1)
