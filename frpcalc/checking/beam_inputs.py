"""Inputs of a beam or slab, held against its combined loads and its bars."""

from collections.abc import Iterator

from frpcalc.case.loads import InstallationLoad, SpanLoads
from frpcalc.case.members.base import Beam
from frpcalc.case.members.frp_beam import FrpBeam
from frpcalc.case.members.strengthened_beam import StrengthenedBeam
from frpcalc.checking.calculation import Part
from frpcalc.checking.demands import CLAUSE, Gap
from frpcalc.checking.inputs import CONTRADICTION
from frpcalc.checking.required import Facts
from frpcalc.formulas import KN, KNM
from frpcalc.statics.span import MOMENT

_ROUNDING = 1.05
_LIGHTEST_CONCRETE = 15e-6  # N/mm³


def contradictions(facts: Facts) -> Iterator[Gap]:
    """No unfactored moment can exceed the greatest ultimate one."""
    member, uls = facts.member, facts.loading.get("uls")
    if uls is None or not isinstance(member, Beam):
        return
    greatest, fatigue = max(uls.ranges["M"][1], 0.0), getattr(member, "fatigue", None)
    for field, name, M in (
        ("loads.at_installation", "moment at installation", _at_installation(member)),
        ("fatigue.M_max", "greatest moment in fatigue", fatigue.M_max * KNM.scale if fatigue else 0.0),
    ):
        if _ROUNDING * greatest < M:
            reason = f"The {name} exceeds the greatest ultimate moment, {greatest / KNM.scale:.4g} kN·m."
            yield Gap(CONTRADICTION, f"{reason} Correct it, or add its load to the ultimate ones.", field)


def _at_installation(member: Beam) -> float:
    """As given, where it strains FRP."""
    given = member.loads.at_installation if member.loads and member.bonded_senses else None
    if isinstance(given, InstallationLoad) and given.M is None and (span := member.span):
        return MOMENT[span.support](given.udl or 0.0, (given.point or 0.0) * KN.scale, span.length)
    return (given.M or 0.0) * KNM.scale if given else 0.0


def _beyond_the_section(part: Part, member: Beam) -> None:
    """No input describes these, under any code."""
    if member.section.shape == "tee":
        part.leave_to_engineer(CLAUSE, "Shear between the web and the flange.")
    if member.element == "beam":
        part.leave_to_engineer(CLAUSE, "The beam's lateral stability.")
    if member.element == "beam" and isinstance(member, StrengthenedBeam) and member.links:
        part.leave_to_engineer(CLAUSE, "The spacing of the links' legs across the web.")


def qualify(part: Part, facts: Facts) -> None:
    member = facts.member
    if not isinstance(member, Beam):
        return
    b, h = member.section.b, member.section.h
    _beyond_the_section(part, member)
    if isinstance(member.loads, SpanLoads):
        dead = sum(max(case.udl, 0.0) for case in member.loads.cases if case.type == "dead")
        dead += sum(c.point for c in member.loads.cases if c.type == "dead") * KN.scale / member.loads.span.length
        if dead < _LIGHTEST_CONCRETE * b * h:
            part.qualify("The pass relies on a dead load below the member's own weight, which is not added to it.")
    wrap = getattr(member, "shear_frp", None)
    if wrap and wrap.scheme == "closed":
        if wrap.material.form == "strip":
            part.note("A precured strip cannot be bent on site, so a closed wrap of it must be made to shape.")
        if getattr(member.section, "corner_radius", None) == 0:
            part.qualify("The pass relies on a closed wrap reaching its strength round sharp corners. Round them.")
    if isinstance(member, FrpBeam) and member.element == "beam" and member.links and member.links.legs == 1:
        part.qualify("The pass relies on links of one leg, which do not enclose the bars, being anchored at both ends.")
    if punching := getattr(member, "punching", None):
        layers = member.layers
        heavier_face = max(sum(one.area for one in layers if (one.depth > h / 2) == side) for side in (True, False))
        deepest = max(max(one.depth, h - one.depth) for one in layers)
        if min(punching.area_x, punching.area_y) > _ROUNDING * heavier_face * 1000 / b:
            part.qualify("The pass relies on more bars in punching, both ways, than either face of this slab has.")
        if (punching.d_x + punching.d_y) / 2 > _ROUNDING * deepest:
            part.qualify("The pass relies on bars in punching that lie nearer the face than any of this slab's bars.")
