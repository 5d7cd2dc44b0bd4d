"""1.10.1.3: anchorage of the ends of FRP for flexure."""

from frpcalc.case.bonded import EndAnchorage
from frpcalc.checking.calculation import Part
from frpcalc.checking.terms import Criterion
from frpcalc.codes.hk2025.strengthening.beam import Face, Plate
from frpcalc.formulas import MM, MM2, Mm, Mm2, Num, Ratio, formula
from frpcalc.working.repeating import METRE, area_in_a_metre, strip_width, width_in_a_metre

WIDE_FACE = 500
_WIDE = "1.10.1.3(5)"
END_ANCHORAGE = Criterion("end_anchorage", "End anchorage", "1.10.1.3")


@formula("1.10.1.3(2)", symbol="b_a_45", title="Least width of U-shaped sheets at 45°")
def diagonal_width(h: Mm, b_f: Mm) -> Mm:
    return max(0.8 * h, 0.5 * b_f)


@formula("1.10.1.3(3)", symbol="b_a_90", title="Least width of vertical U-shaped sheets")
def vertical_width(h: Mm, b_f: Mm) -> Mm:
    return max(1.2 * h, 0.5 * b_f)


@formula("1.10.1.3", symbol="t_a_min", title="Least thickness of the anchoring sheets")
def least_thickness(n_f: Ratio, t_f1: Mm) -> Mm:
    return 0.5 * n_f * t_f1


@formula(_WIDE, symbol="b_a_min", title="Least width of transverse sheets")
def transverse_width(b_f: Mm) -> Mm:
    return max(200, 0.5 * b_f)


@formula(_WIDE, symbol="A_a_min", title="Least area of transverse sheets")
def transverse_area(A_f: Mm2) -> Mm2:
    return 0.25 * A_f


@formula(_WIDE, symbol="A_a", title="Area of the transverse sheets")
def area_given(b_a: Mm, t_a: Mm) -> Mm2:
    return b_a * t_a


def end_anchorage(face: Face, plate: Plate) -> None:
    part, member, given = face.part("End anchorage"), face.member, plate.layout.end_anchorage
    is_beam = member.element == "beam"
    is_wide = not is_beam or face.profile.b_w > WIDE_FACE
    across = given.type in ("transverse", "fasteners") if given else not is_beam
    if given and not (is_wide if across else is_beam):
        part.not_checked(
            END_ANCHORAGE,
            "The guidelines allow transverse sheets or fasteners only on a slab or a face wider than "
            f"{WIDE_FACE} mm, and U-shaped sheets only on a beam.",
        )
    elif given and given.type == "fasteners":
        part.require(_WIDE, "Anchor each end of the FRP with mechanical fasteners.")
        part.waive(END_ANCHORAGE, "The guidelines give no size for the fasteners.")
    elif across:
        _transverse_sheets(part, plate, given, strip_width(member))
    else:
        _u_sheets(part, plate, face.profile.h, given)
    if is_beam:
        part.require(
            "1.10.1.3(4)",
            "On both sides of a point load or secondary beam, put vertical U-shaped sheets at least 100 mm wide "
            "and 0.33 mm thick, up to the top of the beam or the slab.",
        )
    if member.span and member.span.support == "cantilever":
        part.require("1.10.1.3(6)", "Continue the FRP past the support, and anchor it there as on the cantilever.")


def _at_least(part: Part, what: str, clause: str, least: tuple[str, Num], given: tuple[str, Num]) -> None:
    unit = MM2 if what == "area" else MM
    part.check(
        Criterion("end_anchorage", f"End anchorage: {what}", clause, least[0], given[0], unit), least[1], given[1]
    )


def _u_sheets(part: Part, plate: Plate, h: float, given: EndAnchorage | None) -> None:
    t_a_min = part.step(least_thickness, plate.layout.layers, plate.frp.product.thickness)
    if given is None:
        part.require(
            "1.10.1.3(2), (3)",
            "Anchor each end of the FRP with U-shaped sheets at least {t} mm thick: at 45° and at least "
            "{diagonal} mm wide, or vertical and at least {vertical} mm wide.",
            t=t_a_min,
            diagonal=part.step(diagonal_width, h, plate.b_f),
            vertical=part.step(vertical_width, h, plate.b_f),
        )
        return
    width = diagonal_width if given.type == "diagonal_u" else vertical_width
    _at_least(part, "width", width.clause, (width.symbol, part.step(width, h, plate.b_f)), ("b_a", given.width))
    _at_least(part, "thickness", width.clause, ("t_a_min", t_a_min), ("t_a", given.thickness))


def _transverse_sheets(part: Part, plate: Plate, given: EndAnchorage | None, slab_width: float | None) -> None:
    """A slab is taken as 1,000 mm wide, by 1.7.1.3.2(4), whatever strip of it is calculated."""
    is_scaled = slab_width not in (None, METRE)
    if plate.frp.product.form == "sheet":
        b_f = part.step(width_in_a_metre, plate.b_f, slab_width) if is_scaled else plate.b_f
        b_a_min = part.step(transverse_width.named(b_f="b_f_m" if is_scaled else "b_f"), b_f)
        least = part.step(least_thickness, plate.layout.layers, plate.frp.product.thickness)
        size = "{least} mm thick"
        if given:
            _at_least(part, "thickness", _WIDE, ("t_a_min", least), ("t_a", given.thickness))
    else:
        b_a_min = part.given("b_a_min", 200.0, MM, "Least width of transverse sheets", _WIDE)
        A_f = part.step(area_in_a_metre, plate.A_f, slab_width) if is_scaled else plate.A_f
        least = part.step(transverse_area.named(A_f="A_f_m" if is_scaled else "A_f"), A_f)
        size = "{least} mm² in cross-section"
        if given:
            _at_least(
                part, "area", _WIDE, ("A_a_min", least), ("A_a", part.step(area_given, given.width, given.thickness))
            )
    if given:
        _at_least(part, "width", _WIDE, ("b_a_min", b_a_min), ("b_a", given.width))
    else:
        text = f"Anchor each FRP end with fasteners, or with transverse sheets at least {{width}} mm wide and {size}."
        part.require(_WIDE, text, width=b_a_min, least=least)
