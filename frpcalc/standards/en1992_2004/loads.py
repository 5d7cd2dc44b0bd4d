"""The ultimate combinations that go with EN 1992."""

from frpcalc.case.loads import CaseLoads, CombinationLoads, SpanLoads
from frpcalc.checking.calculation import Part
from frpcalc.checking.terms import Factor
from frpcalc.statics.combinations import Rule, psi_0
from frpcalc.statics.loading import Loading

GAMMA_G = Factor("gamma_G", "Load factor, adverse dead load", "EN 1990", 1, 2, 1.35)
GAMMA_G_INF = Factor("gamma_G_inf", "Load factor, favourable dead load", "EN 1990", 0.5, 1.35, 1.0)
GAMMA_Q = Factor("gamma_Q", "Load factor, variable load", "EN 1990", 1, 3, 1.5)


def combined(part: Part, loads: SpanLoads | CaseLoads | CombinationLoads | None, *further: Rule) -> Loading:
    if not isinstance(loads, SpanLoads | CaseLoads):
        return part.calculation.load_given(loads)
    dead, gamma_Q = (part.factor(GAMMA_G), part.factor(GAMMA_G_INF)), part.factor(GAMMA_Q)
    part.note("The source sets no load factors. Confirm the defaults against the national rules.")
    if any(case.type != "dead" and None in (case.psi_0, case.psi_2) for case in loads.cases):
        part.note("Where a variable load has no $psi_0$ or $psi_2$, it is taken as 1.")
    ultimate = Rule("uls", dead, lambda _: gamma_Q, lambda case: gamma_Q * psi_0(case))
    return part.calculation.load(Loading(loads, (ultimate, *further)))
