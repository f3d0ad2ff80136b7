"""Trials, which state little and remember by shape, against a search that is told everything."""

import random

import pytest

from synth import engine
from synth.check import checker_for
from synth.compose.udc import search
from synth.compose.udc.phrases import read_part
from synth.compose.udc.trials import Trials
from synth.schedule.store import Store
from synth.schedule.udc.inventory import Inventory
from tests.udc import random_schedules as schedules


def trials_on(path):
    checker = checker_for(Store.open(path))
    return Trials(checker, Inventory(checker.index), search.search_rules(checker), {})


def searched(checker, pairs):
    question = search.Question(Inventory(checker.index), search.search_rules(checker))
    parts = [question.part(question.start(read_part(start)), [part], candidate=True) for start, part in pairs]
    return sorted((parts.index(step.part), step.text, step.way) for step in question.steps())


def agreed(path, starts, parts, monkeypatch):
    pairs = [(start, read_part(part)) for start in starts for part in parts]
    found = sorted(trials_on(path).ways(pairs))
    monkeypatch.setattr(search, "lean", lambda rules, _: rules)
    assert found == searched(checker_for(Store.open(path)), pairs)
    return found


@pytest.mark.parametrize("seed", range(4))
def test_trials_find_what_a_whole_search_does(seed, write_schedule, monkeypatch):
    entries, chance = schedules.entries(seed), random.Random(seed)
    starts = [*chance.sample([each for each in entries if each[0] in "12("], 6), "1", "1:2"]
    parts = chance.sample([each for each in entries if "/" not in each], 12)
    assert agreed(write_schedule(schedules.text(entries), "scheme udc"), starts, parts, monkeypatch)


def test_trials_of_every_way(small_path, monkeypatch):
    starts, parts = ["821", "94(44)", "622-78", "(44)", "4"], ["=111", "(44)", "62-78", "622", '"19"', "4"]
    found = agreed(small_path, starts, parts, monkeypatch)
    assert {way for *_, way in found} == {"division", "auxiliary", "relation"}
    assert "821.111" in {text for _, text, _ in found}


def test_a_trial_shaped_like_an_earlier_one_needs_no_search(write_schedule, monkeypatch):
    trials = trials_on(write_schedule("61  A\n62  B\n62-1  C\n62-2  D\n621  E\n622  F\n", "scheme udc"))
    assert (0, "621-1", "auxiliary") in trials.ways([("621", read_part("62-1"))])
    monkeypatch.setattr(engine, "every", lambda *_: pytest.fail("searched"))
    assert (0, "622-2", "auxiliary") in trials.ways([("622", read_part("62-2"))])
    with pytest.raises(pytest.fail.Exception):
        list(trials.ways([("61", read_part("62-2"))]))
