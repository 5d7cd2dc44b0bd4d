"""The outcome of a calculation, and its JSON form."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal, TypeAlias

import numpy as np
from pydantic import BaseModel

from frpcalc.case import Case
from frpcalc.checking import verdict
from frpcalc.checking.calculation import Calculation, Part
from frpcalc.checking.entries import Comparison, Entry, Given, Step, Text
from frpcalc.checking.marks import text_plain
from frpcalc.checking.qualifications import PassesWithout, relied_on
from frpcalc.checking.required import Category, paths
from frpcalc.formulas import pick
from frpcalc.formulas.functions import holds_array
from frpcalc.version import VERSION

RESULT_FORMAT = 1
CheckStatus: TypeAlias = Literal["pass", "fail", "not_checked"]
Status: TypeAlias = Literal["pass", "fail", "incomplete"]
_VALUED = (Step, Given)
_TIE = 1e-12  # of combinations that differ only by rounding, the first is written out


@dataclass(slots=True)
class Check:
    """One check for its governing combination. Demand and limit are in `unit`."""

    id: str
    title: str
    clause: str
    status: CheckStatus
    demand: float | None
    limit: float | None
    unit: str
    utilisation: float | None
    combination: str | None
    reason: str | None
    category: Category = "strength"
    fields: tuple[str, ...] = ()  # the inputs that would mend it, if it does not pass
    hint: str | None = None

    def to_dict(self) -> dict[str, Any]:
        entry = {name: getattr(self, name) for name in self.__slots__}
        entry["fields"] = list(self.fields)
        for name in ("reason", "hint"):
            if text := entry.pop(name):
                entry[name] = text_plain(text)
        return entry


@dataclass(slots=True)
class Line:
    """An entry with the combination that it is written out for."""

    entry: Entry
    index: int
    check: Check | None = None

    @property
    def applies(self) -> bool:
        return self.entry.mask is True or bool(pick(self.entry.mask, self.index))


def _judge(comparison: Comparison, part: Part) -> tuple[Check, int | None]:
    criterion, utilisation, index = comparison.criterion, comparison.utilisation(), None
    if type(utilisation) is np.ndarray and utilisation.ndim:
        index = int((utilisation >= utilisation.max() - _TIE).argmax()) if utilisation.size > 1 else 0
    at, scale, known = index or 0, criterion.unit.scale, comparison.demand is not None
    worst = float(pick(utilisation, at))
    status: CheckStatus = "not_checked" if comparison.reason else "fail" if comparison.exceeds(worst) else "pass"
    check = Check(
        criterion.id,
        criterion.title,
        criterion.clause,
        status,
        pick(comparison.demand, at) / scale if known else None,
        pick(comparison.limit, at) / scale if known else None,
        criterion.unit.label,
        None if comparison.reason else worst,
        part.combinations[index] if index is not None and part.combinations else None,
        comparison.reason or None,
    )
    required = part.calculation.required.get(criterion.id)
    if required or comparison.reason:
        check.category = required.category if required else "scope"
    if status != "pass":
        hints = [(text, fields) for name, text, fields in part.calculation.hints if name == criterion.id]
        usual = comparison.fields or (required.fields if required else "")
        check.fields = tuple(dict.fromkeys(paths(" ".join((*(fields for _, fields in hints), usual)))))
        check.hint = " ".join(dict.fromkeys(text.at(int(np.argmax(text.mask))) for text, _ in hints)) or None
    return check, index


def _lines(part: Part, judged: dict[int, tuple[Check, int | None]]) -> list[Line]:
    lines = [Line(entry, 0) for entry in part.entries]
    settled, index = 0, 0
    for position, line in enumerate(lines):
        if isinstance(line.entry, Given) and line.entry.answers and settled == position:
            # A second opinion belongs to the check before it.
            settled, line.index = position + 1, index
        if isinstance(line.entry, Comparison):
            line.check, governing = judged.get(id(line.entry)) or _judge(line.entry, part)
            if governing is None:
                continue
            if line.entry.is_condition or line.entry.demand is None:
                line.index = governing
                continue
            for waiting in lines[settled : position + 1]:
                if waiting.check is None or waiting is line:
                    waiting.index = governing
            settled, index = position + 1, governing
    for waiting in lines[settled:]:
        if waiting.check is None:
            waiting.index = index
    for line in lines:
        # A note, waiver or requirement holds if any combination calls for it, governing or not.
        entry = line.entry
        listed = isinstance(entry, Text) and (entry.waives or entry.role in ("note", "requirement"))
        if listed and holds_array((entry.mask,)) and not line.applies:
            line.index = int(entry.mask.argmax())
    return lines


class Result:
    def __init__(
        self,
        case: Case,
        code_title: str,
        options: BaseModel,
        calculation: Calculation,
        with_reading: Callable[[str], "Result"],
        passes_without: PassesWithout | None = None,
    ) -> None:
        self.case = case
        self.code_title = code_title
        self.options = options
        self.calculation = calculation
        # The same case with one annex reading turned the other way.
        self.with_other_reading = with_reading
        self._passes_without = passes_without
        self._judged = {
            id(entry): _judge(entry, part)
            for part in calculation.parts
            for entry in part.entries
            if type(entry) is Comparison and not entry.is_condition
        }
        self.checks = self._worst_of_each_id()
        statuses = {check.status for check in self.checks}
        self.status: Status = "fail" if "fail" in statuses else "pass" if statuses == {"pass"} else "incomplete"

    @cached_property
    def parts(self) -> list[tuple[Part, list[Line]]]:
        parts = [(part, _lines(part, self._judged)) for part in self.calculation.parts if part.entries]
        for line in (line for _, lines in parts for line in lines) if self.status != "pass" else ():
            if type(text := line.entry) is Text and text.qualifies:
                line.entry = replace(text, template=text.template.replace("The pass relies", "A pass would rely"))
        return parts

    def _worst_of_each_id(self) -> list[Check]:
        worst: dict[str, Check] = {}
        for check, _ in self._judged.values():
            if check.id not in worst or _rank(check) > _rank(worst[check.id]):
                worst[check.id] = check
        return list(worst.values())

    @property
    def governing(self) -> Check | None:
        made = [check for check in self.checks if check.utilisation is not None]
        return max(made, key=_rank, default=None)

    @property
    def headline(self) -> Check | None:
        """The governing check of strength or service, with detailing left out."""
        made = [c for c in self.checks if c.utilisation is not None and c.category in verdict.HEADLINE]
        return max(made, key=_rank, default=None)

    @cached_property
    def marked_qualifications(self) -> list[str]:
        """With their symbols still marked, for the sheet."""
        if self.status != "pass":
            return []
        found = relied_on(self.calculation, self._passes_without) if self._passes_without else []
        texts = (entry for part in self.calculation.parts for entry in part.entries if type(entry) is Text)
        return list(dict.fromkeys(found + [text.at(int(np.argmax(text.mask))) for text in texts if text.qualifies]))

    @property
    def qualifications(self) -> list[str]:
        """A sentence for each thing without which this pass would not stand."""
        return [text_plain(text) for text in self.marked_qualifications]

    @property
    def verdict(self) -> str:
        return verdict.verdict_words(self.status, self.marked_qualifications)

    @property
    def utilisation(self) -> float | None:
        governing = self.governing
        return governing.utilisation if governing else None

    @cached_property
    def _by_precedence(self) -> list[Line]:
        """Lines in the order in which they claim a name: those behind a superseded check come last."""
        reported, ids = {id(check) for check in self.checks}, {check.id for check in self.checks}
        first: list[Line] = []
        last: list[Line] = []
        for _, lines in self.parts:
            made = [x.check for x in lines if x.check and x.check.utilisation is not None and x.check.id in ids]
            (last if made and reported.isdisjoint(map(id, made)) else first).extend(lines)
        return first + last

    def _sides_of_checks(self) -> Iterator[Line]:
        """The steps that give a reported check its demand and limit, which have first claim on their names."""
        reported = {id(check) for check in self.checks}
        for _, lines in self.parts:
            latest: dict[str, Entry] = {}
            for line in lines:
                entry = line.entry
                if isinstance(entry, _VALUED):
                    latest[entry.formula.symbol if isinstance(entry, Step) else entry.symbol] = entry
                elif isinstance(entry, Comparison) and id(line.check) in reported:
                    sides = entry.criterion.demand, entry.criterion.limit
                    yield from (Line(latest[symbol], line.index) for symbol in sides if symbol in latest)

    @cached_property
    def values(self) -> dict[str, dict[str, Any]]:
        values: dict[str, dict[str, Any]] = {}
        for line in (*self._sides_of_checks(), *self._by_precedence):
            entry = line.entry
            if isinstance(entry, _VALUED):
                source = entry.formula if isinstance(entry, Step) else entry
                if source.symbol not in values and line.applies:
                    unit = source.unit
                    value = pick(entry.value, line.index) / unit.scale
                    values[source.symbol] = {"value": value, "unit": unit.label, "clause": source.clause}
        return values

    def texts(self, role: str) -> list[str]:
        """The sentences of one role, once each, with their symbols still marked."""
        lines = self._by_precedence if role == "failure_mode" else self._text_lines
        entries = ((line, line.entry) for line in lines if type(line.entry) is Text and line.entry.role == role)
        return list(dict.fromkeys(entry.at(line.index) for line, entry in entries if line.applies))

    @cached_property
    def _text_lines(self) -> list[Line]:
        return [line for _, lines in self.parts for line in lines if type(line.entry) is Text]

    @property
    def failure_mode(self) -> str | None:
        return next(iter(self.texts("failure_mode")), None)

    @property
    def requirements(self) -> list[str]:
        return [text_plain(text) for text in self.texts("requirement")]

    @property
    def notes(self) -> list[str]:
        calculation, overrides = self.calculation, self.case.overrides
        notes = [text_plain(text) for text in self.texts("note")]
        notes += [f"Left to the engineer: {text_plain(text)}" for text in self.texts("excluded")]
        notes += [
            f"Annex reading {reading.id}: {text_plain(reading.annex)}"
            for reading in calculation.readings.values()
            if reading.id in calculation.annex_readings
        ]
        notes += [
            f"{name} is overridden with {value:g}"
            + ("." if name in calculation.overrides_used else ", but this member's checks do not use it.")
            for name, value in sorted(overrides.items())  # PostgreSQL keeps no order of keys
        ]
        notes += [
            f"{name} ({factor.title}) could not be confirmed in its standard. Confirm or override it."
            for name, factor in calculation.unconfirmed.items()
        ]
        return notes

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": RESULT_FORMAT,
            "code": self.case.code,
            "version": VERSION,
            "status": self.status,
            "qualifications": self.qualifications,
            "utilisation": self.utilisation,
            "failure_mode": self.failure_mode,
            "values": {name: dict(value) for name, value in self.values.items()},
            "checks": [check.to_dict() for check in self.checks],
            "requirements": self.requirements,
            "notes": self.notes,
        }


def _rank(check: Check) -> tuple[int, float]:
    return verdict.rank(check.status, check.utilisation)
