"""What every code's ledger says of a beam with bonded FRP."""

from collections.abc import Callable

from frpcalc.case.members.strengthened_beam import StrengthenedBeam
from frpcalc.checking.calculation import Part
from frpcalc.checking.required import Facts, Required, always
from frpcalc.checking.terms import Criterion
from frpcalc.working import web_wrap
from frpcalc.working.effects import DEEP_MEMBER
from frpcalc.working.strengthened import links, web

SCOPE = "Scope"
PLATE = "flexure_frp.layers flexure_frp.width flexure_frp.count flexure_frp.material"
WRAP = "shear_frp.layers shear_frp.scheme shear_frp.spacing links"
LENGTHS = "flexure_frp.bond_length flexure_frp.needed_length"
USES = (
    "concrete.f_ctm steel.E_s links.legs links.f_yk shear_frp.* flexure_frp.material.* flexure_frp.layers "
    f"flexure_frp.count flexure_frp.spacing {LENGTHS}"
)


def has_plate(facts: Facts) -> bool:
    return facts.member.flexure_frp is not None


def has_no_plate(facts: Facts) -> bool:
    return facts.member.flexure_frp is None


def has_wrap(facts: Facts) -> bool:
    return facts.member.shear_frp is not None


def has_strips(facts: Facts) -> bool:
    return has_wrap(facts) and facts.member.shear_frp.width is not None


def has_links(facts: Facts) -> bool:
    return facts.member.links is not None


def is_strengthened(facts: Facts) -> bool:
    return has_plate(facts) or has_wrap(facts)


def without_frp(criterion: Criterion, state: str, effects: str, fields: str) -> tuple[Required, Required]:
    """A check of the member after the loss of its FRP. With no FRP it is made only if its combinations are given."""
    return (
        Required(criterion, "strength", state, effects, fields=fields, when=is_strengthened),
        Required(
            criterion, "strength", state, effects, fields=fields, when=lambda f: not is_strengthened(f), if_given=True
        ),
    )


def in_shear(criterion: Criterion, fields: str, when: Callable[[Facts], object], state: str = "uls") -> Required:
    """A condition on which the resistance to shear rests."""
    return Required(criterion, "scope", state, "V", fields=fields, when=when, if_given=True)


SHARED = (
    Required(DEEP_MEMBER, "scope", fields="section.h loads.span", when=lambda facts: facts.member.span),
    Required(web_wrap.LENGTH, "detailing", "uls", "V", fields="shear_frp.length", when=has_wrap, if_given=True),
)
# For the codes that add FRP to the existing member's resistance to shear.
OF_THE_WEB = (
    in_shear(links.LINK_SPACING, "links.spacing shear_frp", has_links),
    in_shear(links.LEAST_LINKS, "links shear_frp", always),
    in_shear(web.STRIP_GAP, "shear_frp.spacing shear_frp.width", has_strips),
)


def leave_to_engineer(part: Part, member: StrengthenedBeam) -> None:
    part.leave_to_engineer(SCOPE, "The condition of the existing member, and the detailing and anchorage of its bars.")
    part.leave_to_engineer(SCOPE, "Deflection and crack width.")
    if member.flexure_frp or member.shear_frp:
        part.leave_to_engineer(SCOPE, "The FRP's laps, corners and spacing, its protection and service temperature.")
    if member.element == "slab":
        part.leave_to_engineer(SCOPE, "Punching.")
