"""The checks that a wrapped column must answer."""

from collections.abc import Callable
from dataclasses import replace

from frpcalc.case.sections import ExpandedRectangle, Rectangle
from frpcalc.checking.required import Facts, Required, Waived
from frpcalc.codes.hk2025 import bonded_frp
from frpcalc.codes.hk2025.eurocode.shear import LINKS_REQUIRED
from frpcalc.codes.hk2025.eurocode.torsion import SPACING_REQUIRED
from frpcalc.codes.hk2025.wrapping import bending, conditions, confinement, length, service, shear, torsion
from frpcalc.codes.hk2025.wrapping.states import at_strengthening_limit
from frpcalc.section.profile import are_symmetrical
from frpcalc.working.model_column import MODEL_COLUMN
from frpcalc.working.rounded_corners import ROUNDING_REQUIRED
from frpcalc.working.web_wrap import covers_column

_JACKET, _SHAPE = "jacket.layers jacket.material", "section"
_SUPPORT = "effective_length braced"


def _jacketed(facts: Facts) -> bool:
    return facts.member.jacket is not None


def _jacketed_as(*shapes: type) -> Callable[[Facts], bool]:
    return lambda facts: _jacketed(facts) and isinstance(facts.member.section, shapes)


def _jacket_gives(name: str) -> Callable[[Facts], bool]:
    return lambda facts: getattr(facts.member.jacket, name, None) is not None


def _leaves_a_gap(facts: Facts) -> bool:
    return _jacketed(facts) and not covers_column(facts.member)


def _is_lopsided(facts: Facts) -> bool:
    return not are_symmetrical(facts.member.layers, facts.member.section.h)


def _is_lopsided_across(facts: Facts) -> bool:
    return not are_symmetrical(facts.member.minor_layers, facts.member.section.b)


def _has_layers(facts: Facts) -> bool:
    return facts.member.bar_ring is None


def _strength(mended_by: str) -> tuple[Required, ...]:
    bent, across = f"{mended_by} {_SUPPORT}", f"{mended_by} bars_minor {_SUPPORT}"
    return (
        Required(bending.COMPRESSION, "strength", "uls", "N+", fields=mended_by, if_given=True),
        Required(bending.TENSION, "strength", "uls", "N-", fields="steel.f_yk loads", if_given=True),
        Required(bending.AXIAL_FLEXURE, "strength", "uls", "N M M_1", fields=bent),
        Required(bending.MINOR, "strength", "uls", "N M_minor", fields=across, if_given=True),
        Required(bending.OPPOSITE, "strength", "uls", "N M", fields=bent, when=_is_lopsided, if_given=True),
        Required(
            bending.MINOR_OPPOSITE,
            "strength",
            "uls",
            "N M_minor",
            fields=across,
            when=_is_lopsided_across,
            if_given=True,
        ),
        Required(bending.BIAXIAL, "strength", "uls", "M_minor", fields=across, when=_has_layers, if_given=True),
        Required(shear.SHEAR, "strength", "uls", "V", fields=f"{mended_by} links clear_length"),
        Required(MODEL_COLUMN, "scope", "uls", "N+", fields=bent, if_given=True),
        Required(torsion.TORSION, "strength", "uls", "T", fields="links loads", if_given=True),
    )


def _without_jacket(row: Required) -> Required:
    return replace(row, criterion=at_strengthening_limit(row.criterion), state="strengthening_limit")


_BESIDE_ULTIMATE = (
    *map(_without_jacket, _strength("loads")),
    *(
        Required(criterion, "service", "characteristic", "N M M_1 M_minor", fields="loads jacket")
        for criterion in service.CRITERIA
    ),
)
# 1.3(3) and 1.8.1 call for these limit states only with a jacket. Without one they are checked if they are given.
WITH_A_JACKET = tuple(replace(row, when=_jacketed) for row in _BESIDE_ULTIMATE if not row.if_given)

REQUIRED = (
    *_strength(_JACKET),
    *(row for row in _BESIDE_ULTIMATE if row.if_given),
    *(replace(row, when=lambda facts: not _jacketed(facts), if_given=True) for row in WITH_A_JACKET),
    *WITH_A_JACKET,
    Required(shear.BEYOND_JACKET, "strength", "uls", "V M", fields="jacket.length", when=_leaves_a_gap, if_given=True),
    Required(length.LENGTH, "detailing", "uls", fields="jacket.length jacket.both_ends", when=_jacket_gives("length")),
    Required(length.LAP, "detailing", fields="jacket.lap", when=_jacket_gives("lap")),
    *(
        replace(row, state=state, effects="V M T", if_given=True)
        for row in LINKS_REQUIRED
        for state in ("uls", "strengthening_limit")
    ),
    SPACING_REQUIRED,
    *bonded_frp.required_of("jacket"),
    Required(bending.SLENDEREST, "scope", "uls", "N+", fields="effective_length", if_given=True),
    Required(bending.LEAST_BARS, "scope", fields="bar_ring.count", when=lambda facts: facts.member.bar_ring),
    ROUNDING_REQUIRED,
    Required(conditions.SIZE, "scope", fields=_SHAPE, when=_jacketed),
    Required(conditions.SIDE, "scope", fields=_SHAPE, when=_jacketed_as(Rectangle)),
    Required(conditions.ASPECT, "scope", fields=_SHAPE, when=_jacketed_as(Rectangle, ExpandedRectangle)),
    Required(
        conditions.CORNERS, "scope", fields="section.corner_radius", when=_jacketed_as(Rectangle, ExpandedRectangle)
    ),
    Required(conditions.SLENDERNESS, "scope", fields="effective_length", when=_jacketed),
    Required(conditions.STIFFNESS, "scope", fields=_JACKET, when=_jacketed),
    Required(
        confinement.HOOP_STRENGTH,
        "scope",
        fields="jacket.material.eps_fuk",
        when=lambda facts: _jacketed(facts) and facts.member.jacket.material.eps_fuk,
    ),
)
WAIVED = (Waived(("quasi_permanent",), "No check of a wrapped column uses the quasi-permanent combinations."),)
USES = "clear_length braced bars_minor bars_minor.* section.* concrete.* steel.* links links.* jacket jacket.*"
