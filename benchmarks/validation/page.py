"""The validation page, in Markdown."""

import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from importlib.metadata import version
from itertools import groupby
from statistics import mean

from benchmarks.validation.peer import SECTIONS, Trial
from benchmarks.validation.plots import GREATEST_RATIO
from benchmarks.validation.study import FACTORS, Findings
from benchmarks.validation.summary import below_design, by_group, figures

UNSAFE_SHARE = 0.05
_MOST_ROWS_NAMED = 6
_FIGURES = ("Tests", "Mean", "CoV", "Below design")

_OPENING = """FRPcalc's codes are held against five databases of laboratory tests, and its section mechanics against the
`structuralcodes` library. No code is tuned to the data. Wrapped columns, walls, deck slabs, FRP links, torsion and the
service checks have no tests here."""
_COMMAND = """This command writes the page and its plots. The databases are not in the repository: each section credits
its own, and gives its path in the folder."""
_METHOD = (
    "**Mean** and **CoV** are of the test's strength over `frpcalc.check`'s resistance, with the factors below at 1.",
    "**Below design** counts tests weaker than the resistance with the code's own factors, in its mildest exposure "
    "(XS1 for `hk2025`, otherwise X0) and out of the sun.",
    "Measured strengths are entered as characteristic ones, and f_ctm follows from f_c − 8 MPa. A real design has a "
    "further margin, from its characteristic strengths and its load factors.",
    "**In scope** leaves out members that FRPcalc would not pass at any load, because a condition of the code is "
    "not met, and those for which a second opinion does not confirm the clause. It also leaves out basalt and hybrid "
    "fibres, which are entered as glass.",
    "Bonded FRP of no stated form is a precured strip from 1 mm thick, if carbon then from 100 GPa, and otherwise a "
    "sheet.",
    f"Rows are numbered as a spreadsheet shows the file. Plots draw a ratio over {GREATEST_RATIO:g} at "
    f"{GREATEST_RATIO:g}. The databases were not checked against the original papers.",
)


def _paragraph(text: str) -> str:
    return textwrap.fill(" ".join(text.split()), 120, break_on_hyphens=False, break_long_words=False)


def _bullets(items: Iterable[str]) -> str:
    return "\n".join(textwrap.fill(f"- {item}", 120, subsequent_indent="  ", break_on_hyphens=False) for item in items)


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(row)} |" for row in (headings, *rows)]
    return "\n".join([lines[0], "|---" * len(headings) + "|", *lines[1:]])


def _code(label: str) -> str:
    code, comma, variant = label.partition(",")
    return f"`{code}`{comma}{variant}"


def spans(lines: Iterable[int]) -> str:
    """Such as "2, 5–7"."""
    runs = ([line for _, line in run] for _, run in groupby(enumerate(sorted(lines)), lambda pair: pair[1] - pair[0]))
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def _safety(every: Sequence[Findings]) -> Iterator[str]:
    rows, unsafe = [], []
    for findings in every:
        for model in findings.study.models if findings.study.judges_safety else ():
            in_scope = [each for each in findings.comparisons[model.label] if each.in_scope]
            for group, members in by_group([] if model.variant else in_scope).items():
                if not (below := below_design(members)):
                    continue
                topic, share = f"{findings.study.title.split(':')[0]}: {group}", figures(members)[-1]
                if len(below) > UNSAFE_SHARE * len(members):
                    unsafe.append(f"**`{model.code}`**. {topic}. Of {len(members)} tests, {share} are below design.")
                worst = ", ".join(str(each.line) for each in below[:_MOST_ROWS_NAMED])
                caught = sum(each.is_caught for each in below)
                worst += f" ({caught} of the {len(below)} fail `debonding_shear_cracks`)" if caught else ""
                rows.append((f"`{model.code}`", topic, str(len(members)), share, f"{below[0].design_ratio:.2f}", worst))
    yield "## Where a code is unsafe against the data"
    rule = f"more than {UNSAFE_SHARE:.0%} of the tests in scope failed below the factored design resistance"
    yield _paragraph(f"In these cases {rule}:" if unsafe else f"There is no case in which {rule}.")
    yield _bullets(unsafe)
    if rows:
        yield "Every group in which any test in scope did so:"
        yield _table(("Code", "Group", "In scope", "Below design", "Least test / design", "Worst rows"), rows)


