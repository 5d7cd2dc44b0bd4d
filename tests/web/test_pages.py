import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from apps.checks.models import Run
from apps.jobs.models import Job
from apps.members.models import Member
from apps.members.services import update_member
from config.demo import load_demo
from frpcalc.examples import example_names
from tests.support.cases import varied
from tests.support.forms import page_of

A1 = "a1-slab-flexure"


def listed(office, **query):
    rows = page_of(office.browser("viewer").get(office.url("project"), query)).xpath("//table//tr[td]")
    return [" ".join(row.text_content().split()) for row in rows]


def change(office, member, changes):
    return update_member(office.access(), member, member.mark, varied(member.case, changes), based_on=None)


def test_the_project_page_searches_and_sorts(office, working):
    office.add("S10")
    office.add("S2", varied(A1, {"options": {}, "title": "Strict 碼頭"}))
    assert [row.split()[0] for row in listed(office)] == ["S2", "S10"] and "not run" in listed(office)[0]
    office.browser().post(office.url("run-all"))
    worst = listed(office, sort="-utilisation")[0]
    assert all(words in worst for words in ("S2", "fail", "Length of the FRP", "1.13"))
    assert len(listed(office, q="碼頭 strict")) == 1 and listed(office, q="\0none") == []


def test_run_all_runs_only_what_has_no_current_result(office, working):
    office.calculated(office.add("S2"))
    first = office.run
    change(office, office.member, {"section.h": 260})
    assert "out of date" in listed(office)[0]
    office.browser().post(office.url("run-all"))
    assert [(run.member.mark, run.revision) for run in Run.objects.order_by("pk")] == [("S2", 1), ("S1", 1), ("S1", 2)]
    assert Run.objects.get(pk=first.pk).result == first.result


def test_a_batch_shows_progress_and_can_be_cancelled(office):
    office.add("S2"), office.add("S3")
    client = office.browser()
    assert "2 to go" in client.post(office.url("run-all"), follow=True).text
    assert "Runs cancelled: 2" in client.post(office.url("run-cancel"), follow=True).text
    assert {member.status for member in Member.objects.all()} == {"not_run"}


def test_one_bad_member_does_not_stop_the_rest(office, working):
    bad = office.add("S0")
    Member.objects.filter(pk=bad.pk).update(case=varied(A1, {"section.h": -1}))
    office.add("S2")
    office.browser().post(office.url("run-all"))
    assert [member.status for member in Member.objects.all()] == ["error", "pass"]
    page = office.browser().get(Member.objects.get(pk=bad.pk).latest_run.get_absolute_url()).text
    assert "member.section.h" in page and "Try again" in page


def test_a_run_page_shows_progress_then_the_steps(office):
    client = office.browser()
    waiting = client.post(office.url("run-start", office.member.pk), follow=True)
    assert "Waiting to calculate" in waiting.text and Job.objects.get().state == "queued"
    done = client.get(office.run.get_absolute_url()).text
    assert "1.10.1.2(1), formula (66)" in done and "Waiting to make the PDF" in done


def test_differences_between_revisions(office):
    change(office, office.member, {"loads.cases.1.udl": 40})
    page = " ".join(page_of(office.browser("viewer").get(office.url("member-changes", office.member.pk))).itertext())
    assert all(words in page for words in ("load 2: Uniform load", "15 kN/m", "40 kN/m", "0.74", "1.10"))


def test_the_audit_trail_says_who_changed_what(office):
    change(office, office.member, {"concrete.f_ck": 40})
    page = office.browser("viewer").get(office.url("project-audit")).text
    assert all(words in page for words in ("Designer", "Changed S1 to revision 2", "35 MPa → 40 MPa"))


def test_a_duplicate_is_a_member_of_its_own(office):
    office.browser().post(office.url("member-duplicate", office.member.pk))
    copy = Member.objects.get(mark="S1 (2)")
    change(office, copy, {"section.h": 300})
    assert Member.objects.get(mark="S1").case["member"]["section"]["h"] == 250


def test_deleted_things_come_back_whole(office):
    client, run = office.browser("owner"), office.run
    client.post(office.url("member-delete", office.member.pk))
    assert listed(office) == [] and "S1" in client.get(office.url("deleted")).text
    client.post(office.url("member-restore", office.member.pk))
    assert Member.objects.get().latest_run == run and "pass" in listed(office)[0]
    client.post(office.url("project-delete"))
    assert office.browser("viewer").get(office.url("project")).status_code == 404
    client.post(office.url("project-restore"))
    assert len(listed(office)) == 1


def test_a_restored_member_gives_way_to_one_that_took_its_mark(office):
    client = office.browser()
    client.post(office.url("member-delete", office.member.pk))
    office.add("S1")
    client.post(office.url("member-restore", office.member.pk))
    assert Member.objects.get(pk=office.member.pk).mark == "S1 (2)"


@pytest.mark.parametrize("route", ["project", "api-members", "api-runs", "project-audit", "api-project-audit"])
def test_lists_take_the_same_queries_however_long(office, route, settings):
    settings.JOB_SWEEP_SECONDS = float("inf")
    client, counts = office.browser(), []
    for total in (2, 5):
        for i in range(Member.objects.count(), total):
            office.calculated(office.add(f"S{i}"))
        client.get(office.url(route))
        with CaptureQueriesContext(connection) as queries:
            assert client.get(office.url(route)).status_code == 200
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_the_demo_has_every_example_with_its_pages(office):
    load_demo(office.people["outsider"])
    client = office.browser("outsider")
    assert Member.objects.count() == len(example_names())
    for member in Member.objects.all():
        assert member.status in ("pass", "fail", "incomplete")
        assert "<svg" in client.get(member.get_absolute_url()).text
        assert member.latest_run.case_hash in client.get(member.latest_run.get_absolute_url()).text
