"""The three ways of giving loads. Forces are in kN and moments in kN·m."""

from collections import Counter
from collections.abc import Sequence
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import ConfigDict, Discriminator, Tag, model_validator

from frpcalc.case.fields import Model, Name, choice, group, quantity, refuse, rows, text
from frpcalc.case.sections import COLUMNS

MOST_CASES = 20
MOST_COMBINATIONS = 20_000
LONGEST_CAVEATS = 2000

LimitState = Literal["uls", "strengthening_limit", "characteristic", "quasi_permanent", "accidental", "fire"]
LIMIT_STATES = {
    "uls": "Ultimate",
    "strengthening_limit": "Strengthening limit",
    "characteristic": "Service, characteristic",
    "quasi_permanent": "Service, quasi-permanent",
    "accidental": "Accidental",
    "fire": "Fire",
}
LoadType = Literal["dead", "live", "wind", "variable"]
_LETTERS = {"dead": "D", "live": "L", "wind": "W", "variable": "Q"}
_VARIABLE = {"type": ("live", "wind", "variable")}
_STRENGTHENED = {"kind": ("strengthened_beam",)}
_INSTALLATION = "Unfactored, while the FRP is bonded. It sets the strain that the FRP does not share."


class Span(Model):
    support: Literal["simple", "cantilever"] = choice(
        "Support", {"simple": "Simply supported", "cantilever": "Cantilever"}
    )
    length: float = quantity("Span", "l", "mm", 100, 100_000, "The effective span, or a cantilever's length.")

    @property
    def reach(self) -> float:
        """From the section of greatest moment to where the moment is zero."""
        return self.length if self.support == "cantilever" else self.length / 2


class LoadCase(Model):
    name: Name = text("Name")
    type: LoadType = choice(
        "Type", {"dead": "Dead", "live": "Live", "wind": "Wind", "variable": "Other variable (wave, berthing)"}
    )
    psi_0: float | None = quantity(
        "Combination factor", "psi_0", "", 0, 1, "While another action leads. Empty is 1.", default=None, only=_VARIABLE
    )
    psi_2: float | None = quantity(
        "Sustained share", "psi_2", "", 0, 1, "The quasi-permanent factor. Empty is 1.", default=None, only=_VARIABLE
    )


def letters(cases: Sequence[LoadCase]) -> tuple[str, ...]:
    """D and L, or L1 and L2 where a type has several cases."""
    totals, seen = Counter(case.type for case in cases), Counter[str]()
    names = []
    for case in cases:
        seen[case.type] += 1
        names.append(_LETTERS[case.type] + (str(seen[case.type]) if totals[case.type] > 1 else ""))
    return tuple(names)


class SpanCase(LoadCase):
    field_order: ClassVar = ("name", "type", "udl", "point")

    udl: float = quantity(
        "Uniform load", "w", "kN/m", -1e4, 1e4, "Include self-weight. Negative is uplift.", default=0.0
    )
    point: float = quantity("Point load", "P", "kN", 0, 1e5, "At midspan, or at a cantilever's tip.", default=0.0)

    @model_validator(mode="after")
    def _has_a_load(self) -> Self:
        if not self.model_fields_set & {"udl", "point"}:
            refuse("udl", "Give a uniform load or a point load.")
        return self


class Effects(Model):
    N: float = quantity("Axial force", "N", "kN", -1e6, 1e6, "Positive in compression.", default=0.0)
    M: float = quantity(
        "Moment",
        "M",
        "kN·m",
        -1e6,
        1e6,
        "Negative reverses the section. In a column: the larger end, but one end throughout for load cases.",
        default=0.0,
    )
    M_1: float | None = quantity(
        "Other end moment",
        "M_1",
        "kN·m",
        -1e6,
        1e6,
        "With the sign of M in single curvature. Empty is M.",
        default=None,
        only={"kind": (*COLUMNS, "frp_wall")},
    )
    M_minor: float = quantity(
        "Moment, other axis", "M_minor", "kN·m", -1e6, 1e6, default=0.0, only={"kind": COLUMNS}, advanced=True
    )
    V: float = quantity("Shear", "V", "kN", -1e6, 1e6, "At the section to be checked.", default=0.0)
    T: float = quantity("Torsion", "T", "kN·m", -1e6, 1e6, default=0.0, advanced=True)

    @model_validator(mode="after")
    def _has_an_effect(self) -> Self:
        if self.__pydantic_fields_set__.isdisjoint(_EFFECTS):
            refuse("M", "Give at least one of N, M, V and T.")
        return self


_EFFECTS = frozenset(Effects.model_fields)


class EffectCase(Effects, LoadCase):
    field_order: ClassVar = ("name", "type", *Effects.model_fields)


class Combination(Effects):
    field_order: ClassVar = ("name", "limit_state")

    name: Name = text("Name")
    limit_state: LimitState = choice("Limit state", LIMIT_STATES)

    @model_validator(mode="after")
    def _larger_end_first(self) -> Self:
        if self.M_1 is not None and abs(self.M_1) > abs(self.M):
            refuse("M_1", f"M is the larger end moment, so M_1 must lie between ±{abs(self.M):g} kN·m.")
        return self


class CaseAtSection(Effects):
    field_order: ClassVar = ("section", "case")

    section: Name = text("Section")
    case: Name = text("Load case")


class InstallationMoment(Model):
    M: float = quantity("Moment", "M_0", "kN·m", 0, 1e6)


