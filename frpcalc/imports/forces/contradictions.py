"""A choice that goes against what the file says is refused, unless the engineer overrides it and says why."""

import re
from collections.abc import Iterable, Iterator, Mapping

from frpcalc.errors import InputError, Problem
from frpcalc.imports.changes import listed
from frpcalc.imports.forces import natures
from frpcalc.imports.forces.choices import LOAD_TYPES, NOT_USED, Choices
from frpcalc.imports.forces.rows import Contradiction, Forces

OVERRIDES = ("moment", "axial", "ends", "statics", "limit_states", "units")
LONGEST_REASON = 200
_AN_ENVELOPES_SIDE = re.compile(
    r"(?i:.*env.*[ _:-](max|min)|(max|min)[ _:-](.*env.*|uls|sls)|(uls|sls|elu|els|sgn|sgu)[-+])"
)
_A_PROGRAMS_SIDE = re.compile(rf".+ (Max|Min)|{_AN_ENVELOPES_SIDE.pattern}")
_NEEDED = "If you know better than the file, override this and say why in a few words, which the sheet will print."


class Contradicted(InputError):
    def __init__(self, contradictions: Iterable[Contradiction]) -> None:
        self.contradictions = tuple(contradictions)
        super().__init__(Problem(f"overrides.{key}", f"{says} {_NEEDED}") for key, says in self.contradictions)


def overridden(contradictions: Iterable[Contradiction], reasons: Mapping[str, str]) -> list[str]:
    """A sentence for each, to be printed. Raises `Contradicted` for those that have no reason."""
    for key, reason in reasons.items():
        if key not in OVERRIDES:
            raise InputError.at("overrides", f"An override is of one of {', '.join(OVERRIDES)}.")
        if len(reason) > LONGEST_REASON or not " ".join(reason.split()).isprintable():
            raise InputError.at(f"overrides.{key}", f"Give the reason in up to {LONGEST_REASON} ordinary characters.")
    given = {key: " ".join(reason.split()) for key, reason in reasons.items()}
    # Chinese has no spaces, so a reason is measured by its length as well.
    given = {key: reason for key, reason in given.items() if " " in reason or len(reason.encode()) >= 12}
    contradictions = list(contradictions)
    if unanswered := [each for each in contradictions if each.key not in given]:
        raise Contradicted(unanswered)
    return [f"{says} The engineer overrode this: “{given[key]}”." for key, says in contradictions]


def against_natures(forces: Forces, choices: Choices) -> Iterator[Contradiction]:
    uses = {name: use for name in forces.combinations if (use := choices.use_of(name, forces)) != NOT_USED}

    def named(*kinds: str, as_cases: bool) -> list[str]:
        return [
            f"{name} is {nature}"
            for name, use in uses.items()
            if (use in LOAD_TYPES) == as_cases and (nature := forces.nature(name)).kind in kinds
        ]

    says = []
    if wrong := named(natures.CASE, natures.MODE, as_cases=False):
        says.append(f"{listed(wrong, 4)}, so a limit state does not suit. Give a load case its type of load instead.")
    limited = [name for name, use in uses.items() if use not in LOAD_TYPES]
    if wrong := [n for n in limited if forces.nature(n).kind == natures.NONLINEAR and natures.likely_type(n)]:
        says.append(f"By their names, these nonlinear cases hold one unfactored load each: {listed(wrong, 4)}.")
    if wrong := named(natures.COMBINATION, natures.SERVICE, natures.NONLINEAR, natures.MODE, as_cases=True):
        says.append(f"{listed(wrong, 4)}, which cannot be factored and added to other cases.")
    ultimate = [name for name, use in uses.items() if use == "uls"]
    if ultimate and all(forces.nature(name).kind == natures.SERVICE for name in ultimate):
        says.append(f"Only service combinations are taken as ultimate: {listed(ultimate, 4)}.")
    if says:
        yield Contradiction("limit_states", " ".join(says))


def doubts_of_uses(forces: Forces, choices: Choices) -> Iterator[str]:
    """What qualifies a pass, where the file suggests that a choice is wrong but does not show it."""
    used = {name: use for name in forces.combinations if (use := choices.use_of(name, forces)) != NOT_USED}
    ultimate = [name for name, use in used.items() if use == "uls"]
    kinds = {name: forces.nature(name).kind for name in ultimate}
    unsure = [name for name, kind in kinds.items() if kind not in (natures.SERVICE, natures.SPECTRUM, natures.CASE)]
    # A spectrum is at design level already, but it holds none of the other loads.
    if set(kinds.values()) == {natures.SPECTRUM}:
        yield f"The only ultimate loading is a response spectrum, with no other load: {listed(ultimate, 4)}."
    elif unsure and all(map(natures.seems_unfactored, unsure)):
        yield f"By their names, the ultimate loadings have no load factors: {listed(ultimate, 4)}."
    if not set(used.values()).isdisjoint(LOAD_TYPES):
        types = {name: natures.likely_type(name) for name in forces.combinations}
        if wrong := [name for name, use in used.items() if use == "dead" and types[name] not in ("", "dead")]:
            yield f"By their names, these are variable loads, but they are taken as dead: {listed(wrong, 4)}."
        if unused := [name for name, type in types.items() if type in ("dead", "live") and name not in used]:
            yield f"These load cases are not used: {listed(unused, 4)}."
    one_sided = _A_PROGRAMS_SIDE if forces.program.has_known_signs else _AN_ENVELOPES_SIDE
    bounded = {row.combination for row in forces.rows if row.bound}
    if sides := [name for name in used if name not in bounded and one_sided.fullmatch(name)]:
        yield f"These seem to be one side of an envelope, whose other side is not checked: {listed(sides, 4)}."
