"""What must hold for any strengthened beam, on seeded samples."""

import random
import re
from functools import cache

import pytest
from pytest import approx

from tests.hk2025.beams import FORCES, SHEET, under
from tests.hk2025.random_beams import random_beam
from tests.hk2025.reference_beam import LIMIT_STATES, Beam, agreed
from tests.hk2025.reference_section import Section
from tests.support.cases import run, varied
from tests.support.sweeps import sweep

RESISTANCE = re.compile(r"(M|V|T|tau)_Rd|f_bfRd|f_fwd|sigma_f_md")
beam = cache(random_beam)


def utilisations(outcome):
    return {name: check["utilisation"] for name, check in outcome.checks.items() if check["status"] != "not_checked"}


@pytest.mark.parametrize("seed", range(sweep(60, 120)))
def test_any_ordinary_beam_agrees_with_the_reference(seed):
    agreed(beam(seed), sheet=seed < sweep(10, 25))


@pytest.mark.parametrize("seed", range(sweep(80, 200)))
def test_extreme_inputs_give_finite_results_and_no_wrong_pass(seed):
    case = beam(seed, wild=True)
    outcome = run(case, sheet=False)  # which refuses NaN and infinity
    assert all(outcome[name] >= 0 for name in outcome.json["values"] if RESISTANCE.match(name))
    assert all(utilisation >= 0 for utilisation in utilisations(outcome).values())
    if outcome.status == "pass":
        assert max(Beam(case).used.values()) <= 1 + 1e-9


@pytest.mark.parametrize("seed", range(sweep(10, 30)))
def test_sheets_of_extreme_inputs_add_up(seed):
    case = beam(seed, wild=True)
    # Where the steel is far past yield at installation, the elastic figures are differences of huge strains.
    assert run(case, sheet=run(case, sheet=False).json["values"].get("eps_i", {"value": 0})["value"] < 0.1).checks


@pytest.mark.parametrize("wild", [False, True])
def test_forces_balance_at_the_bending_resistance(wild):
    cases = [case for seed in range(sweep(40, 120)) if "flexure_frp" in (case := beam(seed, wild=wild))["member"]]
    assert len(cases) > 20
    for case in cases:
        outcome, section = run(case, sheet=False), Section(case)
        tension = section.f_yd * section.A_st + outcome["sigma_f_md"] * outcome["A_f"]
        block = outcome["alpha_1"] * section.f_cd * section.concrete(outcome["x_sb"])
        counted = section.A_sc > 0 and "left out, as in Annex A" not in " ".join(outcome.json["notes"])
        assert block + counted * section.f_yd * section.A_sc == approx(tension, rel=1e-6)


@pytest.mark.parametrize("wild", [False, True])
def test_more_load_never_lowers_a_utilisation(wild):
    for seed in range(sweep(25, 60)):
        case = varied(beam(seed, wild=wild))
        member = case["member"]
        if "flexure_frp" in member:  # or the FRP would grow longer with the load
            member["flexure_frp"].setdefault("bond_length", 50)
        outcome = run(case, sheet=False)
        if "strain_at_installation" in outcome.having("not_checked"):  # the elastic figures mean nothing
            continue
        before = utilisations(outcome)
        for row in member["loads"].get("cases") or member["loads"]["combinations"]:
            row |= {force: row[force] * 0.8 for force in ("udl", "point", "M", "V") if force in row}
        lighter = utilisations(run(case, sheet=False))
        assert not {name for name in before if lighter.get(name, 0) > before[name] * (1 + 1e-6) + 1e-9}, seed


def test_a_further_variable_action_never_lowers_a_utilisation():
    cases = [case for seed in range(60) if "udl" in (case := beam(seed))["member"]["loads"].get("cases", [{}])[0]]
    assert len(cases) > 20
    for case in cases:
        fixed = {"flexure_frp.bond_length": 500} if "flexure_frp" in case["member"] else {}
        loads = [*case["member"]["loads"]["cases"], {"name": "More", "type": "live", "udl": 5, "psi_0": 0.5}]
        before, after = (utilisations(run(case, fixed | more, sheet=False)) for more in ({}, {"loads.cases": loads}))
        assert not {name for name in before if after[name] < before[name] * (1 - 1e-9)}


@pytest.mark.parametrize("seed", range(3))
def test_many_combinations_give_the_worst_of_each_alone(seed):
    r = random.Random(seed)
    rows = [
        (state, {"M": r.uniform(0 if state == "quasi_permanent" else -60, 200), "V": r.uniform(-200, 200)})
        for state in LIMIT_STATES
        for _ in range(50)
    ]
    changes = {"shear_frp": {"material": SHEET, "scheme": ("side", "u_wrap", "closed")[seed]}}
    together, _ = agreed(under(*FORCES, *rows), changes)
    alone = [utilisations(run(under(*FORCES, row), changes, sheet=False)) for row in rows]
    # Random service rows may lie beyond the ultimate ones, which leaves one check unmade.
    made = utilisations(together)
    assert len(made) >= 11
    assert made == approx({name: max(each.get(name, 0) for each in alone) for name in made})
