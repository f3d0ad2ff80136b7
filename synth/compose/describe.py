"""Words: telling them from a number, and whether one describes a class, for narrowing a list."""

import re
import unicodedata

from synth.schedule.model import Document

_NOTATION = re.compile(
    r"""\s*(?:
        (?i:T(?:able)?\ ?[1-7][ABC]?\ ?[-‐-―−:]+[0-9])     # from a Dewey table
      | (?:[^\W\d_]{1,3}\ ?)?[0-9]{3}/?\.[0-9]            # with a point, perhaps after a prefix
      | (?:[A-ZУДК]{3}\ ?|[jJR])[0-9][^a-z]*$              # after the scheme's name
      | (?![0-9]+-[0-9]+\W*\s)                            # not a span of years, but
        [\[(="]*[0-9][0-9.]*(?:[-(:="'*][0-9(=]|\*\w|[A-Z][a-z])   # with a UDC sign or a name
    )""",
    re.VERBOSE,
)


def is_subject(text: str) -> bool:
    """Whether a query is a subject in words, and not a class number.

    >>> [is_subject(text) for text in ("18th century Scotland", "1984 elections", "1914-18 War", "3D printing")]
    [True, True, True, True]
    >>> [is_subject(text) for text in ("372.4", "j823.914 ROW", "T2-94", "UDC 622", "929Curie", "821.111-2Wilde")]
    [False, False, False, False, False, False]
    """
    return not re.search("[0-9]", text) or (any(map(str.isalpha, text)) and not _NOTATION.match(text[:200]))


def folded(text: str) -> str:
    """Lower case, without accents or punctuation, and with a space before each word.

    >>> folded("São Paulo's")
    ' sao paulo s'
    """
    bare = "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    return "".join(" " + word for word in re.findall(r"\w+", bare))


def descriptions(document: Document) -> dict[str, str]:
    """For each notation, itself and all its captions and terms, folded."""
    return {
        notation: folded(
            " ".join(
                [notation, entry.caption]
                + [value for note in entry.of_kind("terms", "including") for value in note.values]
                + [note.values[1] for note in entry.of_kind("caption")]
            )
        )
        for notation, entry in document.entries.items()
    }


def beginnings(words: str) -> list[str]:
    """What a description must contain for these words to describe it: each as the start of a word, less a plural."""
    return [" " + (re.sub("(ies|es|s|y)$", "", word) if len(word) > 4 else word) for word in folded(words).split()]
