"""A solid rectangle in torsion as a thin-walled tube. Each code cites its own clause for it."""

from typing import NamedTuple

from frpcalc.case.reinforcement import Layer
from frpcalc.checking.calculation import Part
from frpcalc.checking.terms import Criterion
from frpcalc.formulas import MM, Mm, Mm2, Num, formula
from frpcalc.section.profile import Profile

TUBE = "Thin-walled tube"
HOOP_SPACING = Criterion(
    "torsion_spacing", "Spacing of links and strips in torsion", "FRPcalc's rule", "s_t", "s_t_max", MM
)
NO_TUBE_IN_A_SLAB = (
    "A strip of slab has no side faces to close a tube in torsion. Add the twisting moment to the bending moments, "
    "or enter the member as a beam."
)


@formula(TUBE, symbol="t_eff", title="Wall thickness", basis="second-hand")
def wall(b_w: Mm, h: Mm, a_s: Mm) -> Mm:
    return max(b_w * h / (2 * (b_w + h)), 2 * a_s)


@formula(TUBE, symbol="t_eff", title="Wall thickness, before cracking", basis="own rule")
def uncracked_wall(b_w: Mm, h: Mm, a_s: Mm) -> Mm:
    return min(max(b_w * h / (2 * (b_w + h)), 2 * a_s), min(b_w, h) / 2)


@formula(TUBE, symbol="A_k", title="Area inside the wall's centre line", basis="second-hand")
def core_area(b_w: Mm, h: Mm, t_eff: Mm) -> Mm2:
    return (b_w - t_eff) * (h - t_eff)


@formula(TUBE, symbol="u_k", title="Its perimeter", basis="second-hand")
def core_perimeter(b_w: Mm, h: Mm, t_eff: Mm) -> Mm:
    return 2 * (b_w + h - 2 * t_eff)


@formula(TUBE, symbol="A_sl_t", title="Bars counted round the perimeter", basis="own rule", optional=("A_mid",))
def bars_round_perimeter(A_top: Mm2, A_mid: Mm2, A_bottom: Mm2, e_top: Mm, e_bottom: Mm) -> Mm2:
    return min(2 * min(A_top, A_bottom), min(A_top * e_top, A_bottom * e_bottom) * (1 / e_top + 1 / e_bottom)) + A_mid


@formula(TUBE, symbol="s_t_max", title="Greatest spacing: a crack must not cross a face between them", basis="own rule")
def greatest_spacing(b_w: Mm, h: Mm) -> Mm:
    return min(b_w, h)


def hoops_close_enough(part: Part, spacing: Num, b_w: float, h: float) -> None:
    if part.applies:
        most = part.step(greatest_spacing, b_w, h)
        part.within_scope(HOOP_SPACING, spacing, most, "The space truss does not hold for hoops so far apart.")


class Tube(NamedTuple):
    t_eff: float
    A_k: float
    u_k: float


def rectangular_tube(
    part: Part, b_w: float, h: float, layers: tuple[Layer, ...], *, clause: str, is_cracked: bool = True
) -> Tube:
    """A T's flange is left out. `a_s` is the greater depth to the bar centres from the two faces."""
    thickness = wall if is_cracked else uncracked_wall
    t_eff = part.step(thickness.named(None, None, clause), b_w, h, _to_outer_bars(h, layers))
    A_k = part.step(core_area.named(None, None, clause), b_w, h, t_eff)
    return Tube(t_eff, A_k, part.step(core_perimeter.named(None, None, clause), b_w, h, t_eff))


def _to_outer_bars(h: float, layers: tuple[Layer, ...]) -> float:
    depths = [layer.depth for layer in layers]
    return max(min(depths), h - max(depths))


def has_corner_bars(profile: Profile) -> bool:
    """A space truss needs a core with a bar in each corner. A layer given by its area counts as two bars."""
    h, layers = profile.h, profile.layers
    if 2 * _to_outer_bars(h, layers) >= min(profile.b_w, h):
        return False
    return all(_reach_the_corners(half, profile.b_w) for half in _halves(h, layers))


def _reach_the_corners(half: list[Layer], b_w: float) -> bool:
    """Bars whose spacing keeps them in the middle half of the width are in no corner."""
    spread = [one for one in half if not (one.count and one.spacing) or (one.count - 1) * one.spacing >= b_w / 2]
    return sum(2 if layer.count is None else layer.count for layer in spread) >= 2


def _halves(h: float, layers: tuple[Layer, ...]) -> tuple[list[Layer], list[Layer]]:
    return [one for one in layers if one.depth < h / 2], [one for one in layers if one.depth > h / 2]


def longitudinal_area(part: Part, h: float, layers: tuple[Layer, ...], *, clause: str, symbol: str = "A_sl_t") -> float:
    """Torsion pulls at mid-depth, so the half with the smaller moment about it sets what the other can give."""
    halves = _halves(h, layers)
    top, bottom = areas = [sum(layer.area for layer in half) for half in halves]
    arms = [sum(one.area * abs(one.depth - h / 2) for one in half) / A for half, A in zip(halves, areas, strict=True)]
    part.remark("$e_top$ and $e_bottom$ run from mid-depth to the centroid of the bars in each half.")
    middle = sum(layer.area for layer in layers if layer.depth == h / 2)
    return part.step(bars_round_perimeter.named(symbol, None, clause), top, middle, bottom, arms[0], arms[1])
