"""How comparisons are shared, bounded and displaced."""

import asyncio

import pytest

from synth.check import Options
from synth.web.comparisons import Comparisons
from synth.web.jobs.revision import Comparison
from synth.web.limits import Limits, Refusal
from synth.web.offer import Offer


def test_a_comparison_is_made_once_and_gives_way_to_the_next(tmp_path, schedules, run_async):
    (udc,) = Offer([str(schedules["tiny-udc"])], Options()).schedules.values()
    first, second = Comparison(udc, udc, 0, 1), Comparison(udc, udc, 1, 1)

    async def scenario():
        comparisons = Comparisons(tmp_path, Limits(comparisons=1))
        both = asyncio.gather(comparisons.folder_of(first), comparisons.folder_of(first))
        await asyncio.sleep(0)
        with pytest.raises(Refusal, match="under way"):
            await comparisons.folder_of(second)
        assert await both == [*tmp_path.iterdir()] * 2
        assert [await comparisons.folder_of(second)] == [*tmp_path.iterdir()]

    run_async(scenario())
