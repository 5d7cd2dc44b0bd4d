"""The laws and the stresses that the solver used, said so that a checker can add them up."""

from math import inf

from frpcalc.checking.calculation import Part
from frpcalc.formulas import KN, Num, anywhere, maximum, minimum, where
from frpcalc.section.forces import Bent
from frpcalc.section.laws import Curve, Materials, Piece
from frpcalc.section.model import Section
from frpcalc.section.numeric import clip
from frpcalc.section.ultimate import Ultimate

_STRIPS = 5


def state_laws(part: Part, materials: Materials) -> None:
    """For concrete that follows a parabola and then a line."""
    concrete, bars = materials.concrete, materials.bars
    assert isinstance(concrete, Curve)
    parabola, line = concrete.parts
    of_bars = "up to {f_y} MPa" if anywhere(bars.in_tension != inf) else "in tension, and carry no compression"
    beyond = "runs straight to {f_u} MPa at" if anywhere(line[3] != 0) else "stays at that up to"
    part.remark(
        "The concrete carries no tension. Its stress follows a parabola, of first slope {E_c} MPa, to {f_1} MPa at a "
        f"strain of {{eps_1}}, and then {beyond} {{eps_u}}. "
        f"The bars are elastic {of_bars}. They displace no concrete.",
        E_c=parabola[3],
        f_1=_stress(line, parabola[1]),
        eps_1=parabola[1],
        f_u=_stress(line, concrete.eps_cu),
        eps_u=concrete.eps_cu,
        **({"f_y": bars.in_tension} if "f_y" in of_bars else {}),
    )


def state_strips(part: Part, section: Section, materials: Materials, state: Ultimate) -> None:
    """The compressed concrete in a few strips, whose sum comes close to the solver's exact one."""
    if not (part.applies and part.title):  # a part with no title is never printed
        return
    bent, (eps_0, kappa, _) = Bent(section, materials), state.plane
    step = minimum(maximum(state.x, 0.0), section.outline.h) / _STRIPS
    values: dict[str, Num] = {"F": 0.0}
    for i in range(_STRIPS):
        edges = bent.high - (i + 1) * step, bent.high - i * step
        slices = [one for b in bent.bands for one in b.slices(*(clip(edge, b.low, b.high) for edge in edges))]
        area = sum(dA for _, dA, *_ in slices)
        z = sum(t * dA for t, dA, *_ in slices) / maximum(area, 1e-30)
        eps = eps_0 + kappa * z
        pieces = materials.concrete.pieces(state.eps_c)
        stress = sum(where((piece[0] <= eps) & (eps < piece[1]), _stress(piece, eps), 0.0) for piece in pieces)
        values |= {f"A{i}": area, f"a{i}": bent.high - z, f"s{i}": stress, "F": values["F"] + area * stress / KN.scale}
    strips = "; ".join(f"{{A{i}}} mm² at {{a{i}}} mm, {{s{i}}} MPa" for i in range(_STRIPS))
    text = f"In {_STRIPS} strips of equal depth, the concrete's area, centroid and stress there are: {strips}."
    part.remark(f"{text} They add up to {{F}} kN, as a check on the exact sum.", **values)


def state_forces(part: Part, section: Section, materials: Materials, state: Ultimate) -> None:
    """Every force behind a resistance of the solver's that is not written out in steps."""
    bent, (eps_0, kappa, _) = Bent(section, materials), state.plane
    F_c, about_middle, _ = bent.in_concrete(eps_0, kappa)
    part.remark(
        "The solver puts the neutral axis {x} mm deep, with a strain of {eps_c} at the face. The concrete then carries "
        "{F_c} kN, at a depth of {y} mm.",
        x=state.x,
        eps_c=state.eps_c,
        F_c=F_c / KN.scale,
        y=bent.high - about_middle / maximum(F_c, 1e-30),
    )
    state_strips(part, section, materials, state)
    values: dict[str, Num] = {}
    for i, (z, _, area, law, eps_i) in enumerate(bent.points):
        values |= {f"F{i}": 0.0 - law.stress(eps_0 + eps_i + kappa * z) * area / KN.scale, f"a{i}": bent.high - z}
    layers = "; ".join(f"{{F{i}}} kN at {{a{i}}} mm" for i in range(len(bent.points)))
    part.remark(f"It counts every layer of bars or FRP. Their tensions and depths are: {layers}.", **values)


def ring_position(is_turned: bool) -> str:
    """As `placing.ring_section` puts the bars."""
    return f"{'two bars either side of' if is_turned else 'one bar at'} the point of greatest tension"


def _stress(piece: Piece, eps: Num) -> Num:
    return piece[2] + piece[3] * eps + piece[4] * eps**2
