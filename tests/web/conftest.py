import json

import pytest
from django.db import transaction

from apps.checks.sheets import sheet_of
from frpcalc.sheet.document import sheet_html
from tests.support.office import Office

_SHEETS = {}


def _typeset_once(result):
    """Hundreds of tests store the sheet of the same member."""
    key = json.dumps([result.case.to_dict(), result.to_dict()])
    if key not in _SHEETS:
        _SHEETS[key] = sheet_html(result)
    return _SHEETS[key]


@pytest.fixture
def office(db, monkeypatch):
    """Jobs stay queued, since a test's transaction never commits. Use `working` to have them run."""
    monkeypatch.setattr("apps.checks.runs.sheet_html", _typeset_once)
    return Office()


@pytest.fixture
def working(monkeypatch):
    """Jobs run as soon as the code that queued them has finished its outermost atomic block."""
    connection, leave = transaction.get_connection(), transaction.Atomic.__exit__
    depth = len(connection.atomic_blocks)

    def leave_and_commit(self, *details):
        leave(self, *details)
        while len(connection.atomic_blocks) <= max(depth, 1) and connection.run_on_commit:
            connection.run_on_commit.pop(0)[1]()

    monkeypatch.setattr(transaction.Atomic, "__exit__", leave_and_commit)


@pytest.fixture
def quick_pdfs(monkeypatch):
    """For tests of what goes on a sheet's title block, which need not wait for WeasyPrint."""
    for name in ("render_pdf", "stamp"):
        monkeypatch.setattr(f"apps.checks.pdfs.{name}", lambda sheet, block: f"%PDF {block}".encode())


@pytest.fixture
def short_pdfs(monkeypatch):
    """A run's PDF is real, but holds the summary whatever depth was asked for."""
    monkeypatch.setattr("apps.checks.pdfs.sheet_of", lambda run, detail: sheet_of(run, "summary"))
