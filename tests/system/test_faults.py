"""Jobs on real processes, while workers die and Redis fails. Each finishes once, or fails with a reason."""

import os
import signal
from collections import Counter
from contextlib import ExitStack, contextmanager
from pathlib import Path

import kombu
import pytest

from tests.support.cases import assert_as_expected
from tests.support.pdfs import SHORT
from tests.support.server import FRPCALC, environment, postgres_database, process, serving, wait_until
from tests.support.services import OwnRedis, RemoteProject, needs_own_redis
from tests.system.faults.holds import QUICK, Hold, lines

pytestmark = pytest.mark.system


def assert_passed(run, name="a1-slab-flexure"):
    assert run["state"] == "done", run
    assert_as_expected(name, run["result"])


def has_ended(pid):
    status = Path(f"/proc/{pid}/status")
    return not status.exists() or "zombie" in status.read_text()


class Site:
    def __init__(self, folder, broker, server):
        self.folder, self.broker, self.server = folder, broker, server
        self.sql, self.pending = server.sql, server.pending

    def worker(self, queue, concurrency=1, **more):
        return process([*FRPCALC, "worker", queue, "--concurrency", str(concurrency)], self.server.env | more)


@pytest.fixture(scope="module")
def shared_site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    with postgres_database() as database, OwnRedis(folder) as broker:
        broker.start()
        env = environment(folder, DATABASE_URL=database, REDIS_URL=broker.url, FRPCALC_WEB_PROCESSES="1", **QUICK)
        with serving(env, "--no-workers", "--no-demo") as server:
            yield Site(folder, broker, server.authorise())


@pytest.fixture
def site(shared_site):
    yield shared_site
    shared_site.sql("UPDATE checks_job SET state = 'cancelled' WHERE state IN ('queued', 'running') RETURNING id")


@needs_own_redis
def test_200_runs_outlive_killed_workers_and_a_flushed_broker(site):
    project = RemoteProject(site.server)
    for number in range(200):
        project.add(f"M{number:03}", SHORT)
    first, second, third = holds = [Hold(site.folder, f"hold-check-M{number:03}") for number in (40, 41, 42)]
    assert project.call("runs/", {}, 202) == {"count": 200}

    with site.worker("checks", 2, FRPCALC_CHECK_SECONDS="8") as doomed:
        # One process of the pool dies in the middle of a run, and then the whole worker in the middle of two more.
        os.kill(first.reached(), signal.SIGKILL)
        second.reached(), third.reached()
        os.killpg(doomed.pid, signal.SIGKILL)
    assert site.broker.client.llen("frpcalc:checks") > 100
    site.broker.client.flushall()
    for hold in holds:
        hold.release()

    with site.worker("checks", 2):
        wait_until(lambda: site.pending() < 140)
        site.broker.client.flushall()  # now under a worker that lives
        wait_until(lambda: not site.pending())

    runs = project.runs()
    assert Counter(run["state"] for run in runs) == {"done": 200}
    assert len({run["member"] for run in runs}) == 200
    assert len({(run["status"], run["utilisation"]) for run in runs}) == 1
    assert_passed(project.ended(runs[0]["id"]), SHORT)
    ids = ",".join(str(run["id"]) for run in runs)
    jobs = dict(
        site.sql(f"SELECT j.id, attempt FROM checks_job j JOIN checks_run r ON job_id = j.id AND r.id IN ({ids})")
    )
    assert Counter(job for job in lines(site.folder / "finished") if job in jobs) == dict.fromkeys(jobs, 1)
    assert Counter(jobs.values()) == {1: 197, 2: 3}


@needs_own_redis
def test_runs_are_accepted_while_redis_is_down_or_hung(site):
    project = RemoteProject(site.server)
    with site.worker("checks"):
        assert_passed(project.ended(project.start("before")))
        site.broker.process.send_signal(signal.SIGSTOP)
        while_hung = project.start("hung")
        site.broker.stop()
        while_down = project.start("down")
        assert project.call(f"runs/{while_down}/")["state"] == "queued"
        assert site.server.request("healthz")[0] == 200
        site.broker.start()
        assert_passed(project.ended(while_hung))
        assert_passed(project.ended(while_down))


