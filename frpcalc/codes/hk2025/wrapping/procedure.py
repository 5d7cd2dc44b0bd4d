"""The checks of a wrapped column, in the order of Annex A, example 3."""

from dataclasses import replace

from frpcalc.case.loads import LimitState
from frpcalc.case.members.wrapped_column import Jacket, WrappedColumn
from frpcalc.case.sections import Ellipse, ExpandedRectangle
from frpcalc.checking.calculation import Calculation, Part
from frpcalc.codes.hk2025 import bonded_frp, combinations, laps
from frpcalc.codes.hk2025.eurocode import torsion as tube
from frpcalc.codes.hk2025.eurocode.materials import design_concrete, design_steel, long_term_moduli
from frpcalc.codes.hk2025.readings import Options
from frpcalc.codes.hk2025.wrapping import (
    bending,
    charts,
    confinement,
    length,
    required,
    service,
    shear,
    torsion,
)
from frpcalc.codes.hk2025.wrapping.column import Column, Direction, Symbols
from frpcalc.codes.hk2025.wrapping.conditions import Miss
from frpcalc.codes.hk2025.wrapping.confinement import confined_law, existing_law
from frpcalc.codes.hk2025.wrapping.resistance import axial_resistances, moment_resistance
from frpcalc.codes.hk2025.wrapping.states import State
from frpcalc.formulas import MM2, Num, anywhere
from frpcalc.section.profile import total_area
from frpcalc.working.bars import area_by_bar, area_by_count, write_layers
from frpcalc.working.column_ends import column_ends
from frpcalc.working.column_shapes import circle_area, rectangle_area
from frpcalc.working.rounded_corners import limit_rounding

_FOR_STRENGTH: tuple[LimitState, ...] = ("uls", "strengthening_limit")
_FEWEST_IN_RING = 6
# The checks that a jacket would help.
_HELPED = (
    bending.COMPRESSION,
    bending.AXIAL_FLEXURE,
    bending.MINOR,
    bending.OPPOSITE,
    bending.MINOR_OPPOSITE,
    bending.BIAXIAL,
    shear.SHEAR,
    torsion.TORSION,
    service.CONCRETE_STRESS,
)


def check_wrapped_column(calculation: Calculation, member: WrappedColumn, options: Options) -> None:
    column = _column(calculation, member)
    loading = column.loading
    if member.jacket:
        column = _with_jacket(column, member.jacket)
    if not loading.get("uls"):
        _resistances(column)
    states = [State(column, actions, name != "uls") for name in _FOR_STRENGTH if (actions := loading.get(name))]
    checked = [(state, bending.strength(state)) for state in states]
    charts.interaction_charts(column, checked)
    _shear_torsion_and_length(column, checked)
    if actions := loading.get("characteristic"):
        service.service_stresses(column, actions)
    if member.jacket:
        _detailing(column, member.jacket)
    _leave_to_engineer(column)


def _column(calculation: Calculation, member: WrappedColumn) -> Column:
    loading = combinations.loading(calculation.part("Load factors"), member.loads, member.jacket is not None)
    part = calculation.part("Concrete and steel")
    concrete, steel = design_concrete(part, member.concrete), design_steel(part, member.steel)
    E_c_eff, alpha_e = long_term_moduli(part, steel.E_s)
    existing = existing_law(part, concrete, steel)
    if member.jacket:
        bonded_frp.concrete_range(part, concrete.f_ck)
    major, minor = Direction.both(member)
    part = calculation.part("The existing section")
    A_c, A_s = _section(part, member, major, minor)
    return Column(
        calculation,
        member,
        concrete,
        steel,
        loading,
        column_ends(part, member),
        A_c,
        A_s,
        E_c_eff,
        alpha_e,
        None,
        existing,
        existing,
        major,
        minor,
    )


def _section(part: Part, member: WrappedColumn, major: Direction, minor: Direction) -> tuple[float, float]:
    """`A_c, A_s`."""
    b, h, names = member.section.b, member.section.h, ("A_s", "Area of all the bars")
    if ring := member.bar_ring:
        why = f"Formula (41) is for a ring of at least {_FEWEST_IN_RING} bars."
        part.within_scope(bending.LEAST_BARS, _FEWEST_IN_RING, ring.count, why)
        A_c = part.step(circle_area, h)
        if ring.bar_area:
            return A_c, part.step(area_by_bar.named(*names), ring.count, ring.bar_area)
        return A_c, part.step(area_by_count.named(*names), ring.count, ring.diameter)
    write_layers(part, member.bars, b, h)
    areas = part.step(rectangle_area, b, h), part.step(total_area.named(*names), major.profile.bars)
    limit_rounding(part, member)
    if not member.bars_minor:
        counted = (
            "only the corner bars are counted" if minor.profile.layers else "no corner bars can be found or counted"
        )
        part.note(f"No layout is given for the other direction, so {counted} there.")
        if minor.profile.layers and not all(layer.spacing for layer in member.layers):
            part.note("Corner bars with no spacing given are taken to be as far from the sides as from their own face.")
    for i, (area, depth) in enumerate(minor.profile.bars, 1):
        part.given(f"A_s{i}_minor", area, MM2, f"Other direction: layer {i}, at depth {depth:g} mm", "Section")
    return areas


