"""Numbers written with a decimal point or a decimal comma, with or without thousands separators."""

import re
import unicodedata
from typing import NamedTuple

POINT, COMMA = "point", "comma"
_BLANKS = {"-", "--", "–", "—", "/", "n/a", "na", "n.a.", "not tested"}
_PLAIN = re.compile(r"-?[0-9]+")
_BRACKETED = re.compile(r"\( ?([0-9.,][0-9.,' ]*(?:[eE][-+]?[0-9]+)?)\)")
_PARTS = re.compile(r"([-+]?) ?([0-9.,](?:[0-9.,' ]*[0-9.,])?)(e[-+]?[0-9]{1,3})? ?(\D.*)?", re.IGNORECASE)


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    grouped = rf"[1-9][0-9]{{0,2}}(?P<mark>[{thousands}' ])[0-9]{{3}}(?:(?P=mark)[0-9]{{3}})*"
    return re.compile(rf"(?:{grouped}|[0-9]+)(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+")


_STYLES = {
    POINT: (_pattern(".", ","), str.maketrans("", "", ",' ")),
    COMMA: (_pattern(",", "."), str.maketrans(",", ".", ".' ")),
}


class Written(NamedTuple):
    """A number's value in each style (None where that style cannot have written it), and the unit beside it."""

    point: float | None
    comma: float | None
    unit: str = ""
    is_bracketed: bool = False  # as a spreadsheet's accounting format writes a negative

    @property
    def proves(self) -> str:
        return POINT if self.comma is None else COMMA if self.point is None else ""

    @property
    def is_ambiguous(self) -> bool:
        return not self.proves and self.point != self.comma


def is_blank(text: str) -> bool:
    return text.casefold() in _BLANKS


def as_name(text: str) -> str:
    """Some programs write element or specimen 3 as 3.0, and some keyboards as a full-width digit."""
    whole = re.fullmatch(r"(\d{1,15})(?:[.,]0)?", text)
    return unicodedata.normalize("NFKC", whole[1]) if whole else text


def parse(text: str) -> Written | None:
    if len(text) > 60:
        return None
    if _PLAIN.fullmatch(text):
        return Written(float(text), float(text))
    if not text.isascii():
        # Superscripts are kept from becoming digits: 10³ is not 103.
        text = re.sub(r"(?<=\d)(?=[²³¹⁰-⁹½¼¾])", "^", text.replace("º", "°"))
        text = unicodedata.normalize("NFKC", text).translate(str.maketrans("−–’", "--'"))
    bracketed = _BRACKETED.fullmatch(text)
    parts = _PARTS.fullmatch(f"-{bracketed[1]}" if bracketed else text.removeprefix("'"))
    if parts is None:
        return None
    sign, digits, exponent, unit = parts.groups("")
    point, comma = (
        float(sign + digits.translate(plain) + exponent) if pattern.fullmatch(digits) else None
        for pattern, plain in _STYLES.values()
    )
    if exponent and point is not None and comma is not None:  # nobody groups thousands before an exponent
        point, comma = (None, comma) if "," in digits else (point, None if "." in digits else comma)
    return None if point is None and comma is None else Written(point, comma, unit.strip(), bool(bracketed))
