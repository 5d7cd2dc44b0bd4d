"""What a table leaves open about its results: their batch, their fibre, their plies, and its unknown columns."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from frpcalc.errors import InputError, Problem
from frpcalc.materials.acceptance.columns import BARS
from frpcalc.tables import Answers, Column, Grid, Header, Question, Row, Table, find_header, numbers
from frpcalc.tables.columns import plain
from frpcalc.tables.grid import Line, as_text, letter, tidy
from frpcalc.tables.header import NO_COLUMN, unread_cells
from frpcalc.tables.questions import quoted

# Others come before glass, so that a hybrid is not taken for it.
_FIBRES = {
    "carbon": r"carbon|\bcf(rp)?\b|碳|炭素|탄소|kohle",
    "basalt": r"basalt|\bbf(rp)?\b|玄武|현무암",
    "aramid": r"aramid|kevlar|\bafrp\b|芳[纶綸]",
    "glass": r"glass|\bgf(rp)?\b|\bgrp\b|\be-?cr\b|玻璃|玻[纤纖]|ガラス|유리|glasfaser|\bverre\b|vidri?o",
}
_TELLING_HEADING = re.compile(
    r"\b(ply|plies|layers?|fib(re|er)s?|type|stage|step|material|exposure|condition\w*|age?ing|aged|direction|"
    r"orientation|valid\w*)\b",
    re.IGNORECASE,
)
SEVERAL_PLIES = re.compile(
    r"([2-9]|two|double|three|triple|four)[- ]?((ply|plies|layers?)\b|[层層])|[双雙两兩][层層]|\[0°?\]_?[2-9]|\[0/0|"
    r"\b(plies|layers) ?[:=]? ?[2-9]\b|\b[2-9] ?[x×] ?\d{3,4} ?(g/m|gsm)",
    re.IGNORECASE,
)
_DISOWNED = re.compile(
    r"^(fail(ed|s)?|ng)$|\b(invalid|void(?! content)|replacement|reject(ed)?|discard(ed)?|slip(ped|page)?|"
    r"excluded|omitted|re-?test(ed)?|not (valid|included|counted|ok)|non-?(compl|conform)\w+|"
    r"(anchor(age)?|grip) (pull-?out|failure)|(in|at) (the )?(grips?|anchor(age)?))\b|不合格|[无無]效",
    re.IGNORECASE,
)
_A_VERDICT = re.compile(
    r"compl[iy]|conform|pass|accept|result|verdict|status|\bok\b|判定|[结結][论論果]", re.IGNORECASE
)
_A_TEMPERATURE = re.compile(r"(test(ing)? )?temp(erature|\.)? ?[(\[]?[°º]?C[)\]]?", re.IGNORECASE)
_COLDEST, _WARMEST = 10, 35  # °C, of a laboratory's air
_A_NO = re.compile(r"no?|not (?!applic|req).+|un(accept|satisf).+|fail.*|f|x|nok|false|[✗✘×否]", re.IGNORECASE)
_A_REPEAT = re.compile(r"(.+?)[ ,(#_.-]+(\d|[b-e]|i{2,3}|(re-?test|repeat|test|set|run) ?\d?)\)? ?([(\[].*)?", re.I)
BENT = re.compile(r"\b(bent|stirrups?|links?)\b", re.IGNORECASE)
_HARMLESS = re.compile(r"tensi(on|le)( test)?|straight|valid|(frp )?(bar|rebar)|vinyl ?ester|epoxy", re.IGNORECASE)
_MAY_MEAN = ("fibre", "plies", "shape", "exposure", "fibre_by_mass", "fibre_by_volume")
_PER_PLY = re.compile(r"(per|/|one|single) ?(ply|layer)", re.IGNORECASE)
_LONGEST_NAME = 80


def fibre_named(text: str) -> str:
    text = re.sub(r"glass[ -]transition|玻璃化", "", text, flags=re.IGNORECASE)
    return next((fibre for fibre, pattern in _FIBRES.items() if re.search(pattern, text, re.IGNORECASE)), "")


def disowning(text: str) -> str:
    """The word that puts a result in doubt, unless its sentence denies it: "No bar slipped"."""
    sentences = (each for each in re.split(r"[.;,]", text) if not re.search(r"\b(no|none|without) [a-z]", each, re.I))
    return next((said[0] for each in sentences if (said := _DISOWNED.search(each))), "")


def without_batch(columns: Sequence[Column]) -> list[Column]:
    return [replace(column, required=False) if column.key == "batch" else column for column in columns]


def with_specimens_named(grid: Grid, columns: Sequence[Column], answers: Answers) -> Grid:
    """A testing machine numbers its specimens in a first column with no heading, and their labels may be empty."""
    header = find_header(grid, columns, answers)
    below = [line for line in grid.lines if line.number > (header.units_line or header.line).number]
    own = header.found.get("specimen")
    if header.headings[0] or "column.specimen" in answers or (own and any(line.at(own.index) for line in below)):
        return grid
    cells = ["Specimen", *(None if own and i == own.index else cell for i, cell in enumerate(header.headings) if i)]
    named = Line(header.line.number, tuple(cell or None for cell in cells))
    return replace(grid, lines=[named if line is header.line else line for line in grid.lines])


class Meanings:
    """The reader's `answers` with these settled, the `questions` that are left, and `remarks` on what was stated."""

    def __init__(self, grid: Grid, columns: Sequence[Column], answers: Answers) -> None:
        self.answers, self.questions, self.remarks = dict(answers), list[Question](), list[str]()
        self.batch = ""  # its name, where the table has no column for it
        header = find_header(grid, without_batch(columns), answers)
        if "batch" not in header.found and all(question.key != "column.batch" for question in header.questions):
            self._name_batch(header.spare)
        for index, heading, cells in unread_cells(grid, header):
            is_spare = heading not in ("", self.answers.get("column.batch"))
            if is_spare and (example := _telling(heading, sorted(cells), columns is BARS, header)):
                self._settle(index, example, header, columns)

    def _name_batch(self, spare: dict[int, str]) -> None:
        name = tidy(self.answers.get("batch", "")) or ""
        if len(name) > _LONGEST_NAME:
            raise InputError.at("batch", f"A batch's name may have {_LONGEST_NAME} characters.")
        if heading := next((each for each in spare.values() if name and each == name), None):
            self.answers["column.batch"] = heading
        elif name:
            self.batch = name
            self.remarks.append("The table names no batch. The engineer gave its name, and all the rows are of it.")
        else:
            text = "The table has no column Batch. What is the batch's name, or the heading of the column that has it?"
            self.questions.append(Question("batch", text, {}, typed="batch"))

    def _settle(self, index: int, example: str, header: Header, columns: Sequence[Column]) -> None:
        key, heading = f"meaning.{letter(index)}", header.headings[index]
        choices = {c.key: f"It is: {c.label}" for c in columns if c.key in _MAY_MEAN and c.key not in header.found}
        choices[NO_COLUMN] = "It does not change what the results mean: leave it out"
        if (answer := self.answers.get(key)) not in choices:
            text = (
                f"Column {letter(index)}, {quoted(heading)}, holds {quoted(example)}. What does it say of the results?"
            )
            self.questions.append(Question(key, text, choices))
        elif answer == NO_COLUMN:
            self.remarks.append(f"The engineer stated that {quoted(heading)} ({quoted(example)}) changes nothing.")
        else:
            self.answers[f"column.{answer}"] = header.spare[index]


