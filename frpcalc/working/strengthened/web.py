"""The web in shear: what the existing member gives, and the geometry of FRP bonded to it."""

from typing import NamedTuple

from frpcalc.case.bonded import ShearFrp
from frpcalc.checking.calculation import Part
from frpcalc.checking.terms import Criterion
from frpcalc.formulas import KN, MM, MPA, Degrees, Mm, Num, formula, sind
from frpcalc.working import web_wrap
from frpcalc.working.bars import link_area
from frpcalc.working.strengthened.beam import Face

TRUSS = "Truss model"
STRIP_GAP = Criterion("shear_strip_spacing", "Gap between strips for shear", TRUSS, "s_gap", "s_gap_max", MM)


@formula(TRUSS, symbol="d_fv", title="Depth of the FRP above the bars", basis="mechanics", optional=("d_ft", "d_fb"))
def wrapped_depth(d: Mm, h: Mm, d_ft: Mm, d_fb: Mm) -> Mm:
    return d if d_ft + d_fb == 0 else max(d - d_ft, 0) if d_fb == 0 else max(min(d, h - d_fb) - d_ft, 0)


@formula(TRUSS, symbol="w_f", title="Width of the sheet in that length, across its fibres", basis="mechanics")
def sheet_width(s_f: Mm, alpha_f: Degrees) -> Mm:
    return s_f * sind(alpha_f)


@formula(TRUSS, symbol="s_gap", title="Gap between strips, along the member", basis="mechanics")
def strip_gap(s_f: Mm, w_f: Mm, alpha_f: Degrees) -> Mm:
    return s_f - w_f / sind(alpha_f)


@formula(TRUSS, symbol="s_gap_max", title="Greatest gap at which strips are counted", basis="own rule")
def greatest_gap(d_fv: Mm) -> Mm:
    return d_fv / 2


class Wrap(NamedTuple):
    layout: ShearFrp
    scheme: str  # as it acts under this sign of moment
    t_fv: Num
    d_fv: float


def links_of(part: Part, face: Face) -> tuple[float, float, float] | None:
    """`A_sw, f_ywk, s_w`."""
    links = face.member.links
    if links is None:
        return None
    title = "Yield strength of the links" + ("" if links.f_yk else ", of the main bars' grade")
    f_ywk = part.given("f_ywk", links.f_yk or face.member.steel.f_yk, MPA, title, "Input")
    return link_area(part, links), f_ywk, links.spacing


def wrap_of(part: Part, face: Face, layout: ShearFrp, d: float, closed_depth: float | None = None) -> Wrap | None:
    """None if the FRP cannot be counted. `closed_depth` is h, where a code counts all of it for a closed wrap."""
    actions = face.actions("uls")
    reverses = face.profile.is_reversed or bool(actions and actions.shear_reverses)
    if web_wrap.runs_along_cracks(part, layout, reverses):
        part.given("V_Rd_f", 0.0, KN, "Shear carried by the FRP", TRUSS)
        return None
    t_fv = part.step(web_wrap.thickness.named("t_fv"), layout.layers, layout.material.thickness)
    top, bottom = face.member.shear_frp_offsets
    scheme: str = layout.scheme
    if scheme == "u_wrap" and not face.member.wraps_tension_face(face.profile.is_reversed):
        scheme = "side"
        part.note("A U-wrap that does not pass round the tension face is taken as bonded to the sides only.")
    web_wrap.require_closing(part, face.member, TRUSS)
    if scheme == "closed" and closed_depth:
        return Wrap(layout, scheme, t_fv, part.given("d_fv", closed_depth, MM, "Depth of a closed wrap: $h$", TRUSS))
    offsets = (bottom, top) if face.profile.is_reversed else (top, bottom)
    return Wrap(layout, scheme, t_fv, part.step(wrapped_depth, d, face.profile.h, *offsets))


def width_and_spacing(part: Part, layout: ShearFrp) -> tuple[Num, Num]:
    if layout.width is not None:
        return part.given("w_f", layout.width, MM, "Width of a strip", "Input"), layout.spacing
    s_f = part.given("s_f", 1000.0, MM, "A length of the continuous sheet", TRUSS)
    return part.step(sheet_width, s_f, layout.angle), s_f


def strips_cross_every_crack(part: Part, wrap: Wrap) -> None:
    """`part` applies where the member relies on strips with gaps."""
    layout = wrap.layout
    if part.applies:
        why = "The member relies on strips so far apart that a crack could miss them (FRPcalc's own limit)."
        s_gap = part.step(strip_gap, layout.spacing, layout.width, layout.angle)
        part.within_scope(STRIP_GAP, s_gap, part.step(greatest_gap, wrap.d_fv), why)


def where_strips_are_needed(part: Part, face: Face, wrap: Wrap | None, needed: Num) -> Part:
    """Elsewhere their spacing is waived."""
    layout = face.member.shear_frp
    if layout is None or layout.width is None:
        return part.when(False)
    needed = wrap is not None and wrap.d_fv > 0 and needed & (strip_gap(layout.spacing, layout.width, layout.angle) > 0)
    part.unless(needed).waive(STRIP_GAP, "The strips' spacing is limited only where they have gaps and are needed.")
    return part.when(needed)
