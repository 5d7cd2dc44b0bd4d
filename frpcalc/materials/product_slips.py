"""What shows that a table's products are not as they seem: its words, its other columns, and figures that disagree."""

import math
import re
from collections.abc import Iterator, Mapping

from frpcalc.errors import Problem
from frpcalc.materials.acceptance.meanings import SEVERAL_PLIES, fibre_named
from frpcalc.materials.acceptance.queries import MOST_PER_WEIGHT
from frpcalc.materials.products import Product
from frpcalc.tables import Column, Table
from frpcalc.tables.header import unread_cells

_LOADS = tuple(f"{each} {load}" for each in ("Ultimate", "Breaking", "Guaranteed") for load in ("load", "tensile load"))
# Columns that no product holds, but by which its figures can be tested.
BESIDE = (
    Column("weight", "Areal weight", "number", "g/m²", ("Fabric weight", "Fibre weight", "Fibre areal weight")),
    Column("section", "Cross-section", "number", "mm²", ("Cross-sectional area",)),
    Column("load", "Tensile load", "number", "kN", _LOADS),
)
_ROOM = 1.15  # for a nominal area that is less than πφ²/4, and for rounding
_A_MEAN = re.compile(r"\b(mean|average|avg|typical)\b(?! (tensile )?modul)|平均", re.IGNORECASE)
_A_LOW_VALUE = re.compile(r"characteristic|guaranteed|design|fractile|f_?fuk|\b(less|minus)\b|[-−] ?3", re.IGNORECASE)
_A_LOW_STRENGTH = re.compile(r"(characteristic|guaranteed|minimum)( ultimate| tensile)* strength", re.IGNORECASE)
_A_SIZE = re.compile(r"(?<![\d.])(\d{1,2}(?:\.\d+)?) ?mm\b")
_BARE_FIBRE, _THICKEST_FABRIC = 2800, 0.9  # MPa that no wet lay-up laminate reaches, and mm of fibre alone
_STIFFEST = {"glass": 100_000, "aramid": 200_000}  # MPa, above that of any such fibre
_STRONGEST_GLASS = 2500  # MPa, above that of any bar or strip
_LEAST_SOLID = 0.4  # times πφ²/4, which leaves room for a hollow bar
_STRAIN_ROOM = 2.0  # FRP is elastic until it breaks, but data sheets mix mean and guaranteed values


def other_meanings(table: Table) -> Iterator[Problem]:
    """Words and unread columns which say that the figures are not those that a product holds."""
    header, strength = table.header, table.header.found["f_fuk"]
    is_low = _A_LOW_VALUE.search(strength.heading)
    if not is_low and any(
        _A_MEAN.search(each) and not _A_LOW_VALUE.search(each) for each in (strength.heading, header.words)
    ):
        message = "These seem to be mean strengths. Give characteristic ones, and say so in the heading."
        yield Problem(table.grid.place(header.line.number, strength.index, strength.heading), message)
    for index, heading, cells in unread_cells(table.grid, header):
        if re.search(r"\b(ply|plies|layers)\b", heading, re.I) and any(re.fullmatch(r"[2-9]", c) for c in cells):
            advice = "A product has the thickness of one layer. Give that, and delete this column."
        elif any(re.fullmatch(r"(mean|average|typical)( values?)?", cell, re.I) for cell in cells):
            advice = "A product has a characteristic strength, not a mean one. Give that, and delete this column."
        elif _A_LOW_STRENGTH.match(heading) and not is_low:
            advice = f"This seems to be the strength for design, but “{strength.heading}” is read. Delete one of them."
        else:
            continue
        yield Problem(table.grid.place(header.line.number, index, heading), advice)


def slips(product: Product, beside: Mapping[str, float | None]) -> Iterator[tuple[str, str]]:
    """Figures that are each within their range, but are unlikely together. Each has its column's key."""
    diameter, area, thickness = product.diameter, product.bar_area, product.thickness or 0.0
    if diameter and area and area < _LEAST_SOLID * math.pi * diameter**2 / 4:
        yield "bar_area", f"{area:g} mm² is too small for a {diameter:g} mm bar."
    sizes = [float(size) for size in _A_SIZE.findall(product.name)]
    if diameter and sizes and all(abs(size - diameter) > 0.15 * diameter for size in sizes):
        yield "diameter", f"The product's name says {sizes[0]:g} mm, not {diameter:g}."
    if (named := fibre_named(product.name)) not in ("", product.fibre):
        yield "fibre", f"The product's name says {named}, not {product.fibre}."
    if thickness and (said := SEVERAL_PLIES.search(product.name)):
        yield "name", f"The name says “{said[0]}”, but a product's thickness is that of one layer."
    if product.E_f > _STIFFEST.get(product.fibre, math.inf):
        yield "E_f", f"No {product.fibre} fibre is as stiff as {product.E_f:g} MPa."
    if product.fibre == "glass" and product.form != "sheet" and product.f_fuk > _STRONGEST_GLASS:
        yield "f_fuk", f"No glass {product.form} has {product.f_fuk:g} MPa, though its bare fibre may."
    if product.form == "sheet" and product.f_fuk > _BARE_FIBRE and thickness > _THICKEST_FABRIC:
        yield "thickness", "This seems to be a cured laminate's thickness, but the strength is that of bare fibre."
    elif (areal_weight := beside["weight"]) and product.f_fuk * thickness > MOST_PER_WEIGHT * areal_weight:
        yield "thickness", f"With this thickness and strength, no fabric is as light as {areal_weight:g} g/m²."
    section = area or (math.pi * diameter**2 / 4 if diameter else thickness * (product.width or 0))
    if (stated := beside["section"]) and section > _ROOM * stated:
        yield "form", f"Its sizes give {section:.4g} mm², but its cross-section is stated as {stated:g} mm²."
    if (load := beside["load"]) and product.f_fuk * section > _ROOM * 1000 * load:
        yield "f_fuk", f"Its load of {load:g} kN is only {1000 * load / section:.0f} MPa."
    elastic = product.f_fuk / product.E_f
    if not 1 / _STRAIN_ROOM <= product.ultimate_strain / elastic <= _STRAIN_ROOM:
        yield "eps_fuk", f"Strength over modulus is {elastic:.3g}, not {product.eps_fuk:g}."
