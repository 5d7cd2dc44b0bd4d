"""The manual's code runs, and its links lead somewhere."""

import re
import subprocess
import sys

import pytest

from tests.support.pdfs import pages_of
from tests.support.server import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def python_in(page):
    return re.search(r"```python\n(.*?)```", (ROOT / "docs" / page).read_text(encoding="utf-8"), re.S)[1]


def test_the_python_example():
    printed = subprocess.check_output([sys.executable, "-c", python_in("case-format.md")], cwd=ROOT)
    assert printed.startswith(b"pass {'value': 51.9")


@pytest.mark.system
def test_the_api_client(site, tmp_path):
    env = site.env | {"FRPCALC_URL": site.url, "FRPCALC_TOKEN": site.token}
    command = [sys.executable, "-c", python_in("api.md"), ROOT / "examples/a1-slab-flexure.json"]
    printed = subprocess.check_output(command, cwd=tmp_path, env=env, text=True)
    assert printed == "Without saving: pass\nSaved run: pass 0.91 Steel stress in service\n"
    assert "J-100" in pages_of((tmp_path / "S1.pdf").read_bytes())[0]


def test_every_link_leads_to_a_file():
    links = [
        (page, link) for page in PAGES for link in re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", page.read_text("utf-8"))
    ]
    assert len(links) > 40
    assert [(page.name, link) for page, link in links if not (page.parent / link).exists()] == []
