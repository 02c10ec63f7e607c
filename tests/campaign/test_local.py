import json
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.campaign_jobs import alive, attempts, jobs, processes, wait_until, work

from khangchan import InputError
from khangchan.campaign import Campaign, Finished, Job, Standby, local, run_campaign, running
from khangchan.campaign.jobs import Lost
from khangchan.errors import MachineError


def test_workers_give_the_same_values_in_the_same_order(tmp_path):
    batch = jobs("a", "print", "ccc", "raise", "dd")
    here = run_campaign(work, tmp_path, batch, workers=1)
    assert processes(tmp_path) == {os.getpid()}
    assert run_campaign(work, tmp_path, batch, workers=2) == here
    assert here[2].value == {"name": "ccc", "root": [3**0.5, 2**0.5], "limit": float("inf")}
    assert here[3].failure == "ValueError: a bad record"
    workers = processes(tmp_path) - {os.getpid()}
    assert workers and not any(map(alive, workers))


def test_workers_on_standby_are_used_first_and_end_even_if_unused(tmp_path):
    with Standby(3, ["support.campaign_jobs"]) as standby:
        waiting = {worker.process.pid for worker in standby._workers}
        finished = run_campaign(work, tmp_path, jobs("a", "b"), workers=2, standby=standby)
    assert [each.value["name"] for each in finished] == ["a", "b"]
    assert processes(tmp_path) < waiting and not any(map(alive, waiting))


def test_jobs_that_the_machine_failed_once_are_run_again(tmp_path):
    names = ["a", "die-once", "disk-once", "memory-once"]
    finished = run_campaign(work, tmp_path, jobs(*names), workers=2)
    assert [each.value["name"] for each in finished] == names
    assert attempts(tmp_path) == sorted(names + names[1:])


def test_a_worker_killed_from_outside_costs_nothing(tmp_path):
    with ThreadPoolExecutor(1) as thread:
        run = thread.submit(run_campaign, work, tmp_path, jobs("wait1", "wait2", "a"), workers=2)
        try:
            wait_until(lambda: len(processes(tmp_path)) == 2)
            psutil.Process(min(processes(tmp_path))).kill()
        finally:
            (tmp_path / "go").touch()
        assert [each.value["name"] for each in run.result(120)] == ["wait1", "wait2", "a"]


@pytest.mark.parametrize(
    ("fault", "workers", "reason"),
    [("die", 2, "worker died"), ("memory", 1, "out of memory"), ("disk", 2, "disk is full"), ("module", 1, "numba")],
)
def test_a_lasting_fault_of_the_machine_stops_the_campaign_and_keeps_the_rest(tmp_path, fault, workers, reason):
    with pytest.raises(MachineError, match=rf"\(1 of them\).*\({fault}\): .*{reason}.*are kept"):
        run_campaign(work, tmp_path, jobs("a", fault, "b"), workers=workers, store=tmp_path / "kept")
    assert [each.reused for each in run_campaign(work, tmp_path, jobs("a", "b"), store=tmp_path / "kept")] == [True] * 2


@pytest.mark.parametrize(("inner", "ending"), [(MemoryError, MachineError), (KeyboardInterrupt, SystemError)])
def test_what_compiled_code_wraps_is_not_blamed_on_the_job(inner, ending):
    def wrapping(*_):
        try:
            raise inner
        except inner as error:
            raise SystemError("returned a result with an exception set") from error

    with pytest.raises(ending):
        run_campaign(wrapping, None, jobs("a"), workers=1)


@settings(derandomize=True, deadline=None)
@given(st.lists(st.integers(0, 6), min_size=1, max_size=30))
def test_whatever_is_lost_a_campaign_gives_every_value_or_none(losses):
    left = list(losses)

    def flaky(_, number):
        left[number] -= 1
        if left[number] >= 0:
            raise MemoryError
        return {"number": number}

    try:
        finished = run_campaign(flaky, None, [Job(str(n), n) for n in range(len(losses))], workers=1)
    except MachineError:
        assert sum(losses) >= running.ATTEMPTS
    else:
        assert [each.value for each in finished] == [{"number": n} for n in range(len(losses))]
    assert min(left) >= -1


