"""Queries from what stands beside the results: a title, a footer, and columns that no clause judges."""

import math
import re
from collections.abc import Iterator, Sequence

from frpcalc.materials.acceptance.meanings import BENT, SEVERAL_PLIES, disowning, fibre_named
from frpcalc.materials.acceptance.queries import Query
from frpcalc.tables import Answers, Column, Row, Table
from frpcalc.tables.header import unread_cells
from frpcalc.tables.questions import quoted
from frpcalc.tables.reader import read_beside

_LOAD_NAMES = [f"{most} {load}" for most in ("Maximum", "Max", "Peak", "Ultimate") for load in ("load", "force")]
_LOAD = Column("load", "Breaking load", "number", "kN", ("Fmax", "Fm", "Failure load", *_LOAD_NAMES))
_OTHER_AREA = re.compile(r"\b(on|using|from) (the )?(core|net|root|fib(re|er)) (diameter|area|section)", re.IGNORECASE)
_OTHER_FIBRE = re.compile(r"[abc]frp|carbon|basalt|aramid", re.IGNORECASE)
_A_COUNT = re.compile(r"\b(?:number|no\.?) of (?:specimens|samples|tests)(?: tested)?[ :=]+(\d{1,3})\b", re.IGNORECASE)
_A_SIZE = re.compile(
    r"(?<![\d.,])(\d{1,2}(?:\.\d+)?) ?mm (?:dia|[a-z]frp|bars?\b|rebar)|"
    r"(?:diameter|bar size)(?: \(mm\))?[ :=]+(\d\d?)\b",
    re.IGNORECASE,
)
_A_WEIGHT = re.compile(r"(?<![\d.,])([1-9]\d{2,3}) ?(?:g/m|gsm)", re.IGNORECASE)
_OTHER_FABRIC = 1.2  # times the weight that is named
_OVERSTATED = 1.1  # a nominal area may be some 5% under πφ²/4


class Context:
    def __init__(self, table: Table, footer: Sequence[str], answers: Answers) -> None:
        self._are_bars = "force" not in table.rows[0].values
        self._stated = {key for key in table.header.found if any(row.values[key] for row in table.rows)}
        self._rows, self._words = table.rows, " ".join([table.header.words, *footer])[:4000]
        cells = (cell for *_, column in unread_cells(table.grid, table.header) for cell in column)
        self._is_polyester = any(re.fullmatch(r"(\w+ )?polyester( resin)?", cell, re.IGNORECASE) for cell in cells)
        self._is_polyester |= bool(re.search(r"(?<!no )(?<!not )\bpolyester", self._words, re.IGNORECASE))
        self._loads = read_beside(table, _LOAD, answers)
        self._doubts = [*self._of_any(), *(self._of_bars() if self._are_bars else self._of_laminae())]

    def queries(self, batch: str, rows: Sequence[Row]) -> Iterator[Query]:
        doubts = dict(self._of_names(rows)) | dict(self._doubts)
        yield from (Query(f"row{rows[0].number}.{key}", batch, text) for key, text in doubts.items())
        diameter = next(filter(None, (row.values.get("diameter") for row in rows)), 0.0)
        for row in rows if diameter else ():
            load, strength = self._loads.get(row.number), row.values["strength"]
            if load and strength and strength > _OVERSTATED * (stress := 4000 * load / (math.pi * diameter**2)):
                text = f"Row {row.number} gives {strength:.6g} MPa, but its load of {load:.6g} kN is {stress:.0f} MPa."
                yield Query(f"row{row.number}.load", batch, text)

    def _of_any(self) -> Iterator[tuple[str, str]]:
        if word := disowning(self._words):
            yield "note", f"The words beside the table say {quoted(word)}, so a result may be missing or unsound."
        if (said := _A_COUNT.search(self._words)) and int(said[1]) > len(self._rows):
            yield "count", f"The table speaks of {said[1]} specimens, but has {len(self._rows)} rows of them."

    def _of_names(self, rows: Sequence[Row]) -> Iterator[tuple[str, str]]:
        for name in dict.fromkeys(row.values[key] or "" for row in rows for key in ("batch", "specimen", "group")):
            if self._are_bars and "fibre" not in self._stated and _OTHER_FIBRE.search(name):
                yield "fibre", f"The name {quoted(name)} speaks of another fibre, but the bars are judged as glass."
            if not self._are_bars and "plies" not in self._stated and SEVERAL_PLIES.search(name):
                yield "plies", f"The name {quoted(name)} speaks of several plies, but the results are judged as of one."

    def _of_laminae(self) -> Iterator[tuple[str, str]]:
        if "plies" not in self._stated and (said := SEVERAL_PLIES.search(self._words)):
            text = f"The table speaks of {quoted(said[0])}, but its results are judged as those of one ply."
            yield "plies", f"{text} Give them in a column Plies."
        given = {row.values["fibre"] for row in self._rows} - {None}
        if given and (fibre := fibre_named(self._words)) not in ("", *given):
            yield "fibre", f"The table speaks of {fibre}, but its column Fibre does not."
        named = [float(weight) for weight in _A_WEIGHT.findall(self._words)]
        weights = [row.values["areal_weight"] for row in self._rows if row.values["areal_weight"]]
        if named and weights and all(max(a / b, b / a) > _OTHER_FABRIC for a in named for b in weights):
            yield "weight", f"The table speaks of {named[0]:g} g/m², but its rows give {weights[0]:g} g/m²."

    def _of_bars(self) -> Iterator[tuple[str, str]]:
        if "fibre" not in self._stated and (fibre := fibre_named(self._words)) not in ("", "glass"):
            yield "fibre", f"The table speaks of {fibre}, but its bars are judged as glass."
        if said := _OTHER_AREA.search(self._words):
            yield "basis", f"The table says {quoted(said[0])}, but its stresses are judged as on the nominal area."
        if self._is_polyester:
            yield "resin", "The table names polyester resin, which 4.1.3.2 does not allow."
        if self._stated.isdisjoint(("shape", "bend_strength", "bend_diameter")) and (said := BENT.search(self._words)):
            yield "shape", f"The table speaks of {quoted(said[0])}, but its bars are judged as straight."
        sizes = [float(one or other) for one, other in _A_SIZE.findall(self._words)]
        given = [row.values["diameter"] for row in self._rows if row.values["diameter"]]
        if sizes and given and all(abs(size - diameter) > 1 for size in sizes for diameter in given):
            yield "size", f"The table speaks of {sizes[0]:g} mm bars, but its rows give {given[0]:g} mm."
