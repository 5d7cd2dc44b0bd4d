import gc

import pytest

pytest.register_assert_rewrite("tests.support")

BROWSER = tuple(
    f"tests/system/test_{name}.py"
    for name in ("checkers_day", "editor", "journeys", "manual", "plain_forms", "tutorial", "two_tabs")
)
# The longest go first, so that no worker is left with one of them at the end.
FIRST = (
    *BROWSER,
    *("tests/system/test_faults.py", "tests/system/test_kills.py", "tests/system/", "tests/web/test_access"),
    *("tests/sizing/", "tests/released/", "tests/properties/", "tests/ledger/", "tests/web/", "tests/core/"),
    *("tests/sheet/", "tests/hk2025/"),
)


def pytest_configure():
    from tests.support.fonts import use_declared_fonts

    use_declared_fonts()
    # The collector would spend its time on modules and collected tests, which live as long as the run.
    gc.set_threshold(50_000, 20, 20)


@pytest.hookimpl(trylast=True)
@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    def place(item):
        file = item.nodeid.partition("::")[0]
        return next((i for i, start in enumerate(FIRST) if file.startswith(start)), len(FIRST)), file

    items.sort(key=place)
    for item in items:
        # A file stays with one worker, and so do all the tests of the browser's server, which is slow to start.
        item.add_marker(pytest.mark.xdist_group("browser" if place(item)[1] in BROWSER else place(item)[1]))


def pytest_collection_finish():
    gc.freeze()
