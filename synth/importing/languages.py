"""Language codes, from the ways that sources give them."""

import re
from pathlib import PurePath

_KNOWN = """
    af afr afrikaans; ar ara arabic; bg bul bulgarian; bn ben bengali; ca cat catalan català; cs cze ces czech;
    cy wel cym welsh; da dan danish; de ger deu german deutsch; el gre ell greek; en eng english; eo epo esperanto;
    es spa spanish español espanol; et est estonian; eu baq eus basque; fa per fas persian; fi fin finnish suomi;
    fr fre fra french français; ga gle irish; gl glg galician; he heb hebrew; hi hin hindi; hr hrv croatian;
    hu hun hungarian; hy arm hye armenian; id ind indonesian; is ice isl icelandic; it ita italian italiano;
    ja jpn japanese; ka geo kat georgian; ko kor korean; lt lit lithuanian; lv lav latvian; mk mac mkd macedonian;
    nb nob; nl dut nld dutch; nn nno; no nor norwegian; pl pol polish; pt por portuguese português portugues;
    ro rum ron romanian română romana; ru rus russian; sk slo slk slovak; sl slv slovenian; sq alb sqi albanian;
    sr srp serbian; sv swe swedish svenska; th tha thai; tr tur turkish; uk ukr ukrainian; vi vie vietnamese;
    zh chi zho chinese
"""
_CODES = {name: names.split()[0] for names in _KNOWN.split(";") for name in names.split()}
_TAG = re.compile(r"([a-z]{2,3})((?:-[a-z0-9]+)*)")
_ALSO_WORDS = {"id", "is", "it", "no", "cat", "per", "mac", "ind", "lit", "est", "fin", "geo", "arm", "ice"}


def code_of(tag: str) -> str:
    """The shortest code for a MARC code, a language tag or a name; empty if it is none of these.

    >>> code_of("ger"), code_of("pt_BR"), code_of("Romanian"), code_of("?")
    ('de', 'pt-BR', 'ro', '')
    """
    plain = tag.strip().lower().replace("_", "-")
    found = _TAG.fullmatch(plain)
    if not found:
        return _CODES.get(plain, "")
    return _CODES.get(found[1], found[1]) + (found[2].upper() if len(found[2]) == 3 else found[2])


def named_in(label: str) -> str:
    """The language that ends a column's heading or a file's name.

    >>> named_in("caption_pt"), named_in("Caption (es)"), named_in("label@pt-BR"), named_in("class no")
    ('pt', 'es', 'pt-BR', '')
    """
    found = re.search(r"(?:^|([\W_]))([^\W\d_]+)([-_][A-Z]{2})?\W*$", label.strip())
    if not found:
        return ""
    word = found[2].lower()
    if word not in _CODES:
        return _CODES.get((found[3] or "")[1:].lower(), "") if word.isalpha() and found[3] != "_ID" else ""
    if word in _ALSO_WORDS and found[1] not in (".", "@", "(") and not (found[1] == "_" and word in ("it", "is")):
        return ""
    return code_of(_CODES[word] + (found[3] or ""))


def of_file(name: str) -> str:
    """The language in a name such as ``summary.pt.tsv``."""
    return named_in(PurePath(name.removesuffix(".gz")).stem)
