import gc

import pytest

pytest.register_assert_rewrite("tests.support")

# The longest go first, so that no worker is left with one of them at the end.
FIRST = (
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
def pytest_collection_modifyitems(items):
    def place(item):
        file = item.nodeid.partition("::")[0]
        return next((i for i, start in enumerate(FIRST) if file.startswith(start)), len(FIRST)), file

    items.sort(key=place)


def pytest_collection_finish():
    gc.freeze()