def test_jobs_that_fit_in_memory_only_alone_all_finish(monkeypatch):
    tried = []

    def crowded(batch):
        tried.extend(batch)
        return [(job, Finished({}) if len(batch) == 1 else Lost("no memory")) for job in batch]

    campaign = Campaign(work, None)
    monkeypatch.setattr(campaign, "_compute", crowded)
    assert campaign.run(jobs(*map(str, range(50)))) == [Finished({})] * 50
    assert len(tried) <= 4 * 50


def test_workers_are_warmed_up_once_last_between_batches_and_use_one_thread(tmp_path, monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "2")
    seen = []
    with Campaign(work, tmp_path, workers=2, warm_up=lambda: seen.append(attempts(tmp_path))) as campaign:
        campaign.run(jobs("a", "b"))
        assert set(campaign.run(jobs("threads", "c"))[0].value["threads"]) <= {1}
    assert seen == [[]]
    assert len(processes(tmp_path)) <= 2


@pytest.mark.parametrize(("seconds", "here"), [(0.01, True), (100, False)])
def test_by_default_only_real_work_starts_workers(tmp_path, monkeypatch, seconds, here):
    monkeypatch.setattr(running, "usable_cores", lambda: 2)
    run_campaign(work, tmp_path, [Job(name, name, seconds) for name in "ab"])
    assert (os.getpid() in processes(tmp_path)) == here


def test_long_jobs_go_first_and_twins_run_once():
    order, counts = [], []
    batch = [Job("a", "a", 1), Job("b", "b", 3), Job("c", "c", 2), Job("a", "a", 1)]
    finished = run_campaign(
        lambda _, name: order.append(name) or {"name": name},
        None,
        batch,
        workers=1,
        progress=lambda *count: counts.append(count),
    )
    assert order == ["b", "c", "a"]
    assert [each.value["name"] for each in finished] == list("abca")
    assert counts == [(0, 3), (1, 3), (2, 3), (3, 3)]


def test_workers_that_cannot_start_stop_the_campaign(tmp_path, monkeypatch):
    monkeypatch.setattr(local, "_PROGRAM", "raise SystemExit(1)")
    with pytest.raises(InputError, match="--workers 1"):
        run_campaign(work, tmp_path, jobs(*"abcdef"), workers=2)


# No main guard, as users write their scripts.
SCRIPT = """
import json, signal, sys
from pathlib import Path
from khangchan.campaign import run_campaign
from support.campaign_jobs import jobs, work

signal.signal(signal.SIGINT, signal.default_int_handler)
folder = Path(sys.argv[1])
try:
    finished = run_campaign(work, folder, jobs("a", "b", "c", "wait1", "wait2", "d"), workers=2, store=folder / "kept")
except KeyboardInterrupt:
    sys.exit(130)
print(json.dumps([each.reused for each in finished]))
"""


@pytest.mark.parametrize("ending", ["kill", "ctrl-c"])
@pytest.mark.slow
def test_a_stopped_run_leaves_no_workers_and_resumes(tmp_path, ending):
    if ending == "ctrl-c" and sys.platform == "win32":
        pytest.skip("needs POSIX process groups")
    script = tmp_path / "tính toán.py"
    script.write_text(SCRIPT, encoding="utf-8")
    command = [sys.executable, script, tmp_path]
    environment = os.environ | {"PYTHONPATH": str(Path(__file__).parents[1])}
    with subprocess.Popen(command, env=environment, stderr=subprocess.PIPE, start_new_session=True) as run:
        try:
            wait_until(lambda: len(attempts(tmp_path)) == 5 and len(list(tmp_path.glob("kept/*.json"))) == 3)
            if ending == "ctrl-c":
                os.killpg(run.pid, signal.SIGINT)
                assert run.wait(60) == 130
        finally:
            run.kill()
        wait_until(lambda: not any(map(alive, processes(tmp_path))))
        assert run.stderr.read() == b""
    (tmp_path / "go").touch()
    resumed = subprocess.run(command, env=environment, capture_output=True, check=True)
    assert json.loads(resumed.stdout) == [True] * 3 + [False] * 3
    assert attempts(tmp_path) == ["a", "b", "c", "d", "wait1", "wait1", "wait2", "wait2"]
