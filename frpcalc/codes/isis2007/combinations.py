"""Load combinations (5.3 to 5.5). The manual factors loads by class, and has no combination factor."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import product
from typing import TypeAlias

import numpy as np

from frpcalc.case.loads import MOST_COMBINATIONS, CaseLoads, CombinationLoads, LoadCase, SpanLoads, letters
from frpcalc.case.members.frp_beam import FrpBeam
from frpcalc.case.problems import printable
from frpcalc.checking.calculation import Part
from frpcalc.checking.terms import Factor
from frpcalc.codes.isis2007.load_tables import TABLES, Row, Value
from frpcalc.codes.isis2007.options import Options
from frpcalc.errors import InputError
from frpcalc.formulas import Num
from frpcalc.statics.actions import Actions, add_names, force_actions, section_tables, span_actions
from frpcalc.statics.combinations import combination_name, psi_2
from frpcalc.statics.loading import Loading
from frpcalc.working.effects import Load

# Two more sets of combinations, under the names that the sheet's table shows.
SUSTAINED = "Sustained, factored"
SPECIFIED = "Specified, for deflection"
_PLAIN_CLASS = {"dead": "dead", "live": "live", "wind": "wind", "variable": "live"}
_Extremes: TypeAlias = tuple[tuple[float, float], ...]  # each case's factor when adverse and when favourable


class ClassedLoading(Loading):
    """Keeps each combination's factors, so that its live and its sustained share can be told apart."""

    def __init__(self, part: Part, member: FrpBeam, options: Options) -> None:
        super().__init__(member.loads, given=part.calculation.given_rows(member.loads))
        self.cases: Sequence[LoadCase] = ()
        self.for_deflection = "characteristic"
        loads = member.loads
        if loads is None or isinstance(loads, CombinationLoads):
            return
        self.cases, self._part = loads.cases, part
        self._values: dict[str, float] = {}
        self._factors: dict[str, list[Num]] = {}  # a table for each section
        self._classes = _classes(loads.cases, options)
        self._span = loads.span if isinstance(loads, SpanLoads) else None
        self._effects = _effects(loads)

        tables = TABLES[options.structure]
        self._add("uls", tables.ultimate)
        self._add("characteristic", [tables.service])
        if options.is_bridge:
            self.for_deflection = SPECIFIED
            self._add(SPECIFIED, [tables.specified])
        elif member.frp.fibre == "glass":
            self._add(SUSTAINED, tables.ultimate, self.sustained_weights)
        self._explain(options)

    @property
    def live_weights(self) -> list[float]:
        return [float(case.type != "dead") for case in self.cases]

    @property
    def sustained_weights(self) -> list[float]:
        return [1.0 if case.type == "dead" else psi_2(case) for case in self.cases]

    def of_sign(self, state: str, is_reversed: bool) -> Actions | None:
        actions = self.states.get(state)
        return actions and (actions.negative() if is_reversed else actions.positive())

    def share(self, state: str, is_reversed: bool, weights: Sequence[float]) -> Load:
        """A weighted part of each combination that `of_sign` gives."""
        sign = -1.0 if is_reversed else 1.0
        table = self._combined([sign * factors * weights for factors in self._factors[state]])
        table = table[(self.states[state].M < 0) == is_reversed]
        actions = self._actions([""] * len(table), table)
        return Load(actions.M, actions.w, actions.P)

    def _combined(self, factors: Sequence[Num]) -> Num:
        return np.vstack([each @ effects for each, effects in zip(factors, self._effects.values(), strict=True)])

    def _groups(self, effects: Num) -> tuple[int, ...]:
        senses = np.sign(effects.sum(axis=1, keepdims=True) if self._span else effects).tolist()
        keys = [(name, *sense) for name, sense in zip(self._classes, senses, strict=True)]
        return tuple(keys.index(key) for key in keys)

    def _actions(self, names: Sequence[str], table: Num) -> Actions:
        return span_actions(names, table, self._span) if self._span else force_actions(names, table)

    def _add(self, state: str, rows: Sequence[Row], weights: Sequence[float] = ()) -> None:
        present = set(self._classes)
        used = [row for row in rows if not row.principal or present & row.principal.keys()]
        extremes = tuple(tuple(self._extremes(row, name) for name in self._classes) for row in used)
        weights = tuple(weights) or (1.0,) * len(self.cases)
        all_names: list[str] = []
        self._factors[state] = []
        for section, effects in self._effects.items():
            names, factors = _table(letters(self.cases), self._groups(effects), extremes, weights)
            add_names(all_names, names, section)
            self._factors[state].append(factors)
        self.add(state, self._actions(all_names, self._combined(self._factors[state])))

    def _extremes(self, row: Row, name: str) -> tuple[float, float]:
        if name in row.permanent:
            adverse, favourable = row.permanent[name]
            return self._value(adverse), self._value(favourable)
        return self._value(row.principal.get(name) or row.companion.get(name, 0.0)), 0.0

    def _value(self, value: Value) -> float:
        if not isinstance(value, Factor):
            return value
        if value.symbol not in self._values:
            self._values[value.symbol] = self._part.factor(value)
        return self._values[value.symbol]

    def _explain(self, options: Options) -> None:
        part, variable = self._part, [case for case in self.cases if case.type != "dead"]
        if options.load_classes:
            tables = "Tables 5.3 and 5.4" if options.is_bridge else "Table 5.1"
            part.remark(f"A load with a class takes its factors from {tables}. The table of combinations shows them.")
        if options.is_bridge:
            part.note("The live load factors of Table 5.3 could not be confirmed against the bridge code.")
        if any(
            case.type == "variable" and name == "live" for case, name in zip(self.cases, self._classes, strict=True)
        ):
            part.note("A variable load with no class of its own is factored as live load.")
        if any(case.psi_0 is not None for case in variable):
            part.note("The manual has no $psi_0$: all loads of one class act together in full.")
        if any(case.psi_2 is None for case in variable):
            part.note("Where a variable load has no $psi_2$, all of it is taken as sustained.")


