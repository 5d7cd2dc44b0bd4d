"""The pages that make and change a member, and their live preview."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.cache import add_never_cache_headers
from django.utils.safestring import mark_safe
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRedirect

import frpcalc
from apps.materials.selectors import materials_for
from apps.members import services
from apps.members.defaults.services import suggestions_for
from apps.members.form.member import MemberForm, blank, typed_from
from apps.members.models import Member
from apps.members.preview import preview_of
from apps.members.signals import run_wanted
from apps.projects.access import Access, Right, in_project
from apps.web.errors import Stale
from frpcalc.case.files import MOST_BYTES, read_json
from frpcalc.case.members import KINDS
from frpcalc.case.specs import title_of
from frpcalc.errors import Problem
from frpcalc.examples import example, example_names
from frpcalc.sheet.document import sheet_html


def _revision_seen(request: HttpRequest) -> int:
    based_on = request.POST.get("based_on", "")
    return int(based_on) if based_on.isdecimal() and len(based_on) < 10 else 0


def saved_so_go_to(request: HttpRequest, url: str) -> HttpResponse:
    """The editor's script is told where to go, so that it drops its draft only once the save is certain."""
    return HttpResponseClientRedirect(url) if "HX-Request" in request.headers else redirect(url)


def _posted(request: HttpRequest, access: Access, member: Member | None) -> MemberForm:
    may_grow = request.POST.get("changed") or ":" in request.POST.get("action", "")
    return MemberForm(
        request.POST.dict(),
        list(materials_for(access.project)),
        member and member.case,
        suggestions=suggestions_for(access.project) if may_grow else None,
    )


def _page(request: HttpRequest, access: Access, form: MemberForm, member: Member | None, **more: Any) -> HttpResponse:
    ids = [access.project.pk, member.pk] if member else [access.project.pk]
    context = {
        "form": form,
        "member": member,
        "based_on": request.POST.get("based_on", member.revision if member else ""),
        "preview": preview_of(form),
        "preview_url": reverse("member-preview" if member else "member-new-preview", args=ids),
    }
    response = access.render(request, "members/edit.html", context | more)
    add_never_cache_headers(response)  # so that Back and Forward bring the form afresh, and then its draft
    return response


def _submit(request: HttpRequest, access: Access, member: Member | None) -> HttpResponse:
    form, action = _posted(request, access, member), request.POST.get("action", "")
    if action not in ("save", "run"):
        return _page(request, access, form, member)
    given, seen = (form.mark, form.case, form.materials, form.reason), _revision_seen(request)
    if not form.mark:
        form.faults.append(Problem("mark", "Give a mark, such as B1."))
    try:
        form.refuse_faults()
        saved = (
            services.update_member(access, member, *given, based_on=seen)
            if member
            else services.create_member(access, *given)
        )
    except frpcalc.InputError as error:
        form.show(error.problems)
        return _page(request, access, form, member)
    except Stale as stale:
        assert member is not None
        member.refresh_from_db()
        base = member.revisions.filter(number=seen).first()
        theirs = services.changes_between((base.mark, base.case), (member.mark, member.case)) if base else []
        return _page(request, access, form, member, conflict=str(stale), theirs=theirs, based_on=member.revision)
    if action == "run":
        run: Any = run_wanted.send(Member, access=access, member=saved)[0][1]
        return saved_so_go_to(request, run.get_absolute_url())
    messages.success(request, f"{saved} is saved as revision {saved.revision}.")
    return saved_so_go_to(request, saved.get_absolute_url())


@in_project(Right.DESIGN)
def choose_start(request: HttpRequest, access: Access) -> HttpResponse:
    problems: tuple[Any, ...] = ()
    if request.method == "POST":
        try:
            return redirect(_from_file(request, access))
        except frpcalc.InputError as error:
            problems = error.problems
    kinds = [(kind, title_of(model)) for kind, model in KINDS.items()]
    examples = [(name, example(name)["title"]) for name in example_names()]
    return access.render(request, "members/start.html", {"kinds": kinds, "examples": examples, "problems": problems})


def _from_file(request: HttpRequest, access: Access) -> Member:
    upload = request.FILES.get("file")
    if upload is None:
        raise frpcalc.InputError.at("", "Choose a case file.")
    mark = services.free_mark(access.project, (upload.name or "").removesuffix(".json")[:32] or "New")
    return services.create_member(access, mark, read_json(upload.read(MOST_BYTES + 1)), reason="From a case file")


@in_project(Right.DESIGN)
def new_member(request: HttpRequest, access: Access) -> HttpResponse:
    if request.method == "POST":
        return _submit(request, access, None)
    library = list(materials_for(access.project))
    if name := request.GET.get("example"):
        if name not in example_names():
            raise Http404
        typed = typed_from(services.free_mark(access.project, services.mark_for(name)), example(name))
        return _page(request, access, MemberForm(typed, library, example(name), is_as_stored=True), None)
    suggestions = suggestions_for(access.project)
    typed = blank(request.GET.get("kind", ""), suggestions)
    return _page(request, access, MemberForm(typed, library, suggestions=suggestions), None)


@in_project(Right.DESIGN)
def edit_member(request: HttpRequest, access: Access, member_id: int) -> HttpResponse:
    """`?show=` names the path of an input to lead to."""
    member = services.get_member(access, member_id)
    if request.method == "POST":
        return _submit(request, access, member)
    typed = typed_from(member.mark, member.case, member.links) | {"action": f"show:{request.GET.get('show', '')}"}
    form = MemberForm(typed, list(materials_for(access.project)), member.case, is_as_stored=True)
    return _page(request, access, form, member)


@in_project(Right.DESIGN)
@require_POST
def preview(request: HttpRequest, access: Access, member_id: int | None = None) -> HttpResponse:
    """With `?sheet`, the whole sheet of what is typed."""
    shown = preview_of(_posted(request, access, services.get_member(access, member_id) if member_id else None))
    if "sheet" in request.GET:
        sheet = shown.result and mark_safe(sheet_html(shown.result))  # typeset by FRPcalc, with users' text escaped
        return access.render(request, "members/draft_sheet.html", {"sheet": sheet})
    return access.render(request, "members/preview.html", {"preview": shown, "preview_url": request.path})
