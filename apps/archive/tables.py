"""Which models and fields a project file holds. They are found from the foreign keys, so none is listed here."""

from collections import deque
from dataclasses import dataclass
from functools import cache
from graphlib import TopologicalSorter
from typing import Any

from django.apps import apps
from django.db.models import SET_NULL, Field, ForeignKey, Model, QuerySet

from apps.accounts.models import User
from apps.projects.models import Project

FORMAT = "frpcalc-project"
FORMAT_VERSION = 1
EXTENSION = "frpcalc"
# A file must never let anyone into a project, nor offer as passing a layout that this server did not find.
# A recomputation or a review describes the server that made it.
LEFT_BEHIND = frozenset({"membership", "invitation", "sizing", "recomputation", "review", "opened"})
# Fields that older files hold, and that nothing needs any longer.
RETIRED = {"members.defaults": {"revision"}}


@dataclass(frozen=True)
class Table:
    model: type[Model]
    # The lookup from a row to its project, or None if its rows are only pointed at, as jobs and library rows are.
    owner: str | None

    @property
    def label(self) -> str:
        """After the database's table, which keeps its name when a model moves to another app."""
        return self.model._meta.db_table.replace("_", ".", 1)

    @property
    def values(self) -> list["Field[Any, Any]"]:
        return [field for field in self.model._meta.concrete_fields if not (field.is_relation or field.primary_key)]

    @property
    def links(self) -> list["ForeignKey[Any, Any]"]:
        """Accounts belong to a server, so links to them are left out. Rows hold people's names as well."""
        return [field for field in foreign_keys(self.model) if field.related_model is not User]

    @property
    def rows(self) -> QuerySet[Any]:
        return self.model._base_manager.order_by("pk")

    def owned_by(self, project: Project) -> QuerySet[Any]:
        return self.rows.filter(**{self.owner: project.pk}) if self.owner else self.rows.none()


def foreign_keys(model: type[Model]) -> list["ForeignKey[Any, Any]"]:
    return [field for field in model._meta.concrete_fields if isinstance(field, ForeignKey)]


def target(link: "ForeignKey[Any, Any]") -> type[Model]:
    return link.remote_field.model


def _owners() -> dict[type[Model], str]:
    """By the shortest path to the project, and one that cannot be null if there is one."""
    models = [m for m in apps.get_models(include_auto_created=True) if m._meta.model_name not in LEFT_BEHIND]
    owners: dict[type[Model], str] = {Project: "pk"}
    for nullable in (False, True):
        parents = deque(owners)
        while parents:
            parent = parents.popleft()
            for model in models:
                for link in foreign_keys(model):
                    holds = not link.null or (nullable and link.remote_field.on_delete is not SET_NULL)
                    if target(link) is parent and holds and model not in owners:
                        owners[model] = f"{link.name}__{owners[parent]}"
                        parents.append(model)
    return owners


@cache
def tables() -> dict[str, Table]:
    """By label, each after those that it needs. A link that is cleared on deletion may point ahead."""
    owners = _owners()
    found: dict[type[Model], Table] = {}
    waiting = deque(owners)
    while waiting:
        if (model := waiting.popleft()) not in found:
            found[model] = Table(model, owners.get(model))
            waiting.extend(target(link) for link in found[model].links)
    needs = {
        model: [target(link) for link in table.links if not may_point_ahead(link)] for model, table in found.items()
    }
    order = sorted(TopologicalSorter(needs).static_order(), key=lambda model: model is not Project)
    return {found[model].label: found[model] for model in order}


def may_point_ahead(link: "ForeignKey[Any, Any]") -> bool:
    return link.null and (link.remote_field.on_delete is SET_NULL or target(link) is link.model)
