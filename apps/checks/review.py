"""What waits for a person's signature, and signing several runs at once."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from django.db.models import Exists, OuterRef

from apps.accounts.models import User
from apps.checks import sign_off
from apps.checks.imported import is_imported
from apps.checks.models import Opened, Run, SignOff, Stage
from apps.checks.runs import runs_of
from apps.members.history import CheckChange, check_changes
from apps.members.listing import SORTS
from apps.members.models import Member
from apps.members.services import changes_between, members_of
from apps.projects.access import Access
from apps.projects.models import Membership, Role
from apps.web.errors import Refused
from frpcalc import InputError
from frpcalc.case.differences import Difference


class Task(NamedTuple):
    key: str
    title: str
    right: str
    waits_at: str  # the stage that its runs have reached
    stage: str  # the signature that it gives
    button: str


TASKS = (
    Task("returned", "Returned to the designer", "design", Stage.RETURNED, Stage.DESIGNED, "Sign as designed"),
    Task("check", "To check", "check", Stage.DESIGNED, Stage.CHECKED, "Sign as checked"),
    Task("approve", "To approve", "approve", Stage.CHECKED, Stage.APPROVED, "Approve"),
    Task("design", "To sign as designed", "design", "", Stage.DESIGNED, "Sign as designed"),
)


@dataclass(frozen=True)
class Queue:
    access: Access
    task: Task
    members: list[Member]  # in the order of their marks


def queues_of(access: Access) -> list[Queue]:
    """Those that are not empty. Who set a member's inputs is slow to find, so that is left until they open it."""
    return [
        Queue(access, task, members) for task in TASKS if access.may[task.right] and (members := _waiting(access, task))
    ]


def _waiting(access: Access, task: Task) -> list[Member]:
    found = members_of(access.project).filter(latest_run__stage=task.waits_at).exclude(latest_run__status="")
    mine = SignOff.objects.filter(run=OuterRef("latest_run"), user=access.user)
    if task.stage == Stage.CHECKED:
        found = found.exclude(Exists(mine.filter(stage=Stage.DESIGNED)))
    elif task.stage == Stage.APPROVED and access.role != Role.OWNER:
        found = found.exclude(Exists(mine.filter(stage__in=(Stage.DESIGNED, Stage.CHECKED))))
    current = (m for m in found.defer("case") if m.latest_run and not (m.outdated or is_imported(m.latest_run)))
    return sorted(current, key=SORTS["mark"])


def everything_waiting_for(user: User) -> Iterator[Queue]:
    memberships = Membership.objects.filter(user=user, project__deleted_at=None).select_related("project")
    for membership in memberships.order_by("project__name", "project"):
        yield from queues_of(Access(user, membership.project, membership.role))


class Place(NamedTuple):
    """Where a member stands among those that wait."""

    queue: Queue
    previous: Member | None
    next: Member | None


def _queue_of(access: Access, run: Run) -> Queue | None:
    tasks, current = [task for task in TASKS if access.may[task.right]], run.member.latest_run
    for task in tasks:
        if current and task.waits_at == current.stage and run.member in (members := _waiting(access, task)):
            return Queue(access, task, members)
    if (latest := run.sign_offs.filter(user=access.user).last()) is None:
        return None
    in_turn = sorted(tasks, key=lambda task: task.stage != latest.stage)
    return next((Queue(access, task, members) for task in in_turn if (members := _waiting(access, task))), None)


def place_of(access: Access, run: Run) -> Place | None:
    """In its own queue or, once it is signed, in the one that it has just left."""
    if (queue := _queue_of(access, run)) is None:
        return None
    here, others = SORTS["mark"](run.member), [member for member in queue.members if member != run.member]
    before = [member for member in others if SORTS["mark"](member) < here]
    after = others[len(before) :]
    return Place(queue, before[-1] if before else None, after[0] if after else None)


def note_opened(access: Access, run: Run) -> None:
    if run.status and run.stage != Stage.APPROVED and (access.may["check"] or access.may["approve"]):
        Opened.objects.get_or_create(run=run, user=access.user, run_hash=run.hash)


def opened_by(access: Access) -> set[tuple[int, str]]:
    found = Opened.objects.filter(user=access.user, run__member__project=access.project)
    return set(found.values_list("run", "run_hash"))


def obstacle(access: Access, run: Run, stage: str, opened: set[tuple[int, str]]) -> str:
    """Why this run cannot be signed along with others. A designer knows the design, so need not open each."""
    if stage != Stage.DESIGNED and (run.pk, run.hash) not in opened:
        return "Open its sheet first."
    if stage == Stage.APPROVED and run.status != "pass":
        return "It does not pass, so approve it on its own page, with a justification."
    return sign_off.obstacle(access, run, stage)


def sign_several(access: Access, stage: str, seen: Iterable[tuple[int, str]]) -> tuple[list[Run], list[str]]:
    """`seen` are ids with the hashes shown. Gives the runs signed, and a sentence for each that was not."""
    signed, refusals, opened = [], [], opened_by(access)
    for run_id, seen_hash in seen:
        run = runs_of(access.project).defer("case", "result", "sheet").filter(pk=run_id).first()
        try:
            if reason := obstacle(access, run, stage, opened) if run else "It is not in this project.":
                raise Refused(reason)
            assert run is not None
            sign_off.sign(access, run, stage, seen_hash)
            signed.append(run)
        except (Refused, InputError) as error:
            refusals.append(f"{run or f'Run {run_id}'} was not signed. {error}")
    return signed, refusals


class SinceSigned(NamedTuple):
    signature: SignOff
    inputs: list[Difference]
    checks: list[CheckChange]


def since_signed(access: Access, run: Run) -> SinceSigned | None:
    """What differs from the run of this member that the person last signed or returned."""
    mine = SignOff.objects.filter(user=access.user, run__member=run.member_id, run__lte=run.pk)
    signature = mine.select_related("run").defer("run__sheet").last()
    if signature is None or not run.status:
        return None
    old = signature.run
    if old.pk == run.pk and not (signature.stage == Stage.RETURNED != run.stage):
        return None
    inputs = changes_between((old.title_block["mark"], old.case), (run.title_block["mark"], run.case))
    inputs += [
        Difference(key.replace("_", " ").capitalize(), old.title_block.get(key, ""), text)
        for key, text in run.title_block.items()
        if key not in ("mark", "title", "date") and old.title_block.get(key, "") != text
    ]
    return SinceSigned(
        signature, inputs, [change for change in check_changes(old.result, run.result) if change.differs]
    )
