"""Library materials in the member form: which one a group holds, and the sizes that a product is made in."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from apps.materials.models import MODELS, Material
from apps.web.form.bars import NAME, Notation
from apps.web.form.parts import Field, Group
from apps.web.form.typed import Typed, as_text, flatten
from frpcalc.case.specs import Spec, specs_of
from frpcalc.errors import Problem
from frpcalc.materials.names import NOMINAL

PICKER, OWN = "library", "own"


def fitting(library: Sequence[Material], model: type | None) -> dict[str, Material]:
    return {str(material.pk): material for material in library if MODELS[material.kind] is model}


def with_material(typed: Typed, path: str, material: Material) -> Typed:
    kept = {name: text for name, text in typed.items() if not name.startswith(f"{path}.")}
    return kept | flatten(material.for_case(), path) | {f"{path}.{PICKER}": str(material.pk)}


def holds(typed: Typed, path: str, specs: Sequence[Spec], material: Material) -> bool:
    """Whether these are the material's values. One that it lacks and a case needs, as a thickness, may be added."""
    given = material.for_case()

    def agrees(spec: Spec) -> bool:
        text, value = typed.get(f"{path}.{spec.name}", "").strip(), given.get(spec.name, spec.default)
        if not text:
            return value == spec.default
        return text == as_text(value) or (value is None and spec.required) or _equal(text, value)

    return all(map(agrees, specs))


def _equal(text: str, value: Any) -> bool:
    try:
        return float(text) == value
    except ValueError:
        return False


class Product:
    """A library product at its place in the form, with the bars or strips that are made of it."""

    def __init__(self, material: Material, group: Group, member: Group) -> None:
        self.material, self.group = material, group
        self.diameter, self.bar_area, self.width = map(material.details.get, ("diameter", "bar_area", "width"))
        self.owner = next(part for part in member.descendants() if any(inner is group for inner in part.groups))
        self.bars = [part for part in self.owner.descendants() if self._is_made_of_it(part)]

    def _is_made_of_it(self, part: Group) -> bool:
        has_its_own = part is not self.owner and any(inner.model is self.group.model for inner in part.descendants())
        return any(item.spec.name == NAME for item in part.items) and not has_its_own

    @property
    def _main_bars(self) -> list[Group]:
        """Links are of the main bars' product only for want of their own."""
        return [part for part in self.bars if part is self.owner or "legs" not in _specs(part)]

    @property
    def width_field(self) -> Field | None:
        return next((item for item in self.owner.items if item.spec.name == "width"), None) if self.width else None

    def sizes(self, typed: Mapping[str, str]) -> Iterator[tuple[str, str]]:
        """What choosing it types for the engineer. Bars smaller than the largest are left as they are."""
        if item := self.width_field:
            yield item.name, as_text(self.width)
        largest = _largest(self._main_bars)
        for part in self._main_bars:
            size = part.data.get("diameter")
            name, notation = f"{part.name}.{NAME}", Notation(_specs(part))
            if self.diameter and size in (None, largest) and (typed.get(name) or notation.spec in _shown(part)):
                yield name, notation.with_diameter(typed.get(name, ""), self.diameter)

    @property
    def is_cut_to_another_width(self) -> bool:
        item = self.width_field
        return item is not None and bool(item.value) and not _equal(item.value, self.width)

    def fault(self) -> Problem | None:
        """A bar's strength falls as its size grows, so a product's holds for its own size and no larger."""
        largest = _largest(self.bars)
        if not (self.diameter and largest) or abs(largest - self.diameter) < NOMINAL:
            return None
        if largest < self.diameter and not all("diameter" in part.data for part in self._main_bars):
            return None
        return Problem(
            f"{self.group.name}.{PICKER}",
            f"{self.material} is for {self.diameter:g} mm bars, and the largest here are {largest:g} mm. "
            "Choose the product of that size, or give your own values.",
        )

    def of_its_size(self) -> Iterator[Group]:
        """The bars that take its nominal area."""
        for part in self.bars if self.diameter else self._main_bars:
            size = part.data.get("diameter")
            fits = isinstance(size, int | float) and abs(size - (self.diameter or size)) < NOMINAL
            if self.bar_area and fits and "bar_area" in _specs(part) and "area" not in part.data:
                yield part


def _largest(bars: Sequence[Group]) -> float:
    sizes = (part.data.get("diameter") for part in bars)
    return max((size for size in sizes if isinstance(size, int | float)), default=0)


def _specs(group: Group) -> dict[str, Spec]:
    return specs_of(group.model) if group.model else {}


def _shown(group: Group) -> list[Spec]:
    return [item.spec for item in group.items]
