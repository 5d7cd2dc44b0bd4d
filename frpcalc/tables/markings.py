"""Cells that are marked in a way that may change their meaning: in brackets, or struck through."""

import re
from collections.abc import Iterator, Mapping, Sequence

from frpcalc.errors import InputError
from frpcalc.tables.grid import Grid, Line, as_text
from frpcalc.tables.header import Header
from frpcalc.tables.numbers import Written
from frpcalc.tables.questions import Answers, Question, quoted

KEYS = ("brackets", "struck")


def in_brackets(
    grid: Grid, header: Header, lines: Sequence[Line], parsed: Mapping[str, Sequence[Written | None]], answers: Answers
) -> Iterator[str | Question]:
    """Notes and questions. Brackets are a minus sign, but that is asked if their column has minus signs too."""
    for key, column in parsed.items():
        bracketed = (line for line, written in zip(lines, column, strict=True) if written and written.is_bracketed)
        if (first := next(bracketed, None)) is None:
            continue
        found = header.found[key]
        place = grid.place(first.number, found.index, found.heading)
        if not found.column.takes_brackets:
            raise InputError.at(place, "These brackets may not mean a negative number. Write it with its sign.")
        has_minus = any(re.match("[-−].", as_text(line.at(found.index))) for line in lines)
        if has_minus and answers.get("brackets") != "negative":
            text = f"The number in {place} is in brackets, but others have a minus sign. What do the brackets mean?"
            yield Question("brackets", text, {"negative": "A negative number"})
            return
        yield f"Numbers in brackets were read as negative in {quoted(found.heading)}."


def struck_through(grid: Grid, header: Header, lines: Sequence[Line], answers: Answers) -> Iterator[str | Question]:
    """A note or a question. Such cells are never left out, since one may be a specimen that failed."""
    read = [found.index for found in header.found.values()] if grid.struck else []
    if rows := [line.number for line in lines if any((line.number, index) in grid.struck for index in read)]:
        text = f"Cells are struck through in {grid.place(rows[0])}" + f" and {len(rows) - 1} more" * (len(rows) > 1)
        if answers.get("struck") == "read":
            yield f"{text}. They were read, as the engineer stated."
        else:
            yield Question("struck", f"{text}. Delete them if they are void.", {"read": "They still hold: read them"})
