"""Forces that the given ones leave out. They stand as given, and qualify a pass that would not hold with them."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple, TypeVar

from frpcalc.case.fields import Model
from frpcalc.case.loads import LIMIT_STATES, CaseAtSection, CaseLoads, Combination, CombinationLoads, Effects
from frpcalc.case.members.base import Beam
from frpcalc.checking.calculation import Calculation
from frpcalc.checking.code import LoadFactors
from frpcalc.checking.terms import Assumption
from frpcalc.statics.loading import SENSES, has_no_face, on_face

M = TypeVar("M", bound=Model)
E = TypeVar("E", bound=Effects)
_Rows = Sequence[Combination]
_ROUNDING = 0.98
_BOUNDED = "characteristic", "strengthening_limit", "accidental"
_ACCIDENTAL = 1.0, 0.3  # on dead and on live load, with the ψ_2 of homes and offices


class _Omission(NamedTuple):
    id: str
    relies_on: str
    rows: Sequence[Effects]  # what the worse reading adds


def as_complete(calculation: Calculation, member: M, factors: LoadFactors) -> M:
    """The member as it is given, except while a pass is tried with the forces that may have been left out."""
    loads = getattr(member, "loads", None)
    if isinstance(loads, CaseLoads):
        field, omissions = "sections", [*_cases_at_sections(loads)]
    elif isinstance(loads, CombinationLoads):
        states = loads.by_state()
        dead, live = factors.ultimate
        ultimate = calculation.overrides.get("gamma_G", dead), calculation.overrides.get("gamma_Q", live)
        field, omissions = "combinations", [*_short_of_other_states(states, factors._replace(ultimate=ultimate))]
        omissions += _acting_together(states)
        if isinstance(member, Beam):
            omissions += _unpaired(states, member.is_cantilever)
    else:
        return member
    added = [
        row
        for name, relies_on, rows in omissions
        if not calculation.assumes(Assumption(f"loads.{name}", f"The pass relies on {relies_on}"))
        for row in rows
    ]
    if not added:
        return member
    return member.model_copy(update={"loads": loads.model_copy(update={field: [*getattr(loads, field), *added]})})


def _scaled(row: E, share: float, **changes: str) -> E:
    stated = (name for name in Effects.model_fields if name in row.model_fields_set and getattr(row, name) is not None)
    return row.model_copy(update={name: share * getattr(row, name) for name in stated} | changes)


def _size(row: Combination, effect: str, sign: int) -> float:
    """The effect of one sign. A shear goes by the sign of its moment."""
    force: float = getattr(row, effect)
    if effect == "V":
        return abs(force) * on_face(row, sign)
    return max(sign * force, 0.0) if effect in ("N", "M") else abs(force) * (sign > 0)


def _short_of_other_states(states: dict[str, list[Combination]], factors: LoadFactors) -> Iterator[_Omission]:
    """These states hold every load, so while the loads act together the other states bound them from below."""

    @cache
    def greatest_rows(effect: str, sign: int) -> dict[str, Combination]:
        return {name: _greatest(rows, effect, sign) for name, rows in states.items()}

    for state in (state for state in _BOUNDED if state in states and "uls" in states):
        # The ledger answers for a force that the state does not give at all.
        stated = set().union(*(row.model_fields_set for row in states[state]))
        for effect, sign in product((name for name in ("N", "M", "M_minor", "V", "T") if name in stated), SENSES):
            greatest = greatest_rows(effect, sign)
            sizes = {name: _size(row, effect, sign) for name, row in greatest.items()}
            shares = _least_shares(state, sizes, factors)
            least, source = max((share * sizes.get(name, 0.0), name) for name, share in shares.items())
            if sizes[state] < _ROUNDING * least:
                force = f"$V$ with a {SENSES[sign]} moment" if effect == "V" else f"{SENSES[sign]} ${effect}$"
                force = force if effect in ("N", "M", "V") else f"${effect}$"
                unit = "kN·m" if effect not in ("N", "V") else "kN"
                share, amount = shares[source], f"{least:,.1f}"
                if state == "accidental" and sizes[state] < _ROUNDING * shares["uls"] * sizes["uls"]:
                    # So small a force says nothing of the load, which may all be dead.
                    source, share = "uls", 1 / factors.ultimate[0]
                    amount = f"up to {share * sizes[source]:,.1f}"
                text = (
                    f"the “{LIMIT_STATES[state]}” combinations, whose greatest {force} is {sizes[state]:,.1f} {unit}. "
                    f"The other limit states imply {amount} {unit}, unless a load relieves it."
                )
                implied = _scaled(greatest[source], share, limit_state=state)
                yield _Omission(f"{state}.{effect}.{sign}", text, [implied])


def _least_shares(state: str, sizes: dict[str, float], factors: LoadFactors) -> dict[str, float]:
    """Of each other state's force. It is least where all the load is live."""
    (gamma_G, gamma_Q), (on_dead, on_live) = factors
    if state == "accidental":
        on_dead, on_live = _ACCIDENTAL
    if state == "characteristic":
        return {"uls": 1 / max(gamma_G, gamma_Q)}
    # The ultimate and the characteristic force together tell how much of the load is dead.
    whole, dead = sizes.get("characteristic"), 0.0
    if whole and gamma_Q > gamma_G:
        dead = min(max((gamma_Q - sizes["uls"] / whole) / (gamma_Q - gamma_G), 0.0), 1.0)
    of_whole = on_dead * dead + on_live * (1 - dead)
    sustained = 1.0 if state == "accidental" else on_live
    return {"uls": min(on_live / gamma_Q, on_dead / gamma_G), "characteristic": of_whole, "quasi_permanent": sustained}


