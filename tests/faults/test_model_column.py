"""Slender members against the tests' own fibre model, and against figures from a separate analysis by fibres."""

import numpy as np
import pytest
from pytest import approx

from tests.faults.test_columns import fault, ultimate
from tests.properties import overload
from tests.properties.strengths import STRENGTHS
from tests.support.cases import run, varied

WALL, COLUMN = "wall-in-partial-double-curvature", "weak-axis-bow-under-major-moment"
SQUARE = {
    "section.b": 350,
    "section.h": 350,
    "effective_length": 9400,
    "clear_length": 9400,
    "concrete.f_ck": 40,
    "frp.E_f": 60000,
    **{key: [{"depth": depth, "count": 2, "diameter": 20} for depth in (65, 285)] for key in ("bars", "bars_minor")},
    **{f"loads.combinations.0.{key}": value for key, value in {"N": 462, "M": 79, "M_1": -39.5, "V": 12.6}.items()},
    **{f"loads.combinations.1.{key}": value for key, value in {"N": 185, "M": 32, "M_1": -16, "V": 5.1}.items()},
}


@pytest.fixture(autouse=True)
def always_analysed(monkeypatch):
    """Some of these loads fail the clause too, which would spare the analysis that is under test."""
    monkeypatch.setattr("frpcalc.working.model_column._fails_by_the_clause", lambda _: False)


def scaled(case, factor):
    rows = case["member"]["loads"]["combinations"]
    rows = [row | {key: factor * row[key] for key in row.keys() & {"N", "M", "M_1", "V"}} for row in rows]
    return varied(case, {"loads.combinations": rows})


def is_flagged(case):
    return "model_column" in run(case, sheet=False).having("not_checked")


@pytest.mark.parametrize(
    ("name", "changes", "overloaded"), [(WALL, {}, 1.32), (COLUMN, {}, 1.10), (COLUMN, SQUARE, 1.09)]
)
def test_a_member_that_cracking_softens_passes_only_what_it_carries(name, changes, overloaded):
    case = varied(fault(name), changes)
    outcome = run(case)
    assert (outcome.status, outcome.having("not_checked")) == ("incomplete", {"model_column"})
    assert 1.04 * outcome["N_m"] / outcome["N_Rd_m"] == approx(overloaded, rel=0.025)
    assert is_flagged(scaled(case, 1.055 / overloaded))
    assert not is_flagged(scaled(case, 1.02 / overloaded))
    carries = overload.carries(case)
    assert not carries(1.05)
    assert carries(1.02 * overloaded)


def test_a_member_that_fails_the_clause_needs_no_model_column(monkeypatch):
    monkeypatch.undo()
    outcome = run(scaled(fault(COLUMN), 1.5))
    assert "axial_flexure" in outcome.having("fail")
    assert "model_column" not in outcome.checks
    assert is_flagged(fault(COLUMN))


@pytest.mark.parametrize("sways", [True, False])
@pytest.mark.parametrize("sign", [1, -1])
def test_a_wall_with_unequal_faces_agrees_with_the_fibre_model(sways, sign):
    ends = {"restraint": "unbraced", "height": 3500} if sways else {}
    case = varied(fault(WALL), ends | {"bars.0.spacing": 250} | ultimate(N=900, M=sign * 100, M_1=0, V=30))
    holds, low, high = overload.MODELS["frp_wall"](case["member"], STRENGTHS["hk2025"](case)), 0.1, 1.1
    for _ in range(8):
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle * 900e3, middle * sign * 100e6, 0, 0, True) else (low, middle)
    assert is_flagged(scaled(case, 1.055 * high))
    assert not is_flagged(scaled(case, 1.02 * low))


@pytest.mark.parametrize("seed", range(3))
def test_one_combination_that_buckles_is_found_among_many(seed):
    random = np.random.default_rng(seed)
    # These use more of the section, but their double curvature bows the wall little.
    rows = [{"N": N, "M": M, "M_1": -M, "V": 30} for N, M in random.uniform((1500, 40), (2000, 70), (200, 2)).tolist()]

    def among(rows):
        named = [{"name": f"c{i}", "limit_state": "uls", **row} for i, row in enumerate(rows)]
        return varied(fault(WALL), {"loads.combinations": named})

    assert not is_flagged(among(rows))
    rows.insert(random.integers(200), {"N": 610, "M": 68.3, "M_1": -34.2, "V": 15})
    assert run(among(rows), sheet=False)["N_m"] == approx(610 / 1.04)
    assert is_flagged(among(rows))
