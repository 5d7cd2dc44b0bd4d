"""Load combinations from unfactored cases, in the form of the Eurocodes."""

from frpcalc.case.loads import CaseLoads, LoadCase, SpanLoads
from frpcalc.case.members.strengthened_beam import StrengthenedBeam
from frpcalc.checking.calculation import Part
from frpcalc.codes.fib14.options import Options
from frpcalc.standards.en1992_2004.loads import GAMMA_G, GAMMA_G_INF, GAMMA_Q
from frpcalc.standards.fire import FIRE_RULE
from frpcalc.statics.combinations import Rule, psi_0, psi_2
from frpcalc.statics.loading import Loading


def _frequent(case: LoadCase) -> float:
    return max(psi_0(case), psi_2(case))


def loading_of(part: Part, member: StrengthenedBeam, options: Options) -> Loading:
    loads = member.loads
    if not isinstance(loads, SpanLoads | CaseLoads):
        return part.calculation.load_given(loads)
    dead, gamma_Q = (part.factor(GAMMA_G), part.factor(GAMMA_G_INF)), part.factor(GAMMA_Q)
    part.note("The paper sets no load factors. Confirm the defaults against the national rules.")
    if any(case.type != "dead" and None in (case.psi_0, case.psi_2) for case in loads.cases):
        part.note("Where a variable load has no $psi_0$ or $psi_2$, it is taken as 1.")
    rules = [Rule("uls", dead, lambda _: gamma_Q, lambda case: gamma_Q * psi_0(case))]
    if member.flexure_frp or member.shear_frp:
        part.note(
            "In the accidental combination, the leading load's $psi_1$ is taken as the greater of its $psi_0$ and "
            "$psi_2$ (FRPcalc's own rule)."
        )
        rules.append(Rule("accidental", (1.0, 1.0), _frequent, psi_2))
    if member.flexure_frp:
        rules.append(Rule("characteristic", (1.0, 1.0), lambda _: 1.0, _frequent))
        rules.append(Rule("quasi_permanent", (1.0, 1.0), psi_2, psi_2))
    if options.is_fire_rated:
        rules.append(FIRE_RULE)
    return part.calculation.load(Loading(loads, rules))
