import json
from functools import lru_cache
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone
from pydantic import BaseModel

from apps.jobs.models import Job
from apps.projects.models import Project
from apps.web.versions import version_of
from frpcalc.case.materials import BondedFrp, Concrete, FrpBar, Steel
from frpcalc.case.problems import printable, validated
from frpcalc.errors import InputError, Problem
from frpcalc.materials import acceptance
from frpcalc.materials.limits import Limit, hk_limits, hk_status
from frpcalc.materials.products import Product


class Kind(models.TextChoices):
    BONDED_FRP = "bonded_frp", "FRP strip or sheet"
    FRP_BAR = "frp_bar", "FRP bar"
    CONCRETE = "concrete", "Concrete"
    STEEL = "steel", "Reinforcing steel"


MODELS: dict[str, type[BaseModel]] = {
    Kind.BONDED_FRP: BondedFrp,
    Kind.FRP_BAR: FrpBar,
    Kind.CONCRETE: Concrete,
    Kind.STEEL: Steel,
}


# What the library knows of a product beyond the copy that a case holds.
DETAILS: dict[str, tuple[str, ...]] = {
    Kind.BONDED_FRP: ("width", "source", "year", "price"),
    Kind.FRP_BAR: ("diameter", "bar_area", "source", "year", "price"),
    Kind.CONCRETE: (),
    Kind.STEEL: (),
}


def kind_of(form: str) -> Kind:
    return Kind.FRP_BAR if form == "bar" else Kind.BONDED_FRP


def parts_of(product: Product) -> dict[str, Any]:
    """A product as the fields of a `Material`."""
    kind, properties = kind_of(product.form), product.material()
    details = product.model_dump(include=set(DETAILS[kind]), exclude_defaults=True)
    return {"kind": kind, "name": properties.pop("name"), "properties": properties, "details": details}


class Material(models.Model):
    """A project's own, which it may share with the office; or, with no project, one that is built in."""

    project = models.ForeignKey(Project, models.CASCADE, null=True, related_name="materials")
    kind = models.CharField(max_length=12, choices=Kind)
    name = models.CharField(max_length=120)
    properties = models.JSONField(help_text="As in a case: the keys of the concrete, steel or FRP object.")
    details = models.JSONField(default=dict)
    is_shared = models.BooleanField(default=False, help_text="Whether every project of the office can use it.")
    created_at = models.DateTimeField(default=timezone.now)
    deleted_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ("kind", "name", "id")

    def __str__(self) -> str:
        return self.name

    @property
    def version(self) -> str:
        return version_of(self.name, self.properties, self.details)

    def for_case(self) -> dict[str, Any]:
        """The copy that a member's case holds."""
        return {**self.properties, "name": self.name}

    @property
    def is_built_in(self) -> bool:
        return self.project_id is None

    @property
    def problems(self) -> list[Problem]:
        """What this version refuses in the stored values. Until they are mended, nothing new can use them."""
        if self.is_built_in and self.kind == Kind.BONDED_FRP and "thickness" not in self.properties:
            return []  # the engineer adds it in the member
        return list(_problems(json.dumps([self.kind, self.name, self.properties, self.details])))

    def product_with(self, details: dict[str, Any]) -> Product | None:
        """Raises `InputError` if the details do not suit it."""
        known = DETAILS[self.kind]
        if unknown := [key for key in details if key not in known]:
            takes = f"Its details are {', '.join(known)}." if known else "It has no details."
            raise InputError.at(f"details.{printable(unknown[0])}", f"This does not apply to this material. {takes}")
        return validated(Product, {"form": "bar"} | self.for_case() | details, "details") if known else None

    @property
    def product(self) -> Product | None:
        """None for concrete and steel, and for values that this version refuses."""
        return None if self.problems else self.product_with(self.details)

    @property
    def hk_limits(self) -> list[Limit]:
        return hk_limits(product) if (product := self.product) else []

    @property
    def hk_status(self) -> str | None:
        return hk_status(product) if (product := self.product) else None


@lru_cache(maxsize=8192)
def _problems(values: str) -> tuple[Problem, ...]:
    """Every list of materials asks this of each, so the same values are validated only once."""
    kind, name, properties, details = json.loads(values)
    material = Material(kind=kind, name=name, properties=properties, details=details)
    try:
        validated(MODELS[kind], material.for_case(), "properties")
        material.product_with(details)
    except InputError as error:
        return tuple(error.problems)
    return ()


class Batch(models.Model):
    """A laboratory's results, which never change. A wrong upload is withdrawn and made again."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="test_batches")
    name = models.CharField(max_length=80)
    regime = models.CharField(max_length=20)
    material = models.ForeignKey(Material, models.SET_NULL, null=True, related_name="batches")
    data = models.JSONField()
    received = models.JSONField(default=list)  # the ids of the delivery documents in hand
    # These three are written together from the fields above.
    status = models.CharField(max_length=10)
    result = models.JSONField()
    sheet = models.TextField()
    pdf = models.BinaryField(null=True)
    pdf_job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    created_by_name = models.CharField(max_length=150)
    created_at = models.DateTimeField(default=timezone.now)
    updated_at = models.DateTimeField(default=timezone.now)
    withdrawn_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ("-id",)
        constraints = (
            models.UniqueConstraint(
                fields=("project", "name"), condition=models.Q(withdrawn_at=None), name="one_batch"
            ),
        )

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("batch", args=[self.project_id, self.pk])

    @property
    def version(self) -> str:
        return version_of(self.received, self.material_id)

    @property
    def tests(self) -> acceptance.Regime:
        return acceptance.REGIMES[self.regime]

    @property
    def results(self) -> acceptance.Batch:
        return acceptance.Batch.from_dict(self.data)

    @property
    def documents(self) -> list[dict[str, Any]]:
        return [each._asdict() | {"received": each.id in self.received} for each in self.tests.documents(self.results)]

    @property
    def outstanding(self) -> int:
        return sum(not document["received"] for document in self.documents)

    @property
    def can_become_product(self) -> bool:
        return self.tests.is_qualification and self.status == "pass" and not (self.material_id or self.withdrawn_at)
