"""What must be asked before an engineer's own table can give new members."""

import re
from collections.abc import Iterator, Sequence

from frpcalc.case.notation import read_bars
from frpcalc.errors import InputError
from frpcalc.imports.schedule.columns import KEPT, KIND, MARK, REVISION, fields_of, short_template
from frpcalc.imports.schedule.short_columns import SHORTS, SIZE
from frpcalc.tables import Answers, Column, Grid, Header, Question, Table
from frpcalc.tables.constants import ALL, which_column
from frpcalc.tables.header import unread_cells
from frpcalc.tables.questions import quoted

# Asked about as well, if columns are left over, since a member seldom lacks them.
_USUAL = ("top_bars", "links", "horizontal", "member.loads.span.length", "member.loads.span.support", "product")
_A_LOAD = re.compile(r"\b(loads?|udl|sdl|kn|knm|kpa|kips?|tonf)\b", re.IGNORECASE)
_A_DETAIL = re.compile(r"\b(legs?|ply|plies|layers?|fib(re|er)|f_?(cu|ck|yk?)|grade)\b", re.IGNORECASE)
_A_CANTILEVER = re.compile(r"^cant(ilever(ed)?|\.)?( beam| slab)?$", re.IGNORECASE)
_DEPTH_FIRST = re.compile(r"\b(h|d|depth|height) ?(x|×|\*|by) ?(b|w|width|breadth)\b", re.IGNORECASE)
_OTHER_UNIT = re.compile(r"\b(cm|m|in|inch(es)?)\b", re.I)


def columns_of(kind: str) -> list[Column]:
    fields = fields_of(kind)
    shorts = [*SHORTS.get(kind, ()), *([SIZE] if "member.section.h" in fields and kind in SHORTS else [])]
    return [MARK, KIND, REVISION, KEPT, *(field.column for field in fields.values()), *(s.column for s in shorts)]


def questions_for_new(grid: Grid, header: Header, kind: str, answers: Answers) -> list[Question]:
    needed = list(_lacking(kind, [*header.found]))
    is_mapping = needed or any(key.startswith(("column.", ALL)) for key in answers)
    usual = [
        column
        for column in short_template(kind)
        if column.key in _USUAL and column.key not in header.found and column not in needed
        if is_mapping and header.ignored and f"column.{column.key}" not in answers
    ]
    return [which_column(grid, header, column, column in needed) for column in (*needed, *usual)]


def unread_loads(table: Table) -> Question | None:
    """A member that takes its loads from the short columns would be checked without those of any other column."""
    if table.header.found.keys().isdisjoint(("dead", "live")):
        return None
    loads = [
        quoted(heading)
        for _, heading, cells in unread_cells(table.grid, table.header)
        if _A_LOAD.search(heading) and any(re.search("[1-9]", cell) for cell in cells)
    ]
    text = f"These columns seem to hold loads, and are not read: {', '.join(loads)}."
    advice = "To include them, use the full template's columns. Are they to be left out?"
    return Question("unread_loads", f"{text} {advice}", {"leave": "Leave them out"}) if loads else None


def unread_details(table: Table) -> Question | None:
    """Columns that would change what the short columns mean."""
    if table.header.found.keys().isdisjoint(("links", "product", "bottom_bars", "top_bars", "bars", "vertical")):
        return None
    details = [
        quoted(heading)
        for _, heading, cells in unread_cells(table.grid, table.header)
        if _A_DETAIL.search(heading) or any(_A_CANTILEVER.search(cell) or _holds_bars(cell) for cell in cells)
    ]
    text = f"These columns could change the members, and are not read: {', '.join(details)}."
    advice = "To include them, use the template's columns and notation. Are they to be left out?"
    return Question("unread_details", f"{text} {advice}", {"leave": "Leave them out"}) if details else None


def _holds_bars(cell: str) -> bool:
    """Marks such as 2B12 look like bars too, so only the commonest letters count."""
    try:
        return read_bars(re.split(r"(?<=\d)[ +(,]+(?![ @-])", cell)[0]).letter in "TYHRØ"
    except ValueError:
        return False


def refuse_other_size(table: Table) -> None:
    """Its cells are read as the width by the depth in mm, whatever its heading says."""
    if (found := table.header.found.get(SIZE.column.key)) is None:
        return
    beside = [table.header.words, *(cell for *_, cells in unread_cells(table.grid, table.header) for cell in cells)]
    if _OTHER_UNIT.search(found.heading) or any(map(_DEPTH_FIRST.search, (found.heading, *beside))):
        place = table.grid.place(table.header.line.number, found.index, found.heading)
        raise InputError.at(place, "A size is the width by the depth in mm. Give it so, or give Width and Depth apart.")


def _lacking(kind: str, found: Sequence[str]) -> Iterator[Column]:
    def has(*paths: str) -> bool:
        return any(f"{key}.".startswith(f"member.{path}.") for key in found for path in paths)

    fields, shorts = fields_of(kind), {short.column.key: short for short in SHORTS.get(kind, ())}
    has_bars = has("bars", "bar_ring")
    for column in short_template(kind):
        if column.key in found:
            continue
        if short := shorts.get(column.key):
            is_given = has(*short.paths) if short.paths else has_bars
            if short.is_needed and not is_given and not (column.key == "bottom_bars" and "top_bars" in found):
                yield column
        elif column.key in ("member.section.b", "member.section.h"):
            if not ("size" in found or has("section.diameter")):
                yield column
        elif column.key == "code" or (column.key in fields and fields[column.key].is_needed):
            yield column
