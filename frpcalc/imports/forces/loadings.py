"""Which loading each row belongs to: its combination, its stage or step, and its side of an envelope.

A column that says any of these is used under any heading, since its cells tell what it is.
"""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from frpcalc.imports.forces.natures import COMBINATION, SPECTRUM, Nature, implied_natures, nature_of, of_type
from frpcalc.imports.forces.rows import EITHER_SIGN, MAX, MIN, REPEATED, ForceRow, by_loading
from frpcalc.tables import Table
from frpcalc.tables.columns import plain
from frpcalc.tables.grid import as_text

_MAX, _MIN = "m[aá]x(?:im(?:um|al|[oa]))?|最大值?|최대|макс", "m[ií]n(?:im(?:um|al|[oa]))?|最小值?|최소|мин"
_SIDES = {MAX: rf"(env)?({_MAX})(env)?|\+ve", MIN: f"(env)?({_MIN})(env)?|-ve", EITHER_SIGN: "absmax|maxabs"}
# Midas writes "cLCB1(max)" or "cLCB1(CB:max)", Robot "ULS+", and older versions of ETABS "ENV Max".
_SUFFIX = re.compile(
    rf"(.+?)(?:\s*[(（\[](?:\w+:)?({_MAX}|{_MIN}|all|全部)[)）\]]|[\s_:-]+({_MAX}|{_MIN})|\s?([-+]))", re.IGNORECASE
)
_WITHIN = re.compile(rf"(.*?)({_MAX}|{_MIN})(.*)", re.IGNORECASE)
# What is left of such a name without its side. "Max tide" and "Max N" are loadings whose forces act together.
_AN_ENVELOPE = re.compile(r".*(env|包络|包絡).*|cb.*|\d*(uls|sls|als|elu|els|comb|combo)?\d*")
_ALWAYS_A_STEP = re.compile(r"stage|phase|\bstep", re.IGNORECASE)
_OF_A_MEMBER = re.compile(r"member|element|beam|section", re.IGNORECASE)  # whose type may be "Primary" too
_MAY_BE_A_STEP = re.compile(r"type|kind|mode|time|component|position of|vehicle|pattern", re.IGNORECASE)


class Loading(NamedTuple):
    combination: str
    bound: str
    step: str
    nature: Nature


def side_of(text: str) -> str:
    word = re.sub(r"[\s_.()]|\(all\)", "", text[:40].casefold())
    return next((side for side, words in _SIDES.items() if re.fullmatch(words, word)), "")