def _effects(loads: SpanLoads | CaseLoads) -> dict[str, Num]:
    if isinstance(loads, SpanLoads):
        return {"": np.array([(case.udl, case.point * 1e3) for case in loads.cases])}
    return section_tables(loads)


def _classes(cases: Sequence[LoadCase], options: Options) -> list[str]:
    tables, classes = TABLES[options.structure], [_PLAIN_CLASS[case.type] for case in cases]
    for i, entry in enumerate(options.load_classes):
        field = f"options.load_classes.{i}"
        named = [j for j, case in enumerate(cases) if case.name == entry.case]
        if not named:
            raise InputError.at(f"{field}.case", f"The member has no load named “{printable(entry.case)}”.")
        if any(other.case == entry.case for other in options.load_classes[:i]):
            raise InputError.at(f"{field}.case", "This load already has a class.")
        for j in named:
            allowed = tables.permanent if cases[j].type == "dead" else tables.variable
            if entry.load_class not in allowed:
                listed = ", ".join(name for name in allowed if name not in _PLAIN_CLASS)
                message = f"A {cases[j].type} load on a {options.structure} takes one of {listed}."
                raise InputError.at(f"{field}.load_class", message)
            classes[j] = entry.load_class
    return classes


@lru_cache(maxsize=64)
def _table(
    names: tuple[str, ...], groups: tuple[int, ...], rows: tuple[_Extremes, ...], weights: tuple[float, ...]
) -> tuple[tuple[str, ...], Num]:
    """Cases of one class and one sense are adverse or favourable together. A group is its first case's index."""
    found: dict[tuple[float, ...], None] = {}
    for extremes in rows:
        varied = [group for group in dict.fromkeys(groups) if extremes[group][0] != extremes[group][1]]
        if len(found) + 2 ** len(varied) > MOST_COMBINATIONS:
            message = (
                f"These cases make more than {MOST_COMBINATIONS:,} combinations. Merge some, or give combinations."
            )
            raise InputError.at("member.loads.cases", message)
        for sides in product((0, 1), repeat=len(varied)):
            side = dict(zip(varied, sides, strict=True))
            found[tuple(extremes[i][side.get(group, 0)] * weights[i] for i, group in enumerate(groups))] = None
    loaded = [row for row in found if any(row)] or list(found)
    table = np.array(loaded)
    table.flags.writeable = False
    return tuple(combination_name(row, names) for row in loaded), table
