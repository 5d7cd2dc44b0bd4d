"""The short schedule's columns: bars as a drawing gives them, materials by name, and brief headings for the rest."""

from typing import NamedTuple

from frpcalc.tables import Column


class Short(NamedTuple):
    column: Column
    paths: tuple[str, ...]  # the parts of the case that it writes, below `member`
    is_needed: bool = False  # for a new member, unless the table has the full columns of those parts
    library: str = ""  # the kind of material that it names


def _bars(key: str, label: str, paths: str, help: str, *aliases: str, is_needed: bool = True) -> Short:
    return Short(Column(key, label, aliases=aliases, help=help), tuple(paths.split()), is_needed)


def _named(key: str, label: str, path: str, library: str, *aliases: str, is_needed: bool = True) -> Short:
    examples = {"concrete": ", such as C35/45", "steel": ", such as Grade 460. A bar's letter does not give its grade"}
    help = f"Its name in the library{examples.get(library, '')}."
    return Short(Column(key, label, aliases=aliases, help=help), (path,), is_needed, library)


def _number(key: str, label: str, unit: str, help: str, *aliases: str, is_needed: bool = False) -> Short:
    return Short(Column(key, label, "number", unit, aliases, help=help, takes_brackets=False), (), is_needed)


_LAYERS = "Such as 4T25 or T12-150. 4T25 + 2T20 is two layers, the outer first."
_CONCRETE = _named("concrete", "Concrete", "concrete", "concrete", "Concrete grade")
_STEEL = _named("steel", "Steel", "steel", "steel", "Steel grade")
_BAR_PRODUCT = _named("product", "Bar product", "frp", "frp_bar", "Product")
_COVER = _number("cover", "Cover", "mm", "To the outermost bars, links included.", "Nominal cover", is_needed=True)
_LINKS = _bars(
    *("links", "Links", "links", "Such as R10-200 or T12-150 (4 legs). R is plain steel of 250 MPa."),
    *("Stirrups", "Ties"),
    is_needed=False,
)
SIZE = _bars("size", "Size", "section", "Width by depth in mm, such as 300x600.", "Section", "b x h", is_needed=False)
_BEAM = (
    _CONCRETE,
    _COVER,
    _bars("bottom_bars", "Bottom bars", "bars", _LAYERS, "Bottom", "Bottom steel", "Bottom reinforcement"),
    _bars("top_bars", "Top bars", "bars", _LAYERS, "Top", "Top steel", "Top reinforcement", is_needed=False),
    _LINKS,
)
_SPAN_LOADS = (
    _number("dead", "Dead load with self-weight", "kN/m", "Unfactored and uniform. Leave it empty to import forces."),
    _number("live", "Live load", "kN/m", "Unfactored and uniform.", "Imposed load"),
    _number("psi_2", "Sustained share of the live load", "", "The quasi-permanent factor. Empty is 1."),
)
_COLUMN = (
    _CONCRETE,
    _COVER,
    _bars("bars", "Bars", "bars bars_minor bar_ring", "All of them, such as 8T25.", "Main bars", "Vertical bars"),
    Short(
        Column("across", "Bars across the width", "whole", low=2, help="On one face. A square may leave it empty."), ()
    ),
    _LINKS,
)
DECK_BARS = ("bottom_transverse", "bottom_longitudinal", "top_transverse", "top_longitudinal")

SHORTS: dict[str, tuple[Short, ...]] = {
    "strengthened_beam": (
        *(*_BEAM[:1], _STEEL, *_BEAM[1:], *_SPAN_LOADS),
        _named("product", "FRP product", "flexure_frp.material", "bonded_frp", "Product", is_needed=False),
        _named("shear_product", "Shear FRP product", "shear_frp.material", "bonded_frp", is_needed=False),
    ),
    "frp_beam": (*_BEAM[:1], _BAR_PRODUCT, *_BEAM[1:], *_SPAN_LOADS),
    "wrapped_column": (
        *(*_COLUMN[:1], _STEEL, *_COLUMN[1:]),
        _named("product", "FRP product", "jacket.material", "bonded_frp", "Product", is_needed=False),
    ),
    "frp_column": (*_COLUMN[:1], _BAR_PRODUCT, *_COLUMN[1:]),
    "frp_wall": (
        *(_CONCRETE, _BAR_PRODUCT, _COVER),
        _bars("vertical", "Vertical bars", "bars", "In each face, such as G16-150."),
        _bars(
            "horizontal",
            "Horizontal bars",
            "horizontal_bars",
            "In each face, outside the vertical bars.",
            is_needed=False,
        ),
    ),
    "deck_slab": (
        *(_CONCRETE, _BAR_PRODUCT),
        *(_bars(key, f"{key.replace('_', ' ').capitalize()} bars", key, "Such as G16-150.") for key in DECK_BARS),
    ),
}
# The short template's other columns, by their path below `member`, in its order. Those with no name keep their own.
BRIEF = {
    **{"element": "", "exposure": "", "solar_heating": "", "section.b": "Width", "section.h": "Depth"},
    **{"section.diameter": "Diameter", "section.corner_radius": "Corner radius"},
    **{"section.flange_width": "Flange width", "section.flange_depth": "Flange thickness"},
    **{"thickness": "", "length": "", "height": "", "restraint": "", "effective_length": "", "braced": ""},
    **{"h": "", "girder_spacing": "", "top_cover": "", "bottom_cover": ""},
    **{"links.bend_radius": "Bend radius of links", "loads.span.support": "Support", "loads.span.length": "Span"},
    **{"flexure_frp.layers": "FRP layers", "flexure_frp.width": "FRP width", "flexure_frp.count": "FRP strips"},
    **{"shear_frp.scheme": "Shear FRP scheme", "shear_frp.layers": "Shear FRP layers"},
    **{"shear_frp.width": "Shear FRP width", "shear_frp.spacing": "Shear FRP spacing", "jacket.layers": "FRP layers"},
}
# In the short template, a group's brief columns stand beside this one of its own.
BESIDE = {
    "links": "links",
    "loads": "links",
    "flexure_frp": "product",
    "jacket": "product",
    "shear_frp": "shear_product",
}
