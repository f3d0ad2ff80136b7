import sqlite3

import synth


def test_every_line_comes_back_as_typed_and_the_unreadable_go_last(command):
    done = command("sort", "-", stdin="622(4\n 622 : 51 \n\n53\tA title\n622+669\n53\tA title\n")
    assert done.out == "53\tA title\n53\tA title\n622+669\n 622 : 51 \n622(4\n\n"
    assert done.status == 1
    assert "standard input:1: warning: 622(4 is filed last: this parenthesis is never closed" in done.err
    assert "filed as udc" in done.err and done.err.count("warning") == 1


def test_the_scheme_is_chosen_for_the_whole_list_unless_it_is_named(command, write_schedule):
    assert command("sort", "-", stdin="100 A1\n80.1\n").out == "80.1\n100 A1\n"
    named = command("sort", "--schedule", write_schedule("1  One", "scheme udc"), "-", stdin="80\n100\n")
    assert (named.out, named.err, named.status) == ("100\n80\n", "", 0)


def test_a_database_sorts_the_keys_into_the_same_order(command, write_schedule):
    done = command("sort", "--keys", "-", stdin="622.3\n929Öl\n622(44)\n[622+669]\n622\n929Ab\n")
    rows = [line.split("\t") for line in done.out.splitlines()]
    database = sqlite3.connect(":memory:")
    database.execute("create table shelf (key, number)")
    database.executemany("insert into shelf values (?, ?)", rows[::-1])
    found = [number for (number,) in database.execute("select number from shelf order by key")]
    database.close()
    assert found == [number for _, number in rows] == ["[622+669]", "622", "622(44)", "622.3", "929Ab", "929Öl"]
    assert synth.load(write_schedule("1  One", "scheme udc")).sort_key("622") == rows[1][0]


def test_files_in_any_announced_or_named_encoding(command, tmp_path):
    wide, legacy = tmp_path / "wide.txt", tmp_path / "legacy.txt"
    wide.write_bytes("813 Müller\r\n".encode("utf-16"))
    legacy.write_bytes("100\r\n641 Çelik".encode("cp1252"))
    done = command("sort", "--encoding", "cp1252", "--format", "json", wide, legacy)
    assert [each["input"] for each in done.objects()] == ["100", "641 Çelik", "813 Müller"]
    refused = command("sort", legacy)
    assert (refused.status, refused.out) == (2, "")
    assert "legacy.txt:2: this is not UTF-8" in refused.err and "--encoding" in refused.err


def test_a_missing_file_or_encoding_is_named(command, tmp_path):
    assert "cannot read" in command("sort", tmp_path / "none").err
    assert "klingon is not a text encoding" in command("sort", "--encoding", "klingon", "-", stdin="1").err
