from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.utils.cache import add_never_cache_headers

from apps.materials.models import Material
from apps.materials.selectors import materials_for
from apps.members.defaults import services
from apps.members.editing import saved_so_go_to
from apps.members.form.library import fitting
from apps.members.form.member import code_field
from apps.projects.access import Access, Right, in_project
from apps.web.errors import Stale
from apps.web.form import Form, flatten
from apps.web.form.parts import Group
from frpcalc import InputError
from frpcalc.case.specs import Spec, specs_of
from frpcalc.checking.code import spec_of_factor
from frpcalc.codes import all_codes


class DefaultsForm(Form):
    def __init__(self, typed: Mapping[str, str], library: Sequence[Material]) -> None:
        super().__init__(typed, is_as_stored=False)
        self.act(self.typed.get("action", ""))
        specs = specs_of(services.Values)
        code_item, code = code_field(self, list(all_codes().values()))
        self.basis, values = self.group("Basis", "", (specs[name] for name in ("exposure", "cover", "load_types")))
        self.basis.items.insert(0, code_item)
        self.load_types = self.basis.groups.pop()
        factors = [replace(spec_of_factor(factor), advanced=True) for factor in code.factors.values()]
        self.overrides, overrides = self.group("Overrides", "overrides", factors)
        self.values = values | {"code": code.id, "overrides": overrides}

        self.products = Group("Materials", "materials")
        self.materials: dict[str, Material] = {}
        for place, (label, model) in services.places().items():
            choices = fitting(library, model)
            spec = Spec("library", "choice", label, labels={key: each.name for key, each in choices.items()})
            item, chosen = self.field(spec, f"materials.{place}")
            self.products.items.append(item)
            self.materials |= {place: choices[chosen]} if chosen in choices else {}


@in_project(Right.DESIGN)
def page(request: HttpRequest, access: Access) -> HttpResponse:
    project, library = access.project, list(materials_for(access.project))
    stored = services.suggestions_for(project)
    is_posted, version = request.method == "POST", services.version_in(stored)
    typed = request.POST.dict() if is_posted else flatten({**stored.values, "materials": dict(stored.materials)})
    form = DefaultsForm(typed, library)
    context: dict[str, Any] = {"form": form, "based_on": request.POST.get("based_on", version)}
    if request.POST.get("action") == "save":
        try:
            services.set_defaults(access, form.values, form.materials, [request.POST.get("based_on", "")])
        except InputError as error:
            form.show(error.problems)
        except Stale as stale:
            replaced = services.changes_to(project, form.values, form.materials)
            context |= {"conflict": str(stale), "replaced": replaced, "based_on": version}
        else:
            messages.success(request, "Saved. New members will start from these defaults.")
            return saved_so_go_to(request, project.get_absolute_url())
    response = access.render(request, "members/defaults.html", context)
    add_never_cache_headers(response)
    return response
