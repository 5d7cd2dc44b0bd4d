"""Designed, then checked by someone else, then approved. Each signature is bound to the run's hash."""

from django.db import transaction

from apps.checks import pdfs, sheets, standing
from apps.checks.authorship import is_designer
from apps.checks.imported import is_imported
from apps.checks.models import Run, SignOff, Stage
from apps.checks.runs import run_hash
from apps.members.models import Member
from apps.projects.access import RIGHTS, Access, Right
from apps.projects.models import Role
from apps.web.errors import Refused
from frpcalc import InputError
from frpcalc.case import case_hash

LONGEST_COMMENT = 2000
_NEXT: dict[str, tuple[Stage, Right]] = {
    "": (Stage.DESIGNED, Right.DESIGN),
    Stage.RETURNED: (Stage.DESIGNED, Right.DESIGN),
    Stage.DESIGNED: (Stage.CHECKED, Right.CHECK),
    Stage.CHECKED: (Stage.APPROVED, Right.APPROVE),
}
RIGHT_TO_SIGN: dict[str, Right] = dict(_NEXT.values())


def _right_for(access: Access, run: Run, stage: str) -> Right:
    """A checker may return a run until it is approved, and an approver once it has been checked."""
    if stage != Stage.RETURNED:
        return RIGHT_TO_SIGN[stage]
    return Right.APPROVE if run.stage == Stage.CHECKED and Right.CHECK not in RIGHTS[access.role] else Right.CHECK


def may_follow(stage: str, following: str) -> bool:
    """The order of signatures, whoever gives them."""
    if following == Stage.RETURNED:
        return stage in (Stage.DESIGNED, Stage.CHECKED)
    return stage in _NEXT and _NEXT[stage][0] == following


def obstacle(access: Access, run: Run, stage: str) -> str:
    """Why this person cannot give this signature now, their role aside. Empty if they can."""
    member = run.member
    if not run.status:
        return "The run has no result yet."
    if is_imported(run):
        return "This run was imported, not calculated here. Run the member again, and sign that run."
    if run.stage == Stage.APPROVED:
        return "This run is approved. Any change needs a new revision."
    if member.deleted_at or member.revision != run.revision or member.latest_run_id != run.pk:
        return "The member has been changed, run again or deleted since. Sign its latest run."
    if stage == Stage.RETURNED:
        return "" if may_follow(run.stage, stage) else "Only a run signed as designed can be returned."
    if not may_follow(run.stage, stage):
        return f"The next signature that this run needs is “{_NEXT[run.stage][0]}”."
    if outdated := run.outdated_for(member):
        return f"{member} {outdated}. Run it again, and sign that run."
    return _conflict_of_interest(access, run, stage)


def _conflict_of_interest(access: Access, run: Run, stage: str) -> str:
    if stage == Stage.CHECKED and is_designer(access.user, run):
        return "You set some of these inputs or signed them as their designer, so someone else must check them."
    if stage == Stage.APPROVED and access.role != Role.OWNER:
        checked = run.sign_offs.filter(stage=Stage.CHECKED).last()
        if (checked and checked.user_id == access.user.pk) or is_designer(access.user, run):
            return "You designed or checked this, so someone else must approve it. Only an owner may do both."
    return ""


def is_intact(run: Run) -> bool:
    """Whether its case, its result and the verdict copied from that are those that its hash covers."""
    result = run.result or {}
    found = (case_hash(run.case), run_hash(run, result), result.get("status"), result.get("utilisation"))
    return found == (run.case_hash, run.hash, run.status, run.utilisation)


def open_to(access: Access, run: Run) -> list[str]:
    """The stages that this person can sign now."""
    allowed = (stage for stage in Stage if _right_for(access, run, stage) in RIGHTS[access.role])
    return [stage.value for stage in allowed if not obstacle(access, run, stage)]


@transaction.atomic
def sign(access: Access, run: Run, stage: str, seen_hash: str, comment: str = "") -> SignOff:
    # The member is locked first, so that no edit can slip in between the test and the signature.
    member = Member.objects.select_for_update().defer("case").get(pk=run.member_id)
    run = Run.objects.select_for_update().defer("sheet").get(pk=run.pk)
    run.member = member
    access.require(_right_for(access, run, stage))
    if run.awaits_review:
        standing.review(run)
    if reason := obstacle(access, run, stage):
        raise Refused(reason)
    if seen_hash != run.hash:
        raise Refused("This is not the run that you read: its hash differs.")
    if not is_intact(run):
        raise Refused("The stored run no longer matches its hash. Run the member again.")
    comment = comment.replace("\r\n", "\n").strip()  # a browser counts a line's end as one character, and sends two
    has_words = any(character.isalnum() for character in comment)
    if len(comment) > LONGEST_COMMENT or "\0" in comment:
        raise InputError.at("comment", f"Write at most {LONGEST_COMMENT:,} characters of plain text.")
    if stage == Stage.RETURNED and not has_words:
        raise InputError.at("comment", "Say what the designer should look at.")
    if stage == Stage.APPROVED and run.status != "pass" and not has_words:
        raise InputError.at("comment", f"The result is “{run.status}”. Write a justification, which is printed.")
    signed = run.sign_offs.create(
        stage=stage, user=access.user, name=str(access.user), run_hash=run.hash, comment=comment
    )
    Run.objects.filter(pk=run.pk).update(stage=stage)
    verb = "Returned" if stage == Stage.RETURNED else f"Signed as {stage}:"
    access.record(f"{verb} {run}" + (f". {comment}" if comment else ""))
    sheets.sheet_of(run)  # what was signed is kept as it read
    pdfs.stamp_again(run)
    return signed
