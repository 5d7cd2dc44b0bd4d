"""Previewing and storing imports. A preview stores nothing, and an import stores all of its changes or none."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from django.db import transaction
from pydantic import StrictBool, TypeAdapter, ValidationError

from apps.materials.selectors import materials_for
from apps.members import services
from apps.members.links import find_materials
from apps.members.models import ForceMapping
from apps.projects.access import Access, Right
from apps.projects.models import Project
from apps.web.errors import Stale
from frpcalc.case import case_hash
from frpcalc.errors import InputError, Problem
from frpcalc.imports.changes import Held, Members, Plan
from frpcalc.imports.forces import Assignment, Choices, Forces, plan_forces, read_forces, suggested_members
from frpcalc.imports.forces.choices import Elements, suggested_uses, takes_forces
from frpcalc.imports.forces.mapping import has_headings
from frpcalc.imports.schedule import plan_schedule
from frpcalc.imports.schedule.library import Entry, Library
from frpcalc.tables import Answers, Limits, read_grids

# A page carries the file in its form until it is confirmed, and in base64 this size just fits a request.
LIMITS = Limits(size=7_000_000)
MOST_MAPPINGS = 20
# Units, the decimal mark and the code page belong to one file, so they are asked for each time.
_REMEMBERED = ("column.", "layout", "axial", "moment", "ends")
_Assigned = tuple[list[str], StrictBool | None, StrictBool]
_MAPPING = TypeAdapter(tuple[list[str], dict[str, str], dict[str, str], dict[str, _Assigned]])


class Upload(NamedTuple):
    content: bytes
    name: str
    answers: Answers


class Preview(NamedTuple):
    plan: Plan

    @property
    def token(self) -> str:
        """It changes if the file, the choices or any member that would be stored does."""
        changes = [[c.mark, c.before.revision if c.before else 0, c.case] for c in self.plan.to_store]
        return case_hash({"changes": changes})


def held_members(project: Project) -> dict[str, Held]:
    rows = project.members.filter(deleted_at=None).values_list("mark", "case", "revision")
    return {mark: Held(case, revision) for mark, case, revision in rows}


def _store(access: Access, planner: Callable[[Members], Plan], token: str | None, what: str, name: str) -> Preview:
    """The plan is made outside the transaction, which then refuses any member that has moved on since."""
    access.require(Right.DESIGN)
    preview = Preview(planner(held_members(access.project)))
    if token is not None and token != preview.token:
        raise Stale("Members have changed since the preview, so nothing was stored. Look at the changes again.")
    with transaction.atomic():
        Project.objects.select_for_update().get(pk=access.project.pk)  # two imports would lock members in turn
        members = {member.mark: member for member in access.project.members.filter(deleted_at=None).only("mark")}
        for change in preview.plan.to_store:
            if (change.before is None) == (change.mark in members):
                raise Stale(f"{change.mark} was added, renamed or deleted just now, so nothing was stored.")
            reason = "; ".join(filter(None, (f"{what} from {name[:60]}", change.remark)))
            try:
                named = find_materials(access.project, change.followed)
                if change.before is None:
                    services.create_member(access, change.mark, change.case, named, reason=reason)
                else:
                    member, seen = members[change.mark], change.before.revision
                    links = services.linked_materials(member) | named if named else None
                    services.update_member(access, member, change.mark, change.case, links, reason, based_on=seen)
            except InputError as error:
                raise InputError(Problem(change.mark, str(problem)) for problem in error.problems) from None
        if preview.plan.to_store:
            access.record(f"Imported {what.lower()} from {name[:60]}: {preview.plan.summary}")
    return preview


def library_of(project: Project) -> Library:
    return Library(Entry(each.kind, each.for_case(), each.details, each.pk) for each in materials_for(project))


def _schedule_planner(access: Access, upload: Upload) -> Callable[[Members], Plan]:
    def planner(members: Members) -> Plan:
        grids = read_grids(upload.content, upload.answers, LIMITS)
        return plan_schedule(grids, members, upload.answers, library_of(access.project))

    return planner


def preview_schedule(access: Access, upload: Upload) -> Preview:
    return Preview(_schedule_planner(access, upload)(held_members(access.project)))


def import_schedule(access: Access, upload: Upload, token: str | None) -> Preview:
    """`token` is that of the preview that was seen, if any."""
    return _store(access, _schedule_planner(access, upload), token, "Schedule", upload.name)


@dataclass(frozen=True)
class Reading:
    """A table of forces, with how the project last imported one like it."""

    forces: Forces
    name: str
    answers: Answers
    remembered: ForceMapping | None

    def suggested(self, members: Members) -> Choices:
        """What to leave out is never suggested: it is stated anew for each import."""
        assignments, states = suggested_members(self.forces, members), suggested_uses(self.forces)
        if self.remembered:
            elements, known = Elements(self.forces), set(self.forces.combinations)
            with suppress(InputError):  # the sides of an envelope had different uses, so it is asked again
                uses = Choices(self.remembered.limit_states, {}).by_envelope(self.forces).limit_states
                states |= {name: state for name, state in uses.items() if name in known}
            for mark, (names, reverse, swap_axes) in self.remembered.members.items():
                if mark in members and takes_forces(members[mark].case) and any(map(elements.matching, names)):
                    assignments[mark] = Assignment(names, reverse, swap_axes)
        return Choices(states, assignments)


def _is_sound(mapping: ForceMapping) -> bool:
    """A mapping that came in a project file may hold anything."""
    try:
        _MAPPING.validate_python((mapping.headings, mapping.answers, mapping.limit_states, mapping.members))
    except ValidationError:
        return False
    return True


def read_upload(access: Access, upload: Upload, afresh: bool = False) -> Reading:
    """`afresh` sets aside the remembered mapping, which the next import then replaces."""
    grids = read_grids(upload.content, upload.answers, LIMITS)
    mappings = filter(_is_sound, access.project.force_mappings.all())
    remembered = next((mapping for mapping in mappings if has_headings(grids, mapping.headings)), None)
    answers = {**(remembered.answers if remembered and not afresh else {}), **upload.answers}
    return Reading(read_forces(grids, answers), upload.name, answers, remembered)


def preview_forces(access: Access, reading: Reading, choices: Choices) -> Preview:
    return Preview(plan_forces(reading.forces, held_members(access.project), choices))


def import_forces(access: Access, reading: Reading, choices: Choices, token: str | None) -> Preview:
    forces, choices = reading.forces, choices.by_envelope(reading.forces)
    stored = _store(access, lambda members: plan_forces(forces, members, choices), token, "Forces", reading.name)
    same = (
        reading.remembered if reading.remembered and set(reading.remembered.headings) == set(forces.headings) else None
    )
    with transaction.atomic():
        access.project.force_mappings.create(
            headings=list(forces.headings),
            answers={key: value for key, value in reading.answers.items() if key.startswith(_REMEMBERED)},
            limit_states={name: choices.use_of(name, forces) for name in forces.combinations},
            members={**(same.members if same else {}), **choices.members},
        )
        surplus = [*access.project.force_mappings.values_list("pk", flat=True)[MOST_MAPPINGS:], same and same.pk]
        access.project.force_mappings.filter(pk__in=filter(None, surplus)).delete()
    return stored
