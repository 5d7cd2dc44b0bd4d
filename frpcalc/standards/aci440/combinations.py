"""Load combinations from unfactored cases."""

from frpcalc.case.loads import CaseLoads, LoadCase, SpanLoads
from frpcalc.case.members.strengthened_beam import StrengthenedBeam
from frpcalc.checking.calculation import Part
from frpcalc.checking.terms import Factor
from frpcalc.standards.aci440.edition import Edition, Options
from frpcalc.standards.fire import FIRE_RULE
from frpcalc.statics.combinations import Rule
from frpcalc.statics.loading import Loading

LOADS = "ACI 318 loads"
GAMMA_G_INF = Factor("gamma_G_inf", "Load factor, favourable dead load", LOADS, 0.5, 1.4, 0.9, unconfirmed=True)


def loading_of(part: Part, member: StrengthenedBeam, options: Options, edition: Edition) -> Loading:
    loads = member.loads
    if not isinstance(loads, SpanLoads | CaseLoads):
        return part.calculation.load_given(loads)
    adverse, favourable, gamma_Q = part.factor(edition.gamma_G), part.factor(GAMMA_G_INF), part.factor(edition.gamma_Q)
    part.note("Every variable load is factored as live load, and they act together in full: $psi_0$ is not used.")
    rules = [Rule("uls", (adverse, favourable), lambda _: gamma_Q, lambda _: gamma_Q)]
    if edition.gamma_G_alone:
        rules.append(Rule("uls", (part.factor(edition.gamma_G_alone), favourable), lambda _: 0.0, lambda _: 0.0))
    if member.flexure_frp or member.shear_frp:
        dead, live = edition.limit_factors

        def at_least_sustained(case: LoadCase) -> float:
            return max(live, case.psi_2 or 0.0)

        if any(at_least_sustained(case) > live for case in loads.cases if case.type != "dead"):
            part.note("The strengthening limit takes no less of a load than its sustained share (FRPcalc's own rule).")
        rules.append(Rule("strengthening_limit", (dead, min(favourable, 1.0)), at_least_sustained, at_least_sustained))
    if member.flexure_frp:
        rules.append(Rule("characteristic", (1.0, 1.0), lambda _: 1.0, lambda _: 1.0))
    if options.is_fire_rated:
        rules.append(FIRE_RULE)
    return part.calculation.load(Loading(loads, rules))
