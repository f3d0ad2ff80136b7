"""Reading, extending and caching schedules."""

import os
from concurrent.futures import ThreadPoolExecutor

import pytest

import synth
from synth.schedule.cache import cached
from synth.schedule.store import Store

BASE = """
T1-05  Serials
150  Psychology
    caption pt: Psicologia
    complete
155  Development
    standard subdivisions take 2 zeros
    terms growth
155.4  Children
156  Comparative psychology
    since edition 23
[157]  Abnormal psychology
    relocated to 155 in edition 22
[158]
    relocated to 155
"""


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("150  A\n    add the numbers in 1-2", ":5:21: expected 'following'"),
        ("150  A\n    add", ":5:8: expected"),
        ("150  A\n    see elsewhere", ":5:5: no note starts with 'see'"),
        ("150  A\n    add T9-1", ":5:9: T9-1 is not Dewey notation"),
        ("150  A\n  add to 160 T2-1-9", ":5:10: the base 160 is neither above nor under 150"),
        ("150  A\n    add the numbers following 64 in 633-638", ":5:31: 633-638 does not start with 64"),
        ("150  A\n    standard subdivisions at 150.1-151.9", ":5:30: 150.1-151.9 must be a span"),
        ("150  A\n    divide like 160", ":5:5: this note has no meaning in a ddc schedule"),
        ("150  A\n150  B", ":5:1: 150 is already listed at"),
        ("15x  A", ":4:1: 15x is not Dewey notation"),
        ("150.10  A", ":4:1: 150.10 ends in a zero"),
        ("[150]  A", ":4:1: [150] needs a note that says why"),
        ("    complete", ":4:1: an indented note needs a class line"),
    ],
)
def test_an_error_gives_file_line_and_column(write_schedule, body, message):
    path = write_schedule("")
    path.write_text(f"format 1\nscheme ddc\n\n{body}")
    with pytest.raises(synth.SynthError) as caught:
        synth.load(path)
    assert f"{path}{message}" in str(caught.value)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (b"", "starts with the line 'format 1'"),
        (b"format 2\nscheme ddc", "reads formats up to 1, not 2"),
        (b"format 1\nscheme lcc", "needs 'scheme ddc'"),
        (b"format 1\ncolour red", ":2:1: expected a header line"),
        (b"format 1\nextends nowhere", ":2:9: no schedule nowhere"),
        (b"format 1\nextends bad.synth", "ends up extending itself"),
        (b"format 1\nscheme ddc\n150  Caf\xe9", ":3: this is not UTF-8"),
    ],
)
def test_a_bad_header_is_named(tmp_path, text, message):
    (tmp_path / "bad.synth").write_bytes(text)
    with pytest.raises(synth.SynthError, match=message):
        synth.load(tmp_path / "bad.synth")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_a_file_saved_on_windows_reads_the_same(tmp_path, encoding):
    (tmp_path / "w.synth").write_bytes("format 1\r\nscheme ddc\r\n150\tPsyché\r\n\tcomplete\r\n".encode(encoding))
    result = synth.load(tmp_path / "w.synth").check("151")
    assert (result.verdict, result.parts[0].caption) == ("unlicensed", "Psyché")


def test_captions_follow_the_language_where_they_can(write_schedule):
    parts = synth.load(write_schedule(BASE), language="pt").check("150.5").parts
    assert [part.caption for part in parts] == ["Psicologia", "Serials"]


@pytest.mark.parametrize(
    ("changes", "verdicts"),
    [
        ("155\n    standard subdivisions take 1 zero", {"155.05": "licensed", "155.005": "unlicensed"}),
        ("155\n    note: ours", {"155.005": "licensed"}),
        ("155  Ours\n    replace", {"155.05": "licensed", "155.4": "licensed"}),
        ("155\n    remove", {"155": "unlicensed", "155.4": "licensed"}),
        ("155\n    remove branch", {"155": "unlicensed", "155.4": "unlicensed"}),
        ("155  New\n    remove branch\n155.5  Youth", {"155": "licensed", "155.4": "unlicensed", "155.5": "licensed"}),
        ("155\n    do not use; class in 150", {"155.4": "unlicensed"}),
    ],
)
def test_house_rules_extend_a_schedule(write_schedule, changes, verdicts):
    write_schedule(BASE, name="base")
    house = synth.load(write_schedule(changes, "extends base.synth", "house"))
    assert {result.input: result.verdict for result in house.check_many(verdicts)} == verdicts


