import multiprocessing
import os
import signal
import subprocess
import sys

import pytest

from rfreport import build
from rfreport.batch import workers
from rfreport.batch.lock import LOCK_NAME
from rfreport.batch.record import RECORD_NAME
from tests.helpers import codes, command, fleet, word_text


def test_a_killed_worker_fails_one_site_alone(tmp_path):
    killed = []

    def kill_a_worker_once(outcome, total):
        if not killed:
            killed.append(multiprocessing.active_children()[0])
            killed[0].kill()

    path = fleet(tmp_path, 4)
    result = build(path, tmp_path / "out", formats=["html"], jobs=2, on_site=kill_a_worker_once)
    assert sorted(codes(outcome.problems) for outcome in result.outcomes) == [[]] * 3 + [
        ["worker-died"]
    ]
    again = build(path, tmp_path / "out", formats=["html"])
    assert (again.count("built"), again.count("unchanged")) == (1, 3)


def test_workers_are_replaced_after_a_number_of_tasks(monkeypatch):
    monkeypatch.setattr(workers, "TASKS_PER_WORKER", 2)
    results = dict(workers.run_in_workers(eval, ["__import__('os').getpid()"] * 3, 1))
    assert sorted(results) == [0, 1, 2]
    assert results[0] == results[1] != results[2]
    assert multiprocessing.active_children() == []


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
def test_an_interrupt_leaves_whole_files_and_the_next_run_goes_on(tmp_path):
    out = tmp_path / "out"
    arguments = ("build", fleet(tmp_path, 30), "-o", out, "--format", "docx", "--jobs", 2)
    process = subprocess.Popen(
        command(
            *arguments,
            before="import signal; signal.signal(signal.SIGINT, signal.default_int_handler)",
        ),
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        env=os.environ | {"PYTHONUNBUFFERED": "1"},
    )
    process.stdout.readline()
    os.killpg(process.pid, signal.SIGINT)
    _, errors = process.communicate(timeout=60)
    assert (process.returncode, errors.split(".")[0]) == (130, "The build was interrupted")
    written = [path for path in out.iterdir() if path.name not in (RECORD_NAME, LOCK_NAME)]
    assert 0 < len(written) < 30
    assert all("Supporting Calculations" in word_text(path.read_bytes()) for path in written)
    sites = max(int(path.stem[1:]) for path in written) + 2
    again = build(fleet(tmp_path, sites), out, formats=["docx"])
    # The interrupt can fall between a file and its record. That one file is then built again.
    assert again.count("unchanged") in (len(written), len(written) - 1)
    assert again.ok and not any(outcome.problems for outcome in again.outcomes)
