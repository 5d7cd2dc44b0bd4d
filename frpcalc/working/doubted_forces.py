"""Forces short of what statics or the other rows imply. They stand as given, and qualify a pass that needs them."""

import math
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any, TypeVar

import numpy as np

from frpcalc.case.loads import LIMIT_STATES, CaseAtSection, CaseLoads, Combination, CombinationLoads, Effects
from frpcalc.case.members.base import Beam, Member
from frpcalc.case.members.column import Column
from frpcalc.case.members.frp_wall import FrpWall
from frpcalc.checking.calculation import Calculation
from frpcalc.checking.code import LoadFactors
from frpcalc.formulas import Mask, Num, anywhere
from frpcalc.statics.given import EFFECTS, SENSES, ByState, GivenRows
from frpcalc.working.doubts import Doubt, tried

M = TypeVar("M", bound=Member)
E = TypeVar("E", bound=Effects)
_ROUNDING = 0.98
_UNEXPLAINED = 0.25  # less of a shear may be rounding, or a length between centre lines
_ACCIDENTAL = 1.0, 0.3  # on dead and on live load, with the ψ_2 of homes and offices
_OF_STRENGTH = "uls", "strengthening_limit", "accidental"
# The least share of an ultimate force that is left in each state, where the load is all variable.
_SHARES = {"strengthening_limit": 0.75 / 1.5, "characteristic": 1 / 1.5}
_SIGNED = [*product(("N", "M"), SENSES), ("M_minor", 1), *product("V", SENSES), ("T", 1)]


def with_forces_believed(calculation: Calculation, member: M, factors: LoadFactors) -> M:
    """The member as it is given, except while a pass is tried with heavier forces."""
    if isinstance(member, Column | FrpWall):
        member = tried(calculation, member, _of_column(calculation, member))
    # What is left out is judged after that, since a raised moment implies more in the other states.
    loads = getattr(member, "loads", None)
    if isinstance(loads, CaseLoads):
        return tried(calculation, member, _cases_at_sections(loads))
    if not isinstance(loads, CombinationLoads):
        return member
    states, (dead, live) = calculation.given_rows(loads), factors.ultimate
    ultimate = calculation.overrides.get("gamma_G", dead), calculation.overrides.get("gamma_Q", live)
    doubts = [*_short_of_other_states(states, factors._replace(ultimate=ultimate)), *_acting_together(states)]
    if isinstance(member, Beam):
        doubts += _unpaired(states, member.is_cantilever)
    return tried(calculation, member, doubts)


def _adding(name: str, relies_on: str, rows: Sequence[Effects], to: str = "combinations", **changes: Any) -> Doubt:
    """Its worse reading has these rows too, with `changes`."""
    return Doubt(name, relies_on, f"loads.{to}", lambda given: [*given, *(r.model_copy(update=changes) for r in rows)])


def _scaled(row: E, share: float, **changes: str) -> E:
    stated = (name for name in EFFECTS if name in row.model_fields_set and getattr(row, name) is not None)
    return row.model_copy(update={name: share * getattr(row, name) for name in stated} | changes)


def _of_column(calculation: Calculation, member: Column | FrpWall) -> Iterator[Doubt]:
    loads, (least, usual) = member.loads, _levers(member)
    if not isinstance(loads, CaseLoads | CombinationLoads):
        return
    states = calculation.given_rows(loads)

    def is_short(given: GivenRows[Effects]) -> Mask:
        return np.maximum(abs(given.M), abs(given.M_1)) < least * abs(given.V)

    def raised(rows: Sequence[E]) -> list[E]:
        given = GivenRows(rows)
        sense = given.greatest(abs(given.M)).M
        return [
            row.model_copy(update={"M": math.copysign(usual * row.V, row.M or sense)}) if short else row
            for row, short in zip(rows, is_short(given), strict=True)
        ]

    for listed in ("combinations",) if states else ("cases", "sections"):
        tables = states.values() or [GivenRows(rows) for rows in [getattr(loads, listed)] if rows]
        if any("V" in given.stated and anywhere(is_short(given)) for given in tables):
            text = "a moment that is too small for its shear over this length. Give the greatest moment."
            yield Doubt("moment_of_the_shear", text, f"loads.{listed}", raised)
    if "uls" in states:
        yield from _at_low_compression(member, states)
        yield from () if member.sways else _loaded_between_the_ends(states["uls"], usual)


def _loaded_between_the_ends(uls: GivenRows[Combination], quarter: float) -> Iterator[Doubt]:
    """A shear that the end moments do not explain comes from a load along the member, such as a wave."""
    unexplained = abs(uls.V) - abs(uls.M - uls.M_1) / (4 * quarter)
    middle = abs(uls.M + uls.M_1) / 2 + unexplained * quarter
    middle[uls.has_no_other_end | (unexplained < _UNEXPLAINED * abs(uls.V))] = 0.0
    if _ROUNDING * middle.max() > abs(uls.M).max():
        row, M = uls.greatest(middle), float(middle.max())
        text = (
            f"the end moments being the greatest. The shear of “{row.name}” implies a load between the ends, which "
            f"could give {M:,.0f} kN·m there. Add a row for the greatest moment along the member."
        )
        yield _adding("load_between_the_ends", text, [row], M=math.copysign(M, row.M), M_1=None)


def _levers(member: Column | FrpWall) -> tuple[float, float]:
    """In metres: the M/V below which a row is doubted, and that which it is then tried with."""
    if isinstance(member, FrpWall):
        # Earth or water against a cantilever acts at a third of its height.
        l, least, usual = member.height, 0.3, 0.5
    else:
        l = member.clear_length or member.effective_length / (2 if member.sways else 1)
        least, usual = 0.45, 1.0 if member.effective_length >= 2 * l else 0.5
    if not member.sways:
        least, usual = 0.1, 0.25  # a uniform load between pinned ends gives a quarter
    return least * l / 1e3, usual * l / 1e3


