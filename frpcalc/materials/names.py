"""A library's name beside values that are not the library's. Such a case is checked as it is given, and flagged."""

import math
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

from frpcalc.case import Case
from frpcalc.case.fields import Model
from frpcalc.case.materials import BondedFrp, Concrete, FrpBar, Steel
from frpcalc.case.specs import specs_of
from frpcalc.checking import numbers
from frpcalc.checking.calculation import Calculation
from frpcalc.materials.library import CONCRETE_GRADES, STEEL_GRADES, seed_products
from frpcalc.sheet.inputs import in_a_sentence

Json = Mapping[str, Any]
Library = Mapping[str, list[Json]]
NOMINAL = 1.0  # mm: a drawing calls a 15.88 mm bar 16
_SPECS = {name: spec for model in (Concrete, Steel, FrpBar, BondedFrp) for name, spec in specs_of(model).items()}
_STRENGTHS = ("f_ck", "f_yk", "f_fuk")


class Misnamed(NamedTuple):
    path: str  # of the material, inside the member
    message: str


def _key(name: object) -> str:
    return "".join(str(name).casefold().split())


def by_name(entries: Iterable[Json]) -> Library:
    """Each entry has a material's name and values, and the `diameter` or `width` that a product is made in."""
    library: dict[str, list[Json]] = {}
    for entry in entries:
        library.setdefault(_key(entry["name"]), []).append(entry)
    return library


@cache
def _built_in() -> Library:
    return by_name(each.model_dump(exclude_unset=True) for each in (*CONCRETE_GRADES, *STEEL_GRADES, *seed_products()))


def misnamed(owner: Json, library: Library, above: str = "") -> Iterator[Misnamed]:
    """Of a member's JSON. A value that the library does not give, such as a tested modulus, may be added."""
    for key, held in owner.items():
        if not isinstance(held, dict):
            continue
        named = library.get(_key(held.get("name", "")), ())
        namesakes = [entry for entry in named if any(name in entry and name in held for name in _STRENGTHS)]
        differing = [list(_differences(held, entry, owner)) for entry in namesakes]
        if differing and all(differing):
            how = "; ".join(differing[0])
            yield Misnamed(above + key, f"The values named {namesakes[0]['name']} are not the library's: {how}.")
        yield from misnamed(held, library, f"{above}{key}.")


def _differences(held: Json, entry: Json, owner: Json) -> Iterator[str]:
    for name, spec in _SPECS.items():
        given, listed = held.get(name), entry.get(name)
        if name == "name" or given is None or listed is None:
            continue
        if isinstance(given, int | float) and isinstance(listed, int | float):
            if math.isclose(given, listed):
                continue
            given, listed = (numbers.with_unit(text, spec.unit) for text in numbers.apart(given, listed))
        if given != listed:
            yield f"the {in_a_sentence(spec.label)} is {given}, not {listed}"
    size, largest = entry.get("diameter"), max(_bar_sizes(owner), default=0)
    if size and largest and abs(largest - size) >= NOMINAL:
        yield f"the largest bars are of {largest:g} mm, not {size:g} mm"
    made, width = entry.get("width"), owner.get("width")
    if made and isinstance(width, int | float) and width != made:
        yield f"the width is {width:g} mm, not {made:g} mm"


def _bar_sizes(group: Json) -> Iterator[float]:
    """Of a group's bars, and of those below it that have no material of their own."""
    if isinstance(group.get("diameter"), int | float) and group.keys() & {"count", "spacing", "area"}:
        yield group["diameter"]
    for value in group.values():
        for inner in value if isinstance(value, list) else [value]:
            if isinstance(inner, dict) and not inner.get("material"):
                yield from _bar_sizes(inner)


def flag_names(calculation: Calculation, case: Case) -> None:
    """Note each built-in name that stands beside other values, and mark it among the sheet's inputs."""
    member: Model = case.member
    for path, message in misnamed(member.model_dump(exclude={"loads"}), _built_in()):
        calculation.part("Names of materials").note(f"{message} The values given are used.")
        calculation.member_as_printed = member = _marked(member, path)


def _marked(model: Any, path: str) -> Any:
    key, _, rest = path.partition(".")
    if not key:
        return model.model_copy(update={"name": f"{model.name} (not the library's values)"})
    return model.model_copy(update={key: _marked(getattr(model, key), rest)})
