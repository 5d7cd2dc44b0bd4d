"""What a caller wants from a table."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

Value = str | float | int | bool | None


@dataclass(frozen=True)
class Column:
    """A heading matches its label, key or an alias, whatever its letter case, spaces and punctuation."""

    key: str
    label: str
    kind: Literal["text", "number", "whole", "flag"] = "text"
    unit: str = ""  # numbers are converted to this
    aliases: tuple[str, ...] = ()
    required: bool = False  # the column must be there, with a value in each row
    low: float | None = None
    high: float | None = None
    choices: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # each value, and other words for it
    longest: int = 200
    unit_assumed: bool = False  # with no unit in the file, take `unit` rather than ask
    marks_summary: bool = False  # "Total" or "Mean" in this column marks a row to leave out
    help: str = ""
    takes_brackets: bool = True  # (420) is -420

    @property
    def heading(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label

    @property
    def names(self) -> tuple[str, ...]:
        return (self.label, self.key, *self.aliases)

    @property
    def is_numeric(self) -> bool:
        return self.kind in ("number", "whole")


def plain(name: str) -> str:
    """The form in which names are compared."""
    name = unicodedata.normalize("NFKC", name).casefold().replace("fiber", "fibre")
    return re.sub(r"[\W_]+", "", name)
