"""ISO 2709, the MARC exchange format.

Records are framed by their terminators, not by their stated lengths, so that one bad length costs one record.
Only the fields asked for are decoded.
"""

import io
import re
import struct
from collections.abc import Iterator
from contextlib import redirect_stderr
from functools import lru_cache
from itertools import accumulate, chain

from synth.formats.marc import CannotEdit, Edits, Field, Record, Tags, change_delimited, place_after, with_changes
from synth.formats.source import MOST_RECORD_BYTES, OVERSIZED, Source

_RECORD_END, _FIELD_END, _SUBFIELD = b"\x1d", b"\x1e", b"\x1f"
_PADDING = b" \t\r\n\0\x1a\xef\xbb\xbf"
_LEADER = re.compile(rb"(?=[0-9]{5}[^\x1e\x1f]{7}[0-9]{5}[^\x1e\x1f]{7}(?:[0-9A-Za-z]{3}[0-9]{9}|\x1e))")
_SURE_LEADER = re.compile(rb"[0-9]{5}[a-z][a-z][^\x1e\x1f]{3}22[0-9]{5}[^\x1e\x1f]{3}45..[0-9]{12}")
_LONGEST = 99_999


class _Damaged(Exception):
    pass


def recognises(head: bytes) -> bool:
    """Whether a directory is in sight, even if the first record is damaged."""
    return bool(re.search(rb"[0-9]{12}\x1e", head) or _SURE_LEADER.match(head.lstrip(_PADDING)))


def read(source: Source, tags: Tags = None) -> Iterator[Record]:
    wanted = None if tags is None else frozenset(tag.encode() for tag in tags)
    number = claimed_end = 0
    for offset, raw, fault in _frames(source):
        try:
            names, bodies, damage = _split(raw)
        except _Damaged as error:
            names, bodies, damage = (), [], str(error)
        damage = fault or damage
        if not names and offset < claimed_end and not _LEADER.match(raw):
            continue  # The rest of a damaged record, after a stray terminator.
        claimed_end = offset + int(raw[:5]) if damage and not names and raw[:5].isdigit() else 0
        number += 1
        unicode = raw[9:10] == b"a"
        fields = [
            _field(name, body, unicode, source.encoding)
            for name, body in zip(names, bodies, strict=False)
            if wanted is None or name in wanted
        ]
        yield Record(number, offset, len(raw) + 1, raw[:24].decode("latin-1"), fields, damage)


def edit(raw: bytes, edits: Edits) -> bytes:
    names, bodies, _ = _split(raw[:-1])
    tags = [name.decode("latin-1") for name in names]
    fields = [
        (name, change_delimited(body, values, _SUBFIELD))
        for name, body, values in zip(names, bodies, with_changes(tags, edits), strict=True)
    ]
    if edits.added:
        place = place_after(tags, edits.added[0].tag) + 1
        fields[place:place] = [(field.tag.encode(), _body(field)) for field in edits.added]
    directory, start = b"", 0
    for name, body in fields:
        directory += b"%s%04d%05d" % (name, len(body) + 1, start)
        start += len(body) + 1
    base = 24 + len(directory) + 1
    if base + start + 1 > _LONGEST or len(directory) != 12 * len(fields):
        raise CannotEdit(f"it would outgrow the {_LONGEST:,} bytes that ISO 2709 allows")
    leader = b"%05d%s%05d%s" % (base + start + 1, raw[5:12], base, raw[17:24])
    return _FIELD_END.join([leader + directory, *(body for _, body in fields), _RECORD_END])


def _body(field: Field) -> bytes:
    return _SUBFIELD.join([field.indicators.encode(), *((code + value).encode() for code, value in field.subfields)])


def _frames(source: Source) -> Iterator[tuple[int, bytes, str]]:
    """The offset and bytes of each record, less its terminator, and any fault in its framing."""
    offset, rest, oversized = 0, b"", False
    for block in chain(source.blocks, [b""]):
        segments = (rest + block).split(_RECORD_END)
        rest = segments.pop() if block else b""
        for segment in segments:
            raw = segment.lstrip(_PADDING)
            start = offset + len(segment) - len(raw)
            offset += len(segment) + 1
            if block and raw[:5] == b"%05d" % (len(raw) + 1) and not _hides_a_record(raw):
                yield start, raw, ""
            elif raw:
                frames = list(_untangle(start, raw, "" if block else "the file ends before the record does"))
                yield from frames[oversized and not _LEADER.match(raw) :]
            oversized = False
        if len(rest) > MOST_RECORD_BYTES:
            # Keep enough for a whole record that may have begun in this run of bytes.
            if not oversized and rest.strip(_PADDING):
                yield offset, b"", OVERSIZED
                oversized = True
            offset, rest = offset + len(rest) - _LONGEST, b"?" + rest[1 - _LONGEST :]


