"""Between stored data and the text of a form's fields."""

import re
import unicodedata
from typing import Any

# A longer list, such as imported forces, is kept as it is stored and is not laid out for editing.
MOST_ROWS_SHOWN = 60
KEPT = "kept"
Typed = dict[str, str]


def as_text(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)


def flatten(data: Any, path: str = "") -> Typed:
    """Stored data as if it had been typed. An object's own name switches it on, and a list's counts its rows."""
    flat: Typed = {}
    if isinstance(data, dict):
        flat[path] = "yes"
        for key, value in data.items():
            flat |= flatten(value, f"{path}.{key}".lstrip("."))
    elif isinstance(data, list) and all(isinstance(item, str) for item in data):
        flat = {f"{path}.{item}": "yes" for item in data}
    elif isinstance(data, list) and all(isinstance(item, int | float) for item in data):
        flat[path] = " ".join(map(as_text, data))
    elif isinstance(data, list):
        flat[path] = KEPT if len(data) > MOST_ROWS_SHOWN else str(len(data))
        for i, row in enumerate(data if flat[path] != KEPT else ()):
            flat |= flatten(row, f"{path}.{i}")
    elif data is not None:
        flat[path] = as_text(data)
    flat.pop("", None)
    return flat


def as_number(text: str) -> Any:
    """Text that is no number is passed on as text, for validation to name. A comma is never guessed at."""
    if any(unicodedata.category(character) == "No" for character in text):  # or 10³ would be read as 103
        return text
    try:
        value = float(unicodedata.normalize("NFKC", text).replace("−", "-"))
    except ValueError:
        return text
    return int(value) if value.is_integer() and abs(value) < 1e15 else value


def as_numbers(text: str) -> list[Any]:
    """A comma parts two numbers only with a space after it, since 6,000 may be one."""
    return [as_number(word) for word in re.split(r",?\s+|\s*;\s*", text) if word]


def value_at(data: Any, path: str) -> Any:
    for key in path.split("."):
        if isinstance(data, list):
            data = next((row for i, row in enumerate(data) if str(i) == key), None)
        else:
            data = data.get(key) if isinstance(data, dict) else None
    return data


def row_count(typed: Typed, name: str) -> int:
    text = typed.get(name, "")
    return min(int(text), MOST_ROWS_SHOWN) if text.isdecimal() and len(text) < 6 else 0


def without_row(typed: Typed, row: str) -> Typed:
    name, _, index = row.rpartition(".")
    count = row_count(typed, name)
    if index not in map(str, range(count)):
        return typed
    kept = {key: text for key, text in typed.items() if not key.startswith(f"{name}.")}
    for new, old in enumerate(i for i in range(count) if str(i) != index):
        start = f"{name}.{old}."
        kept |= {f"{name}.{new}.{k.removeprefix(start)}": v for k, v in typed.items() if k.startswith(start)}
    return kept | {name: str(count - 1)}
