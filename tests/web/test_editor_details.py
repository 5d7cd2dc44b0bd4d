"""Odd cells in a paste, the order of links, figures on a page, and addresses that take only a form."""

import pytest
from django.urls import resolve, reverse

import frpcalc
from apps.web.filters import sides
from apps.web.form.typed import as_number
from tests.support.cases import varied
from tests.web.test_form_entries import Editor

AS_A_BROWSER = {"Accept": "text/html"}


def column(editor, name):
    return [editor[f"loads.combinations.{i}.{name}"] for i in range(int(editor["loads.combinations"]))]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("10\r\n\r\n30\r\n", ["10", "", "30"]),
        ("\r\n20\r\n30\r\n", ["", "20", "30"]),
        ("10\r\n20\r\n\r\n\r\n\r\n", ["10", "20", ""]),
        ("10\r20\r30\r", ["10", "20", "30"]),
        ("\t\r\nN (kN)\t\r\n10\t\r\n\t\r\n\u00a030\t\r\n", ["10", "", "30"]),
    ],
)
def test_an_empty_cell_keeps_its_row(office, text, expected):
    assert column(Editor(office, example="b3-gfrp-column").paste("0.N", text), "N") == expected


def test_an_empty_column_clears_what_it_lands_on(office):
    editor = Editor(office, example="b3-gfrp-column").paste("0.N", "10\t\t\t\t\t\t\r\n20\t\t\t\t\t\t\r\n")
    assert column(editor, "M") == ["", "", "50"]


@pytest.mark.parametrize("text", ["10³", "2²", "1½", "1,200", "1 200", "(12.5)", "70%", "#N/A", "12 kN"])
def test_what_is_not_plainly_a_number_is_not_read_as_one(text):
    assert as_number(text) == text


@pytest.mark.parametrize(
    ("demand", "limit", "words"),
    [(142.875, 250.125, "142.9 against 250.1"), (100.004, 100.001, "100.004 against 100.001"), (5, 5, "5 against 5")],
)
def test_a_check_has_four_figures_unless_more_tell_its_sides_apart(demand, limit, words):
    assert sides({"demand": demand, "limit": limit, "unit": ""}) == words


@pytest.mark.parametrize(
    ("changes", "words"),
    [({"effective_length": 9000}, "slenderness"), ({"section.corner_radius": 5}, "corner radius")],
)
def test_a_jacket_that_is_not_counted_leads_first_to_the_cause(changes, words):
    checks = [check for check in frpcalc.check(varied("a3-column-jacket", changes)).checks if check.hint]
    assert checks and all(words in check.hint for check in checks)
    assert {check.fields[0] for check in checks} == {f"member.{path}" for path in changes}


def test_the_address_of_a_refused_form_opens_its_page(office):
    pages = {
        office.url("run-returned", office.run.pk): "run",
        office.url("synopsis-write"): "synopsis",
        office.url("letterhead"): "synopsis",
        office.url("illustration-add"): "synopsis",
        office.url("submission-issue"): "submissions",
        office.url("take-off-price"): "take-off",
        reverse("password-change"): "account",
        reverse("logout"): "projects",
    }
    browser = office.browser("owner")
    assert {url: resolve(browser.get(url, headers=AS_A_BROWSER).url).url_name for url in pages} == pages
    assert office.api().get(office.url("api-import-schedule"), headers=AS_A_BROWSER).status_code in (405, 406)
