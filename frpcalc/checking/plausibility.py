"""Given forces that statics or the other limit states make unlikely. They stand, with a note or a qualification."""

from collections.abc import Sequence

from frpcalc.case.loads import LIMIT_STATES, SpanLoads
from frpcalc.case.members.base import Beam
from frpcalc.checking.calculation import Part
from frpcalc.checking.demands import shears_by_statics
from frpcalc.checking.required import Facts, Required
from frpcalc.formulas import KN
from frpcalc.statics.actions import Actions

# These states hold every load.
_WHOLE_STATES = ("strengthening_limit", "characteristic")
# At d from the support of the shortest span that is not deep, a uniform load leaves this share of the least shear.
_SHARE_AT_D = 0.66


def qualify(part: Part, called_for: Sequence[Required], facts: Facts) -> None:
    loading, uls = facts.loading, facts.loading.get("uls")
    if uls is None or isinstance(loading.loads, SpanLoads):
        return
    short = [least for least, _, given in shears_by_statics(facts) if given < _SHARE_AT_D * least]
    if loading.gives("V", "uls") and short:
        part.qualify(
            "The pass relies on the shear as it is given. Loads on this span that give its greatest moment would "
            "give a shear of at least {V} kN.",
            V=max(short) / KN.scale,
        )
    if getattr(facts.member, "is_cantilever", False) and uls.ranges["M"][1] <= 0 < -uls.ranges["M"][0]:
        part.qualify(
            "The pass relies on this cantilever being lifted. A cantilever's hogging moment is positive here, "
            "and every ultimate moment is given as negative."
        )
    if isinstance(member := facts.member, Beam) and _is_near_a_support(member, uls):
        part.qualify(
            "The pass relies on the greatest moment given being the member's greatest. With so much shear, this is "
            "either a deep member or a section whose bars must also carry the pull of the struts."
        )
    if uls.on_both_faces is not None:
        part.note("A shear that is given with no moment is checked with each face in tension, and taken to reverse.")
    for state in _WHOLE_STATES:
        taken = {effect for required in called_for if required.state == state for effect in required.effects.split()}
        for effect in ("N", "M", "V") if state in loading.given else ():
            is_checked = not taken.isdisjoint((effect, f"{effect}+")) and loading.gives(effect, state)
            size, title = _size(loading.states[state], effect), LIMIT_STATES[state]
            if is_checked and size == 0 < _size(uls, effect):
                part.qualify(
                    f"The pass relies on the “{title}” combinations having no ${effect}$, though the ultimate ones "
                    "have. A section or a load may be missing."
                )


def _is_near_a_support(member: Beam, uls: Actions) -> bool:
    """A uniform load on a span that is not deep gives a greatest moment of at least 0.75d times its shear."""
    M, d = _size(uls, "M"), max(max(layer.depth, member.section.h - layer.depth) for layer in member.layers)
    return 0 < M < 0.75 * d * _size(uls, "V")


def _size(actions: Actions, effect: str) -> float:
    return max(map(abs, actions.ranges[effect]))