def _at_low_compression(member: Column | FrpWall, states: ByState) -> Iterator[Doubt]:
    """A row like the ultimate one that pulls hardest on the bars, in each state where none pulls half as hard."""
    b, h = (member.length, member.thickness) if isinstance(member, FrpWall) else (member.section.b, member.section.h)

    def pull(of: Combination | GivenRows[Combination]) -> Num:
        # Roughly, the force in kN on the bars of one face. It only chooses rows.
        return (abs(of.M) / h + abs(of.M_minor) / b) * 1e3 / 0.8 - of.N / 2

    worst = states["uls"].greatest(pull(states["uls"]))
    for state in (state for state in (*_SHARES, "quasi_permanent") if state in states):
        lower, pulls = states[state], pull(states[state])
        if share := _SHARES.get(state):
            # Compression that helps is dead load, which has no factor to take off.
            model, N = worst, max(worst.N, share * worst.N)
        else:
            # No moment or tension need be sustained, so only the compression beside the sustained moment is doubted.
            model, share, N = lower.greatest(pulls + lower.N / 2), 1.0, max(worst.N, 0.0)
        forces = {name: getattr(model, name) for name in EFFECTS if name in lower.stated or name == "M_1"}
        scaled = {name: share * force for name, force in forces.items() if force is not None} | {"N": N}
        row = Combination.model_construct(name=model.name, limit_state=state, **scaled)  # type: ignore[arg-type]
        if pull(row) > max(2 * pulls.max(), 0.0):
            text = "do not reach the eccentricity or tension of the ultimate ones. Add one at the least $N$."
            yield _adding(f"{state}_eccentricity", f"the “{LIMIT_STATES[state]}” combinations, which {text}", [row])


def _greatest(given: GivenRows[Combination]) -> list[tuple[float, Combination]]:
    """The size and the row of each of `_SIGNED`. A shear goes by the sign of its moment."""
    N, M, V = given.N, given.M, abs(given.V)
    shears = (V * given.on_face(1), V * given.on_face(-1)) if "V" in given.stated else (V, V)
    sizes = np.array([N, -N, M, -M, abs(given.M_minor), *shears, abs(given.T)])
    sizes[sizes <= 0] = 0.0  # also −0.0, which would be printed
    return [(sizes.item(kind, i), given.rows[i]) for kind, i in enumerate(sizes.argmax(axis=1).tolist())]


def _short_of_other_states(states: ByState, factors: LoadFactors) -> Iterator[Doubt]:
    """These states hold every load, so while the loads act together the other states bound them from below."""
    bounded = [state for state in ("characteristic", *_OF_STRENGTH[1:]) if state in states and "uls" in states]
    greatest = {name: _greatest(given) for name, given in states.items() if bounded}
    for state, (kind, (effect, sign)) in product(bounded, enumerate(_SIGNED)):
        if effect not in states[state].stated:
            continue  # the ledger answers for a force that the state does not give at all
        sizes = {name: found[kind][0] for name, found in greatest.items()}
        if not any(sizes.values()):
            continue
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
            implied = _scaled(greatest[source][kind][1], share, limit_state=state)
            yield _adding(f"loads.{state}.{effect}.{sign}", text, [implied])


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


def _acting_together(states: ByState) -> Iterator[Doubt]:
    """These forces share one check, so a row that gives one and omits the other may have the greatest of it."""
    for state, (acting, omitted) in product(_OF_STRENGTH, (("T", "V"), ("V", "T"), ("M", "N"))):
        given = states.get(state)
        if not (given and {acting, omitted} <= given.stated and anywhere(alone := given.without(omitted, acting))):
            continue
        if most := getattr(given.greatest(abs(getattr(given, omitted))), omitted):
            rows = given.chosen(alone)
            text = f"“{rows[0].name}” having no ${omitted}$, as none is given. Enter 0 if it has none."
            yield _adding(f"loads.{state}.{acting}_without_{omitted}", text, rows, **{omitted: most})


def _unpaired(states: ByState, is_cantilever: bool) -> Iterator[Doubt]:
    """A moment given with no shear, or a shear with no moment, may act with the greatest of the other."""
    for state, (sign, sense) in product((state for state in _OF_STRENGTH if state in states), SENSES.items()):
        given, title = states[state], f"the “{LIMIT_STATES[state]}” combinations"
        bent, V = given.greatest(sign * given.M), abs(given.greatest(abs(given.V)).V)
        if sign * bent.M <= 0 or not V:
            continue
        if not anywhere(given.stating("V") & given.on_face(sign)):
            text = f"{title} having no shear with a {sense} moment, as none is given. Enter 0 if there is none."
            yield _adding(f"loads.{state}.no_V.{sign}", text, [bent], V=V)
        # The greatest shear is at a support, and so is the greatest hogging moment.
        if (sign > 0) == is_cantilever and (alone := given.chosen(given.has_no_face)):
            text = f"a shear of {title} acting with no moment, as none is given. Give the moment that acts with it."
            yield _adding(f"loads.{state}.no_M", text, alone, M=bent.M)


def _cases_at_sections(loads: CaseLoads) -> Iterator[Doubt]:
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
        yield _adding("loads.sections", text, added, to="sections")


def _proportion(case: Effects, other: Effects) -> float:
    pairs = ((getattr(case, effect), getattr(other, effect)) for effect in ("M", "N", "V", "T"))
    return next((mine / theirs for mine, theirs in pairs if mine and theirs), 1.0)
