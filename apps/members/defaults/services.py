"""What the defaults hold, and reading and changing them."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from django.db import transaction

from apps.materials.models import MODELS, Material
from apps.members.form.suggestions import Suggestions
from apps.members.models import DefaultMaterial, Defaults
from apps.projects.access import Access, Right
from apps.projects.models import Project
from apps.web.versions import Seen, require_version, version_of
from frpcalc import InputError
from frpcalc.case.differences import Difference, differences
from frpcalc.case.fields import Model, choice, quantity, rows, text
from frpcalc.case.loads import MOST_CASES, LoadCase
from frpcalc.case.materials import EXPOSURES, Exposure
from frpcalc.case.members import KINDS
from frpcalc.case.problems import validated
from frpcalc.case.specs import specs_of
from frpcalc.codes import all_codes
from frpcalc.engine import override_problems


class Values(Model):
    code: str = text("Design code", longest=40)
    exposure: Exposure | None = choice("Exposure", EXPOSURES, default=None)
    cover: float | None = quantity("Cover", "c", "mm", 0, 1000, "To the main bars, not to the links.", default=None)
    load_types: list[LoadCase] = rows(
        "Load types",
        "load type",
        "A member's unfactored loads start with these rows, each with its combination factors.",
        fewest=0,
        most=MOST_CASES,
    )
    overrides: dict[str, Any] = {}


@cache
def places() -> dict[str, tuple[str, type]]:
    """The fields of a member that hold a material: each with its label, and the model of that material."""
    found: dict[str, tuple[str, type]] = {}
    for spec in (spec for kind in KINDS.values() for spec in specs_of(kind).values()):
        for model in spec.models.values():
            inner = [each for part in specs_of(model).values() if not part.advanced for each in part.models.values()]
            for material in {model, *inner} & set(MODELS.values()):
                found.setdefault(spec.name, (spec.label, material))
    return found


def _checked(given: Any) -> dict[str, Any]:
    values = validated(Values, given)
    if values.code not in all_codes():
        raise InputError.at("code", f"The code must be one of {', '.join(all_codes())}.")
    if problems := override_problems(all_codes()[values.code], values.overrides):
        raise InputError(problems)
    return values.model_dump(mode="json", exclude_unset=True, exclude_none=True)


def version_in(defaults: Suggestions) -> str:
    return version_of(defaults.values, defaults.materials)


def suggestions_for(project: Project) -> Suggestions:
    """Values that this version cannot use, as from another's project file, suggest nothing."""
    try:
        values = _checked(Defaults.objects.filter(project=project).values_list("values", flat=True).first())
    except InputError:
        values = {}
    return Suggestions(values, dict(project.default_materials.values_list("place", "material")))


def changes_to(project: Project, values: Any, materials: Mapping[str, Material]) -> list[Difference]:
    """What saving these would change."""
    before = {row.place: row.material for row in project.default_materials.select_related("material")}
    return differences(Values, suggestions_for(project).values, _checked(values)) + [
        Difference(label, str(before.get(place, "not given")), str(materials.get(place, "not given")))
        for place, (label, _) in places().items()
        if before.get(place) != materials.get(place)
    ]


@transaction.atomic
def set_defaults(access: Access, values: Any, materials: Mapping[str, Material], seen: Seen = None) -> None:
    """`materials` are by place."""
    access.require(Right.DESIGN)
    project = Project.objects.select_for_update().get(pk=access.project.pk)
    values = _checked(values)
    require_version(seen, version_in(suggestions_for(project)), "this page")
    if not (changes := changes_to(project, values, materials)):
        return
    Defaults.objects.update_or_create(project=project, defaults={"values": values})
    project.default_materials.all().delete()
    DefaultMaterial.objects.bulk_create(
        DefaultMaterial(project=project, place=place, material=material) for place, material in materials.items()
    )
    access.record("Changed the project's defaults", changes)
