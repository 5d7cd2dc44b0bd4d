"""Naming, before an issue is made, the characters in people's text that no font on this server has."""

import json
from collections.abc import Iterator

from django.db.models import F

from apps.checks.models import SignOff, Stage
from apps.checks.pdfs import full_name
from apps.projects.letterheads import letterhead_of
from apps.projects.services import DETAILS
from apps.submissions.models import Submission, Synopsis
from apps.web.errors import Refused
from frpcalc.sheet.fonts import code_point, missing_characters

_MOST_NAMED = 5


def require_printable(submission: Submission) -> None:
    """The revision history is not tested, as nobody can change it. The PDF spells such a character out there."""
    found = [
        f"“{character}” ({code_point(character)}) in {place}"
        for place, text in _texts(submission)
        for character in missing_characters(text)
    ]
    if found:
        more = f", and {len(found) - _MOST_NAMED} more" if len(found) > _MOST_NAMED else ""
        raise Refused(
            f"No font on this server has {', '.join(found[:_MOST_NAMED])}{more}. "
            "Change the text, or have a font installed that has it."
        )


def _texts(submission: Submission) -> Iterator[tuple[str, str]]:
    project = submission.project
    yield "the purpose", submission.purpose
    yield "the name of the person who issues it", submission.created_by_name
    for name in DETAILS:
        yield f"the project's {name.replace('_', ' ')}", getattr(project, name)
    yield "the firm's name", letterhead_of(project).firm
    yield "the synopsis", "".join(Synopsis.objects.filter(project=project).values_list("text", flat=True))
    yield "the caption of an illustration", "".join(project.illustrations.values_list("caption", flat=True))
    for mark, case in submission.sheets.values_list("run__member__mark", "run__case").iterator(100):
        yield f"the mark or the inputs of {mark}", mark + json.dumps(case, ensure_ascii=False)
    signed = SignOff.objects.filter(run__submitted__submission=submission).exclude(stage=Stage.RETURNED)
    for sign_off in signed.select_related("user").annotate(mark=F("run__member__mark"), status=F("run__status")):
        yield f"the name of a person who signed {sign_off.mark}", full_name(sign_off)
        if sign_off.stage == Stage.APPROVED and sign_off.status != "pass":
            yield f"the justification of {sign_off.mark}", sign_off.comment
