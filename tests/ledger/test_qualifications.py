"""A pass is qualified by exactly what it cannot spare."""

import numpy as np
import pytest

import frpcalc
from frpcalc.checking import verdict
from frpcalc.checking.calculation import Calculation, DoesNotPass
from frpcalc.checking.qualifications import relied_on
from frpcalc.checking.terms import Assumption, Criterion
from tests.support.cases import expected, run, varied

HONG_KONG = ["a1-slab-flexure", "a2-beam-shear", "a3-column-jacket", "b1-gfrp-slab", "b2-gfrp-beam", "b3-gfrp-column"]


@pytest.mark.parametrize("name", HONG_KONG)
def test_an_example_is_qualified_by_a_reading_only_if_it_fails_without_it(name):
    readings = [text for text in run(name, sheet=False).json["qualifications"] if "annex reading" in text]
    assert bool(readings) == bool(expected(name).get("fails_without_annex_readings"))


def test_an_override_qualifies_only_a_pass_that_needs_it():
    assert run("b1-gfrp-slab", {"overrides.gamma_C": 1.45}).json["qualifications"] == []
    # The deflection is 0.76 of its limit, so 1.4 times the load needs a looser one.
    heavier = {"loads.cases.0.udl": 17.5, "loads.cases.1.udl": 14, "loads.cases.2.udl": 3.5}
    assert run("b1-gfrp-slab", heavier).having("fail") == {"deflection"}
    result = run("b1-gfrp-slab", heavier | {"overrides.k_delta": 200, "overrides.gamma_C": 1.45}).json
    assert verdict.verdict_of(result) == "Qualified pass"
    assert ["k_delta" in text for text in result["qualifications"]] == [True]


def test_two_things_that_are_each_enough_do_not_hide_one_another():
    calculation = Calculation()
    for name in "abc":
        calculation.assumes(Assumption(name, name))
    assert relied_on(calculation, lambda without: not {"a", "b"} <= {item.id for item in without}) == ["b"]


@pytest.mark.parametrize("needed", ["", "a", "b", "d", "ab", "ad", "bc", "abcd"])
def test_exactly_the_needed_assumptions_are_found_and_no_trial_is_made_twice(needed):
    calculation, trials = Calculation(), []
    for name in "abcd":
        calculation.assumes(Assumption(name, name))

    def passes_without(without):
        trials.append(without)
        return not any(item.id in needed for item in without)

    assert relied_on(calculation, passes_without) == list(needed)
    assert len(trials) == len(set(trials))


def test_a_trial_stops_only_at_an_exceeded_check_that_the_result_would_report():
    calculation, criterion = Calculation(stops_at_failure=True), Criterion("flexure", "Flexure", "1")
    part, M = calculation.part("Flexure"), np.array([1.0, 3.0])
    calculation.scratch().check(criterion, M, 2.0)
    part.when(M < 2).check(criterion, M, 2.0)
    with pytest.raises(DoesNotPass):
        part.check(criterion, M, 2.0)


def test_another_reading_is_calculated_once():
    result = frpcalc.check(varied("a3-column-jacket"))
    assert result.with_other_reading("hoop_strain") is result.with_other_reading("hoop_strain")


def test_a_failure_has_no_qualifications():
    outcome = run("a1-slab-flexure", {"flexure_frp.count": 1, "flexure_frp.width": 20})
    assert (outcome.status, outcome.json["qualifications"]) == ("fail", [])


def test_the_headline_leaves_detailing_out():
    result = frpcalc.check(varied("b2-gfrp-beam"))
    assert result.governing.category == "detailing"
    assert result.headline.category in ("strength", "service") and result.headline.utilisation < 1
    assert verdict.headline(result.to_dict())["id"] == result.headline.id


def test_a_result_of_the_first_release_has_a_verdict_and_a_headline():
    stored = {"status": "pass", "checks": [{"id": "flexure", "status": "pass", "utilisation": 0.8}]}
    assert (verdict.verdict_of(stored), verdict.headline(stored)["id"]) == ("Pass", "flexure")
