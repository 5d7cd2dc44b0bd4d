"""A member's loads as actions by limit state, whichever way they were given."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from frpcalc.case.loads import CaseLoads, CombinationLoads, LimitState, SpanLoads
from frpcalc.formulas import anywhere
from frpcalc.statics.actions import Actions, Names, add_names, force_actions, section_tables, span_actions
from frpcalc.statics.combinations import Rule, combine
from frpcalc.statics.given import ByState, by_state


class Loading:
    """Combinations as they were given, or made from the cases by a code's rules.

    `given` is the table of the combinations, where it has been made already.
    """

    def __init__(
        self,
        loads: SpanLoads | CaseLoads | CombinationLoads | None,
        rules: Sequence[Rule] = (),
        given: ByState | None = None,
    ) -> None:
        self.loads = loads
        self.states: dict[str, Actions] = {}
        self.given: ByState = {}
        if isinstance(loads, CombinationLoads):
            self.given = given or by_state(loads)
            is_reversed = "uls" in self.given and anywhere(self.given["uls"].M < 0)
            for state, table in self.given.items():
                actions = force_actions([row.name for row in table.rows], table.effects())
                if is_reversed and anywhere(table.has_no_face):
                    actions = replace(actions, on_both_faces=table.has_no_face, shear_reverses=True)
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
        if not self.given:
            return effect in self._stated_by_cases
        if state is None:
            return any(effect in table.stated for table in self.given.values())
        return state in self.given and effect in self.given[state].stated

    @cached_property
    def _stated_by_cases(self) -> set[str]:
        if isinstance(self.loads, CaseLoads):
            return {name for row in (*self.loads.cases, *self.loads.sections) for name in row.model_fields_set}
        return set() if self.loads is None else {"M", "V"}

    def has(self, effect: str) -> bool:
        return any(any(actions.ranges[effect]) for actions in self.states.values())