def test_an_earlier_edition_undoes_later_changes(write_schedule):
    write_schedule(BASE, "scheme ddc\nedition 23", "base")
    earlier = synth.load(write_schedule("", "extends base.synth\nedition 21", "earlier"))
    verdicts = {"155": "licensed", "156": "unverified", "157": "licensed", "157.05": "unverified", "158": "unverified"}
    assert {result.input: result.verdict for result in earlier.check_many(verdicts)} == verdicts


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("SYNTH_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def test_a_second_load_uses_the_cache(cache, write_schedule):
    path = write_schedule(BASE)
    assert Store.open(path).compiled("size", lambda document: len(document.entries)) == 7
    assert Store.open(path).compiled("size", lambda document: -1) == 7


def test_a_change_to_the_schedule_extended_rebuilds_the_cache(cache, write_schedule):
    base = write_schedule(BASE, name="base")
    house = write_schedule("", "extends base.synth", "house")
    assert synth.load(house).check("155.005").verdict == "licensed"
    before = base.stat()
    base.write_text(base.read_text().replace("2 zeros", "3 zeros"))
    os.utime(base, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert synth.load(house).check("155.005").verdict == "unlicensed"


@pytest.mark.parametrize("damage", [lambda data: data[:40], lambda data: data.replace(b"Serials", b"Cereals")])
def test_a_damaged_cache_is_rebuilt(cache, write_schedule, damage):
    path = write_schedule(BASE)
    good = synth.load(path).check("150.5")
    for file in cache.iterdir():
        file.write_bytes(damage(file.read_bytes()))
    assert synth.load(path).check("150.5") == good


def test_the_cache_is_bounded_by_size_and_gives_up_what_is_longest_unused(cache, monkeypatch):
    monkeypatch.setattr("synth.schedule.cache._MOST_BYTES", 2_500_000)
    for age, stamp in enumerate(["a", "b"], 1):
        cached(stamp, "large", lambda: bytes(1_000_000))
        os.utime(next(cache.glob(f"{stamp}-*")), (age, age))
    assert cached("a", "large", bytes)
    cached("c", "large", lambda: bytes(1_000_000))
    assert sorted(file.name[0] for file in cache.iterdir()) == ["a", "c"]


def test_a_cache_that_others_can_write_to_is_not_used(cache, write_schedule):
    cache.mkdir()
    cache.chmod(0o777)
    assert synth.load(write_schedule(BASE)).check("150.5").verdict == "licensed"
    assert list(cache.iterdir()) == []


def test_no_writable_home_is_needed(command, write_schedule, tmp_path):
    (tmp_path / "file").touch()
    nowhere = str(tmp_path / "file" / "home")
    places = {"HOME": nowhere, "XDG_CACHE_HOME": nowhere, "TMPDIR": nowhere, "SYNTH_CACHE": ""}
    assert command("check", "--schedule", write_schedule(BASE), "150.5", **places).status == 0


def test_processes_share_a_cold_cache(cache, command, write_schedule):
    path = write_schedule(BASE)
    with ThreadPoolExecutor(3) as pool:
        outcomes = list(pool.map(lambda _: command("check", "--schedule", path, "150.5"), range(3)))
    assert [outcome.status for outcome in outcomes] == [0, 0, 0]
    assert {file.suffix for file in cache.iterdir()} == {".pickle"}


def test_an_earlier_edition_undoes_a_reuse_and_a_topic_that_moved(write_schedule):
    later = """
        151  Moods
            reused in 2016; formerly "Intellect"
        151.1  Joy
        152  Senses
            topic "Pain" relocated to 151 in edition 23
    """
    write_schedule(later, "scheme ddc\nedition 23", "base")
    entries = Store.open(write_schedule("", "extends base.synth\nedition 22", "earlier")).document.entries
    assert {key: entry.caption for key, entry in entries.items()} == {"151": "Intellect", "152": "Senses"}
    assert [note.text for note in entries["152"].notes] == ["including Pain"]


def test_a_class_in_brackets_may_have_been_split(write_schedule):
    schedule = synth.load(write_schedule("[151]\n    split into 152, 153 in 2024\n152  Senses\n153  Memory"))
    result = schedule.check("151")
    assert (result.verdict, result.suggestions, result.repair) == ("unlicensed", ("152", "153"), None)


def test_each_bundled_edition_has_its_own_numbers():
    numbers = ["291.13", "518.1", "778.53", "427.1", "777.55", "150.05"]
    verdicts = {n: [r.verdict == "licensed" for r in synth.load(f"ddc{n}").check_many(numbers)] for n in (21, 22, 23)}
    assert verdicts == {
        21: [True, False, True, True, False, False],
        22: [False, True, True, True, False, False],
        23: [False, True, False, False, True, False],
    }
