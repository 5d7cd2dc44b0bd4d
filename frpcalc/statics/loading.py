"""A member's loads as actions by limit state, whichever way they were given."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from frpcalc.case.loads import CaseLoads, Combination, CombinationLoads, LimitState, SpanLoads
from frpcalc.statics.actions import (
    Actions,
    Names,
    add_names,
    effects_table,
    force_actions,
    section_tables,
    span_actions,
)
from frpcalc.statics.combinations import Rule, combine

SENSES = {1: "positive", -1: "negative"}


def has_no_face(row: Combination) -> bool:
    """A shear or torque with no moment stated, as in an envelope. A compressed member's ends have their own rules."""
    return "M" not in row.model_fields_set and bool(row.V or row.T) and row.N <= 0


def on_face(row: Combination, sign: int) -> bool:
    """Whether the row may act with a moment of this sign."""
    return (row.M < 0) == (sign < 0) or has_no_face(row)


class Loading:
    """Combinations as they were given, or made from the cases by a code's rules."""

    def __init__(self, loads: SpanLoads | CaseLoads | CombinationLoads | None, rules: Sequence[Rule] = ()) -> None:
        self.loads = loads
        self.states: dict[str, Actions] = {}
        self.given: dict[str, list[Combination]] = {}
        if isinstance(loads, CombinationLoads):
            self.given = loads.by_state()
            is_reversed = any(row.M < 0 for row in self.given.get("uls", ()))
            for state, rows in self.given.items():
                actions = force_actions([row.name for row in rows], effects_table(rows))
                if is_reversed and any(faceless := [has_no_face(row) for row in rows]):
                    actions = replace(actions, on_both_faces=np.array(faceless), shear_reverses=True)
                self.add(state, actions)
        elif loads is not None:
            for state in dict.fromkeys(rule.limit_state for rule in rules):
                self.add(state, self.combined([rule for rule in rules if rule.limit_state == state]))

    def add(self, state: str, actions: Actions) -> None:
        self.states[state] = replace(actions, names=Names.of(actions.names, state, np.arange(len(actions.names))))

    def combined(self, rules: Sequence[Rule]) -> Actions:
        """Further combinations of the unfactored cases, such as the dead or the live load alone."""
        loads = self.loads
        assert isinstance(loads, SpanLoads | CaseLoads)
        if isinstance(loads, SpanLoads):
            table = np.array([(case.udl, case.point * 1e3) for case in loads.cases])
            # On a span only the sense of the whole load matters.
            names, factors = combine(loads.cases, table.sum(axis=1), rules)
            return span_actions(names, factors @ table, loads.span)
        all_names: list[str] = []
        tables = []
        for section, table in section_tables(loads).items():
            names, factors = combine(loads.cases, table, rules, axial=bool(table[:, 0].any()))
            add_names(all_names, names, section)
            tables.append(factors @ table)
        return force_actions(all_names, np.vstack(tables))

    def get(self, state: LimitState) -> Actions | None:
        return self.states.get(state)

    def gives(self, effect: str, state: str | None = None) -> bool:
        """Whether the input states this effect, even as zero: anywhere, or in one limit state."""
        loads = self.loads
        if isinstance(loads, CombinationLoads):
            rows = loads.combinations if state is None else self.given.get(state, [])
            return any(effect in row.model_fields_set for row in rows)
        if isinstance(loads, CaseLoads):
            return any(effect in row.model_fields_set for row in (*loads.cases, *loads.sections))
        return loads is not None and effect in ("M", "V")

    def has(self, effect: str) -> bool:
        return any(any(actions.ranges[effect]) for actions in self.states.values())
