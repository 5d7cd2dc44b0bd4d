"""Telling rows of statistics from specimens. No list of names is complete, so the numbers are looked at as well."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from frpcalc.errors import InputError
from frpcalc.materials.acceptance.columns import COLUMNS, results_of
from frpcalc.materials.acceptance.queries import Query
from frpcalc.tables import Answers, Question, Row, Table, units
from frpcalc.tables.columns import plain
from frpcalc.tables.grid import as_text
from frpcalc.tables.questions import quoted

_Values = NDArray[np.float64]
_STATISTICS: dict[str, Callable[[_Values], Sequence[float]]] = {
    "mean": lambda x: [x.mean()],
    "standard deviation": lambda x: [x.std(ddof=1), x.std()],
    "least": lambda x: [x.min()],
    "greatest": lambda x: [x.max()],
    "median": lambda x: [float(np.median(x))],
    "range": lambda x: [x.max() - x.min()],
    "count": lambda x: [len(x)],
    "total": lambda x: [x.sum(), len(x)],
    "variance": lambda x: [x.var(ddof=1)],
    "coefficient of variation": lambda x: [s / x.mean() for s in (x.std(ddof=1), x.std()) if x.mean()],
    "mean less or plus a multiple of the deviation": lambda x: [
        x.mean() + k * x.std(ddof=1) for k in (-3, -2, -1, 1, 2, 3)
    ],
}
_NAMES = {
    name: statistic
    for statistic, names in {
        "mean": "mean average avg 平均 平均值",
        "standard deviation": "sd stdev stddev standarddeviation",
        "least": "min minimum minimumvalue lowest 最小 最小值",
        "greatest": "max maximum maximumvalue highest 最大 最大值",
        "count": "count",
        "total": "total totals subtotal grandtotal sum 合計 總計",
        "coefficient of variation": "cov coefficientofvariation",
    }.items()
    for name in names.split()
}
# Such a name that the numbers do not bear out is refused, since it might be a specimen's.
NOT_A_SPECIMEN = re.compile(
    r"\b(mean|average|avg|median|min(imum)?|max(imum)?|characteristic|deviation|limits?|require(d|ments?)|"
    r"specified|specification|criteri(a|on))\b",
    re.IGNORECASE,
)
_OF_ONE = ("least", "greatest", "median")
_SLACK = 0.005  # of the mean, for a statistic that was rounded or converted from other units
_FEWEST_ALIKE = 3  # columns, before a row that is numbered like the others is suspected
MOST_SUSPECTS = 2000
_MOST_SEARCHED = 300  # rows of a batch, for the lot or the run that a summary is of
_ROW = {"specimen": "It is a specimen", "summary": "It is a statistic or a note: leave it out"}


@dataclass
class Summaries:
    left_out: dict[int, tuple[str, str]] = field(default_factory=dict)  # by row: its batch, and a remark
    kept: dict[int, tuple[str, str]] = field(default_factory=dict)  # those that the engineer calls specimens
    queries: list[Query] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)


class _Row(NamedTuple):
    number: int
    batch: str
    label: str
    statistic: str  # that its label names
    results: dict[str, float]
    subset: tuple[str, str]  # its lot or panel, and its exposure
    scales: Mapping[str, float]  # by which each column was converted from its unit

    def figures(self, statistic: str) -> dict[str, float]:
        """A count and a coefficient of variation have no unit, so their conversion is undone."""
        is_bare = statistic in ("count", "coefficient of variation")
        return {key: value / self.scales.get(key, 1.0) if is_bare else value for key, value in self.results.items()}


class _Sample:
    """Some specimens' results, by column."""

    def __init__(self, rows: Sequence[_Row]) -> None:
        columns: dict[str, list[float]] = {}
        for row in rows:
            for key, value in row.results.items():
                columns.setdefault(key, []).append(value)
        self.columns = {key: np.array(values) for key, values in columns.items() if len(values) > 1}
        self.varying = {key for key, values in self.columns.items() if values.min() < values.max()}
        self._steps = {key: min(map(_last_place, values[:30])) for key, values in self.columns.items()}
        self._known: dict[tuple[str, str], list[float]] = {}

    def of(self, statistic: str, key: str) -> list[float]:
        """Its value, or several where laboratories differ in how they work it out."""
        if (statistic, key) not in self._known:
            self._known[statistic, key] = [*map(float, _STATISTICS[statistic](self.columns[key]))]
        return self._known[statistic, key]

    def agrees(self, statistic: str, key: str, value: float, slack: float = 0.0) -> bool:
        step, mean = min(_last_place(value), 10 * self._steps[key]), abs(self.of("mean", key)[0])
        room, expected = (step + self._steps[key]) / 2 + slack * mean + 1e-9, self.of(statistic, key)
        if statistic == "coefficient of variation":
            share = room / mean if mean else 0.0
            return any(abs(value - scale * each) <= step + scale * share for each in expected for scale in (1, 100))
        return any(abs(value - each) <= room for each in expected)

    def is_unlike(self, row: _Row) -> bool:
        """Whether most of its figures lie beyond every specimen's, as limits and nominal values do."""
        known = [(self.columns[key], value) for key, value in row.results.items() if key in self.varying]
        beyond = sum(not each.min() - np.ptp(each) <= value <= each.max() + np.ptp(each) for each, value in known)
        return 2 * beyond > len(known)

    def half_step(self, key: str, value: float) -> float:
        return min(_last_place(value), self._steps.get(key, 0.0)) / 2 + 1e-9

    def agreeing(self, statistic: str, row: _Row) -> set[str]:
        return {
            key
            for key, value in row.figures(statistic).items()
            if key in self.columns and self.agrees(statistic, key, value)
        }