def _with_jacket(column: Column, jacket: Jacket) -> Column:
    member, calculation = column.member, column.calculation
    frp = bonded_frp.design_frp(calculation.part("FRP jacket"), jacket.material, jacket.layers, member.exposure)
    part = calculation.part("Confined concrete")
    law, reasons = confined_law(part, member, frp, column.concrete, column.E_c_eff, column.existing)
    if reasons:
        _without_the_jacket(part, column, reasons)
    curve = column.concrete.f_cd, column.E_c_eff, law.E_2, law.eps_t, law.eps_cu
    part.when(law.eps_t > 0).figure(
        "Stress and strain of the confined concrete, formula (7)", charts.stress_strain, *curve
    )
    if isinstance(member.section, Ellipse):
        part.note(
            "The ellipse counts only in the strength of the confined section. Slenderness, shear, torsion, "
            "stresses in service and the column with no jacket all take the existing rectangle."
        )
    return replace(column, frp=frp, strengthened=law)


def _without_the_jacket(part: Part, column: Column, reasons: list[Miss]) -> None:
    why = " Also, ".join(miss.reason for miss in reasons)
    mended_by = {row.criterion.id: row.fields for row in required.REQUIRED}
    fields = " ".join(mended_by[criterion.id] for miss in reasons for criterion in miss.criteria)
    for criterion in _HELPED:
        part.hint(criterion, f"The jacket is not counted: {why}", fields)
    absent = [row.criterion for row in required.WITH_A_JACKET if row.state not in column.loading.states]
    part.waive(
        (confinement.HOOP_STRENGTH, length.LENGTH, *absent),
        "With no jacket counted, its length is not checked, and 1.3(3) and 1.8.1 call for no further combinations.",
    )


def _resistances(column: Column) -> None:
    part, law = column.calculation.part("Resistances, with no axial force"), column.strengthened
    axial_resistances(part, column, column.major, law, Symbols())
    moment_resistance(
        part, column, column.major, column.existing, Symbols(section="0"), column.analysis(column.existing, 0.0)
    )
    moment_resistance(part, column, column.major, law, Symbols(), column.analysis(law, 0.0))
    shear.with_jacket(part, column, law, shear.existing_web(part, column, shear.web_size(part, column)), 0.0)


def _shear_torsion_and_length(column: Column, checked: list[tuple[State, bending.Strength]]) -> None:
    T_small = torsion.neglect_if_small(column)
    twisted = [tube.counts(state.actions, T_small) for state, _ in checked]
    shears: list[shear.Shear] = []
    for (state, _), counts in zip(checked, twisted, strict=True):
        shears.append(shear.shear(state, counts, shears[0] if shears else None))
    T_Rd = torsion.torsional_resistance(column, shears[0].web) if any(map(anywhere, twisted)) else None
    shares: list[Num] = [
        torsion.torsion(state, T_Rd, counts, strength, its_shear) if T_Rd else 0.0
        for (state, strength), counts, its_shear in zip(checked, twisted, shears, strict=True)
    ]
    if checked and checked[0][0].law.has_jacket:
        length.ultimate_length(*checked[0], shears[0], shares[0])


def _detailing(column: Column, jacket: Jacket) -> None:
    part, section = column.calculation.part("Detailing of the jacket"), column.member.section
    L_lap = laps.least_lap(part, jacket.material)
    if jacket.lap is not None:
        part.check(length.LAP, L_lap, jacket.lap)
    laps.require_laps(part, max(L_lap, jacket.lap or 0.0))
    if not column.strengthened.has_jacket:
        return
    length.require_length(part, column)
    part.require("1.7.1.2(1)", "Make the jacket continuous, with its fibres in the hoop direction.")
    if radius := getattr(section, "corner_radius", None):
        part.require("1.7.1.2(2)", f"Round the corners to a radius of at least {radius:g} mm before wrapping.")
    if isinstance(section, Ellipse | ExpandedRectangle):
        part.require("1.7.1.2(2)", "Build the sides out in bonded concrete at least as strong as the existing.")


def _leave_to_engineer(column: Column) -> None:
    part, loading = column.calculation.part("Left to the engineer"), column.loading
    if column.strengthened.has_jacket:
        part.leave_to_engineer("1.7.1.2(10)", "The effect of confinement on creep.")
    elif not loading.get("characteristic"):
        part.note("With no jacket counted, 1.8.1 calls for no check in service, and none is made.")
    if loading.has("M_minor"):
        part.leave_to_engineer("1.7.2", "Shear in the other direction: $M_minor$ is taken as the same all along.")
    part.leave_to_engineer("1.1", "The condition of the existing column, and its bars' laps, anchorage and corrosion.")
    if column.member.jacket:
        part.leave_to_engineer("1.5", "Durability, protective coating, fire and the adhesive's service temperature.")
