"""From a short schedule's cells to the parts of a case that they stand for."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from frpcalc.case.notation import PLAIN, Bars, read_bars, read_links
from frpcalc.imports.schedule.library import Entry, Library
from frpcalc.imports.schedule.short_columns import DECK_BARS, SHORTS
from frpcalc.imports.schedule.support import is_cantilever

MILD_STEEL = 250  # MPa, of R bars
LEAST_GAP = 25  # mm between layers, or a bar's diameter if that is more
_LIKE_CENTIMETRES = 30  # a spacing up to this is in cm or inches, or is a bar mark
_ROUNDING = 0.75  # mm by which a size may differ from its product's, as 16 does from 15.88
_SIZE = re.compile(r"(\d{2,5}) ?[x×*] ?(\d{2,5})(?: ?mm)?", re.IGNORECASE)
_FLANGE = {"flange_width", "flange_depth"}
_SPAN_CASES = {"dead": "Dead", "live": "Live"}


class CellError(ValueError):
    def __init__(self, key: str, message: str) -> None:
        self.key = key
        super().__init__(message)


@contextmanager
def _at(key: str) -> Iterator[None]:
    try:
        yield
    except CellError:
        raise
    except ValueError as error:
        raise CellError(key, str(error)) from None


class Shorthand:
    """Writes one row's `cells` into `member`. A key is absent if the table has no such column, and None clears."""

    def __init__(self, member: dict[str, Any], cells: Mapping[str, Any], library: Library) -> None:
        self.member, self.cells, self.library = member, cells, library
        self.followed: dict[str, int] = {}  # the id of each library material, by its path in the case
        self.warnings: list[str] = []
        self._product: Entry | None = None
        if cells.get("cover") is not None and not cells.keys() & {"bottom_bars", "top_bars", "bars", "vertical"}:
            raise CellError("cover", "A cover places the bars of its row, so give their columns too.")
        self._section()
        self._materials()
        self._links()
        self._beam_bars()
        self._column_bars()
        self._mats()
        self._loads()

    def _section(self) -> None:
        if text := self.cells.get("size"):
            if not (size := _SIZE.fullmatch(text)):
                raise CellError("size", "Give the width by the depth in mm, such as 300x600.")
            self.member["section"] = self.member.get("section", {}) | {"b": int(size[1]), "h": int(size[2])}
        section = self.member.get("section")
        if section and "shape" not in section and section.keys() <= {"b", "h", "diameter", "corner_radius", *_FLANGE}:
            section["shape"] = "circle" if "diameter" in section else "tee" if _FLANGE & section.keys() else "rectangle"

    def _materials(self) -> None:
        for short in SHORTS.get(self.member["kind"], ()):
            key = short.column.key
            if not (short.library and key in self.cells):
                continue
            group, _, last = short.paths[0].rpartition(".")
            if not self.cells[key]:
                (self.member.get(group, {}) if group else self.member).pop(last, None)
                if group and not self.member.get(group, True):
                    del self.member[group]
                continue
            with _at(key):
                entry = self.library.find(short.library, self.cells[key])
            owner = self.member.setdefault(group, {}) if group else self.member
            held = owner.get(last, {})
            # Some products come in several thicknesses, so the library leaves that to the member.
            is_open = short.library == "bonded_frp" and held.get("name") in (None, entry.material["name"])
            owner[last] = {k: v for k, v in held.items() if is_open and k == "thickness"} | dict(entry.material)
            if group == "flexure_frp" and "width" in entry.details:
                owner.setdefault("width", entry.details["width"])
            self._product = entry if short.library == "frp_bar" else self._product
            self.followed |= {} if entry.id is None else {f"member.{short.paths[0]}": entry.id}

    def _links(self) -> None:
        if "links" not in self.cells:
            return
        held = self.member.pop("links", {})
        if not self.cells["links"]:
            return
        with _at("links"):
            links = _in_millimetres(read_links(self.cells["links"]))
        if links.legs and "l" not in self.cells["links"].casefold():
            self.warnings.append(f"{self.cells['links']} was taken as two legs. For two sets, add “(4 legs)”.")
        replaced = {"legs", "ribbed", *(["f_yk"] if held.get("ribbed") is False else [])}
        replaced |= {"bar_area"} if held.get("diameter") != links.diameter else set()
        self.member["links"] = {key: value for key, value in held.items() if key not in replaced} | links.fields()
        if "steel" in self.member and not links.is_ribbed:
            self.member["links"] |= {"ribbed": False, "f_yk": min(held.get("f_yk", MILD_STEEL), MILD_STEEL)}

    def _layer(self, text: str) -> dict[str, Any]:
        """A layer's keys, once its size and letter are known to suit the member's materials."""
        bars = _in_millimetres(read_bars(text))
        if bars.letter == PLAIN and self.member.get("steel", {}).get("f_yk", 0) > MILD_STEEL:
            raise ValueError(f"R bars are of {MILD_STEEL} MPa, but this member's steel is of a higher grade.")
        details = self._product.details if self._product else {}
        size = details.get("diameter")
        if size and bars.diameter > size + _ROUNDING:
            raise ValueError(f"The product is a {size:g} mm bar, and a larger one is weaker. Name one of this size.")
        is_its_size = size and abs(bars.diameter - size) <= _ROUNDING and "bar_area" in details
        return bars.fields() | ({"bar_area": details["bar_area"]} if is_its_size else {})

    def _cover(self, key: str, outside: float) -> float:
        """To the main bars. `outside` is the diameter of the links or bars that lie outside them."""
        if self.cells.get("cover") is None:
            raise CellError(key, "These bars need their cover. Give it in a column Cover (mm).")
        return float(self.cells["cover"] + outside)

    @property
    def _link_size(self) -> float:
        return float(self.member.get("links", {}).get("diameter", 0))

    def _beam_bars(self) -> None:
        faces = ("top_bars", "bottom_bars") if is_cantilever(self.member) else ("bottom_bars", "top_bars")
        keys = dict(zip(("tension", "compression"), faces, strict=True))
        if self.cells.keys().isdisjoint(faces):
            return
        h, layers = self.member.get("section", {}).get("h", 0), []
        for face, key in keys.items():
            held = [layer for layer in self.member.get("bars", []) if _face(layer, h) == face]
            if key not in self.cells:
                layers += held
                self.warnings += [f"The table has no {key.replace('_', ' ')}, so they stay where they are."] * bool(
                    held
                )
            elif self.cells[key]:
                cover = self._cover(key, self._link_size)
                with _at(key):
                    layers += self._stacked([*map(self._layer, self.cells[key].split("+"))], cover, face)
        self.member["bars"] = layers

    def _stacked(self, layers: list[dict[str, Any]], cover: float, face: str) -> Iterator[dict[str, Any]]:
        gap = max(LEAST_GAP, *(layer["diameter"] for layer in layers))
        if len(layers) > 1:
            self.warnings.append(f"Bars joined by + were taken as layers, with {gap:g} mm clear between them.")
        for layer in layers:
            yield {"cover": cover, "face": face, **layer}
            cover += layer["diameter"] + gap

    def _column_bars(self) -> None:
        section = self.member.get("section", {})
        if not self.cells.get("bars") or not ("diameter" in section or {"b", "h"} <= section.keys()):
            return
        with _at("bars"):
            layer = self._layer(self.cells["bars"])
        if "spacing" in layer:
            raise CellError("bars", "Give the number of all the column's bars and no spacing, such as 8T25.")
        inset, count = self._cover("bars", self._link_size) + layer["diameter"] / 2, layer["count"]
        for name in ("bars", "bars_minor", "bar_ring"):
            self.member.pop(name, None)
        if "diameter" in section:
            self.member["bar_ring"] = layer | {"radius": section["diameter"] / 2 - inset}
            return
        is_even = count == 4 or (section["b"] == section["h"] and count % 4 == 0)
        across = self.cells.get("across") or (count // 4 + 1 if is_even else 0)
        down = (count - 2 * across) // 2 + 2
        if not across or count % 2 or down < 2:
            raise CellError("bars", "Give an even number of bars, and in “Bars across the width” those of one face.")
        for name, depth, rows, outer in (
            ("bars", section["h"], down, across),
            ("bars_minor", section["b"], across, down),
        ):
            pitch = (depth - 2 * inset) / (rows - 1)
            self.member[name] = [
                layer | {"depth": round(inset + i * pitch, 3), "count": 2 if 0 < i < rows - 1 else outer}
                for i in range(rows)
            ]

    def _mats(self) -> None:
        """Of walls and decks, whose bars are given by their spacing."""
        for key in (key for key in ("horizontal", "vertical", *DECK_BARS) if key in self.cells):
            name = {"horizontal": "horizontal_bars", "vertical": "bars"}.get(key, key)
            held = self.member.pop(name, {})
            if not self.cells[key]:
                continue
            with _at(key):
                layer = self._layer(self.cells[key])
            if "count" in layer:
                raise CellError(key, "Give the diameter and the spacing, such as G16-150.")
            if key == "vertical":
                cover = self._cover(key, self.member.get("horizontal_bars", {}).get("diameter", 0))
                self.member[name] = [{"cover": cover, "face": face, **layer} for face in ("tension", "compression")]
            elif key == "horizontal":
                self.member[name] = {"diameter": layer["diameter"], "spacing": layer["spacing"]}
            else:
                self.member[name] = layer | {k: v for k, v in held.items() if k == "material"}

    def _loads(self) -> None:
        given = {type: self.cells[type] for type in _SPAN_CASES if type in self.cells}
        loads = self.member.get("loads", {})
        cases = list(loads.get("cases", []))
        first = next((type for type, load in given.items() if load is not None), "")
        if not (first or (given and any("udl" in case for case in cases))):
            return
        if "combinations" in loads or any(not {"udl", "point"} & case.keys() for case in cases):
            raise CellError(first, "The member has forces from an analysis. Empty its loads to keep them.")
        for type, load in given.items():
            held = [case for case in cases if case.get("type") == type]
            if len(held) > 1 or any(case.get("point") for case in held):
                raise CellError(type, f"The member's {type} load is more than one uniform load. Use the full columns.")
            case = (held[0] if held else {"name": _SPAN_CASES[type], "type": type}) | {"udl": load}
            if type == "live" and "psi_2" in self.cells:
                case = {
                    key: value for key, value in (case | {"psi_2": self.cells["psi_2"]}).items() if value is not None
                }
            position = cases.index(held[0]) if held else len(cases)
            cases[position : position + 1] = [] if load is None else [case]
        if cases and all(case.get("type") != "dead" for case in cases):
            raise CellError(first, "Give the dead load as well, with the self-weight.")
        self.member["loads"] = {key: value for key, value in (loads | {"cases": cases}).items() if value}


def _in_millimetres(bars: Bars) -> Bars:
    if bars.spacing and bars.spacing <= _LIKE_CENTIMETRES:
        raise ValueError(f"A spacing is in mm, and {bars.spacing:g} is too close. Leave out any bar mark.")
    return bars


def _face(layer: Mapping[str, Any], h: float) -> str:
    if "depth" in layer:
        return "tension" if layer["depth"] > h / 2 else "compression"
    return str(layer.get("face", "tension"))
