import sys
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest
from support.campaign_jobs import attempts, jobs, processes, wait_until, work
from support.loopback_cluster import HOST, LoopbackCluster, reserved_address

from khangchan import InputError
from khangchan.campaign import Campaign, run_campaign
from khangchan.campaign import cluster as cluster_pool
from khangchan.errors import MachineError

pytest.importorskip("distributed", reason="needs the cluster extra")


@pytest.fixture
def cluster(tmp_path):
    with LoopbackCluster(tmp_path) as started:
        yield started


@pytest.mark.slow
def test_a_cluster_gives_the_same_values_and_outlives_a_dead_worker(cluster, tmp_path):
    workers = cluster.add_workers(3)
    sockets = [each for process in cluster.processes for each in psutil.Process(process.pid).net_connections()]
    assert {each.laddr.ip for each in sockets} == {HOST}
    batch = jobs("a", "raise", "ccc", "dd")
    remote = run_campaign(work, tmp_path, batch, scheduler=cluster.address)
    assert processes(tmp_path) <= {each.pid for worker in workers for each in _family(worker)}
    assert remote == run_campaign(work, tmp_path, batch, workers=1)

    finished = run_campaign(work, tmp_path, jobs("die-once", "memory-once", *"efghijk"), scheduler=cluster.address)
    assert [each.failure for each in finished] == [None] * 9
    with pytest.raises(MachineError, match="disk is full"):
        run_campaign(work, tmp_path, jobs("disk", "l"), scheduler=cluster.address)


@pytest.mark.slow
def test_work_that_a_restart_cancels_is_submitted_again(cluster, tmp_path):
    cluster.add_workers(1)
    names, kept = [*"abcdefghijkl", *(f"wait{n}" for n in range(18))], tmp_path / "kept"
    with ThreadPoolExecutor(1) as thread:
        run = thread.submit(run_campaign, work, tmp_path, jobs(*names), scheduler=cluster.address, store=kept)
        try:
            wait_until(lambda: len(list(kept.glob("*.json"))) == 12)
            cluster.restart()
        finally:
            (tmp_path / "go").touch()
        cluster.add_workers(1)
        assert [each.value and each.value["name"] for each in run.result(120)] == names
    assert attempts(tmp_path)[:13] == names[:13]


@pytest.mark.slow
def test_a_restart_between_two_batches_does_no_harm(cluster, tmp_path):
    cluster.add_workers(1)
    with Campaign(work, tmp_path, scheduler=cluster.address) as campaign:
        campaign.run(jobs("a"))
        cluster.restart()
        cluster.add_workers(1)
        assert [each.value["name"] for each in campaign.run(jobs("b", "c"))] == ["b", "c"]


def _family(process):
    # On Windows a virtual environment's python.exe starts the real one as its child.
    return [process, *psutil.Process(process.pid).children()]


@pytest.mark.slow
def test_missing_or_mismatched_workers_are_refused(cluster, tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(cluster_pool, "WORKER_WAIT_SECONDS", 1.0)
        with pytest.raises(InputError, match="no workers"):
            run_campaign(work, tmp_path, jobs("a"), scheduler=cluster.address)
    for version, message in [("0.0.0", r"a worker has 0\.0\.0"), ("absent", "does not have it")]:
        (worker,) = cluster.add_workers(1, version)
        with pytest.raises(InputError, match=message):
            run_campaign(work, tmp_path, jobs("a"), scheduler=cluster.address)
        worker.kill()
    assert attempts(tmp_path) == []


@pytest.mark.slow
def test_losing_the_scheduler_stops_the_run_and_keeps_its_results(cluster, tmp_path, monkeypatch):
    cluster.add_workers(1)
    batch, kept = jobs("a", "wait"), tmp_path / "kept"
    with ThreadPoolExecutor(1) as thread:
        run = thread.submit(run_campaign, work, tmp_path, batch, scheduler=cluster.address, store=kept)
        try:
            wait_until(lambda: list(kept.glob("*.json")))
            monkeypatch.setattr(cluster_pool, "CONNECT_SECONDS", 0.5)
        finally:
            cluster.scheduler.kill()
        with pytest.raises(InputError, match="was lost"):
            run.result(120)
    (tmp_path / "go").touch()
    assert [each.reused for each in run_campaign(work, tmp_path, batch, workers=1, store=kept)] == [True, False]


def test_an_unreachable_scheduler_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(cluster_pool, "CONNECT_SECONDS", 0.5)
    with reserved_address() as address, pytest.raises(InputError, match="No Dask scheduler can be reached"):
        run_campaign(work, tmp_path, jobs("a"), scheduler=address)


def test_a_missing_extra_is_named(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with reserved_address() as address, pytest.raises(InputError, match=r"\.\[cluster\]"):
        run_campaign(work, tmp_path, jobs("a"), scheduler=address)
