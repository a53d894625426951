"""A pool of worker processes in which a worker that dies loses only its current task.

The standard library's pools either hang or abandon every task when a worker dies. Here a worker
holds one task at a time, so it is known which one was lost.
"""

import contextlib
import gc
import multiprocessing
import os
import signal
import tempfile
from collections.abc import Callable, Generator, Iterator, Sequence
from multiprocessing.connection import Connection, wait
from typing import Generic, TypeVar

Task = TypeVar("Task")
Result = TypeVar("Result")

TASKS_PER_WORKER = 100  # WeasyPrint's memory grows with every document


def core_count() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, 60)  # Windows can wait on no more


def run_in_workers(
    work: Callable[[Task], Result], tasks: Sequence[Task], count: int
) -> Generator[tuple[int, Result | None], None, None]:
    """Each task's index and result as it finishes; the result is None if its worker died."""
    waiting = list(reversed(range(len(tasks))))
    busy: dict[object, _Worker[Task, Result]] = {}

    # A worker that is stopped cannot remove its temporary files, so they all go in here.
    scratch = tempfile.TemporaryDirectory(prefix="rfreport-", ignore_cleanup_errors=True)

    def assign(worker: _Worker[Task, Result] | None) -> None:
        with _interrupts_held():
            worker = worker or _Worker(work, scratch.name)
            busy[worker.pipe] = worker
        index = waiting.pop()
        worker.start(index, tasks[index])

    try:
        while waiting and len(busy) < count:
            assign(None)
        while busy:
            # The timeout lets Ctrl-C through on Windows.
            for pipe in wait([worker.pipe for worker in busy.values()], timeout=0.5):
                worker = busy[pipe]
                index, result = worker.index, worker.result()
                if waiting and result is not None and worker.done < TASKS_PER_WORKER:
                    assign(worker)
                else:
                    busy.pop(pipe).stop()
                    if waiting:
                        assign(None)
                yield index, result
    finally:
        for worker in busy.values():
            worker.stop()
        scratch.cleanup()


class _Worker(Generic[Task, Result]):
    def __init__(self, work: Callable[[Task], Result], scratch: str) -> None:
        context = multiprocessing.get_context("spawn")  # the one method that every system has
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(work, theirs, scratch), daemon=True)
        self.process.start()
        theirs.close()
        self.index = self.done = 0

    def start(self, index: int, task: Task) -> None:
        self.index = index
        with contextlib.suppress(OSError):  # if it is dead, `result` says so
            self.pipe.send(task)

    def result(self) -> Result | None:
        self.done += 1
        try:
            result: Result = self.pipe.recv()
        except (EOFError, OSError):
            return None
        return result

    def stop(self) -> None:
        """Workers write no output, so they can be stopped at any moment."""
        self.process.kill()
        self.process.join()
        self.pipe.close()


def _serve(work: Callable[[Task], Result], pipe: Connection, scratch: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C means
    tempfile.tempdir = scratch
    # Page layout makes millions of objects that live until the document is done. The collector
    # would keep going over them to no purpose, so it runs between documents, unless one is huge.
    gc.set_threshold(2_000_000, 1, 1)
    with contextlib.suppress(EOFError, ConnectionError):
        pipe.send(work(pipe.recv()))
        gc.collect()
        gc.freeze()  # the libraries are loaded now, and need not be gone over again
        while True:
            pipe.send(work(pipe.recv()))
            if gc.get_count()[0] > 50_000:
                gc.collect()


@contextlib.contextmanager
def _interrupts_held() -> Iterator[None]:
    """Block Ctrl-C. A new process inherits the block, so it is not interrupted while it starts."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    from multiprocessing import resource_tracker

    resource_tracker.ensure_running()  # starting it later would unblock the signal
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
