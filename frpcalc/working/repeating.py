"""A strip of slab or wall stands for a wider member, so its bars and FRP repeat at their spacing.

Four bars at 300 mm fit into 1,000 mm, but the next strip would have only three. Every code is given the member with
no more of them than repeat. Too few to fill the width leave a part of it bare, which no section check sees.
"""

from collections.abc import Sequence
from typing import TypeVar

from frpcalc.case.bonded import FlexureFrp
from frpcalc.case.members.base import Beam, Member
from frpcalc.case.members.frp_wall import FrpWall
from frpcalc.case.members.strengthened_beam import StrengthenedBeam
from frpcalc.case.reinforcement import BarLayer
from frpcalc.case.sections import Rectangle
from frpcalc.checking.calculation import Calculation, Part
from frpcalc.checking.terms import Criterion
from frpcalc.formulas import Mm, Mm2, Num, Ratio, anywhere, formula, pi, where

M = TypeVar("M", bound=Member)
ROUNDING = 1.01  # so that six bars at 167 mm are six in a metre
NOMINAL_AREA = 0.15  # how far a product's nominal area may lie from πφ²/4
METRE = 1000.0
STRIP_COUNT = Criterion("strip_count", "Strips fill the width, to within one", "Section")
BAR_COUNT = Criterion("bar_count", "Bars fill the width, to within one", "Section")


@formula("Section", symbol="n_fit", title="Strips in this width of slab, at their spacing", basis="mechanics")
def strips_in_width(b: Mm, s_f: Mm) -> Ratio:
    return b / s_f


@formula("Section", symbol="n_bars", title="Bars that the area stands for", basis="mechanics")
def bars_in_area(A: Mm2, phi_f: Mm) -> Ratio:
    return A / (pi * phi_f**2 / 4)


@formula("Section", symbol="A_f_m", title="Area in a metre of slab", basis="own rule")
def area_in_a_metre(A_f: Mm2, b: Mm) -> Mm2:
    return A_f * (1000 / b)


@formula("Section", symbol="b_f_m", title="Width of FRP in a metre of slab", basis="own rule")
def width_in_a_metre(b_f: Mm, b: Mm) -> Mm:
    return b_f * (1000 / b)


def strip_width(member: Member) -> float | None:
    """None for a member with side faces, such as a beam or the rib of a slab."""
    if isinstance(member, FrpWall):
        return member.length
    if isinstance(member, Beam) and member.element == "slab" and isinstance(member.section, Rectangle):
        return member.section.b
    return None


def as_repeated(calculation: Calculation, member: M) -> M:
    if isinstance(member, StrengthenedBeam) and member.element == "slab":
        _fill_the_width(calculation.part("What fills the width"), member)
    b = strip_width(member)
    if b is None:
        return member
    assert isinstance(member, Beam | FrpWall)
    part, changes = calculation.part("What repeats across the width"), dict[str, object]()
    if (bars := repeated_bars(part, member.bars, b)) != member.bars:
        changes["bars"] = bars
    if isinstance(member, StrengthenedBeam) and member.flexure_frp and member.flexure_frp.spacing is not None:
        changes["flexure_frp"] = _repeated_strips(part, member.flexure_frp, b)
    return member.model_copy(update=changes) if changes else member


def _fill_the_width(part: Part, member: StrengthenedBeam) -> None:
    """The codes for new slabs limit the bare width by their own rules of spacing."""
    b, h, layout = member.section.b, member.section.h, member.flexure_frp
    why = "A slab's {} repeat at their spacing, and too few are given to fill this width."
    if layout and layout.spacing is not None:
        are_few = part.when(strips_in_width(b, layout.spacing) > (layout.count + 1) * (1 + 1e-12))
        are_few.not_checked(STRIP_COUNT, why.format("strips"), "flexure_frp.count flexure_frp.spacing")
    if layout:
        gap = (b / layout.count if layout.spacing is None else layout.spacing) - layout.width
        text = "The pass relies on the slab spreading its load across {gap} mm between strips, which is over 3$h$."
        part.when(gap > 3 * h).qualify(text, gap=gap)
    for is_deep in (True, False):
        face = [layer for layer in member.layers if (layer.depth > h / 2) == is_deep]
        covered = [(layer.count + 1) * layer.spacing if layer.count and layer.spacing else b for layer in face]
        part.when(0 < sum(covered) * ROUNDING < b).not_checked(BAR_COUNT, why.format("bars"), "bars")


def repeated_bars(part: Part, bars: Sequence[BarLayer], b: float) -> list[BarLayer]:
    return [_repeated_layer(part, layer, b) for layer in bars]


def _repeated_layer(part: Part, layer: BarLayer, b: float) -> BarLayer:
    if not (layer.spacing and layer.diameter):
        return layer
    given = bars_in_area(layer.area, layer.diameter) if layer.area else layer.count or 0
    if given * layer.spacing <= b * (1 + NOMINAL_AREA if layer.area else ROUNDING):
        return layer
    text = (
        "Bars of {phi} mm at {s} mm centres give {n} in this width. That number is counted, and not the {given} given."
    )
    part.note(text, phi=layer.diameter, s=layer.spacing, n=b / layer.spacing, given=given)
    return layer.model_copy(update={"count": None, "area": None})


def _repeated_strips(part: Part, layout: FlexureFrp, b: float) -> FlexureFrp:
    n_fit = part.step(strips_in_width, b, layout.spacing)
    too_many = layout.count > n_fit * ROUNDING
    if not anywhere(too_many):
        return layout
    text = "FRP strips at {s} mm centres give {n} in this width. That number is counted, and not the {given} given."
    part.when(too_many).note(text, s=layout.spacing, n=n_fit, given=layout.count)
    changes: dict[str, Num] = {"count": where(too_many, n_fit, layout.count)}
    if fasteners := layout.fasteners:
        changes["fasteners"] = fasteners.model_copy(update={"count": fasteners.count * changes["count"] / layout.count})
    return layout.model_copy(update=changes)
