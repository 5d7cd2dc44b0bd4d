"""The ledger's entries for loads: every effect is answered, and none is missing from a limit state that needs it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from frpcalc.case.loads import LIMIT_STATES, CaseLoads
from frpcalc.case.members.base import Beam
from frpcalc.case.members.column import Column
from frpcalc.checking.calculation import Part
from frpcalc.checking.entries import Comparison
from frpcalc.checking.required import Facts, Required, Waived
from frpcalc.checking.terms import Criterion
from frpcalc.formulas import Mask, Num, anywhere
from frpcalc.section.placing import section_of
from frpcalc.statics.actions import Actions
from frpcalc.statics.given import EFFECTS, SENSES

CLAUSE = "Scope"
_SERVICE = ("characteristic", "quasi_permanent")
# What acts in these states acts at the ultimate one too.
_BELOW_ULTIMATE = ("strengthening_limit", *_SERVICE)
_OF_EFFECT = {
    "N": Criterion("axial_force", "Axial force", CLAUSE),
    "M": Criterion("bending", "Bending", CLAUSE),
    "M_minor": Criterion("minor_axis_bending", "Bending about the other axis", CLAUSE),
    "V": Criterion("shear", "Shear", CLAUSE),
    "T": Criterion("torsion", "Torsion", CLAUSE),
}
_PARTNER = {"M": "V", "V": "M"}
_SIGN = {"+": 1, "-": -1}


class Gap(NamedTuple):
    criterion: Criterion
    reason: str
    fields: str


def rows_with(actions: Actions, effects: str) -> Mask:
    """The combinations that have one of these effects."""
    rows = np.zeros(len(actions.names), bool)
    for effect in effects.split():
        if effect == "M_1":
            rows |= (actions.M_1 != actions.M) & (actions.M_1 != 0)
        elif effect[-1] in _SIGN:
            rows |= _SIGN[effect[-1]] * getattr(actions, effect[:-1]) > 0
        else:
            rows |= getattr(actions, effect) != 0
    return rows


def left_out(required: Required, facts: Facts) -> Iterator[Gap]:
    """A force that the member carries is missing from a limit state, and not zero, unless the engineer enters 0."""
    loading, state, criterion = facts.loading, required.state, required.criterion
    # A column's shear follows from its end moments. Elsewhere, a moment and a shear come together.
    paired = state == "uls" and not required.if_given and not isinstance(facts.member, Column)
    for effect in required.forces:
        if effect == "M_1":
            continue
        partner = _PARTNER.get(effect) if paired else None
        if not loading.gives(effect, state):
            is_expected = effect in required.must_give.split() or loading.has(effect)
            if is_expected or partner in loading.states[state].present:
                yield Gap(criterion, _not_stated(state, effect), "loads")
        elif partner == "M" and (least := _shear_left_out(facts)):
            reason = f"A moment is given with no $V$, and on this span it needs a shear of at least {least:.4g} kN."
            yield Gap(criterion, f"{reason} Give that combination's shear.", "loads")
        elif partner and isinstance(loading.loads, CaseLoads):
            yield from _cases_left_out(loading.loads, effect, criterion)
        elif required.each_sign and state in loading.given:
            for sign, sense in SENSES.items():
                given = loading.given[state]
                if anywhere(sign * given.M > 0) and not anywhere(given.stating(effect) & (sign * given.M >= 0)):
                    reason = (
                        f"No ultimate combination gives ${effect}$ with a {sense} moment. Enter 0 if there is none."
                    )
                    yield Gap(criterion, reason, "loads")
        elif effect == "M" and state != "uls" and state in loading.given:
            yield from _faces_left_out(required, facts)


def shears_by_statics(facts: Facts) -> Iterator[tuple[float, int, float]]:
    """The shear that builds each greatest ultimate moment up along the span, and the shear that is given with it.

    Between them is the sign of that moment, or zero where every row counts.
    """
    span, uls = getattr(facts.member, "span", None), facts.loading.states["uls"]
    if span and span.support == "cantilever":
        for is_reversed, actions in uls.by_sign():
            yield actions.ranges["M"][1] / span.reach, -1 if is_reversed else 1, actions.ranges["V"][1]
    elif span:
        # Between two supports, a negative moment may be held by the ends alone, and may go with the greatest shear.
        yield uls.ranges["M"][1] / span.reach, 0, uls.ranges["V"][1]


def _shear_left_out(facts: Facts) -> float:
    """That shear in kN, if a row omits its own and no other row has as much."""
    if given := facts.loading.given.get("uls"):
        for least, sign, V in shears_by_statics(facts):
            if 0.99 * least > V and anywhere(given.without("V", "M") & (sign * given.M >= 0)):
                return least / 1e3
    return 0.0


def _cases_left_out(loads: CaseLoads, effect: str, criterion: Criterion) -> Iterator[Gap]:
    """Load cases are added up, so each must say what it gives wherever it bends or shears the member."""
    partner = _PARTNER[effect]
    for i, case in enumerate(loads.cases):
        if getattr(case, partner) and effect not in case.model_fields_set:
            reason = f"The load case “{case.name}” gives ${partner}$ and no ${effect}$. Enter 0 if it has none."
            yield Gap(criterion, reason, f"loads.cases.{i}.{effect}")
    sections = {row.section for row in loads.sections if getattr(row, effect)}
    for i, row in enumerate(loads.sections):
        if effect not in row.model_fields_set and (getattr(row, partner) or row.section in sections):
            reason = f"The load case “{row.case}” gives no ${effect}$ at “{row.section}”. Enter 0 if it has none."
            yield Gap(criterion, reason, f"loads.sections.{i}.{effect}")
            return


def _not_stated(state: str, effect: str) -> str:
    return f"No “{LIMIT_STATES.get(state, state)}” combination gives ${effect}$. Enter 0 if there is none."


def _faces_left_out(required: Required, facts: Facts) -> Iterator[Gap]:
    """Each face that carries FRP or the greatest ultimate moment needs a combination of its own sign."""
    loading, effects = facts.loading, required.signed_forces
    uls, actions = loading.get("uls"), loading.states[required.state]
    if uls is None:
        return
    for mark, sign in _SIGN.items():
        least, greatest = sorted(sign * M for M in uls.ranges["M"])
        is_needed = greatest > 0 and (greatest >= -least or sign in facts.member.bonded_senses)
        if not is_needed or not ("M" in effects or f"M{mark}" in effects) or _reach(actions, "M", sign) > 0:
            continue
        # A row at a support has no moment either, so only one with no shear says that there is none.
        given = loading.given[required.state]
        if _has_faces(facts) and not anywhere(given.stating("M") & (given.M == 0) & (given.V == 0)):
            reason = (
                f"No “{LIMIT_STATES[required.state]}” combination has a {SENSES[sign]} moment. "
                "If there is none, add one with $M$ = 0 and no shear."
            )
            yield Gap(required.criterion, reason, "loads")


def _has_faces(facts: Facts) -> bool:
    """Whether the sign of a moment matters."""
    member = facts.member
    return isinstance(member, Beam) or not (getattr(member, "bar_ring", None) or section_of(member).is_symmetrical)


def _reach(actions: Actions, effect: str, sign: int) -> Num:
    """The greatest value of one sign, or zero."""
    end = sign > 0
    other_end = sign * actions.ranges["M_1"][end] if effect == "M" else 0.0
    return max(sign * actions.ranges[effect][end], other_end, 0.0)


def _beyond(lower: Actions, upper: Actions, effect: str, facts: Facts, in_size: bool) -> bool:
    """Whether `lower` has the effect with a sign, or `in_size` with a size, that `upper` does not reach."""

    def exceeds(found: float, reached: float) -> bool:
        return found > reached if in_size else found > 0 == reached

    found, reached = ([_reach(actions, effect, sign) for sign in (1, -1)] for actions in (lower, upper))
    if not any(map(exceeds, found, reached)):
        return False
    return effect == "N" or exceeds(max(found), max(reached)) or _has_faces(facts)


def unanswered(part: Part, called_for: Sequence[Required], waived: Sequence[Waived], facts: Facts) -> Iterator[Gap]:
    """Effects and limit states that no required check takes. Those that are waived are printed on `part`."""
    loading = facts.loading
    answered: dict[str, set[str]] = {}
    for required in called_for:
        answered.setdefault(required.state, set()).update(required.signed_forces)
    reasons = {state: waiver.reason for waiver in waived for state in waiver.states}
    # The code's own combinations of load cases are consistent, so only their ultimate effects can go unanswered.
    for state in loading.given or loading.states.keys() & {"uls"}:
        effects = answered.get(state)
        if effects is None and state not in reasons and state != "uls":
            reason = "A combination of this limit state is given, and none of this code's checks uses it."
            yield Gap(_of_state(state), reason, "loads")
        if effects is None and state in reasons:
            part.note(reasons[state])
        yield from _effects_unanswered(part, state, answered, state in reasons, called_for, facts)
    yield from _sustained_beyond_characteristic(called_for, facts)


def _check_of(effect: str, state: str, called_for: Sequence[Required]) -> Criterion:
    """The first check that answers this effect."""
    found = (r for r in called_for if r.state == state and effect in r.forces)
    return next((required.criterion for required in found), _OF_EFFECT[effect])


def _of_state(state: str) -> Criterion:
    return Criterion(f"{state}_combinations", LIMIT_STATES[state], CLAUSE)


def _effects_unanswered(
    part: Part, state: str, answered: dict[str, set[str]], is_waived: bool, called_for: Sequence[Required], facts: Facts
) -> Iterator[Gap]:
    loading, uls, taken = facts.loading, facts.loading.get("uls"), answered.get(state, set())
    actions, passed_over = loading.states[state], []
    for effect in EFFECTS:
        if effect not in actions.present:
            continue
        criterion, title = _OF_EFFECT["M" if effect == "M_1" else effect], LIMIT_STATES[state]
        is_open = _is_open(actions, effect, taken)
        if is_open and (state == "uls" or _is_open(actions, effect, answered.get("uls", set()))):
            yield Gap(
                _check_of("M", "uls", called_for) if effect == "M_1" else criterion, _not_covered(effect), "loads"
            )
        elif is_open and state in answered and not (is_waived or state in _SERVICE):
            yield Gap(criterion, f"The “{title}” combinations have ${effect}$, and no check takes it there.", "loads")
        elif uls and state in _BELOW_ULTIMATE and effect != "M_1":
            if not loading.gives(effect, "uls"):
                yield Gap(criterion, _not_stated("uls", effect), "loads")
            elif _beyond(actions, uls, effect, facts, in_size=True):
                reason = (
                    f"A “{title}” combination has ${effect}$ beyond the ultimate ones. Give its ultimate value too."
                )
                if is_open:
                    yield Gap(_of_state(state), reason, "loads")
                elif _beyond(actions, uls, effect, facts, in_size=False):
                    yield Gap(_check_of(effect, "uls", called_for), reason, "loads")
                elif _would_fail(part, actions, uls, effect, called_for):
                    yield Gap(_of_state(state), reason, "loads")
                else:
                    part.qualify(
                        f"The pass relies on the ultimate combinations being complete, though a “{title}” one has a "
                        f"greater ${effect}$."
                    )
            elif is_open and taken:
                passed_over.append("compression" if f"{effect}-" in taken else f"${effect}$")
    if passed_over:
        part.remark(
            f"The code has no check of {' or '.join(passed_over)} for the “{LIMIT_STATES[state]}” combinations. "
            "The ultimate ones are at least as great."
        )


def _would_fail(part: Part, lower: Actions, uls: Actions, effect: str, called_for: Sequence[Required]) -> bool:
    """Whether an ultimate check of the effect would fail, if it rose in proportion to the greater force."""
    ids = {required.criterion.id for required in called_for if required.state == "uls" and effect in required.effects}
    entries = (entry for other in part.calculation.parts for entry in other.entries if type(entry) is Comparison)
    used = max((np.max(entry.utilisation()) for entry in entries if entry.criterion.id in ids), default=1.0)
    reached = {sign: _reach(uls, effect, sign) or _reach(uls, effect, -sign) for sign in SENSES}
    return any(used * _reach(lower, effect, sign) > reached[sign] for sign in SENSES)


def _is_open(actions: Actions, effect: str, taken: set[str]) -> bool:
    if effect in taken:
        return False
    signs = (f"{effect}+", f"{effect}-") if effect != "M_1" else (effect,)
    return any(sign in actions.present and sign not in taken for sign in signs)


def _not_covered(effect: str) -> str:
    if effect == "M_1":
        return "This member is checked at one section, so nothing checks $M_1$. Give it as the $M$ of another row."
    return f"The member carries ${effect}$, which this code's checks of it do not cover."


def _sustained_beyond_characteristic(called_for: Sequence[Required], facts: Facts) -> Iterator[Gap]:
    """Sustained loads are part of a characteristic combination, so its checks must reach them."""
    loading = facts.loading
    if not ("quasi_permanent" in loading.given and "characteristic" in loading.given):
        return
    both = {required.criterion.id for required in called_for if required.state == "quasi_permanent"}
    only_characteristic = [r for r in called_for if r.state == "characteristic" and r.criterion.id not in both]
    effects = {effect for required in only_characteristic for effect in required.forces}
    sustained, characteristic = loading.states["quasi_permanent"], loading.states["characteristic"]
    for effect in EFFECTS:
        is_checked = effect in effects and effect != "M_1" and loading.gives(effect, "characteristic")
        if is_checked and _beyond(sustained, characteristic, effect, facts, in_size=True):
            reason = f"A quasi-permanent ${effect}$ lies beyond the characteristic ones. Give it as one of those too."
            yield Gap(_check_of(effect, "characteristic", only_characteristic), reason, "loads")
