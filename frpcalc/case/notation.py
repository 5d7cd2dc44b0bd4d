"""Bars and links as a drawing writes them: `4T25`, `T12-150`, `R10-200`.

The letter never gives a grade, since T and Y have meant 410, 460 and 500 MPa. It only tells plain bars (R) from ribbed.
"""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

PLAIN, RIBBED, GLASS = "R", "T", "G"
_SIZE = r"[1-9][0-9]{0,3}(?:\.[0-9]{1,3})?"
_BARS = re.compile(
    rf"(?:(?P<count>[1-9][0-9]{{0,2}}) ?(?:NOS?\.?|[-X×/])? ?)?(?P<letter>[RTYHBNDGFØΦ⌀∅]) ?(?P<diameter>{_SIZE})"
    rf"(?: ?(?:[-–−@/]|AT) ?(?P<spacing>{_SIZE}) ?(?:MM)? ?(?:C/C|CRS|CTRS)?)?"
)
_LEGS = re.compile(r"(?P<bars>.+?)[ ,(]+(?P<legs>[1-9][0-9]?)[ -]?(?:LEGS?|L)\)?")
_LEGS_FIRST = re.compile(r"(?P<legs>[1-9][0-9]?)[ -]?(?:LEGGED|LEGS?|L)[ ,-]*(?P<bars>.+)")
_NOT_BARS = "Write bars as 4T25 (number and diameter) or T12-150 (diameter and spacing), with no bar mark."
_NOT_LINKS = "Write links as R10-200 (diameter and spacing), or as R10-200 (4 legs) if a set has other than two."


@dataclass(frozen=True)
class Bars:
    diameter: float
    count: int | None = None
    spacing: float | None = None
    letter: str = RIBBED
    legs: int | None = None  # of links, where they are written

    def fields(self) -> dict[str, Any]:
        """The keys of a layer or of links that the text gives. Whole numbers stay whole."""
        given = {"diameter": self.diameter, "count": self.count, "spacing": self.spacing, "legs": self.legs}
        return {key: int(value) if value == int(value) else value for key, value in given.items() if value}

    @property
    def is_ribbed(self) -> bool:
        return self.letter != PLAIN


def read_bars(text: str) -> Bars:
    """One layer. A `ValueError` says how to write it."""
    bars = _matched(_tidy(text))
    if bars is None or not (bars.count or bars.spacing):
        raise ValueError(_NOT_BARS)
    return bars


def read_links(text: str) -> Bars:
    """Drawings use a number before the letter for the legs, the sets or the links in a run.

    A 2 gives at least two legs in each of those senses. Any other needs the legs to be stated.
    """
    with_legs = _LEGS.fullmatch(text := _tidy(text)) or _LEGS_FIRST.fullmatch(text)
    links = _matched(with_legs["bars"] if with_legs else text)
    if links is None or not links.spacing:
        raise ValueError(_NOT_LINKS)
    if links.count not in (None, 2) and not with_legs:
        raise ValueError(f"The {links.count} could count legs, sets or links. {_NOT_LINKS}")
    return replace(links, count=None, legs=int(with_legs["legs"]) if with_legs else links.count)


def write_bars(fields: Mapping[str, Any], letter: str = RIBBED) -> str:
    """A layer, a ring or links, from their keys in a case. Empty where the notation cannot hold them, as an area."""
    diameter, count, spacing, legs = map(fields.get, ("diameter", "count", "spacing", "legs"))
    if not diameter or not (count or spacing) or fields.get("area"):
        return ""
    letter = PLAIN if fields.get("ribbed") is False else letter
    text = f"{count or ''}{letter}{diameter:g}" + (f"-{spacing:g}" if spacing else "")
    return text if legs in (None, 2) else f"{text} ({legs} leg{'s' * (legs > 1)})"


def _tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text[:80]).upper().split())


def _matched(text: str) -> Bars | None:
    match = _BARS.fullmatch(text)
    if match is None:
        return None
    diameter, spacing = float(match["diameter"]), float(match["spacing"] or 0)
    if 0 < spacing < diameter:  # 4T25-12 is bar mark 12
        return None
    return Bars(diameter, int(match["count"] or 0) or None, spacing or None, match["letter"])
