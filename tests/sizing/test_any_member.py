"""Random members over the whole range of the inputs."""

import json

import pytest

import frpcalc
from frpcalc.sizing import size
from frpcalc.sizing.quantities import items_of
from frpcalc.sizing.trials import trial_for
from tests.hk2025 import random_beams
from tests.properties.extremes import extremes
from tests.properties.members import Dice, draw
from tests.sizing.members import small_grid
from tests.sizing.test_agreement import assert_agrees
from tests.support.sweeps import sweep


def _extreme(code, kind):
    return lambda seed: list(extremes(draw(code, kind, seed), Dice(seed)))[seed % 4]


DRAW = {
    "bonded": random_beams.random_beam,
    "isis": _extreme("isis2007", "frp_beam"),
    **{kind: _extreme("hk2025", kind) for kind in ("wrapped_column", "frp_beam", "frp_column", "frp_wall")},
}


def members_with_frp(kind, count):
    seed = 0
    while count:
        case, seed = DRAW[kind](seed), seed + 1
        try:
            has_frp = bool(items_of(frpcalc.parse_case(case).member))
        except frpcalc.InputError:
            continue
        if has_frp:
            count -= 1
            yield case


@pytest.mark.parametrize("kind", DRAW)
def test_any_member_gets_layouts_or_a_reason(kind):
    for case in members_with_frp(kind, sweep(2, 4)):
        found = json.loads(json.dumps(size(case, seconds=0.02).to_dict(), allow_nan=False))
        assert found["present_quantity"] > 0
        assert frpcalc.check(found["best"]).status == "pass" if found["best"] else found["reason"]


def test_arrays_agree_with_checks_of_random_beams():
    for case in members_with_frp("bonded", sweep(6, 12)):
        if "scope" not in {check.id for check in frpcalc.check(case).checks}:
            bench, space = small_grid(case, 16)
            assert_agrees(case, trial_for(bench, space), space)
