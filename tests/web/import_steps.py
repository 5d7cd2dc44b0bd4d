"""The pages that follow an upload, which no address leads to."""

from django.core.files.uploadedfile import SimpleUploadedFile

from tests.imports.tables import FAULTS, etabs, line
from tests.imports.test_short_schedule import PRODUCTS
from tests.materials.results import BAR_BATCH
from tests.web.test_imports import hidden

FORCES = etabs(line("S1", P=2, V2=70, M3=-35), line("S1", "Dead", M3=-20))
CHOICES = {"state.ULS": "uls", "state.*": "none", "elements.S1": "Deck/S1", "leave_out": "N"}


def later_steps_of_imports(office):
    browser, batches = office.browser(), BAR_BATCH.read_text()
    assert office.member.mark == "S1"

    def step(route, showing, **data):
        response = browser.post(office.url(route), data)
        assert showing in response.text, (route, showing)
        return response

    yield "schedule-preview", step("import-schedule", 'name="token"', text="Mark,FRP for flexure: Layers\nS1,2\n")
    yield "schedule-bad-row", step("import-schedule", "Row 2", text="Mark,FRP for flexure: Layers\nS1,-1\n")
    unclear = SimpleUploadedFile("forces.csv", (FAULTS / "per-metre.csv").read_bytes())
    yield "forces-questions", step("import-forces", 'name="answer.', file=unclear)
    yield "forces-choices", (form := step("import-forces", 'name="elements.S1"', text=FORCES))
    chosen = hidden(form) | CHOICES
    yield "forces-refused", step("import-forces", "Confirm which moment", **chosen)
    yield "forces-preview", step("import-forces", 'name="token"', **chosen | {"answer.moment": "sagging"})
    yield "products-preview", step("product-import", 'name="store"', text=PRODUCTS)
    yield "batches-questions", step("batch-upload", 'name="answer.', text=batches.replace("(MPa)", ""))
    yield "batches-preview", step("batch-upload", 'name="store"', text=batches)
