"""What a table says in words about its signs: in its title, in a heading, or in a column such as Sense."""

import re
from collections.abc import Iterator

from frpcalc.imports.forces.mapping import heading_with_unit
from frpcalc.imports.forces.rows import Contradiction
from frpcalc.tables import Table
from frpcalc.tables.grid import as_text
from frpcalc.tables.questions import quoted

_SENSES = {"moment": ("M", "sagging", "hogging"), "axial": ("N", "tension", "compression")}
_SENSE, _SIGN = "(sagging|hogging|tension|compression)", r"(positive|negative|[+-]ve|\+)"
_BETWEEN = r"[\s:=(]+(?:(?:moments?|forces?|is|are|in|for|means|gives|causes|taken|as)[\s:=(]+){0,3}"
_A_TENSION_FACE = re.compile(r"(tension |tensile )?face( in tension)?|tension (side|at|on)", re.IGNORECASE)
_A_SENSE = re.compile(
    r"sense|sign|[ct] ?(/|or) ?[ct]|[hs] ?(/|or) ?[hs]|(comp|tens?|hog|sag)\w*\.? ?/.*", re.IGNORECASE
)
_STRETCHED = {"top": "hogging", **dict.fromkeys(("bottom", "btm", "bot", "soffit"), "sagging")}
_FACE = f"({'|'.join(_STRETCHED)})"
_AT_A_FACE = re.compile(
    rf"tension (?:on|at|in) (?:the )?{_FACE}\b(?: face| fibre)?|\b{_FACE}(?: face)?(?: in)? tension"
)
_SAID = re.compile(f"{_SENSE}{_BETWEEN}{_SIGN}|{_SIGN}{_BETWEEN}{_SENSE}")


def against_its_words(table: Table, taken: dict[str, str]) -> Iterator[Contradiction]:
    """`taken` holds the sense that is read as positive, for `moment` and `axial`."""
    for key, (force, *senses) in _SENSES.items():
        if taken[key] and force in table.header.found and any(row.values[force] for row in table.rows):
            for positive, place in _statements(table, force, senses):
                if positive != taken[key]:
                    yield Contradiction(key, f"By {place}, {positive} is positive, and not {taken[key]}.")
                    break


def _in_senses(text: str) -> str:
    """Tension at the top is hogging, and is not the sign of an axial force."""
    return _AT_A_FACE.sub(lambda said: _STRETCHED[said[1] or said[2]], text)


def _statements(table: Table, force: str, senses: list[str]) -> Iterator[tuple[str, str]]:
    """Each gives the sense that is positive, and where that is said."""
    header, other = table.header, dict(zip(senses, reversed(senses), strict=True))
    heading = heading_with_unit(header, header.found[force].index).strip()
    for text, place in (
        (header.title, "the table's title"),
        (header.comments, "a comment"),
        (heading, f"the heading {quoted(heading)}"),
    ):
        for said in _SAID.finditer(_in_senses(text[:2000].casefold())):
            if (sense := said[1] or said[4]) in senses:
                yield other[sense] if (said[2] or said[3]) in ("negative", "-ve") else sense, place
    named = [sense for sense in senses if sense in heading.casefold()]
    if len(named) == 1 and not _SAID.search(heading.casefold()) and all(row.values[force] >= 0 for row in table.rows):
        yield named[0], f"the heading {quoted(heading)}"
    words = {word: each for each in senses for word in (each, each.removesuffix("ging"))}
    lines = {line.number: line for line in table.grid.lines}
    for index in header.spare:
        name = header.headings[index]
        meant = {} if "face" in name.lower() else words
        if force == "M" and _A_TENSION_FACE.fullmatch(name):
            meant = _STRETCHED
        elif _A_SENSE.fullmatch(name):
            meant = words | {sense[:letters]: sense for sense in senses for letters in (1, 3, 4)}
        for row in table.rows if meant else ():
            if (word := meant.get(as_text(lines[row.number].at(index)).casefold())) and row.values[force]:
                yield word if row.values[force] > 0 else other[word], f"{header.headings[index]} in row {row.number}"
