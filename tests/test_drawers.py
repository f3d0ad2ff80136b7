import pickle

from hypothesis import given
from hypothesis import strategies as st

from synth.schedule.drawers import Drawers

keys = st.text("012", max_size=5)


def read_back(entries):
    return pickle.loads(pickle.dumps(Drawers(entries)))


@given(st.dictionaries(keys, st.integers()), st.lists(keys, max_size=5))
def test_it_answers_as_a_dict_does_whatever_was_asked_before(entries, asked):
    drawers = read_back(entries)
    for text in asked:
        assert (text in read_back(entries), read_back(entries).get(text)) == (text in entries, entries.get(text))
        assert read_back(entries).under(text) == [key for key in Drawers(entries) if key.startswith(text)]
        near = drawers.on_the_way_to(text)
        assert all(near[key] == value for key, value in entries.items() if text.startswith(key))
    assert dict(read_back(drawers)) == dict(drawers) == entries
    assert list(drawers) == list(Drawers(entries))


def test_only_the_drawers_on_the_way_are_read():
    assert read_back({"1": 1, "1234": 2, "124": 3, "2": 4}).on_the_way_to("12345") == {"1": 1, "1234": 2}
