"""FRP across the web of a beam or round a column: its geometry, and the length that it must cover."""

from dataclasses import dataclass

import numpy as np

from frpcalc.case.bonded import ShearFrp
from frpcalc.case.materials import BondedFrp
from frpcalc.case.members.strengthened_beam import StrengthenedBeam
from frpcalc.case.members.wrapped_column import WrappedColumn
from frpcalc.checking.calculation import Part
from frpcalc.checking.terms import Criterion
from frpcalc.formulas import KN, MM, Degrees, Force, Formula, LineLoad, Mask, Mm, Num, Ratio, cotd, formula, negate
from frpcalc.statics.span import STATICS
from frpcalc.working.effects import is_deep

OWN = "FRPcalc's rule"
LENGTH = Criterion("strengthened_length", "Length strengthened in shear", STATICS, "L_str_min", "L_str", MM)
SPACING = Criterion("frp_spacing", "Spacing of the FRP strips", OWN, "s_f", "s_f_max", MM)


@formula("Section", symbol="t_f", title="Thickness of all layers", basis="mechanics")
def thickness(n_f: Ratio, t_f1: Mm) -> Mm:
    return n_f * t_f1


@formula("Section", symbol="z_f", title="Depth of the truss that the FRP crosses", basis="own rule")
def covered_depth(d: Mm, h: Mm, d_ft: Mm, d_fb: Mm) -> Mm:
    return max(min(d, h - d_fb) - max(0.1 * d, d_ft), 0)


@formula("Section", symbol="s_f_max", title="Greatest spacing of strips, as for links", basis="own rule")
def greatest_spacing(d: Mm, alpha_f: Degrees) -> Mm:
    return 0.75 * d * (1 + cotd(alpha_f))


@formula(STATICS, symbol="L_str_min", title="Length over which the existing member falls short", basis="mechanics")
def length_falling_short(V_Ed: Force, V_Rd0: Force, w: LineLoad, d: Mm, a_v: Mm) -> Mm:
    return 0 if V_Ed <= V_Rd0 else a_v if w == 0 else min(d + (V_Ed - V_Rd0) / w, a_v)


@dataclass(frozen=True)
class Wrap:
    """`width` and `spacing` are None for a continuous sheet. The offsets are from the faces in bending."""

    product: BondedFrp
    t_f: Num
    scheme: str
    width: Num
    spacing: Num
    angle: float = 90.0
    top: float = 0.0
    bottom: float = 0.0

    @property
    def is_closed(self) -> bool:
        return self.scheme == "closed"

    @property
    def has_gaps(self) -> Mask:
        return self.width is not None and self.spacing > self.width


def beam_wrap(part: Part, member: StrengthenedBeam, symbol: str = "t_f") -> Wrap | None:
    frp = member.shear_frp
    if frp is None:
        return None
    t_f = part.step(thickness.named(symbol), frp.layers, frp.material.thickness)
    require_closing(part, member, OWN)
    return Wrap(frp.material, t_f, frp.scheme, frp.width, frp.spacing, frp.angle, *member.shear_frp_offsets)


def require_closing(part: Part, member: StrengthenedBeam, clause: str) -> None:
    if member.shear_frp and member.shear_frp.scheme == "closed" and member.section.shape == "tee":
        part.require(clause, "Pass the closed wrap through the flange and lap it there.")


def column_wrap(part: Part, member: WrappedColumn) -> Wrap | None:
    jacket = member.jacket
    if jacket is None:
        return None
    t_f = part.step(thickness, jacket.layers, jacket.material.thickness)
    return Wrap(jacket.material, t_f, "closed", jacket.width, jacket.spacing)


def covers_column(member: WrappedColumn) -> Mask:
    """True too where the length is left to be found."""
    jacket = member.jacket
    assert jacket is not None
    return jacket.length is None or jacket.length * (2 if jacket.both_ends else 1) >= member.length


def say_how_short(part: Part, member: WrappedColumn, *criteria: Criterion) -> None:
    """The hint for checks in which a jacket counts only if it covers the column."""
    jacket, short = member.jacket, part.when(negate(covers_column(member)))
    if jacket and jacket.length is not None and short.applies:
        text = "The jacket is not counted here, because it covers {L} mm of the column's {l} mm."
        for criterion in criteria:
            short.hint(criterion, text, L=jacket.length * (2 if jacket.both_ends else 1), l=member.length)


def depth_crossed(part: Part, wrap: Wrap, d: float, h: float, is_reversed: bool) -> float:
    top, bottom = (wrap.bottom, wrap.top) if is_reversed else (wrap.top, wrap.bottom)
    if top == bottom == 0:
        return part.given("z_f", 0.9 * d, MM, "Depth of the truss that the FRP crosses, all of $z$", "Section")
    return part.step(covered_depth, d, h, top, bottom)


def runs_along_cracks(part: Part, wrap: Wrap | ShearFrp, reverses: bool) -> bool:
    """Whether inclined fibres must be left out, since the cracks can lean either way."""
    if wrap.angle < 90 and reverses:
        part.note("Inclined FRP is not counted where the moment or the shear reverses, as it may run along a crack.")
    return wrap.angle < 90 and reverses


def strips_can_be_relied_on(part: Part, wrap: Wrap, d: float, needed: Mask) -> None:
    needed = needed & wrap.has_gaps
    if wrap.width is not None:
        part.unless(needed).waive(SPACING, "The strips' spacing is limited only where they have gaps and are needed.")
    part = part.when(needed)
    if part.applies:
        why = "The member relies on its strips, and a crack could pass between strips so far apart."
        part.within_scope(SPACING, wrap.spacing, part.step(greatest_spacing, d, wrap.angle), why)


def strengthened_length(
    part: Part,
    member: StrengthenedBeam,
    w: Num,
    V_Ed: Num,
    V_Rd0: Num,
    d: float,
    *,
    criterion: Criterion = LENGTH,
    falling_short: Formula[...] = length_falling_short,
    under: str = "",
    reach: str = "a_v",
) -> None:
    """FRP must cover every section where the existing member falls short.

    `w` is None where forces are given in place of loads. `under` names a shear other than the design shear,
    and `reach` the length from the support to midspan or the tip.
    """
    assert member.shear_frp is not None
    span, length = member.span, member.shear_frp.length
    if span is not None and w is not None:
        a_v = part.given(reach, span.reach, MM, "From the support to midspan or the tip", STATICS)
        least = part.step(falling_short.named(a_v=reach), V_Ed, V_Rd0, w, 0.0 if is_deep(span, d) else d, a_v)
        if length is not None:
            part.check(criterion, least, length)
            return
        part.waive(criterion, "No length is given for the FRP for shear, so the least goes on the drawing.")
        if least.max() > 0:
            purpose = f" to carry the {under}" if under else ""
            text = f"Extend the FRP for shear at least {{L}} mm from each support{purpose}."
            part.require(criterion.clause, text, L=float(least.max()))
    elif length is None:
        part.waive(criterion, "No length is given for the FRP for shear, so its condition goes on the drawing.")
        text = f"Put FRP for shear on every section where the {under or 'design shear'} exceeds {{V}} kN."
        part.require(criterion.clause, text, V=float(np.min(V_Rd0)) / KN.scale)
    else:
        is_open = part.when(V_Ed > V_Rd0).unless(span is not None and length >= span.reach)
        why = "The shear diagram is not known. Leave the length empty to have the condition put on the drawing."
        is_open.not_checked(criterion, why, "shear_frp.length")
        part.unless(is_open.mask).waive(criterion, "The FRP for shear covers the whole span, or is not needed.")
