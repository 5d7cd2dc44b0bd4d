"""Every sheet of an xlsx workbook.

openpyxl builds all the styles and a whole row before a limit can be applied, and its fast mode reports neither merged
cells nor formulas with no result. So the cells are streamed here, and it only interprets number formats.
"""

import io
import re
import zipfile
from functools import lru_cache
from typing import NamedTuple

from frpcalc.errors import InputError
from frpcalc.tables.grid import LAST_COLUMN, LAST_ROW, MOST_COLUMNS, Budget, Cell, Grid, Limits, Unsaved, tidy
from frpcalc.tables.package import Attributes, Package
from frpcalc.tables.sheets import Merged, Sheet, shown

_ESCAPED = re.compile(r"_x(00[0-7][0-9A-Fa-f])_")
_RANGE = re.compile(r"([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})")
_NOT_XLSX = {
    "content.xml": "This is an OpenDocument file. Save it as xlsx or CSV.",
    "xl/workbook.bin": "This is a binary workbook (xlsb). Save it as xlsx or CSV.",
    "word/document.xml": "This is a Word document. Copy its table, and paste that.",
}


class _Style(NamedTuple):
    number_format: str = ""
    is_struck: bool = False


_PLAIN = _Style()


def read_workbook(content: bytes, limits: Limits) -> list[Grid]:
    try:
        package = Package(zipfile.ZipFile(io.BytesIO(content)), limits)
        for part in _NOT_XLSX.keys() & package.archive.namelist():
            raise InputError.at("", _NOT_XLSX[part])
        return _grids(package)
    except InputError:
        raise
    except Exception:  # zip, zlib and XML each raise their own, of no common kind
        raise InputError.at("", "The workbook is damaged or is not xlsx. Save it again as xlsx or CSV.") from None


def _grids(package: Package) -> list[Grid]:
    book = next(link.part for link in package.links("").values() if link.kind == "officeDocument")
    links, sheets, from_1904 = package.links(book), [], False
    for _, name, given in package.tags(book):
        if name == "workbookPr":
            from_1904 = given.get("date1904") in ("1", "true")
        elif name == "sheet" and (link := next((links[v] for k, v in given.items() if k.endswith(":id") and v), None)):
            sheets += [(given["name"], link.part)] * (link.kind == "worksheet")
    parts = {link.kind: link.part for link in links.values() if link.part in package.archive.NameToInfo}
    for _, part in sheets:
        package.measure(part, "worksheet")
    styles = _styles(package, parts["styles"]) if "styles" in parts else {}
    texts = _shared_texts(package, parts["sharedStrings"]) if "sharedStrings" in parts else []
    budget = Budget(package.limits)
    return [_Cells(Sheet(name, budget), texts, styles, from_1904).read(package, part) for name, part in sheets]


def _styles(package: Package, part: str) -> dict[str, _Style]:
    """By the style's number."""
    from openpyxl.styles.numbers import BUILTIN_FORMATS

    tags = package.tags(part)
    codes = {str(number): code for number, code in BUILTIN_FORMATS.items()}
    codes |= {given.get("numFmtId", ""): given.get("formatCode", "") for above, _, given in tags if above == "numFmts"}
    font, count, struck = "", 0, set()
    for above, name, given in tags:
        if name == "font":  # conditional formats have fonts too, which are not numbered
            font, count = (str(count), count + 1) if above == "fonts" else ("", count)
        elif name == "strike" and given.get("val") not in ("0", "false"):
            struck.add(font)
    styles = (given for above, _, given in tags if above == "cellXfs")
    return {
        str(i): _Style(codes.get(given.get("numFmtId", "0"), ""), given.get("fontId", "0") in struck)
        for i, given in enumerate(styles)
    }


class _Text:
    """Gathers the text of one cell or shared string, without its formula or its phonetic guide."""

    def __init__(self) -> None:
        self.pieces: list[str] = []
        self._is_wanted = self._is_phonetic = False

    def start(self, name: str) -> None:
        self._is_phonetic = self._is_phonetic or name == "rPh"
        self._is_wanted = name in ("v", "t") and not self._is_phonetic

    def end(self, name: str) -> None:
        self._is_wanted, self._is_phonetic = False, self._is_phonetic and name != "rPh"

    def add(self, text: str) -> None:
        if self._is_wanted:
            self.pieces.append(text)

    def taken(self) -> str:
        text, self.pieces = "".join(self.pieces), []
        return _ESCAPED.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


def _shared_texts(package: Package, part: str) -> list[str | None]:
    package.measure(part, "sharedStrings")
    texts, text = [], _Text()

    def end(name: str) -> None:
        text.end(name := name.rpartition(":")[2])
        if name == "si":
            texts.append(tidy(text.taken()))

    package.parse(part, lambda name, _: text.start(name.rpartition(":")[2]), end, text.add)
    return texts


@lru_cache(maxsize=2048)
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError("not a cell's reference")
    return sum((ord(each) - ord("A") + 1) * 26**place for place, each in enumerate(reversed(letters))) - 1


class _Cells:
    def __init__(self, sheet: Sheet, texts: list[str | None], styles: dict[str, _Style], from_1904: bool) -> None:
        self.sheet, self.texts, self.styles, self.from_1904 = sheet, texts, styles, from_1904
        self.text, self.merged = _Text(), list[Merged]()
        self.number, self.index, self.cells = 0, -1, list[Cell]()
        self.given: Attributes = {}
        self.is_formula = False

    def read(self, package: Package, part: str) -> Grid:
        package.parse(part, self._start, self._end, self.text.add)
        return self.sheet.grid(self.merged)

    def _start(self, name: str, given: Attributes) -> None:
        name = name.rpartition(":")[2]
        if name == "c":
            self.given, self.is_formula = given, False
            self.index = _column(given["r"].rstrip("0123456789")) if "r" in given else self.index + 1
            if self.index >= LAST_COLUMN:
                self._refuse_wide()
        elif name == "row":
            before, self.number = self.number, int(float(given.get("r", self.number + 1)))
            self.index, self.cells = -1, []
            if not before < self.number <= LAST_ROW:
                raise ValueError("out of order, or beyond a sheet's last row")
        elif name == "f":
            self.is_formula = True
        elif name == "mergeCell" and (match := _RANGE.fullmatch(given.get("ref", ""))):
            self.merged.append(Merged(_column(match[1]), int(match[2]), int(match[3])))
        else:
            self.text.start(name)

    def _end(self, name: str) -> None:
        name = name.rpartition(":")[2]
        if name == "row":
            self.sheet.add(self.number, self.cells)
        elif name != "c":
            self.text.end(name)
        elif (value := self._value(self.text.taken())) is not None:
            if self.index >= MOST_COLUMNS or self.index < len(self.cells):
                self._refuse_wide()
            self.cells += [None] * (self.index - len(self.cells))
            self.cells.append(value)
            if self._style.is_struck:
                self.sheet.struck.add((self.number, self.index))

    @property
    def _style(self) -> _Style:
        return self.styles.get(self.given.get("s", "0"), _PLAIN)

    def _refuse_wide(self) -> None:
        raise InputError.at(f"row {self.number}", f"The row has more than {MOST_COLUMNS:,} columns, or repeats one.")

    def _value(self, text: str) -> Cell:
        kind = self.given.get("t", "n")
        if not text:
            return Unsaved("a formula") if self.is_formula and kind != "str" else None
        if kind == "n":
            return shown(float(text), self._style.number_format, self.from_1904)
        if kind == "s":
            return self.texts[int(text)]
        return str(text == "1") if kind == "b" else tidy(text)
