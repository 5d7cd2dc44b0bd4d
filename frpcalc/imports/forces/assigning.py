"""From a table of forces and the engineer's choices to the members' new loads."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from frpcalc.case import Case
from frpcalc.case.differences import Difference
from frpcalc.case.loads import LIMIT_STATES, LONGEST_CAVEATS, MOST_COMBINATIONS, SpanLoads
from frpcalc.case.members import KINDS
from frpcalc.case.members.base import Beam, Member
from frpcalc.case.members.frp_wall import FrpWall
from frpcalc.case.sections import Tee
from frpcalc.engine import parse_case
from frpcalc.errors import InputError, Problem
from frpcalc.imports.changes import WAITING, Change, Held, Members, Plan, listed, refuse_any
from frpcalc.imports.forces.choices import (
    LEAVE_OUT,
    LOAD_TYPES,
    NOT_USED,
    USES,
    Assignment,
    Choices,
    Elements,
    takes_forces,
)
from frpcalc.imports.forces.contradictions import against_natures, doubts_of_uses, overridden
from frpcalc.imports.forces.diagrams import Diagram
from frpcalc.imports.forces.layouts import FORCES
from frpcalc.imports.forces.load_cases import load_cases
from frpcalc.imports.forces.member_loads import MemberLoads, oriented
from frpcalc.imports.forces.natures import CASE
from frpcalc.imports.forces.remarks import amount, differences, unbalanced, warnings_of
from frpcalc.imports.forces.rows import Forces
from frpcalc.statics.span import MOMENT
from frpcalc.tables.questions import quoted

MOST_IN_ALL = 500_000


def plan_forces(forces: Forces, members: Members, choices: Choices) -> Plan:
    choices = choices.by_envelope(forces)
    refuse_any(list(_unsettled(forces, members, choices)))
    caveats = overridden([*forces.contradictions, *against_natures(forces, choices)], choices.overrides)
    caveats += [*forces.caveats, *doubts_of_uses(forces, choices)]
    unused = [name for name in forces.combinations if choices.use_of(name, forces) == NOT_USED]
    elements, assigned = Elements(forces), set[str]()
    changes, problems, total = [], [], 0
    for mark, assignment in choices.members.items():
        try:
            names = _elements(elements, assignment)
            assigned.update(names)
            changes.append(_change(mark, members[mark], forces, names, set(unused), choices, caveats))
            total += sum(len(changes[-1].case["member"]["loads"].get(key, ())) for key in ("combinations", "sections"))
        except InputError as error:
            problems += [Problem(f"members.{mark}", str(problem)) for problem in error.problems]
        if total > MOST_IN_ALL:
            raise InputError.at("members", f"That is more than {MOST_IN_ALL:,} combinations. Import fewer members.")
    refuse_any(problems)
    notes = list(forces.notes)
    left = {
        "Combinations not used": unused,
        "Elements that belong to no member": [name for name in elements.names if name not in assigned],
        "Members that keep their loads": [mark for mark in members if mark not in choices.members],
    }
    return Plan(changes, notes + [f"{words}: {listed(names)}." for words, names in left.items() if names])


def depends_on_sign(members: Members, assignments: Mapping[str, Assignment]) -> bool:
    """Whether the table's sign of moment matters. It does not to a column or a wall whose face is not stated."""
    return any(
        each.reverse is not None or issubclass(KINDS[members[mark].case["member"]["kind"]], Beam)
        for mark, each in assignments.items()
        if mark in members
    )


def _unsettled(forces: Forces, members: Members, choices: Choices) -> Iterator[Problem]:
    for name, state in choices.limit_states.items():
        if state not in USES:
            yield Problem(f"limit_states.{name}", f"{quoted(state)} is not one of {', '.join(USES)}.")
        elif "*" not in name and name not in forces.combinations:
            yield Problem("limit_states", f"The table has no combination {quoted(name)}.")
    uses = {name: choices.use_of(name, forces) for name in forces.combinations}
    if unstated := [name for name, use in uses.items() if use is None]:
        are_cases = any(forces.nature(name).kind == CASE for name in unstated)
        wanted = "a type of load or a limit state" if are_cases else "a limit state"
        yield Problem("limit_states", f"Give {wanted}, or say that it is not used, for: {listed(unstated)}.")
    if set(uses.values()) & LOAD_TYPES.keys() and set(uses.values()) & LIMIT_STATES.keys():
        yield Problem("limit_states", "A member takes load cases or combinations, not both. Leave one kind unused.")
    for name in set(choices.leave_out) - set(LEAVE_OUT):
        yield Problem("leave_out", f"{quoted(name)} is not one of {', '.join(LEAVE_OUT)}.")
    if not choices.members:
        yield Problem("members", f"Say which elements belong to a member. The table has {listed([*forces.elements])}.")
    for mark in choices.members:
        if mark not in members:
            yield Problem("members", f"There is no member {quoted(mark)}.")
        elif not takes_forces(members[mark].case):
            yield Problem(f"members.{mark}", "A member of this kind takes no forces.")


def _elements(elements: Elements, assignment: Assignment) -> list[str]:
    found = {pattern: elements.matching(pattern) for pattern in assignment.elements}
    if unknown := [quoted(pattern) for pattern, names in found.items() if not names]:
        raise InputError.at("", f"The table has no element {listed(unknown)}.")
    return list(dict.fromkeys(name for names in found.values() for name in names))


