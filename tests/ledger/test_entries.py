"""What the ledger reports under every code: actions that nothing checks, and inputs that nothing uses."""

from functools import cache
from itertools import islice

import pytest

import frpcalc
from frpcalc.checking.code import Code, NoOptions, Procedure
from frpcalc.checking.required import Required
from frpcalc.checking.result import Result
from frpcalc.checking.terms import Criterion
from frpcalc.engine import calculate
from frpcalc.statics.loading import Loading
from tests.ledger.corpus import cases_of
from tests.ledger.test_removal import PROCEDURES
from tests.support.cases import run, varied
from tests.support.sweeps import sweep

BEAMS = [(code, kind) for code, kind in PROCEDURES if kind.endswith("beam")]
LOADED = [(code, kind) for code, kind in PROCEDURES if kind != "deck_slab"]
SHEAR = Criterion("shear", "Shear", "1")


@cache
def passing(code, kind):
    """Members that pass under given combinations, with a moment in the first."""
    found = (
        case
        for _, case in cases_of(code, kind)
        if case["member"].get("loads", {}).get("combinations", [{}])[0].get("M")
        and frpcalc.check(case).status == "pass"
    )
    cases = list(islice(found, sweep(1, 2)))
    assert cases
    return cases


def with_row(case, **row):
    return varied(case, {"loads.combinations": [*case["member"]["loads"]["combinations"], {"name": "more", **row}]})


@pytest.mark.parametrize(("code", "kind"), LOADED)
@pytest.mark.parametrize("effect", ["N", "M", "M_minor", "V", "T"])
def test_a_huge_force_never_passes_in_any_limit_state(code, kind, effect):
    for case in passing(code, kind):
        for state in ("uls", "strengthening_limit", "characteristic", "quasi_permanent", "accidental", "fire"):
            for sign in (1, -1):
                assert frpcalc.check(with_row(case, limit_state=state, **{effect: sign * 9e5})).status != "pass", state


@pytest.mark.parametrize(("code", "kind"), BEAMS)
def test_an_end_moment_on_a_beam_is_not_ignored(code, kind):
    for case in passing(code, kind):
        M = case["member"]["loads"]["combinations"][0]["M"]
        assert run(case, {"loads.combinations.0.M_1": -M}, sheet=False).status != "pass"


def test_a_hidden_input_is_named_in_a_note():
    outcome = run("b2-gfrp-beam", {"section": {"shape": "rectangle", "b": 600, "h": 900, "corner_radius": 25}})
    assert any("section.corner_radius" in note for note in outcome.json["notes"])


def test_an_annex_reading_for_another_kind_is_named_in_a_note():
    outcome = run("b1-gfrp-slab", {"options.annex_readings": ["hoop_strain"]})
    assert any("no bearing" in note and "hoop_strain" in note for note in outcome.json["notes"])


def test_an_input_that_the_code_does_not_use_is_named_in_a_note():
    assert any("concrete.f_ctm" in note for note in run("isis-shear", {"concrete.f_ctm": 3}).json["notes"])
    assert not any("concrete.E_cm" in note for note in run("isis-shear", {"concrete.E_cm": 28e3}).json["notes"])


def test_a_load_case_with_a_moment_and_no_shear_names_its_field():
    cases = [{"name": "Dead", "type": "dead", "M": 20, "V": 10}, {"name": "Wave", "type": "variable", "M": 30}]
    outcome = run("b2-gfrp-beam", {"loads": {"cases": cases}})
    assert outcome.checks["shear"]["status"] == "not_checked"
    assert outcome.checks["shear"]["fields"] == ["member.loads.cases.1.V"]


def result_of(procedure, combinations):
    case = frpcalc.parse_case(varied("b2-gfrp-beam", {"loads": {"combinations": combinations}}))
    code = Code("new", "New", "New", {"frp_beam": procedure})
    return Result(case, "", NoOptions(), calculate(case, code, NoOptions(), ()), None)


def checks_sagging_shear(calculation, member, options):
    actions = calculation.load(Loading(member.loads)).get("uls").positive()
    calculation.part("Shear", actions.names).check(SHEAR, actions.V, 1e9)


def test_a_procedure_that_declares_nothing_cannot_pass_a_loaded_member():
    result = result_of(Procedure(checks_sagging_shear), [{"name": "A", "limit_state": "uls", "V": 5, "T": 500}])
    assert {check.id for check in result.checks if check.status == "not_checked"} == {"shear", "torsion"}


def test_a_combination_that_a_check_misses_is_named():
    procedure = Procedure(checks_sagging_shear, required=[Required(SHEAR, "strength", "uls", "V", fields="links")])
    rows = [{"name": name, "limit_state": "uls", "M": M, "V": 5} for name, M in (("Span", 0), ("Support", -1))]
    assert result_of(procedure, rows[:1]).status == "pass"
    (shear,) = (check for check in result_of(procedure, rows).checks if check.id == "shear")
    assert "“Support”" in shear.reason and shear.fields == ("member.links",)
