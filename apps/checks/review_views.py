import re

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST, require_safe

from apps.checks import review
from apps.checks.models import Stage
from apps.checks.sign_off import RIGHT_TO_SIGN
from apps.projects.access import Access, Right, in_project

MOST_AT_ONCE = 200
_MOST_REFUSALS_SHOWN = 10
_SEEN = re.compile(r"([0-9]{1,15}):([0-9a-f]{64})")


@require_safe
@in_project(Right.VIEW)
def page(request: HttpRequest, access: Access) -> HttpResponse:
    opened, sections = review.opened_by(access), []
    for queue in review.queues_of(access):
        runs = [(member, member.latest_run) for member in queue.members[:MOST_AT_ONCE] if member.latest_run]
        for member, run in runs:
            run.member = member
        rows = [(member, run, review.obstacle(access, run, queue.task.stage, opened)) for member, run in runs]
        sections.append((queue, rows))
    return access.render(request, "checks/review.html", {"sections": sections})


@require_POST
@in_project(Right.VIEW)
def sign_several(request: HttpRequest, access: Access, stage: Stage) -> HttpResponse:
    access.require(RIGHT_TO_SIGN[stage])
    ticked = request.POST.getlist("run")[:MOST_AT_ONCE]
    seen = [(int(match[1]), match[2]) for text in ticked if (match := _SEEN.fullmatch(text))]
    signed, refusals = review.sign_several(access, stage, seen)
    if signed:
        messages.success(request, f"You signed {len(signed)} member{'s' * (len(signed) != 1)} as {stage}.")
    for refusal in refusals[:_MOST_REFUSALS_SHOWN]:
        messages.error(request, refusal)
    if len(refusals) > _MOST_REFUSALS_SHOWN:
        messages.error(request, f"In all, {len(refusals)} were not signed.")
    if not seen:
        messages.info(request, "Tick the members that you want to sign.")
    return redirect("review", access.project.pk)