def _telling(heading: str, cells: Sequence[str], are_bars: bool, header: Header) -> str:
    """A cell that could change what the results mean, if the column has one."""
    may_be_bent = are_bars and header.found.keys().isdisjoint(("shape", "bend_strength", "bend_diameter"))
    for cell in cells:
        is_other_bar = (are_bars and fibre_named(cell) not in ("", "glass")) or (may_be_bent and BENT.search(cell))
        if is_other_bar or SEVERAL_PLIES.search(cell) or disowning(cell):
            return cell
    if _A_VERDICT.search(heading) and (refused := [cell for cell in cells if _A_NO.fullmatch(cell)]):
        return refused[0]
    degrees = ((cell, numbers.parse(cell)) for cell in cells if _A_TEMPERATURE.fullmatch(heading))
    if unusual := [cell for cell, t in degrees if t and not _COLDEST <= (t.point or t.comma or 0) <= _WARMEST]:
        return unusual[0]
    labels = {plain(found.column.label) for found in header.found.values() if found.column.is_numeric}
    if (again := _A_REPEAT.fullmatch(heading)) and plain(again[1]) in labels:
        return cells[0]
    # In any language, a count of plies is a small whole number with no unit, and is not a numbering of the rows.
    is_a_count = len(cells) < 3 and all(re.fullmatch("[1-9]", cell) for cell in cells) and cells != ["1"]
    if is_a_count and not are_bars and "plies" not in header.found and not re.search(r"[(\[]", heading):
        return cells[-1]
    unknown = [cell for cell in cells if not (_HARMLESS.fullmatch(cell) or (are_bars and fibre_named(cell)))]
    return unknown[0] if unknown and _TELLING_HEADING.search(heading.replace("_", " ")) else ""


def without_footer(grid: Grid, columns: Sequence[Column], answers: Answers) -> tuple[Grid, list[str]]:
    """Lone lines of words below the table, such as who tested it, are no specimens."""
    header = find_header(grid, without_batch(columns), answers)
    lines, footer = list(grid.lines), list[str]()
    while len(header.found) > 2 and len(lines[-1].cells) == 1 and re.search(r"[^\W\d]\W* \w", as_text(lines[-1].at(0))):
        footer.insert(0, as_text(lines.pop().at(0)))
    return replace(grid, lines=lines), footer


def name_fibres(table: Table) -> Iterator[Problem]:
    """Of bars, whose makers have many words for each."""
    for row in table.rows:
        if text := row.values.get("fibre"):
            row.values["fibre"] = fibre_named(text)
            if not row.values["fibre"]:
                yield table.problem(row, "fibre", f"{quoted(text)} is not one of {', '.join(_FIBRES)}.")


def divide_by_plies(table: Table, rows: Sequence[Row], answers: Answers, problems: list[Problem]) -> list[str]:
    """3.1.5.3 judges one ply. Plies that are given once hold for the whole batch. Gives remarks."""
    counts = {row.values["plies"] for row in rows if row.values.get("plies")}
    keys = [key for key in ("force", "stiffness") if key in table.header.found]
    if counts <= {1} or not keys:
        return []
    if plain(answers.get("per_ply", "")) == "yes":
        return ["The laminae have several plies. The engineer stated that their results are already those of one."]
    keys = [key for key in keys if not _PER_PLY.search(table.header.found[key].heading)]
    for row in rows:
        plies = row.values["plies"] or (min(counts) if len(counts) == 1 else None)
        for key in (key for key in keys if row.values[key] is not None):
            if plies is None:
                problems.append(table.problem(row, "plies", "A value is needed, since this batch's laminae differ."))
                break
            row.values[key] /= plies
    plies_listed = " or ".join(map(str, sorted(counts)))
    return [f"Force and stiffness were divided by the {plies_listed} plies that the table gives."] * bool(keys)