class Loadings:
    def __init__(self, table: Table) -> None:
        self.table, header = table, table.header
        lines = {line.number: line for line in table.grid.lines}
        own = {each.index: key for key, each in header.found.items()}
        self._cells = {
            index: [as_text(lines[row.number].at(index)) for row in table.rows]
            for index, heading in enumerate(header.headings)
            if own.get(index) in (None, "step", "step_number", "case_type")
        }
        words = {i: {cell for cell in set(cells) if cell[:1] not in "0123456789"} for i, cells in self._cells.items()}
        self._sides = {i: {word: side_of(word) for word in each} for i, each in words.items() if len(each) < 500}
        self._sides = {i: sides for i, sides in self._sides.items() if any(sides.values())}
        self._types = {i: {word: of_type(word) for word in each} for i, each in words.items() if len(each) < 500}
        self._types = {
            i: types
            for i, types in self._types.items()
            if any(types.values()) and not _OF_A_MEMBER.search(header.headings[i])
        }
        self._steps = [
            index
            for index in self._cells
            if own.get(index) in ("step", "step_number")
            or index in self._sides
            or _ALWAYS_A_STEP.search(header.headings[index])
            or (_MAY_BE_A_STEP.search(header.headings[index]) and index not in self._types and self._varies(index))
        ]
        # So that a loading's name does not depend on the order of the columns.
        self._steps.sort(key=lambda i: (own.get(i, ""), header.headings[i]))
        names = {row.values["combination"] or "" for row in table.rows}
        self._suffixed = _sided_within(names) | _suffixed(names)
        headings = (each.heading.replace("_", " ") for each in header.found.values() if each.column.is_numeric)
        loadings = {self._suffixed.get(name, (name,))[0] for name in names}
        self._implied = implied_natures(loadings, " ".join([header.words, *headings]))

    @property
    def headings(self) -> set[str]:
        """Of the columns that are used."""
        return {self.table.header.headings[index] for index in (*self._steps, *self._types)}

    @property
    def sides(self) -> dict[str, str]:
        """The envelope that each name such as "Max ULS" is a side of."""
        return {name: envelope for name, (envelope, _) in self._suffixed.items()}

    def _varies(self, index: int) -> bool:
        seen: dict[tuple[object, ...], str] = {}
        keys = (tuple(map(row.values.get, ("storey", "member", "combination"))) for row in self.table.rows)
        return any(seen.setdefault(key, cell) != cell for key, cell in zip(keys, self._cells[index], strict=True))

    def of_rows(self) -> list[Loading]:
        known: dict[tuple[str, ...], Loading] = {}
        used, found = sorted({*self._steps, *self._types}), []
        for position, row in enumerate(self.table.rows):
            cells = {index: self._cells[index][position] for index in used}
            name, marked = row.values["combination"] or "", row.values.get("nature", Nature())
            key = (name, *marked, *cells.values())
            if key not in known:
                known[key] = self._loading(name, marked, cells)
            found.append(known[key])
        return found

    def _loading(self, name: str, marked: Nature, cells: Mapping[int, str]) -> Loading:
        sides = {
            i: self._sides.get(i, {}).get(cells[i]) or EITHER_SIGN * (plain(cells[i]) == "all") for i in self._steps
        }
        bound = next(filter(None, sides.values()), "")
        written = name
        if not bound:
            name, bound = self._suffixed.get(name, (name, ""))
        step = " ".join(cells[i] for i, side in sides.items() if not side and plain(cells[i]) not in ("", "minmax"))
        typed = [Nature(kind, cells[i]) for i, types in self._types.items() if (kind := types.get(cells[i]))]
        # Of "Combination" in one column and "SLS" in another, the second says more.
        stated = next((each for each in typed if each.kind != COMBINATION), typed[0] if typed else marked)
        nature = nature_of(name, stated)
        nature = nature if nature.kind else nature_of(written, stated)  # as "HA(MV:max)", whose type went with its side
        nature = nature if nature.kind else self._implied.get(name, nature)
        if nature.kind == SPECTRUM and bound in (MAX, ""):
            bound = EITHER_SIGN  # a response spectrum gives magnitudes
        return Loading(name, bound, step, nature)


def _suffixed(names: Iterable[str]) -> dict[str, tuple[str, str]]:
    """Names that end with the side of an envelope. "Wave max" is only a name unless there is a "Wave min"."""
    matches = [match for match in map(_SUFFIX.fullmatch, names) if match]
    # "Wind X+" and "Wind X-" are two directions, and not the sides of an envelope.
    matches = [m for m in matches if not m[4] or re.fullmatch(r"\d* ?(ULS|SLS|ALS|ELU|ELS|ACC)(:\w+)?", m[1])]
    stems = Counter(match[1] for match in matches)
    sides = {"+": MAX, "-": MIN, None: EITHER_SIGN}
    return {m[0]: (m[1], side_of(m[2] or m[3] or "") or sides[m[4]]) for m in matches if m[2] or stems[m[1]] > 1}


def _sided_within(names: Iterable[str]) -> dict[str, tuple[str, str]]:
    """Pairs such as "Max ULS" and "Min ULS", or "ENV_MAX_1" and "ENV_MIN_1"."""
    found = {}
    for match in filter(None, map(_WITHIN.fullmatch, names)):
        stem = " ".join(filter(None, (part.strip(" _:-.") for part in (match[1], match[3]))))
        if _AN_ENVELOPE.fullmatch(plain(stem)):
            found[match[0]] = stem or "Envelope", side_of(match[2])
    sides = set(found.values())
    return {name: (stem, side) for name, (stem, side) in found.items() if {(stem, MAX), (stem, MIN)} <= sides}


def with_repeats_marked(rows: Sequence[ForceRow]) -> list[ForceRow]:
    """Where every place of an element has several rows in one loading, the column that told them apart is missing.

    They may be Max and Min, so they are taken as an envelope.
    """
    repeated: set[int] = set()
    for group in by_loading(row for row in rows if row.where and not row.bound):
        places: dict[tuple[float | None, str], list[Mapping[str, float]]] = {}
        for row in group:
            places.setdefault((row.station, row.place), []).append(row.forces)
        if all(len(each) > 1 for each in places.values()) and any(f != e[0] for e in places.values() for f in e):
            repeated.update(map(id, group))
    return [row._replace(bound=REPEATED) if id(row) in repeated else row for row in rows]
