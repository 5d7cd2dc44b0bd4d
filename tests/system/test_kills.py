"""Runs survive their workers, Redis and PostgreSQL being killed in turn. TEST_KILL_RUNS=1000 is the full trial."""

import os
import signal
from collections import Counter
from contextlib import ExitStack
from itertools import cycle, islice

import pytest

from tests.support.cases import assert_as_expected
from tests.support.server import FRPCALC, environment, process, serving, wait_until
from tests.support.services import OwnPostgres, OwnRedis, RemoteProject, needs_own_postgres, needs_redis_server
from tests.system.faults.holds import QUICK, Hold, lines

RUNS = int(os.environ.get("TEST_KILL_RUNS", "60"))
VICTIMS = list(islice(cycle(("workers", "redis", "postgres")), 3 * max(RUNS // 250, 1)))
MAKE_MEMBERS = f"""
from apps.members.services import create_member
from apps.projects.services import create_project
from frpcalc.examples import example
access = create_project(User.objects.create_user("a"), name="Pier")
for number in range({RUNS}):
    create_member(access, f"M{{number:04}}", example("a1-slab-flexure"))
"""
# The database itself counts each job that is finished, so that a killed process cannot hide one.
COUNT_FINISHES = """
CREATE TABLE finishes (job bigint);
CREATE FUNCTION count_finish() RETURNS trigger LANGUAGE plpgsql
    AS 'BEGIN INSERT INTO finishes VALUES (NEW.id); RETURN NEW; END';
CREATE TRIGGER counting AFTER UPDATE OF state ON checks_job
    FOR EACH ROW WHEN (NEW.state = 'done') EXECUTE FUNCTION count_finish()
"""


@pytest.mark.system
@needs_own_postgres
@needs_redis_server
def test_no_run_is_lost_or_doubled(tmp_path):
    with OwnPostgres() as postgres, OwnRedis(tmp_path) as broker, ExitStack() as running:

        def start_workers():
            command = [*FRPCALC, "worker", "checks", "--concurrency", "2"]
            return running.enter_context(process(command, env | {"FRPCALC_CHECK_SECONDS": "10"}))

        postgres.start(), broker.start()
        env = environment(tmp_path, DATABASE_URL=postgres.url, REDIS_URL=broker.url, FRPCALC_WEB_PROCESSES="1", **QUICK)
        server = running.enter_context(serving(env, "--no-workers", "--no-demo"))
        server.django(MAKE_MEMBERS)
        sql = server.sql
        project = RemoteProject(server.authorise(), "api/v1/projects/1/")
        sql(COUNT_FINISHES)
        # Each kill comes while one process is held in the middle of a run, and the other is at full speed.
        apart = RUNS // (len(VICTIMS) + 1)
        holds = [Hold(tmp_path, f"hold-check-M{apart * place:04}") for place in range(1, len(VICTIMS) + 1)]
        assert project.call("runs/", {}, 202) == {"count": RUNS}
        workers = start_workers()

        for victim in VICTIMS:
            hold = wait_until(lambda: next((hold for hold in holds if lines(hold.pids)), None))
            holds.remove(hold)
            if victim == "workers":
                os.killpg(workers.pid, signal.SIGKILL)
                hold.release()
                workers = start_workers()
            else:
                service, kill = (broker, broker.stop) if victim == "redis" else (postgres, postgres.kill)
                kill()
                hold.release()
                service.start()
        waiting = "SELECT 1 FROM checks_job WHERE state IN ('queued', 'running') AND queue = 'checks'"
        wait_until(lambda: not sql(waiting), 600)

        runs = project.runs()
        assert Counter(run["state"] for run in runs) == {"done": RUNS}
        assert len({run["member"] for run in runs}) == RUNS
        assert len({(run["status"], run["utilisation"]) for run in runs}) == 1
        assert_as_expected("a1-slab-flexure", project.ended(runs[0]["id"])["result"])
        finishes = dict(sql("SELECT r.id, count(job) FROM checks_run r LEFT JOIN finishes ON job = job_id GROUP BY 1"))
        assert Counter(finishes.values()) == {1: RUNS}
        [(again,)] = sql("SELECT count(*) FROM checks_job WHERE attempt > 1")
        assert again >= len(VICTIMS) // 3, "the kills interrupted nothing"
        print(f"{RUNS} runs, {len(VICTIMS)} kills, {again} runs taken up again")