def _greatest(rows: _Rows, effect: str, sign: int) -> Combination:
    return max(rows, key=lambda row: _size(row, effect, sign))


def _unpaired(states: dict[str, list[Combination]], is_cantilever: bool) -> Iterator[_Omission]:
    """A moment given with no shear, or a shear with no moment, may act with the greatest of the other."""
    for state in (state for state in ("uls", "strengthening_limit", "accidental") if state in states):
        rows, title = states[state], f"the “{LIMIT_STATES[state]}” combinations"
        V = max(abs(row.V) for row in rows)
        for sign, sense in SENSES.items():
            bent = _greatest(rows, "M", sign)
            if sign * bent.M <= 0 or not V:
                continue
            if not any("V" in row.model_fields_set for row in rows if on_face(row, sign)):
                text = f"{title} having no shear with a {sense} moment, as none is given. Enter 0 if there is none."
                yield _Omission(f"{state}.no_V.{sign}", text, [bent.model_copy(update={"V": V})])
            # The greatest shear is at a support, and so is the greatest hogging moment.
            if (sign > 0) == is_cantilever and (alone := [row for row in rows if has_no_face(row)]):
                text = f"a shear of {title} acting with no moment, as none is given. Give the moment that acts with it."
                yield _Omission(f"{state}.no_M", text, [row.model_copy(update={"M": bent.M}) for row in alone])


def _acting_together(states: dict[str, list[Combination]]) -> Iterator[_Omission]:
    """These forces share one check, so a row that gives one and omits the other may have the greatest of it."""
    for state in (state for state in ("uls", "strengthening_limit", "accidental") if state in states):
        for given, omitted in (("T", "V"), ("V", "T"), ("M", "N")):
            alone = [row for row in states[state] if getattr(row, given) and omitted not in row.model_fields_set]
            if alone and (most := max((getattr(row, omitted) for row in states[state]), key=abs)):
                text = f"“{alone[0].name}” having no ${omitted}$, as none is given. Enter 0 if it has none."
                rows = [row.model_copy(update={omitted: most}) for row in alone]
                yield _Omission(f"{state}.{given}_without_{omitted}", text, rows)


def _cases_at_sections(loads: CaseLoads) -> Iterator[_Omission]:
    """A case with no row at a section may vary along the member as one that has a row does."""
    cases, added, first = {case.name: case for case in loads.cases}, [], ""
    sections: dict[str, dict[str, CaseAtSection]] = {}
    for row in loads.sections:
        sections.setdefault(row.section, {})[row.case] = row
    for section, rows in sections.items():
        missing = [case for case in loads.cases if case.name not in rows and (case.N or case.M or case.V or case.T)]
        if not missing:
            continue
        first = first or f"“{missing[0].name}” at “{section}”"
        model, elsewhere = max(rows.values(), key=lambda row: abs(row.M) + abs(row.V)), f"{section}, in proportion"
        added += [row.model_copy(update={"section": elsewhere}) for row in rows.values()]
        added += [
            _scaled(model, _proportion(case, cases[model.case]), section=elsewhere, case=case.name) for case in missing
        ]
    if added:
        text = f"load cases with no row at a section, such as {first}, acting there as first given. Give their rows."
        yield _Omission("sections", text, added)


def _proportion(case: Effects, other: Effects) -> float:
    pairs = ((getattr(case, effect), getattr(other, effect)) for effect in ("M", "N", "V", "T"))
    return next((mine / theirs for mine, theirs in pairs if mine and theirs), 1.0)
