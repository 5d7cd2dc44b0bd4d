"""Inputs that are possible, but that the rest of the member makes unlikely. They qualify a pass that needs them."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple, TypeVar

from frpcalc.case.fields import Model
from frpcalc.case.members.base import Beam, Member
from frpcalc.case.members.frp_beam import FrpBeam
from frpcalc.case.members.strengthened_beam import StrengthenedBeam
from frpcalc.case.members.wrapped_column import WrappedColumn
from frpcalc.case.sections import Ellipse, Tee
from frpcalc.checking.calculation import Calculation
from frpcalc.checking.terms import Assumption
from frpcalc.working.repeating import METRE

M = TypeVar("M", bound=Model)
_USUAL_E_S = 200_000.0
_MOST_BENDING = 0.25  # of a strip's ultimate strain


class Doubt(NamedTuple):
    id: str
    relies_on: str
    path: str  # of the input, inside the member
    worse: Callable[[Any], Any]  # what to try in place of its value


def tried(calculation: Calculation, member: M, doubts: Iterable[Doubt]) -> M:
    """The member as it is given, but for the doubts that a pass is being tried with."""
    for name, relies_on, path, worse in doubts:
        if not calculation.assumes(Assumption(name, f"The pass relies on {relies_on}")):
            member = _with(member, path, worse)
    return member


def as_believed(calculation: Calculation, member: Member) -> Member:
    of_kind = _of_beam(member) if isinstance(member, Beam) else _of_jacket(member)
    return tried(calculation, member, (*_of_materials(member), *of_kind))


def _with(model: M, path: str, worse: Callable[[Any], Any]) -> M:
    name, _, rest = path.partition(".")
    given = getattr(model, name)
    return model.model_copy(update={name: _with(given, rest, worse) if rest else worse(given)})


def _usual(path: str, usual: Any, relies_on: str) -> Doubt:
    return Doubt(path, relies_on, path, lambda _: usual)


def _of_materials(member: Member) -> Iterator[Doubt]:
    concrete, steel = getattr(member, "concrete", None), getattr(member, "steel", None)
    # Around the modulus of EN 1992, with room for other aggregates and for the lower one of ACI 318.
    if concrete and concrete.E_cm and not 0.6 <= concrete.E_cm / (9500 * (concrete.f_ck + 8) ** (1 / 3)) <= 1.15:
        text = f"$E_cm$ = {concrete.E_cm:,.0f} MPa, which is unusual for this strength. Confirm it by tests."
        yield _usual("concrete.E_cm", None, text)
    if steel and abs(steel.E_s / _USUAL_E_S - 1) > 0.051:
        yield _usual("steel.E_s", _USUAL_E_S, f"$E_s$ = {steel.E_s:,.0f} MPa, which is unusual for reinforcing steel.")


def _of_jacket(member: Member) -> Iterator[Doubt]:
    if not isinstance(member, WrappedColumn) or member.jacket is None or member.jacket.material.form != "strip":
        return
    strip, section = member.jacket.material, member.section
    radius = getattr(section, "corner_radius", min(section.b, section.h) / 2) or 0.0
    if isinstance(section, Ellipse):
        radius = min(section.axis_b, section.axis_h) ** 2 / (2 * max(section.axis_b, section.axis_h))
    if strip.thickness / (2 * radius + strip.thickness) > _MOST_BENDING * strip.ultimate_strain:
        text = "a precured strip that is made to the column's shape. Bending a flat one would use up its strain."
        yield _usual("jacket", None, text)


def _of_beam(member: Beam) -> Iterator[Doubt]:
    section, span = member.section, member.span
    if member.element == "slab" and section.b < min(METRE, 4 * section.h):
        size = f"{section.b:g} × {section.h:g} mm"
        yield _usual("element", "beam", f"this {size} section being part of a wider slab. As a beam it does not pass.")
    # EN 1992 lets each side of a flange reach a fifth of the length between points of zero moment.
    if span and isinstance(section, Tee) and section.flange_width > (most := section.b + 0.8 * span.reach):
        text = f"a flange {section.flange_width:g} mm wide, where about {most:.0f} mm is effective on this span."
        yield _usual("section.flange_width", most, text)
    plate = member.flexure_frp.material if isinstance(member, StrengthenedBeam) and member.flexure_frp else None
    if plate and plate.f_fuk > 1.25 * (at_rupture := plate.E_f * plate.ultimate_strain):
        text = "a strength of the FRP well above its modulus times its ultimate strain."
        yield _usual("flexure_frp.material.f_fuk", at_rupture, text)
    if isinstance(member, FrpBeam) and member.frp.ultimate_strain > 1.25 * member.frp.f_fuk / member.frp.E_f:
        yield _usual("frp.eps_fuk", None, "an ultimate strain well above the bars' strength over their modulus.")
