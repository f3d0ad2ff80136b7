"""Whether a word describes a class, for narrowing a list."""

import re
import unicodedata

from synth.schedule.model import Document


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
