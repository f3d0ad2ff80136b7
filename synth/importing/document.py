"""A finished draft as a document, with one language on the class lines."""

from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any

from synth.importing.draft import Class, Draft
from synth.schedule.model import Document, Entry, Header, Note
from synth.schedule.writer import one_line


def caption_counts(draft: Draft) -> Counter[str]:
    return Counter(language for listed in draft.classes.values() for language in listed.captions)


def main_language(draft: Draft) -> str:
    """English if it has nearly as many captions as any language; otherwise the one with the most."""
    counts = caption_counts(draft)
    most = max(counts, key=counts.__getitem__, default="")
    return "en" if counts["en"] and 10 * counts["en"] >= 9 * counts[most] else most


def document_of(draft: Draft, header: Header, base: Document | None, order: Callable[[str], Any]) -> Document:
    entries = {}
    for notation in sorted(draft.classes, key=order):
        listed = draft.classes[notation]
        captions = dict(listed.captions)
        caption = _choose(captions, header.language)
        inherited = base.entries.get(notation) if base else None
        if base and inherited and inherited.caption and base.header.language not in (*captions, ""):
            # The base's caption stays within reach of --lang, and stays in place if it is in the main language.
            if base.header.language == header.language:
                caption = captions.get("", "")
            elif caption and "" not in captions:
                captions[base.header.language] = inherited.caption
        notes = [
            Note("caption", f"caption {language}: {text}", (language, text))
            for language, text in captions.items()
            if language
            and (language != header.language or (inherited and inherited.caption_in(language) != inherited.caption))
        ]
        entries[notation] = Entry(notation, caption, (*notes, *_notes(listed, header.language)))
    return Document(header, entries)


def _choose(captions: dict[str, str], language: str) -> str:
    return captions.get(language) or captions.get("") or captions.get("en") or next(iter(captions.values()), "")


def _notes(listed: Class, language: str) -> Iterator[Note]:
    """Rules, then words. Search terms are kept in every language, and notes in the main one if they have it."""
    for rule in listed.rules:
        yield Note("", rule)
    unconverted = dict.fromkeys(filter(None, map(one_line, listed.unconverted)))
    for text in unconverted:
        yield Note("unconverted", f"unconverted: {text}", (text,))
    for kind in ("terms", "including"):
        phrases = [phrase.strip() for text in listed.texts if text.kind == kind for phrase in text.text.split(";")]
        if phrases := list(dict.fromkeys(filter(None, phrases))):
            yield Note(kind, f"{kind} {'; '.join(phrases)}", tuple(phrases))
    remarks = [text for text in listed.texts if text.kind == "note"]
    spoken = _choose({text.language: text.language for text in remarks if text.language}, language)
    for text in dict.fromkeys(text.text for text in remarks if text.language in ("", spoken)):
        if text not in unconverted:
            yield Note("note", f"note: {text}", (text,))