def _overstated_shares(every: Sequence[Findings]) -> Iterator[str]:
    told = []
    for findings in (findings for findings in every if findings.study.is_share):
        for label, comparisons in findings.comparisons.items():
            for group, members in by_group([each for each in comparisons if each.in_scope]).items():
                if mean(each.ratio for each in members) < 1:
                    count, ratio, _, below = figures(members)
                    told.append(f"**`{label}`**. {group}: a mean of {ratio} in {count} tests, {below} below design.")
    if told:
        yield "These codes overstate the FRP's own share in shear on average, which matters where the FRP carries most:"
        yield _bullets(told)


def _results(findings: Findings) -> str:
    rows = []
    for model in findings.study.models:
        comparisons = findings.comparisons[model.label]
        groups = {} if model.variant else by_group(comparisons)
        for name, members in ({"All": comparisons} | (groups if len(groups) > 1 else {})).items():
            in_scope = [each for each in members if each.in_scope]
            rows.append((_code(model.label) if name == "All" else "", name, *figures(members), *figures(in_scope)))
    return _table(("Code", "Group", *_FIGURES, "In scope", *_FIGURES[1:]), rows)


def _left_out(findings: Findings) -> str:
    models: dict[tuple[str, str], list[str]] = defaultdict(list)
    counts = {}
    for (label, reason), lines in findings.left_out.items():
        key = reason[0].upper() + reason[1:], spans(lines)
        models[key].append(label)
        counts[key] = len(lines)
    rows = []
    for (reason, listed), labels in models.items():
        codes = ", ".join(dict.fromkeys(f"`{label.partition(',')[0]}`" for label in labels))
        is_for_all = labels == [""] or len(labels) == len(findings.study.models)
        rows.append((reason, "All" if is_for_all else codes, str(counts[reason, listed]), listed))
    return _table(("Left out because", "Codes", "Count", "Rows"), rows) if rows else "No row is left out."


def _out_of_scope(findings: Findings) -> str:
    told = []
    for label in (model.label for model in findings.study.models if not model.variant):
        flags = Counter(flag for each in findings.comparisons[label] for flag in sorted(each.flags))
        if flags:
            told.append(f"`{label}`: " + ", ".join(f"`{flag}` {count}" for flag, count in flags.most_common()))
    return _paragraph("Checks that put tests out of scope, with their counts. " + ". ".join(told) + ".") if told else ""


def _study(findings: Findings) -> Iterator[str]:
    study = findings.study
    yield f"## {study.title}"
    yield _paragraph(f"{findings.rows} rows of `{study.database.file}`, compiled by {study.database.credit}.")
    yield _results(findings)
    if study.abscissa:
        yield f"![Test over predicted: {study.title}](validation/{study.name}.svg)"
    yield _paragraph(study.remarks)
    yield _bullets(study.assumptions)
    yield _left_out(findings)
    if study.judges_safety:
        yield _out_of_scope(findings)


def _percent(difference: float) -> str:
    return "0" if abs(difference) < 5e-6 else f"{difference:+.3%}".replace("-", "−")


def _mechanics(differences: Mapping[Trial, Sequence[float]]) -> Iterator[str]:
    yield "## Section mechanics"
    yield _paragraph(
        f"""Each line is {SECTIONS} seeded random sections, through `frpcalc.check` and through `structuralcodes`
        {version("structuralcodes")} with its Marin integrator and the same material laws. A difference is FRPcalc's
        figure over the library's, less one, and 0 means under 0.0005%. `tests/core/test_against_structuralcodes.py`
        holds each line to its tolerance."""
    )
    rows = [
        (trial.what, trial.shape, _percent(min(found)), _percent(max(found)), f"{100 * trial.tolerance:g}%")
        for trial, found in differences.items()
    ]
    yield _table(("Quantity", "Section", "Least difference", "Greatest", "Tolerance"), rows)
    yield _paragraph(
        """The library's circle is a polygon of the same area. For a T with bonded FRP, FRPcalc turns the parabola into
        an equivalent rectangle before it meets the flange, and the library integrates the parabola itself."""
    )


def page(every: Sequence[Findings], differences: Mapping[Trial, Sequence[float]]) -> str:
    factors = [(f"`{code}`", ", ".join(f"`{name}`" for name in names)) for code, names in FACTORS.items()]
    blocks = [
        "# Validation",
        _paragraph(_OPENING),
        _paragraph(_COMMAND),
        "```\npython -m benchmarks.validation DATA_FOLDER\n```",
        *_safety(every),
        *_overstated_shares(every),
        "## Method",
        _bullets(_METHOD),
        _table(("Code", "Factors set to 1"), factors),
        *(block for findings in every for block in _study(findings)),
        *_mechanics(differences),
    ]
    return "\n\n".join(block for block in blocks if block) + "\n"