def _change(
    mark: str, held: Held, forces: Forces, names: Sequence[str], unused: set[str], choices: Choices, caveats: list[str]
) -> Change:
    assignment, member = choices.members[mark], Case.model_validate(held.case).member
    cantilever = isinstance(member, Beam) and member.is_cantilever
    reverse = cantilever if assignment.reverse is None else assignment.reverse
    is_pier = forces.program.is_of_piers and isinstance(member, FrpWall)
    swap_axes, width = assignment.swap_axes or is_pier, _width(member) if forces.per_metre else None
    scales = dict.fromkeys(forces.per_metre, width or 1.0)
    rows = [row for name in names for row in forces.elements[name] if row.combination not in unused]
    if not rows:
        raise InputError.at("", "Its elements have no rows in the combinations that are used.")
    rows = [oriented(row, reverse, swap_axes, scales) for row in rows]
    loads = MemberLoads(member, rows, choices, assignment.reverse is not None, width)
    _refuse_unsafe(loads)
    old = held.case["member"].get("loads", {})
    are_cases = choices.limit_state(rows[0].combination) in LOAD_TYPES
    new = load_cases(loads, old.get("cases", ())) if are_cases else _combinations(loads, old)
    if width:
        new.setdefault("for_width", round(width * 1000, 6))
    left_out = ", ".join(f"{name} up to {amount(loads, name)}" for name in loads.left_out)
    own = [f"Left out, as you stated: {left_out}."] * bool(left_out) + list(warnings_of(loads, reverse, are_cases))
    if is_pier:
        own.append("A pier's M2 and V3 act out of its plane, so they are the wall's M and V.")
    if lacking := sorted(set(forces.combinations) - unused - {row.combination for row in rows}):
        own.append(f"Its elements have no rows for {listed(lacking)}.")
    doubts = [*caveats, *([] if "statics" in dict(forces.contradictions) else unbalanced(loads))]
    earlier, now = new.pop("caveats", ""), [*doubts, f"Left out: {left_out}." * bool(left_out)]
    stated = " ".join(filter(None, [earlier, *(each for each in now if each not in earlier)]))
    # The newest are kept, since those of earlier imports are in the member's history.
    new |= {"caveats": stated[-LONGEST_CAVEATS:]} if stated else {}
    case = parse_case({**held.case, "member": {**held.case["member"], "loads": _beside(member, old) | new}}).to_dict()
    remarks = [f"left out: {left_out}" * bool(left_out), "M reversed" * reverse, "axes swapped" * swap_axes]
    remarks += [f"overridden: {key}" for key in choices.overrides if any(" overrode " in each for each in caveats)]
    changed = [Difference("Elements", "", listed(names)), *differences(old, case["member"]["loads"])]
    remark = "; ".join(filter(None, remarks))
    return Change(mark, held, case, changed, own + doubts, remark, Diagram(member, rows, reverse))


def _combinations(loads: MemberLoads, old: Mapping[str, Any]) -> dict[str, Any]:
    """With the earlier import's caveats and width, if any of its combinations are kept."""
    new, kept = list(loads.combinations()), []
    if loads.choices.keep_other_states:
        states = {row["limit_state"] for row in new}
        kept = [row for row in old.get("combinations", ()) if row["limit_state"] not in states and row != WAITING]
    if len(new + kept) > MOST_COMBINATIONS:
        raise InputError.at("", f"It would have {len(new + kept):,} combinations, and may have {MOST_COMBINATIONS:,}.")
    return {"combinations": new + kept} | {key: old[key] for key in ("caveats", "for_width") if kept and key in old}


def _width(member: Member) -> float:
    """In metres."""
    if isinstance(member, FrpWall):
        return member.length / 1000
    if isinstance(member, Beam) and member.element == "slab" and not isinstance(member.section, Tee):
        return member.section.b / 1000
    message = "The table's forces are per metre, which suits only a solid slab or a wall. Give this member its totals."
    raise InputError.at("", message)


def _refuse_unsafe(loads: MemberLoads) -> None:
    if loads.greatest("V_minor") and not loads.is_round and "V_minor" not in loads.left_out:
        raise InputError.at(
            "",
            f"It has up to {amount(loads, 'V_minor')} of shear along its other axis, which no check covers. "
            "State that this is left out (V_minor), and check it separately.",
        )
    # A beam with no shear cannot pass, but a column's is taken as zero.
    for name in ("M",) if isinstance(loads.member, Beam) else ("N", "M", "V"):
        if any(name not in row.forces for row in loads.rows):
            raise InputError.at(
                "", f"The table has no column for its {FORCES[name][0].lower()}. Add one, if only of 0."
            )


def _beside(member: Member, old: Mapping[str, Any]) -> dict[str, Any]:
    """The span and the moment at installation, which the table does not replace."""
    kept = {key: old[key] for key in ("span", "at_installation") if key in old}
    loads = getattr(member, "loads", None)
    if isinstance(loads, SpanLoads) and (at := loads.at_installation) and at.M is None:
        M = MOMENT[loads.span.support](at.udl or 0.0, (at.point or 0.0) * 1e3, loads.span.length)
        kept["at_installation"] = {"M": float(M) / 1e6}
    return kept
