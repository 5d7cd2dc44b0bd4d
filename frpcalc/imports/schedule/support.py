"""A change of support to or from a cantilever, which changes what a positive moment means."""

from collections.abc import Mapping, Sequence
from typing import Any

from frpcalc.imports.changes import listed
from frpcalc.tables import Question

TURN, KEEP = "turn", "keep"
ANSWERS = {
    TURN: "Hogging is to stay hogging: change the signs of the moments",
    KEEP: "Each moment is to stretch the same bars as before: keep the signs",
}
_LISTS = ("combinations", "cases", "sections")


def is_cantilever(member: Mapping[str, Any]) -> bool:
    return bool(member.get("loads", {}).get("span", {}).get("support") == "cantilever")


def kept_moments(before: Mapping[str, Any], after: Mapping[str, Any]) -> list[dict[str, Any]]:
    """The rows of `after` whose moments were given for the other kind of support."""
    if is_cantilever(before["member"]) == is_cantilever(after["member"]):
        return []
    old, new = (case["member"].get("loads", {}) for case in (before, after))
    pairs = (pair for key in _LISTS for pair in zip(old.get(key, ()), new.get(key, ()), strict=False))
    return [row for was, row in pairs if row.get("M") and row["M"] == was.get("M")]


def settle(rows: Sequence[dict[str, Any]], case: Mapping[str, Any], answer: str) -> str:
    """Changes the signs in `rows` if that is the answer, and gives the warning."""
    for row in rows if answer == TURN else ():
        row["M"] = -row["M"]
    sense, face = ("hogging", "top") if is_cantilever(case["member"]) else ("sagging", "bottom")
    done = "changed their signs and act as before" if answer == TURN else "kept their signs and now act the other way"
    return f"With this support, a positive M is {sense} and the tension face is the {face}. Its moments have {done}."


def question(marks: Sequence[str]) -> Question:
    text = (
        f"The support of {listed(marks)} changes to or from a cantilever, where a positive M is hogging and the bars "
        "and FRP of the tension face are on top. What is to become of the forces that were given before?"
    )
    return Question("support", text, ANSWERS)
