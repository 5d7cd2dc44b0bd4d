"""What must be answered before a strengthened beam or slab can pass."""

from collections.abc import Callable

from frpcalc.checking.required import Facts, Required, Waived
from frpcalc.codes.hk2025 import bonded_frp
from frpcalc.codes.hk2025.eurocode.service import CONCRETE_STRESS, STEEL_STRESS, sustained_checks
from frpcalc.codes.hk2025.eurocode.shear import LINKS_REQUIRED
from frpcalc.codes.hk2025.eurocode.torsion import SPACING_REQUIRED
from frpcalc.codes.hk2025.strengthening import detailing, existing, fatigue, service, shear, shear_frp, torsion
from frpcalc.codes.hk2025.strengthening.anchorage import END_ANCHORAGE
from frpcalc.codes.hk2025.strengthening.deflection import DEFLECTION
from frpcalc.codes.hk2025.strengthening.flexure import FLEXURE, STEEL_YIELDS
from frpcalc.codes.hk2025.strengthening.installation import ELASTIC
from frpcalc.working.effects import DEEP_MEMBER
from frpcalc.working.strengthened.required import has_no_plate, has_plate, is_strengthened
from frpcalc.working.struts import is_loaded_on_a_span

_PLATE = "flexure_frp.layers flexure_frp.width flexure_frp.count"
_WEB = "shear_frp links"
_EXISTING = "loads bars"  # no FRP helps


def _gives(group: str, name: str) -> Callable[[Facts], bool]:
    return lambda facts: getattr(getattr(facts.member, group), name, None) is not None


def _has_cycle(facts: Facts) -> bool:
    return facts.member.fatigue is not None


_STRENGTH = (
    Required(FLEXURE, "strength", "uls", "M", fields=f"{_PLATE} flexure_frp.fasteners", when=has_plate),
    Required(existing.FLEXURE_WITHOUT_FRP, "strength", "uls", "M", fields="flexure_frp", when=has_no_plate),
    Required(STEEL_YIELDS, "strength", fields="flexure_frp.layers flexure_frp.fasteners flexure_frp.bond_length"),
    Required(shear.SHEAR, "strength", "uls", "V", fields=_WEB),
    Required(shear.STRUTS, "strength", "uls", "V", fields="section.b", when=is_loaded_on_a_span, if_given=True),
    Required(shear.SHEAR_AT_CAPACITY, "strength", "uls", "V", fields=f"shear_frp {_PLATE}", when=has_plate),
    SPACING_REQUIRED,
    Required(torsion.TORSION, "strength", "uls", "T", fields="links bars", if_given=True),
    Required(existing.LIMIT_FLEXURE, "strength", "strengthening_limit", "M", fields=_EXISTING, when=is_strengthened),
    Required(existing.LIMIT_SHEAR, "strength", "strengthening_limit", "V", fields="loads links", when=is_strengthened),
    Required(
        torsion.LIMIT,
        "strength",
        "strengthening_limit",
        "T",
        fields="loads links",
        when=is_strengthened,
        if_given=True,
    ),
    Required(fatigue.STEEL_RANGE, "strength", fields="fatigue flexure_frp", when=_has_cycle),
    Required(fatigue.FRP_STRESS, "strength", fields=_PLATE, when=lambda f: _has_cycle(f) and has_plate(f)),
    Required(
        fatigue.CONCRETE,
        "strength",
        fields="fatigue",
        when=_has_cycle,
        unmade="These rules of EN 1992 are not built in.",
    ),
    Required(
        fatigue.BOND,
        "strength",
        fields="fatigue",
        when=lambda facts: _has_cycle(facts) and is_strengthened(facts),
        unmade="1.9 calls for Clause J.10 of EN 1992, which is not built in.",
    ),
)
_SERVICE = (
    Required(CONCRETE_STRESS, "service", "characteristic", "M", fields=_EXISTING, when=has_plate),
    Required(STEEL_STRESS, "service", "characteristic", "M", fields=f"{_PLATE} loads.at_installation", when=has_plate),
    Required(service.FRP_STRESS, "service", "characteristic", "M+", fields=_PLATE, when=has_plate),
    *sustained_checks(DEFLECTION, "M", f"{_PLATE} loads.at_installation", when=has_plate),
)
_DETAILING = (
    Required(detailing.CENTRES, "detailing", fields="flexure_frp.count flexure_frp.spacing", when=has_plate),
    Required(detailing.BOND_LENGTH, "detailing", fields="flexure_frp.bond_length", when=has_plate),
    Required(
        END_ANCHORAGE, "detailing", fields="flexure_frp.end_anchorage", when=_gives("flexure_frp", "end_anchorage")
    ),
    Required(
        shear_frp.SPACING, "detailing", fields="shear_frp.spacing shear_frp.width", when=_gives("shear_frp", "width")
    ),
    Required(shear.LENGTH, "detailing", "uls", fields="shear_frp.length", when=_gives("shear_frp", "length")),
)
_SCOPE = (
    Required(ELASTIC, "scope", fields="loads.at_installation", when=has_plate),
    *bonded_frp.required_of("flexure_frp", "shear_frp"),
    *LINKS_REQUIRED,
    Required(DEEP_MEMBER, "scope", fields="section.h loads.span", when=lambda facts: facts.member.span),
)
REQUIRED = (*_STRENGTH, *_SERVICE, *_DETAILING, *_SCOPE)
WAIVED = (
    Waived(
        ("characteristic", "quasi_permanent"),
        "With no FRP for flexure, 1.8.1 calls for no check in service, and none is made.",
        when=has_no_plate,
    ),
    Waived(
        ("strengthening_limit",),
        "The member has no FRP, so the strengthening limit of 1.3(3) does not apply.",
        when=lambda facts: not is_strengthened(facts),
    ),
)
USES = (
    "concrete.f_ctm concrete.D_lower concrete.D_upper steel.* links links.* flexure_frp flexure_frp.* "
    "shear_frp shear_frp.* fatigue fatigue.*"
)