def _last_place(value: float) -> float:
    """The unit of its last figure, as far as a number can tell: 0.01 for 1.25, and 1 for 200."""
    return next((10.0**-places for places in range(9) if math.isclose(round(value, places), value, rel_tol=1e-12)), 0.0)


def find_summaries(table: Table, answers: Answers, fold: Callable[[str], str]) -> Summaries:
    """`table` is a lenient reading with every row in it, and `fold` gives the form in which batches are compared."""
    rows, found = list(_rows(table)), Summaries()
    batches: dict[str, list[_Row]] = {}
    for row in rows:
        batches.setdefault(fold(row.batch), []).append(row)
    specimens = {name: _plain_specimens(batch) for name, batch in batches.items()}
    everything, suspects = _Sample([row for each in specimens.values() for row in each]), 0
    labels = Counter(row.label for row in rows)
    with np.errstate(all="ignore"):
        for name, batch in batches.items():
            numbers, whole = {row.number for row in specimens[name]}, _Sample(specimens[name])
            for row in (row for row in batch if row.number not in numbers):
                suspects += 1
                if suspects > MOST_SUSPECTS:
                    raise InputError.at(
                        "", f"More than {MOST_SUSPECTS:,} rows are not named as specimens are. Split it."
                    )
                narrower = _narrower(row, batch, numbers) if len(batch) <= _MOST_SEARCHED else []
                is_apart = row.number > max(numbers, default=0) or labels[row.label] > 1 or len(row.label) < 3
                is_apart = is_apart or whole.is_unlike(row)
                _judge(row, is_apart, [whole, *narrower, everything], answers, found)
            for row, statistic in _disguised(specimens[name]):
                _ask(row, f"is the {statistic} of the other specimens in every column", answers, found)
    return found


def _rows(table: Table) -> Iterator[_Row]:
    """A summary's name may stand in any column, and its batch is then that of the row above."""
    lines, batch = {line.number: line for line in table.grid.lines}, ""
    read = {each.index for each in table.header.found.values() if each.column.key not in ("batch", "specimen", "group")}
    stated = ((key, each.unit, each.column.unit) for key, each in table.header.found.items() if each.unit)
    scales = {key: units.convert(1, a, b) - units.convert(0, a, b) for key, a, b in stated if b}
    first = next((row.values["batch"] for row in table.rows if not _statistic(row.values["batch"])), "")
    for row in table.rows:
        words = [as_text(cell) for i, cell in enumerate(lines[row.number].cells) if cell and i not in read]
        names = [row.values["specimen"], row.values["batch"], *([] if row.values["specimen"] else words)]
        if row.values["batch"] and not _statistic(row.values["batch"]):
            batch = row.values["batch"]
        label = next((name for name in names if _statistic(name)), row.values["specimen"] or "")
        label = label or next((word for word in words if word != batch and not word[:1].isdecimal()), "")
        yield _Row(row.number, batch or first or "", label, _statistic(label), results_of(row), _subset(row), scales)


def _statistic(name: str | None) -> str:
    return _NAMES.get(plain(name or ""), "")


def _subset(row: Row) -> tuple[str, str]:
    return (row.values.get("group") or "").casefold(), (row.values.get("exposure") or "").casefold()


def _plain_specimens(rows: Sequence[_Row]) -> list[_Row]:
    """Those that are named in a series, such as 1, G16-2 or C."""
    rows = [row for row in rows if row.label and not row.statistic and not NOT_A_SPECIMEN.search(row.label)]
    shapes = [re.sub(r"\d+", "0", re.sub(r"\b[A-Z]\b", "A", row.label)) for row in rows]
    counts = Counter(shapes)
    series = [
        row for row, shape in zip(rows, shapes, strict=True) if counts[shape] > 1 and re.search(r"0|\bA\b", shape)
    ]
    return series or rows


def _narrower(row: _Row, batch: Sequence[_Row], specimens: set[int]) -> list[_Sample]:
    """A summary may be of its own lot or exposure, or of the run of specimens above it."""
    run: list[_Row] = []
    for above in reversed([each for each in batch if each.number < row.number]):
        if above.number in specimens:
            run.append(above)
        elif run:
            break
    alike = [each for each in batch if each.number in specimens and each.subset == row.subset]
    return [_Sample(each) for each in (run, alike) if 1 < len(each) < len(specimens)]


