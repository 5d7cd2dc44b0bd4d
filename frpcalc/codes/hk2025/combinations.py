"""Load combinations: the factors of the annexes, and the strengthening limit of 1.3(3)."""

from frpcalc.case.loads import CaseLoads, CombinationLoads, SpanLoads
from frpcalc.checking.calculation import Part
from frpcalc.checking.terms import Factor
from frpcalc.statics.combinations import Rule, psi_0, psi_2
from frpcalc.statics.loading import Loading

GAMMA_G = Factor("gamma_G", "Load factor, adverse dead load", "Annex A", 1, 2, 1.35)
GAMMA_G_INF = Factor("gamma_G_inf", "Load factor, favourable dead load", "FRPcalc's default", 0.5, 1.35, 1.0)
GAMMA_Q = Factor("gamma_Q", "Load factor, variable load", "Annex A", 1, 3, 1.5)


def loading(part: Part, loads: SpanLoads | CaseLoads | CombinationLoads | None, strengthened: bool) -> Loading:
    if not isinstance(loads, SpanLoads | CaseLoads):
        return part.calculation.load_given(loads)
    dead, gamma_Q = (part.factor(GAMMA_G), part.factor(GAMMA_G_INF)), part.factor(GAMMA_Q)
    part.note("The load factors are not taken from the Port Works Design Manual: confirm them against it.")
    if any(case.type != "dead" and None in (case.psi_0, case.psi_2) for case in loads.cases):
        part.note("Where a variable load has no $psi_0$ or $psi_2$, it is taken as 1.")
    rules = [
        Rule("uls", dead, lambda _: gamma_Q, lambda case: gamma_Q * psi_0(case)),
        Rule("characteristic", (1.0, 1.0), lambda _: 1.0, psi_0),
        Rule("quasi_permanent", (1.0, 1.0), psi_2, psi_2),
    ]
    if strengthened:
        # (1) has no combination factor, so every variable action counts as live load.
        rules.insert(1, Rule("strengthening_limit", (1.1, min(dead[1], 1.0)), lambda _: 0.75, lambda _: 0.75))
    return part.calculation.load(Loading(loads, rules))
