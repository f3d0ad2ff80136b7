"""How words and whole numbers file, in both schemes."""

import unicodedata

# Letters that Unicode does not decompose, and the marks that file as nothing.
_PLAIN = str.maketrans(
    {"ø": "o", "đ": "d", "ð": "d", "ł": "l", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th", **dict.fromkeys("'’ʼ`´", "")}
)


def fold(text: str) -> str:
    """A word without case, accents or apostrophes.

    >>> fold("Ó'Brien"), fold("Søren")
    ('obrien', 'soren')
    """
    if not text.isascii():
        decomposed = unicodedata.normalize("NFKD", text.replace("´", ""))
        text = "".join(character for character in decomposed if not unicodedata.combining(character))
    return text.casefold().translate(_PLAIN)


def whole_number(digits: str) -> str:
    """Digits that file by value: their count comes first, with a 9 for every nine of them.

    >>> whole_number("2"), whole_number("010"), whole_number("1980")
    ('12', '210', '41980')
    """
    digits = digits.lstrip("0")
    nines, rest = divmod(len(digits), 9)
    return f"{'9' * nines}{rest}{digits}"
