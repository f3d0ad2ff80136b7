"""What lists and SKOS share: a notation with captions and notes, in a scheme that may have to be recognised."""

import re
from collections.abc import Sequence

from synth.importing import notations
from synth.importing.draft import Class, Draft, Example
from synth.importing.udc import prose

_DEWEY_INSTRUCTION = re.compile(r"\badd\b|standard subdivisions|do not use|relocated|discontinued", re.IGNORECASE)


def settle_scheme(draft: Draft, written: Sequence[str], label: str, file: str, given: str) -> None:
    """``label`` is whatever may name the scheme, and ``given`` is the scheme that the user named."""
    shown, named = notations.scheme_shown(written), notations.scheme_named(label)
    scheme = given or named or shown or notations.scheme_named(re.split(r"[/\\]", file)[-1]) or draft.scheme
    if not scheme:
        draft.report("notice", file, "its numbers could be Dewey or UDC, and were read as Dewey; --scheme says which")
    draft.settle_scheme(scheme or "ddc", file)


def list_class(draft: Draft, written: str, where: str, caption: str = "") -> Class | None:
    """The class at a notation. If there can be none, that is reported."""
    if not written.strip("- "):
        return None  # The UDC Summary heads its groups of tables with dashes.
    try:
        return draft.listed(notations.canonical(written, draft.scheme))
    except ValueError as error:
        draft.report("skipped", where, f"not {draft.scheme.upper()} notation: {error}", f"{written[:200]} {caption}")
        return None


def add_note(draft: Draft, listed: Class, language: str, text: str, translated: bool = False) -> None:
    """``translated`` says that the same note is also given in English, the language that rules are read from."""
    if draft.scheme == "udc" and not translated:
        prose.read(draft, listed, language, text)
    elif not translated and _DEWEY_INSTRUCTION.search(" ".join(text.split())):
        listed.unconverted[text] = "Dewey instructions are read only from coded MARC fields"
    else:
        listed.say("note", language, text)


def add_including(listed: Class, language: str, text: str) -> None:
    for topic in re.split(r";|(?<=[^\W\d]{3})\. |(?<=\))\. ", re.sub(r"^Including:? ", "", text)):
        listed.say("including", language, topic)


def add_example(listed: Class, language: str, text: str) -> None:
    """An example is a number, then perhaps its meaning. Translators sometimes put a remark in its place."""
    words = text.split()
    is_number = bool(words and re.search("[0-9]", words[0]) and not re.search(r"[+:][a-z]{3}", words[0]))
    if is_number:
        listed.examples.append(Example(words[0]))
    if len(words) > is_number:
        listed.say("note", language, text)