def _judge(row: _Row, is_apart: bool, samples: Sequence[_Sample], answers: Answers, found: Summaries) -> None:
    if row.statistic:
        found.left_out[row.number] = row.batch, f"Row {row.number} ({row.label}) was left out as a statistic."
        # A sum of strengths says nothing, and spreadsheets add up whatever stands above it.
        found.queries += _contradiction(row, samples) if row.statistic != "total" else []
        return
    if not row.results:
        if "±" in row.label:  # its cells hold two figures each
            found.left_out[row.number] = row.batch, f"Row {row.number} ({row.label}) was left out as a statistic."
        return
    # In any one column, some specimen is the least, the greatest or the median.
    names = [name for name in _STATISTICS if name not in _OF_ONE or len(row.results) >= _FEWEST_ALIKE]
    matches = [(name, sample.agreeing(name, row), sample) for sample in samples for name in names]
    whole = [name for name, keys, sample in matches if keys == row.results.keys() and keys & sample.varying]
    is_worded, is_numbered = NOT_A_SPECIMEN.search(row.label), re.search(r"\d", row.label)
    if whole and (is_worded or not is_numbered) and answers.get(f"row.{row.number}") != "specimen":
        remark = f"Row {row.number} ({row.label or 'unnamed'}) was left out: it is the specimens' {whole[0]}."
        found.left_out[row.number] = row.batch, remark
    elif is_worded:
        return
    elif any(2 * len(keys & sample.varying) > len(row.results) for _, keys, sample in matches):
        _ask(row, "is not named as the specimens are, and its figures are like their statistics", answers, found)
        if row.number in found.left_out:  # a statistic, then, and it must not hide a figure that they lack
            likest = max(matches, key=lambda match: len(match[1] & match[2].varying))[0]
            found.queries += _contradiction(row._replace(statistic=likest), samples)
    elif is_apart and not is_numbered:
        _ask(row, "is not named as the specimens are, and stands where a statistic or a limit would", answers, found)


def _contradiction(row: _Row, samples: Sequence[_Sample]) -> list[Query]:
    figures = row.figures(row.statistic)

    def misses(sample: _Sample) -> list[str]:
        given = ((key, value) for key, value in figures.items() if key in sample.columns)
        return [key for key, value in given if not sample.agrees(row.statistic, key, value, _SLACK)]

    tested = row.results.keys() & samples[0].columns.keys()
    if any(not misses(sample) and tested <= sample.columns.keys() for sample in samples):
        return []
    scale = 100 if row.statistic == "coefficient of variation" else 1
    columns = {key: samples[0].columns[key] for key in misses(samples[0])}
    expected = {key: scale * next(iter(samples[0].of(row.statistic, key)), 0.0) for key in columns}
    *others, key = sorted(columns, key=lambda key: abs(figures[key] - expected[key]) / (columns[key].max() or 1))
    text = (
        f"Row {row.number} ({row.label}) gives {figures[key]:.6g} for {COLUMNS[key].heading}, but the specimens' "
        f"{row.statistic} is {expected[key]:.6g}, so one may be missing or mistyped."
    )
    return [Query(f"row{row.number}", row.batch, text + f" It differs in {len(others)} more." * bool(others))]


def _disguised(specimens: Sequence[_Row]) -> Iterator[tuple[_Row, str]]:
    """A statistic that has been given the next number stands at an end of its batch."""
    ends = [(row, specimens[:i]) for i, row in enumerate(specimens) if i >= max(3, len(specimens) - 4)]
    suspected: set[int] = set()
    for row, others in [*ends, *[(specimens[0], specimens[1:]) for _ in ends[:1]]]:
        sample = _Sample([each for each in others if each.number not in suspected])
        if len(sample.varying & row.results.keys()) >= _FEWEST_ALIKE:
            for statistic in ("mean", "standard deviation"):
                exact = {key: sample.of(statistic, key)[0] for key in sample.columns}
                if all(abs(v - exact.get(key, v)) <= sample.half_step(key, v) for key, v in row.results.items()):
                    suspected.add(row.number)
                    yield row, statistic


def _ask(row: _Row, why: str, answers: Answers, found: Summaries) -> None:
    key, named = f"row.{row.number}", f"Row {row.number} ({row.label or 'unnamed'})"
    if answers.get(key) == "summary":
        found.left_out[row.number] = row.batch, f"{named} was left out, as the engineer stated that it is no specimen."
    elif answers.get(key) == "specimen":
        found.kept[row.number] = row.batch, f"{named} {why}. The engineer stated that it is a specimen."
    else:
        found.questions.append(Question(key, f"Row {row.number} ({quoted(row.label)}) {why}. What is it?", _ROW))