class InstallationLoad(Model):
    udl: float | None = quantity("Uniform load", "w_0", "kN/m", 0, 1e4, default=None)
    point: float | None = quantity("Point load", "P_0", "kN", 0, 1e5, default=None)
    M: float | None = quantity("Or the moment", "M_0", "kN·m", 0, 1e6, default=None, advanced=True)

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if (self.M is None) == (self.udl is None and self.point is None):
            refuse("udl", "Give either the loads at installation or their moment.")
        return self


class SpanLoads(Model):
    model_config = ConfigDict(title="Loads on a span")
    tag: ClassVar = "on_span"

    span: Span = group("Span")
    cases: list[SpanCase] = rows("Unfactored loads", "load", most=MOST_CASES)
    at_installation: InstallationLoad | None = group(
        "Load at installation", _INSTALLATION, default=None, only=_STRENGTHENED
    )

    @model_validator(mode="after")
    def _greatest_moment_is_known(self) -> Self:
        # With uplift against a point load, the greatest moment leaves the midspan or the root.
        if any(case.point for case in self.cases):
            for i, case in enumerate(self.cases):
                if case.udl < 0:
                    refuse(f"cases.{i}.udl", "Uplift cannot go with point loads. Give the forces instead.")
        return self


class _GivenEffects(Model):
    field_order: ClassVar = ("cases", "combinations")

    span: Span | None = group(
        "Span",
        "Needed for deflection and for the length of bonded FRP. It adds no load.",
        default=None,
        only={"kind": ("strengthened_beam", "frp_beam")},
    )
    at_installation: InstallationMoment | None = group(
        "Moment at installation", _INSTALLATION, default=None, only=_STRENGTHENED
    )
    caveats: Name = text(
        "Stated at import",
        "What was overridden or left out when these forces were imported. It qualifies a pass.",
        default="",
        longest=LONGEST_CAVEATS,
        advanced=True,
    )
    for_width: float | None = quantity(
        "Width that the forces are for",
        "",
        "mm",
        1,
        1e6,
        "What forces per metre were multiplied by at import. A slab or wall of another size cannot pass on them.",
        default=None,
        only={"kind": ("strengthened_beam", "frp_beam", "frp_wall")},
        advanced=True,
    )


class CaseLoads(_GivenEffects):
    model_config = ConfigDict(title="Unfactored forces, by load case")
    tag: ClassVar = "by_case"

    cases: list[EffectCase] = rows("Unfactored forces", "load case", most=MOST_CASES)
    sections: list[CaseAtSection] = rows(
        "The same cases at other sections",
        "row",
        "Each section is combined on its own. A case that has no row at a section acts there as it is given above.",
        fewest=0,
        most=MOST_COMBINATIONS,
        advanced=True,
    )

    def by_section(self) -> dict[str, list[Effects]]:
        """Each section's effects, in the order of `cases`. Those of `cases` itself are under the empty name."""
        order = {case.name: i for i, case in enumerate(self.cases)}
        found: dict[str, list[Effects]] = {}
        for row in self.sections:
            found.setdefault(row.section, list(self.cases))[order[row.case]] = row
        return found | {"": list(self.cases)}

    @model_validator(mode="after")
    def _sections_name_their_cases(self) -> Self:
        names, seen = Counter(case.name for case in self.cases), set()
        for i, row in enumerate(self.sections):
            if names[row.case] != 1:
                refuse("cases", f"Other sections have forces for “{row.case}”, so one load case must have that name.")
            if (row.section, row.case) in seen:
                refuse(f"sections.{i}.case", "An earlier row gives this case at this section.")
            seen.add((row.section, row.case))
        return self


class CombinationLoads(_GivenEffects):
    model_config = ConfigDict(title="Factored forces, by combination")
    tag: ClassVar = "by_combination"

    combinations: list[Combination] = rows("Factored forces", "combination", most=MOST_COMBINATIONS)

    def by_state(self) -> dict[str, list[Combination]]:
        """The rows of each limit state that has any, in the order given."""
        found: dict[str, list[Combination]] = {}
        for row in self.combinations:
            found.setdefault(row.limit_state, []).append(row)
        return found


def way_of_loading(loads: Any) -> str:
    """Which of the three ways a `loads` object uses, from its keys."""
    if not isinstance(loads, dict):
        return getattr(loads, "tag", CaseLoads.tag)
    if "combinations" in loads:
        return CombinationLoads.tag
    cases = loads.get("cases")
    keys = {key for case in cases if isinstance(case, dict) for key in case} if isinstance(cases, list) else set()
    on_span = keys & {"udl", "point"} or ("span" in loads and keys.isdisjoint(Effects.model_fields))
    return SpanLoads.tag if on_span else CaseLoads.tag


def _way_without_span(loads: Any) -> str:
    way = way_of_loading(loads)
    return CaseLoads.tag if way == SpanLoads.tag else way


_OnSpan = Annotated[SpanLoads, Tag("on_span")]
_ByCase = Annotated[CaseLoads, Tag("by_case")]
_ByCombination = Annotated[CombinationLoads, Tag("by_combination")]
Loads = Annotated[_OnSpan | _ByCase | _ByCombination, Discriminator(way_of_loading)]
# For members that no span describes, such as columns.
ForceLoads = Annotated[_ByCase | _ByCombination, Discriminator(_way_without_span)]
