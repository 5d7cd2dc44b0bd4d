"""The grades and products that a schedule may name. A member takes a copy of the values."""

from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches
from typing import Any, NamedTuple

from frpcalc.materials.library import CONCRETE_GRADES, STEEL_GRADES, seed_products
from frpcalc.materials.products import Product
from frpcalc.tables.columns import plain
from frpcalc.tables.numbers import as_name
from frpcalc.tables.questions import quoted

_NOUNS = {"concrete": "concrete", "steel": "steel", "frp_bar": "FRP bar", "bonded_frp": "FRP strip or sheet"}


class Entry(NamedTuple):
    kind: str  # concrete, steel, frp_bar or bonded_frp
    material: Mapping[str, Any]  # as a case holds it, with its name
    details: Mapping[str, Any] = {}  # a product's diameter, area or width
    id: int | None = None  # in a project's library, so that a member can follow it


def entry_of(product: Product) -> Entry:
    details = product.model_dump(include={"diameter", "bar_area", "width"}, exclude_none=True)
    return Entry("frp_bar" if product.form == "bar" else "bonded_frp", product.material(), details)


def built_in() -> list[Entry]:
    grades = (("concrete", CONCRETE_GRADES), ("steel", STEEL_GRADES))
    entries = [Entry(kind, grade.model_dump(exclude_unset=True)) for kind, each in grades for grade in each]
    return [*entries, *map(entry_of, seed_products())]


class Library:
    """Of two entries with one name, the first is taken."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self._named: dict[str, dict[str, Entry]] = {kind: {} for kind in _NOUNS}
        for entry in entries:
            self._named[entry.kind].setdefault(" ".join(entry.material["name"].casefold().split()), entry)

    def names(self, kind: str) -> Sequence[str]:
        return [entry.material["name"] for entry in self._named[kind].values()]

    def find(self, kind: str, name: str) -> Entry:
        """A `ValueError` offers the nearest names. A concrete's "40" is never guessed: it may be a cube strength."""
        named = self._named[kind]
        if entry := named.get(name.casefold()) or (kind == "steel" and named.get(f"grade {as_name(name)}")):
            return entry
        # Points and slashes are kept, or 1.4 mm would be taken for 14 mm.
        alike = [each for key, each in named.items() if _bare(key) == _bare(name)]
        if len(alike) == 1:
            return alike[0]
        near = get_close_matches(name, self.names(kind), 3, 0.4) or self.names(kind)[:3]
        raise ValueError(
            f"The library has no {_NOUNS[kind]} named {quoted(name)}. It has {'; '.join(near)} and others."
        )


def _bare(name: str) -> str:
    return plain(name.replace(".", "point").replace("/", "over"))
