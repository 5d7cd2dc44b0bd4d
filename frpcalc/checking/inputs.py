"""The ledger's entries for inputs: each one that was set is used by the code, or the sheet says that it is not."""

from collections.abc import Iterator, Mapping
from fnmatch import fnmatchcase
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from pydantic import BaseModel

from frpcalc.case.fields import Model
from frpcalc.case.loads import CaseLoads, Effects
from frpcalc.case.specs import Spec, specs_of
from frpcalc.checking.calculation import Part
from frpcalc.checking.code import Procedure
from frpcalc.checking.demands import CLAUSE, Gap
from frpcalc.checking.required import Facts
from frpcalc.checking.terms import Criterion

# Names, the geometry of the bars, and loads, which have entries of their own.
_USED_BY_ALL = "name *.name *.form bars bars.* bar_ring bar_ring.* loads loads.* options.*"
CONTRADICTION = Criterion("inputs_agree", "The inputs agree with one another", CLAUSE)
_ROWS_OF_FORCES = ("combinations", "sections")


class _Input(NamedTuple):
    path: str  # inside the member, with no row numbers
    spec: Spec
    owner: str  # the label of its group
    is_hidden: bool


def contradict(part: Part, fields: str, reason: str) -> None:
    """For inputs that disagree across models, which `Model.contradictions` cannot see."""
    part.not_checked(CONTRADICTION, reason, fields)


def unanswered(part: Part, procedure: Procedure, facts: Facts) -> Iterator[Gap]:
    """An input that asks for a check gives a gap. Any other is noted on `part`."""
    member, unused = facts.member, []
    _note_how_ends_add(part, facts)
    if caveats := getattr(facts.loading.loads, "caveats", ""):
        part.qualify(caveats)
    found = [
        *_inputs(member, "", "", {}, procedure),
        *_inputs(facts.options, "options.", "", member.__dict__, procedure),
    ]
    for item in found:
        if isinstance(item, Gap):
            yield item
        elif item.path in member.asks_for and not item.is_hidden:
            criterion = Criterion(item.path, member.asks_for[item.path], CLAUSE)
            yield Gap(criterion, "The member calls for this check, and none is built in for this code.", item.path)
        else:
            label = item.spec.label.removeprefix("Or ")
            label = label[0].lower() + label[1:] if label[1:2].islower() else label
            unused.append(f"{item.owner}{', ' if item.owner else ''}{label} ({item.path})")
    if unused:
        listed = "; ".join(dict.fromkeys(unused))
        part.note(f"These inputs have no bearing on this code's checks of this member: {listed}.")


def _inputs(
    model: BaseModel, prefix: str, owner: str, above: Mapping[str, Any], procedure: Procedure
) -> Iterator[_Input | Gap]:
    """Those that were set, and that the form hides, the procedure does not use or other inputs contradict."""
    for name, reason in model.contradictions() if isinstance(model, Model) else ():
        yield Gap(CONTRADICTION, reason, prefix + name)
    values, given = model.__dict__, model.model_fields_set
    context = {**above, **values}
    for name, spec in _specs_of_inputs(type(model)):
        if name not in given:
            continue
        value = values[name]
        if value is None or (type(value) is not np.ndarray and not spec.required and value == spec.default):
            continue
        path, is_hidden = prefix + name, bool(spec.only) and not spec.applies(context)
        if spec.offered and not is_hidden:
            is_hidden = not set(value) <= set(spec.offered.get(context["kind"], value))
            if is_hidden:
                strays = ", ".join(item for item in value if item not in spec.offered[context["kind"]])
                yield _Input(f"{path}: {strays}", Spec(name, spec.kind, "annex readings for other members"), "", True)
        elif is_hidden or not _is_used(path, spec.required, procedure.uses, procedure.ignores):
            yield _Input(path, spec, owner, is_hidden)
        elif spec.models:
            for inner in value if isinstance(value, list) else (value,):
                yield from _inputs(inner, f"{path}.", spec.label, context, procedure)


@cache
def _specs_of_inputs(model: type[BaseModel]) -> list[tuple[str, Spec]]:
    """All but the forces, which have entries of their own."""
    forces = (*_ROWS_OF_FORCES, *(Effects.model_fields if issubclass(model, Effects) else ()))
    return [(name, spec) for name, spec in specs_of(model).items() if name not in forces]


@cache
def _is_used(path: str, is_required: bool, uses: str, ignores: str) -> bool:
    def matches(patterns: str) -> bool:
        return any(fnmatchcase(path, pattern) for pattern in patterns.split())

    def holds_one_of(patterns: str) -> bool:
        return any(pattern.startswith(f"{path}.") for pattern in patterns.split())

    return not matches(ignores) and (is_required or matches(_USED_BY_ALL) or matches(uses) or holds_one_of(uses))


def _note_how_ends_add(part: Part, facts: Facts) -> None:
    """Giving each case's larger end as M can cancel moments that really act at different ends."""
    loads = facts.loading.loads
    bent = [case for case in (loads.cases if isinstance(loads, CaseLoads) else ()) if case.M or case.M_1]
    if len(bent) > 1 and any(case.M_1 not in (None, case.M) for case in bent):
        part.note(
            "The load cases are added end by end, so $M$ must be at the same end in every case, even where "
            "$M_1$ is larger. The larger end is found after combining."
        )
