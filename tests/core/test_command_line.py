import json
import subprocess
import sys

import pytest

import frpcalc
from frpcalc.cli import main
from frpcalc.examples import example
from frpcalc.sheet.document import sheet_html
from frpcalc.sheet.pdf import TitleBlock, render_pdf
from tests.support.bad_input import BAD_INPUT, UNKNOWN_KEY
from tests.support.cases import REMOVE, assert_as_expected, varied
from tests.support.pdfs import pages_of

A1 = "a1-slab-flexure"


@pytest.fixture
def check(tmp_path, capsys):
    def run(case, *flags):
        path = tmp_path / "case.json"
        path.write_bytes(case if isinstance(case, bytes) else json.dumps(case).encode())
        return main(["check", str(path), *flags]), *capsys.readouterr()

    return run


def test_json_gives_the_expected_file(check):
    status, out, _ = check(example(A1), "--json")
    assert status == 0
    assert_as_expected(A1, json.loads(out))


def test_the_result_has_the_keys_that_programs_rely_on():
    result = frpcalc.check(frpcalc.Case.model_validate(example(A1))).to_dict()
    assert result.keys() >= {
        "format",
        "code",
        "version",
        "status",
        "utilisation",
        "values",
        "checks",
        "requirements",
        "notes",
    }
    assert (result["format"], result["code"], round(result["utilisation"], 2)) == (1, "hk2025", 0.91)
    assert result["values"]["M_Rd"] == {
        "value": pytest.approx(51.95, abs=0.01),
        "unit": "kN·m",
        "clause": "1.7.1.3.2(1)",
    }
    assert next(item for item in result["checks"] if item["id"] == "flexure") == {
        **{"id": "flexure", "title": "Bending resistance", "clause": "1.7.1.3.2(1)", "status": "pass"},
        **{"demand": 38.25, "limit": pytest.approx(51.95, abs=0.01), "unit": "kN·m"},
        **{"utilisation": pytest.approx(0.736, abs=0.001), "combination": "1.35D + 1.5L"},
        **{"category": "strength", "fields": []},
    }


@pytest.mark.parametrize(("change", "last_line"), [({"options": {}}, "FAIL"), ({"loads": REMOVE}, "INCOMPLETE")])
def test_anything_but_a_pass_exits_with_one(check, change, last_line):
    status, out, _ = check(varied(A1, change))
    assert (status, out.splitlines()[-1]) == (1, last_line)


@pytest.mark.parametrize(("change", "field", "words"), [*BAD_INPUT.values(), UNKNOWN_KEY])
def test_bad_input_exits_with_two_and_names_the_field(check, change, field, words):
    status, out, err = check(varied(A1, change), "--json")
    assert (status, out) == (2, "")
    assert field in err and words in err


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b'{"code": "hk2025",\n}', "line 2"),
        (b"", "line 1"),
        (b'{"code": "a", "code": "b"}', "code: This key is given twice"),
        ('{"title": "碼頭"}'.encode("big5"), "not UTF-8"),
        (b"[" * 100_000, "nested"),
    ],
    ids=["comma", "empty", "twice", "big5", "deep"],
)
def test_a_broken_file_says_why(check, content, words):
    status, _, err = check(content)
    assert status == 2 and words in err


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_as_windows_saves_them(check, encoding):
    assert check(json.dumps(example(A1), indent=1).replace("\n", "\r\n").encode(encoding))[0] == 0


def test_a_missing_file(capsys, tmp_path):
    assert main(["check", str(tmp_path / "none.json")]) == 2
    assert "cannot be read" in capsys.readouterr().err


def test_the_pdf_has_its_title_block_on_every_page_and_prints_chinese(check, tmp_path):
    case = varied(A1, {"title": "九龍碼頭 <i>S1</i>"})
    assert check(case, "--pdf", str(tmp_path / "sheet.pdf"))[0] == 0
    pages = pages_of((tmp_path / "sheet.pdf").read_bytes())
    for number, page in enumerate(pages, 1):
        assert f"{number} of {len(pages)}" in page and "九龍碼頭 <i>S1</i>" in page and "Checked by" in page
    assert all(words in pages[0] for words in ("PASS", "51.95", "1.7.1.3.2(1)", "Ø12 at 250"))
    assert "σ" in "".join(pages) and "1.13 FAIL" in "".join(pages)  # the bond length, as the clause is written
    assert frpcalc.parse_case(case).sha256() in pages[-1]


def test_the_core_loads_no_django():
    code = f"import sys, frpcalc.cli as c; c.main(['check', 'examples/{A1}.json']); sys.exit('django' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0


def test_long_names_of_combinations_leave_the_checks_and_the_sketch_on_page_one():
    case = example("a3-column-jacket")
    for row in case["member"]["loads"]["combinations"]:
        row["name"] = f"{row['name']}, Story 12, C104, station 2.70 m, rows 10231 and 10232 (Max N, Min M), V3 left out"
    before_the_inputs, found, _ = str(sheet_html(frpcalc.check(case))).partition('<section class="inputs">')
    assert found
    first = pages_of(render_pdf(before_the_inputs, TitleBlock()))[0]
    assert all(words in first for words in ("Note 1", "rows 10231 and 10232", "Section, in mm"))
