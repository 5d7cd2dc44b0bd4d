from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from apps.jobs.recovery import recover_if_due
from apps.members import listing, services
from apps.members.findings import stored_findings
from apps.members.history import compare_revisions
from apps.projects.access import Access, Right, in_project
from apps.web.downloads import json_download
from frpcalc.sheet.sketches import sketches_of

_PAGE = 100
_MOST_CHANGES_SHOWN = 300


@in_project(Right.VIEW)
def project_page(request: HttpRequest, access: Access) -> HttpResponse:
    recover_if_due()
    search, sort = request.GET.get("q", ""), request.GET.get("sort", "mark")
    members = listing.find_members(access.project, search, sort)
    tally = listing.tally(members)
    waiting = tally.get("queued", 0) + tally.get("running", 0)
    context = {
        "page": Paginator(members, _PAGE).get_page(request.GET.get("page")),
        "search": search,
        "sort": sort,
        "tally": tally,
        "waiting": waiting,
        "settled": len(members) - waiting,
    }
    return access.render(request, "members/list.html", context)


@in_project(Right.VIEW)
def member_page(request: HttpRequest, access: Access, member_id: int) -> HttpResponse:
    member = services.get_member(access, member_id)
    run, (case, problems) = member.latest_run, member.read()
    context = {
        "member": member,
        "problems": problems,
        "run": run,
        "findings": stored_findings(run.case, run.result) if run and run.result and not member.outdated else None,
        "sketches": sketches_of(case.member) if case else (),
        "revisions": member.revisions.defer("case"),
        "runs": member.runs.select_related("job").defer("case", "result", "sheet")[:50],
    }
    return access.render(request, "members/detail.html", context)


@in_project(Right.VIEW)
def case_file(request: HttpRequest, access: Access, member_id: int) -> HttpResponse:
    member = services.get_member(access, member_id)
    case, _ = member.read()
    return json_download(case.to_dict() if case else member.case, member.mark)


@in_project(Right.VIEW)
def changes(request: HttpRequest, access: Access, member_id: int) -> HttpResponse:
    member = services.get_member(access, member_id)

    def number(name: str, default: int) -> int:
        text = request.GET.get(name, "")
        return int(text) if text.isdecimal() and len(text) < 10 else default

    second = number("to", member.revision)
    comparison = compare_revisions(member, number("from", max(second - 1, 1)), second)
    context = {
        "member": member,
        "comparison": comparison,
        "inputs": comparison.inputs[:_MOST_CHANGES_SHOWN],
        "numbers": range(1, member.revision + 1),
    }
    return access.render(request, "members/changes.html", context)


@in_project(Right.DESIGN)
@require_POST
def duplicate(request: HttpRequest, access: Access, member_id: int) -> HttpResponse:
    copy = services.duplicate_member(access, services.get_member(access, member_id))
    messages.success(request, f"This is the copy, marked {copy}.")
    return redirect("member-edit", access.project.pk, copy.pk)


@in_project(Right.DESIGN)
@require_POST
def delete(request: HttpRequest, access: Access, member_id: int) -> HttpResponse:
    member = services.get_member(access, member_id)
    services.delete_member(access, member)
    messages.success(request, f"{member} is deleted. You can restore it under Deleted.")
    return redirect(access.project)


@in_project(Right.DESIGN)
@require_POST
def restore(request: HttpRequest, access: Access, member_id: int) -> HttpResponse:
    return redirect(services.restore_member(access, get_object_or_404(access.project.members, pk=member_id)))


@in_project(Right.VIEW)
def deleted(request: HttpRequest, access: Access) -> HttpResponse:
    project = access.project
    context = {
        "members": project.members.exclude(deleted_at=None).defer("case"),
        "materials": project.materials.exclude(deleted_at=None),
    }
    return access.render(request, "members/deleted.html", context)
