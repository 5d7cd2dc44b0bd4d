"""Answering the reader's questions on a command line."""

import argparse
import shlex
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from frpcalc.errors import InputError, Problem
from frpcalc.tables import markings
from frpcalc.tables.header import NO_COLUMN
from frpcalc.tables.questions import Ambiguous, Question


def add_answer_option(parser: argparse.ArgumentParser, also: tuple[str, ...] = ()) -> None:
    """After parsing, `dict(options.answer)` is the reader's `answers`. `also` holds the caller's own keys."""
    parser.add_argument(
        "--answer",
        action="append",
        default=[],
        type=partial(_pair, also=also),
        metavar="KEY=VALUE",
        help="settle what the file leaves open: encoding=cp950, decimal=comma, sheet=NAME, header_row=3, "
        "column.KEY=HEADING or unit.KEY=UNIT; may be repeated",
    )


def _pair(text: str, also: tuple[str, ...]) -> tuple[str, str]:
    key, equals, value = text.partition("=")
    if not equals or not key.startswith(
        ("encoding", "decimal", "sheet", "header_row", "column.", "unit.", *markings.KEYS, *also)
    ):
        raise argparse.ArgumentTypeError(f"{text!r} is not an answer such as decimal=comma")
    return key, value


@contextmanager
def asking_by_option() -> Iterator[None]:
    """Turns the reader's questions into errors that spell out each `--answer`."""
    try:
        yield
    except Ambiguous as error:
        raise InputError(Problem("", _spelt_out(question)) for question in error.questions) from None


def _spelt_out(question: Question) -> str:
    """Choices that explain themselves, as units and headings do, share a line."""
    key, choices = question.key, question.choices
    if key.startswith(("column.", "unit.")) and choices:
        first, *others = choices
        more = ", ".join("- for none" if value == NO_COLUMN else shlex.quote(value) for value in others)
        options = [shlex.quote(f"{key}={first}") + (f"   or {more}" if more else "")]
    else:
        options = [
            shlex.quote(f"{key}={value}") + (f"   {label}" if label != value else "")
            for value, label in choices.items()
        ]
    options += [f"{question.typed}=TEXT"] if question.typed else []
    return "\n  --answer ".join([question.text, *options])
