"""Comparing captions, which are all that a schedule says of what its classes mean."""

import re
from itertools import product

_STEM = 5
_EMPTY = frozenset(("and", "the", "for", "other", "with", "their", "gener", "parti", "speci", "from"))


def plain_words(caption: str) -> str:
    """
    >>> plain_words("Law. Jurisprudence")
    'law jurisprudence'
    """
    return " ".join(re.findall(r"\w+", caption.casefold()))


def akin(one: str, other: str) -> bool:
    """Whether two captions are the same, or share the stem of a word that carries meaning.

    >>> akin("Philosophy of art", "Philosophical theory"), akin("Other serials", "Other microbes")
    (True, False)
    """
    pairs = (sorted(pair, key=len) for pair in product(_stems(one), _stems(other)))
    return (
        any(short == long or (len(short) > 3 and long.startswith(short)) for short, long in pairs)
        or plain_words(one) == plain_words(other) != ""
    )


def _stems(caption: str) -> set[str]:
    return {word.removesuffix("s")[:_STEM] for word in plain_words(caption).split() if len(word) > 2} - _EMPTY
