"""A beam at its bending resistance, with or without its FRP, under a code's stress block."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from frpcalc.checking.calculation import Part
from frpcalc.checking.terms import Criterion
from frpcalc.formulas import KNM, Mask, Num
from frpcalc.section import laws
from frpcalc.working import effects
from frpcalc.working.second_opinion import second_opinion
from frpcalc.working.strengthened.beam import Face, Plate
from frpcalc.working.ultimate import Balance, at_failure, bar_strain

FIGURE = "Strains and forces at the bending resistance"


class Diagram(NamedTuple):
    """A code's stress block, the symbols that it is printed under, and what writes out its factors."""

    law: laws.Block
    names: Mapping[str, str]
    write: Callable[[Part, Num], object] | None = None


class Existing(NamedTuple):
    """The resistance without FRP. The second opinion takes `opinion`, and reduces its moment by `factor`."""

    M_Rd: float
    opinion: laws.Materials
    factor: float = 1.0


def without_frp(part: Part, face: Face, diagram: Diagram, steel: laws.Linear, suffix: str, **renamed: str) -> Balance:
    names = {"x": f"x_u{suffix}", **diagram.names, **renamed}
    materials = laws.Materials(diagram.law, steel)
    return at_failure(part, face.profile.section, materials, suffix=suffix, names=names, block=diagram.write)


def with_frp(
    part: Part,
    face: Face,
    diagram: Diagram,
    steel: laws.Linear,
    plate: Plate,
    eps_fd: Num,
    eps_i: Num,
    suffix: str = "",
) -> tuple[Balance, Num]:
    """The state in which the concrete crushes or the FRP reaches `eps_fd`, and the strain in the outermost bars."""
    section = face.profile.section.bonded(plate.A_f, eps_i)
    materials, figure = laws.Materials(diagram.law, steel, laws.frp(plate.E_f, eps_fd)), "" if suffix else FIGURE
    found = at_failure(part, section, materials, suffix=suffix, names=diagram.names, block=diagram.write, figure=figure)
    named = bar_strain.named(f"eps_t{suffix}", eps_c=f"eps_c{suffix}", x=f"x{suffix}")
    return found, part.step(named, found.eps_c, found.x, face.profile.outermost.depth)


def name_failure(part: Part, crushes: Mask, ruptures: Mask, debonding: str = "FRP debonding") -> Part:
    """`ruptures` is true where the FRP's limit comes from its strength. Gives the part where the FRP debonds."""
    part.when(crushes).failure_mode("Concrete crushing")
    part.unless(crushes).when(ruptures).failure_mode("FRP rupture")
    debonds = part.unless(crushes).unless(ruptures)
    debonds.failure_mode(debonding)
    return debonds


def check_existing(part: Part, face: Face, criterion: Criterion, M: Num, existing: Existing) -> None:
    part.check(criterion, M, existing.M_Rd)
    second_opinion(part, criterion, face.profile.section, existing.opinion, M, factor=existing.factor)


def flexure_without_frp(face: Face, existing: Existing, criterion: Criterion) -> None:
    actions = face.actions("uls")
    part = face.part("Bending, with no FRP counted", actions)
    part.given("M_Rd", existing.M_Rd, KNM, "That of the existing member", criterion.clause)
    part.failure_mode("Concrete crushing, with no FRP in flexure")
    if actions:
        check_existing(part, face, criterion, effects.moment(part, actions, "M_Ed", "Design moment"), existing)