@needs_own_redis
def test_a_worker_that_loses_redis_with_a_message_in_hand_can_take_another(tmp_path, settings):
    with OwnRedis(tmp_path) as broker:
        broker.start()
        connection = kombu.Connection(broker.url, transport_options=settings.CELERY_BROKER_TRANSPORT_OPTIONS)
        channel = connection.default_channel
        channel.basic_qos(prefetch_count=1)
        kombu.Producer(channel).publish(1, routing_key="checks")
        message = channel.basic_get("checks")
        assert not channel.qos.can_consume()
    message.ack()
    assert channel.qos.can_consume()
    connection.collect()


@needs_own_redis
def test_with_no_worker_a_run_fails_clearly_and_can_be_retried(site):
    project = RemoteProject(site.server)
    with serving(site.server.env | {"FRPCALC_WAIT_SECONDS": "1"}, "--no-workers", "--no-demo") as impatient:
        impatient.token = site.server.token
        run = project.start("alone")
        failed = RemoteProject(impatient, project.path).ended(run)
    assert failed["state"] == "failed"
    assert "No worker took it up" in failed["error"]
    with site.worker("checks"):
        project.call(f"runs/{run}/retry/", {}, 202)
        assert_passed(project.ended(run))


def assert_stuck_pdfs_starve_nothing(project, folder):
    deaf = Hold(folder, "deaf-pdf-deaf")
    deaf_run = project.start("deaf")
    stuck_process = deaf.reached()
    os.kill(stuck_process, signal.SIGSTOP)  # so that it is surely still stuck when the checks have finished
    others = [project.start(f"B{number}") for number in range(3)]
    for run in others:
        assert_passed(project.ended(run))
    assert project.call(f"runs/{deaf_run}/pdf/", status=202)
    os.kill(stuck_process, signal.SIGCONT)

    # It ignores its time limit, so its process is ended, and the PDFs behind it are made.
    assert project.pdf(others[-1]) == (200, b"%PDF B2")
    assert has_ended(stuck_process)
    deaf.release()
    assert project.pdf(deaf_run) == (200, b"%PDF deaf")

    slow = Hold(folder, "hold-pdf-slow")
    slow_run = project.start("slow")
    status, body = project.pdf(slow_run)
    assert (status, body["errors"][0]["message"]) == (409, "It took longer than the limit of 2 seconds.")
    slow.release()
    project.call(f"runs/{slow_run}/retry/", {}, 202)
    assert project.pdf(slow_run) == (200, b"%PDF slow")


@needs_own_redis
def test_a_stuck_pdf_starves_nothing(site):
    with site.worker("checks"), site.worker("pdf"):
        assert_stuck_pdfs_starve_nothing(RemoteProject(site.server), site.folder)


@contextmanager
def embedded(folder, **more):
    with serving(environment(folder, **QUICK | more), "--no-demo") as server:
        yield server.authorise()


def test_the_embedded_server_takes_up_its_jobs_after_a_restart(tmp_path):
    hold = Hold(tmp_path, "hold-check-first")
    with ExitStack() as stack:
        # The lease is long, so it is the restart that must take the job back.
        server = stack.enter_context(embedded(tmp_path, FRPCALC_CHECK_SECONDS="1000"))
        project = RemoteProject(server)
        runs = [project.start(mark) for mark in ("first", "second", "third")]
        worker = hold.reached()
        assert Counter(run["state"] for run in project.runs()) == {"running": 1, "queued": 2}
        server.process.kill()
        wait_until(lambda: has_ended(worker))  # no worker is left behind
    hold.release()

    with embedded(tmp_path) as restarted:
        project = RemoteProject(restarted, project.path)
        for run in runs:
            assert_passed(project.ended(run))
            assert project.pdf(run)[0] == 200
        assert sorted(Counter(lines(tmp_path / "finished")).values()) == [1] * 6
        assert_stuck_pdfs_starve_nothing(project, tmp_path)