def _hides_a_record(raw: bytes) -> bool:
    """A cut record and the whole one after it can happen to add up to the stated length."""
    return raw.count(_FIELD_END) != (raw.find(_FIELD_END) - 12) // 12


def _untangle(offset: int, raw: bytes, fault: str) -> Iterator[tuple[int, bytes, str]]:
    """Separate records that have run together because one was cut or lost its terminator."""
    starts = {0, *(found.start() for found in _SURE_LEADER.finditer(raw))}
    for found in _LEADER.finditer(raw, max(0, len(raw) - _LONGEST)):
        start = found.start()
        if int(raw[start : start + 5]) == len(raw) - start + 1 and not _hides_a_record(raw[start:]):
            starts = {each for each in starts if each < start} | {start}
            break
    ordered = sorted(starts)
    for start, end in zip(ordered, [*ordered[1:], len(raw)], strict=True):
        yield offset + start, raw[start:end], fault if end == len(raw) else "the next record starts before it ends"


@lru_cache(maxsize=512)
def _directory(entries: int) -> struct.Struct:
    return struct.Struct("3s4s5s" * entries)


class _Numbers(dict[bytes, int]):
    """Directory digits as numbers. Looking one up takes a third of the time of ``int``."""

    def __missing__(self, digits: bytes) -> int:
        if not digits.isdigit():
            raise _Damaged("its directory is corrupt")
        self[digits] = int(digits)
        return self[digits]


_number = _Numbers().__getitem__


def _split(raw: bytes) -> tuple[tuple[bytes, ...], list[bytes], str]:
    """The tags, the fields' bytes, and any damage that leaves them readable."""
    head, *bodies = raw.split(_FIELD_END)
    entries, spare = divmod(len(head) - 24, 12)
    if entries < 0 or spare or not bodies:
        raise _Damaged("it has no readable leader and directory")
    if bodies.pop() or len(bodies) != entries:
        raise _Damaged(f"its directory lists {entries} fields, which is not what follows")
    directory = _directory(entries).unpack_from(head, 24)
    names, lengths, starts = directory[::3], list(map(_number, directory[1::3])), list(map(_number, directory[2::3]))
    sizes = [len(body) + 1 for body in bodies]
    offsets = [0, *accumulate(sizes)][:-1]
    if lengths != sizes or starts != offsets:
        # Fields may be stored in another order than the directory's.
        stored = dict(zip(zip(offsets, sizes, strict=True), bodies, strict=True))
        listed = list(zip(starts, lengths, strict=True))
        if sorted(listed) == list(stored):
            bodies = [stored[place] for place in listed]
        elif starts == sorted(starts):
            return names, bodies, "its directory has wrong lengths"
        else:
            raise _Damaged("its directory does not match its fields")
    if head[:5] != b"%05d" % (len(raw) + 1):
        return (
            names,
            bodies,
            f"its leader gives the length {head[:5].decode('latin-1')!r}, but it has {len(raw) + 1} bytes",
        )
    if head[12:17] != b"%05d" % (len(head) + 1):
        return names, bodies, "its leader has a wrong base address"
    return names, bodies, ""


def _field(name: bytes, body: bytes, unicode: bool, encoding: str | None) -> Field:
    tag = name.decode("latin-1")
    try:
        if b"\x1b" in body and not unicode:
            raise UnicodeError
        # Many files hold UTF-8 whatever the leader says, and MARC-8 is hardly ever valid as UTF-8.
        pieces = body.decode(encoding or "utf-8", "replace" if unicode or encoding else "strict").split("\x1f")
    except UnicodeError:
        pieces = [piece[:1].decode("latin-1") + _marc8(piece[1:]) for piece in body.split(_SUBFIELD)]
    if len(pieces) == 1 and tag < "010":
        return Field(tag, "  ", (), pieces[0])
    return Field(tag, pieces[0][:2].ljust(2), [(piece[:1], piece[1:]) for piece in pieces[1:]])


def _marc8(data: bytes) -> str:
    if data.isascii() and b"\x1b" not in data:
        return data.decode()
    from pymarc.marc8 import marc8_to_unicode

    try:
        with redirect_stderr(io.StringIO()):  # It prints some complaints even when told not to.
            return marc8_to_unicode(data, hide_utf8_warnings=True)
    except UnicodeDecodeError:
        return data.decode("ascii", "replace")
