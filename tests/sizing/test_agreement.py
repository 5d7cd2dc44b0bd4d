"""Sizing against exhaustive search with `frpcalc.check`, one layout at a time."""

import itertools
from collections import Counter

import numpy as np
import pytest

from frpcalc.errors import CalculationError
from frpcalc.examples import example
from frpcalc.sizing import trials
from frpcalc.sizing.quantities import comparable_items
from frpcalc.sizing.search import Search
from frpcalc.sizing.space import Group, Option, Space
from frpcalc.sizing.trials import InArrays, OneByOne, trial_for
from tests.sizing.members import BOTH, check_each, forces, small_grid, strict, under_each_code
from tests.support.cases import varied
from tests.support.sweeps import sweep

IN_ARRAYS = under_each_code(lambda procedure: procedure.takes_arrays)
SEARCHED = {
    "flexure and shear": BOTH,
    "flexure and shear to ACI": {**BOTH, "code": "aci440-2r-17"},
    **{name: strict(name) for name in ("a1-slab-flexure", "a3-column-jacket", "b1-gfrp-slab")},
    **{name: strict(name) for name in ("b3-gfrp-column", "gfrp-wall", "seismic-column")},
    "bars and links": strict("b2-gfrp-beam", {"section.b": 600, "bars.0.depth": 720}),
    **{name: example(name) for name in ("isis-deck", "isis-shear")},
}


def assert_agrees(case, trial, space):
    results = check_each(case, space)
    verdicts = trial(np.array(list(results)))
    assert "scope" not in verdicts.unmet
    assert (verdicts.shortfall == 0).tolist() == [result.status == "pass" for result in results.values()]
    assert verdicts.utilisation == pytest.approx([result.utilisation or 0 for result in results.values()], rel=1e-7)
    unmet = Counter(check.id for result in results.values() for check in result.checks if check.status != "pass")
    assert verdicts.unmet == unmet
    return results


@pytest.mark.parametrize("name", IN_ARRAYS)
def test_arrays_give_what_a_check_gives_for_each_layout(name):
    bench, space = small_grid(IN_ARRAYS[name], sweep(9, 40))
    trial = trial_for(bench, space)
    assert isinstance(trial, InArrays)
    results = assert_agrees(IN_ARRAYS[name], trial, space)
    for i, group in enumerate(space.groups if len(space.groups) == 2 else ()):
        hopeless = trial.hopeless(i, np.arange(len(group.options)))
        assert not any(hopeless[layout[i]] for layout, result in results.items() if result.status == "pass")


@pytest.mark.parametrize("name", SEARCHED)
def test_the_search_finds_the_lightest_that_passes(name):
    case = SEARCHED[name]
    bench, space = small_grid(case, 80)
    passing = [result for result in check_each(case, space).values() if result and result.status == "pass"]
    least = min(sum(item.volume for item in comparable_items(result.case.member)) for result in passing)
    search = Search(space, trial_for(bench, space), few=1, seconds=600)
    assert space.volumes(np.array([next(search.passing())]))[0] == pytest.approx(least)


def test_more_frp_is_not_taken_to_be_stronger():
    """The sheets given for anchorage suit one layer, and are too thin for two."""
    anchorage = {"type": "transverse", "width": 250, "thickness": 0.13}
    case = strict("a1-slab-flexure", {"flexure_frp.end_anchorage": anchorage})
    bench, space = small_grid(case, 300)
    search = Search(space, trial_for(bench, space), few=1, seconds=600)
    passes = search.shortfall == 0
    assert passes.any()
    assert not passes[search.volumes.argmax()]


def test_the_lightest_layouts_are_listed_without_listing_all():
    volumes = [np.sort(np.random.default_rng(seed).uniform(0, 10, 12)) for seed in range(3)]
    space = Space([Group([Option({}, volume, (volume,)) for volume in group]) for group in volumes])
    expected = sorted(map(sum, itertools.product(*volumes)))[:100]
    assert space.volumes(space.lightest(100, [np.arange(12)] * 3)) == pytest.approx(expected)


def test_a_layout_with_no_result_does_not_take_others_with_it(monkeypatch):
    bench, space = small_grid(strict("a1-slab-flexure"))
    calculate, trial = bench.calculate, trial_for(bench, space)

    def fails_for_two_layers(member):
        if np.any(member.flexure_frp.layers == 2):
            raise CalculationError
        return calculate(member)

    monkeypatch.setattr(bench, "calculate", fails_for_two_layers)
    options = space.groups[0].options
    expected = [option.changes["flexure_frp"].layers == 2 for option in options]
    for each in (trial, OneByOne(bench, space)):
        assert np.isinf(each(np.arange(len(options))[:, None]).shortfall).tolist() == expected


def test_many_combinations_make_each_pass_smaller():
    rows = forces(*({"M": 200 + i / 100, "V": 100} for i in range(2000)), states=("uls",))
    bench, space = small_grid(varied(BOTH, {"loads": {"combinations": rows}}))
    assert trial_for(bench, space).at_once * 2000 <= trials.MOST_CELLS
