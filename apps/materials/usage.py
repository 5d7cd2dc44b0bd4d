"""Which members use a material, and what they should be warned of."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, Protocol

from django.db.models import prefetch_related_objects

from apps.materials.models import Batch, Material
from apps.materials.selectors import materials_for
from apps.projects.models import Project
from apps.web.form.typed import value_at
from frpcalc.checking import numbers
from frpcalc.codes.hk2025.gfrp.shear import K_BEND
from frpcalc.materials.acceptance.qualified import tested_strength
from frpcalc.materials.names import by_name, misnamed


class Member(Protocol):
    """What is needed here of a member, whose app builds on this one."""

    @property
    def mark(self) -> str: ...
    @property
    def case(self) -> Any: ...
    @property
    def links(self) -> dict[str, int]: ...
    @property
    def material_uses(self) -> Any: ...


class Caution(NamedTuple):
    member: Member
    level: str  # "error" or "warning"
    message: str
    batch: Batch | None = None


class Finding(NamedTuple):
    batch: Batch
    material: Material
    level: str
    message: str


def _names(data: Mapping[str, Any]) -> Iterator[str]:
    for value in data.values():
        if isinstance(value, dict):
            if "name" in value:
                yield value["name"]
            yield from _names(value)


def uses(member: Member, material: Material) -> bool:
    """By its link, or by its name: a member that has changed one of a product's values still uses the product."""
    return material.pk in member.links.values() or material.name in _names(member.case["member"])


def members_using(project: Project, material: Material) -> list[Member]:
    members = project.members.filter(deleted_at=None).prefetch_related("material_uses")
    return [member for member in members if uses(member, material)]


def weakness(batch: Batch) -> str:
    """The guidelines' limits can be met by a batch that is weaker than the product was taken to be."""
    if (product := batch.material.product if batch.material else None) is None:
        return ""
    straight = tested_strength(batch.result, product.thickness)
    bent = batch.result["properties"].get("bend_strength", {}).get("value")
    assumed_at_bends = (K_BEND.default or 1.0) * product.f_fuk
    sentences = []
    if straight is not None and straight < product.f_fuk * (1 - 1e-9):
        found, declared = numbers.apart(straight, product.f_fuk)
        sentences.append(f"a strength of {found} MPa, less than the {declared} MPa declared for {product.name}.")
    if bent is not None and bent < assumed_at_bends * (1 - 1e-9):
        found, assumed = numbers.apart(bent, assumed_at_bends)
        sentences.append(
            f"bends of {found} MPa, less than the {assumed} MPa that design assumes: lower k_bend for links."
        )
    return " ".join(f"Batch {batch} shows {sentence}" for sentence in sentences)


def _findings(project: Project) -> Iterator[Finding]:
    tested = project.test_batches.filter(withdrawn_at=None).select_related("material").defer("data", "sheet", "pdf")
    for batch in tested:
        if batch.material and batch.status == "fail":
            yield Finding(batch, batch.material, "error", f"Batch {batch} of {batch.material} failed its tests.")
        elif batch.material and (message := weakness(batch)):
            yield Finding(batch, batch.material, "warning", message)


def findings_in_use(project: Project) -> Sequence[tuple[Finding, Sequence[Member]]]:
    """Each failed or weak batch that matters, with its members. A project without one loads no member."""
    members = project.members.filter(deleted_at=None).order_by("mark").prefetch_related("material_uses")
    found = ((each, [member for member in members if uses(member, each.material)]) for each in _findings(project))
    return [(finding, users) for finding, users in found if users]


def cautions(project: Project, members: Iterable[Member]) -> Iterator[Caution]:
    findings = list(_findings(project))
    rows: list[Any] = list(members)
    prefetch_related_objects(rows, "material_uses__material")
    library = by_name(material.for_case() | material.details for material in materials_for(project))
    for member in rows:
        for batch, material, level, message in findings:
            if uses(member, material):
                yield Caution(member, level, message, batch)
        yield from _other_sizes(member)
        followed = member.links  # these have the library's values, and their sizes are told above
        for path, message in misnamed(member.case["member"], library):
            if f"member.{path}" not in followed:
                yield Caution(member, "warning", message)


def _other_sizes(member: Member) -> Iterator[Caution]:
    """A bar's strength falls as its size rises, so a product's values hold for its own size only."""
    for use in member.material_uses.all():
        if (product := use.material.product) and (size := product.diameter):
            owner = value_at(member.case, use.path.rpartition(".")[0]) or {}
            bars = [owner, owner.get("bar_ring") or {}, *(owner.get("bars") or ())]
            if others := sorted({bar["diameter"] for bar in bars if abs(bar.get("diameter", size) - size) > 0.6}):
                sizes = " and ".join(f"{other:g}" for other in others)
                yield Caution(
                    member, "warning", f"{use.material} is a {size:g} mm bar, but is used for {sizes} mm bars."
                )
