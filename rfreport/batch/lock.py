"""One build at a time in an output folder."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

LOCK_NAME = ".rfreport.lock"
_POLL_S = 0.2


@contextmanager
def locked(folder: Path, on_wait: Callable[[], None] | None = None) -> Iterator[bool]:
    """Lock the folder, and yield whether another build had to finish first.

    The operating system releases the lock if the process is killed. `on_wait` is called repeatedly
    during the wait, and may raise an exception to give up.
    """
    # A lock that is only a marker file could outlive its build.
    lock, has_waited = FileLock(folder / LOCK_NAME, fallback_to_soft=False), False
    try:
        while _is_busy(lock):
            has_waited = True
            if on_wait:
                on_wait()
        yield has_waited
    finally:
        lock.release()


def _is_busy(lock: FileLock) -> bool:
    try:
        lock.acquire(timeout=_POLL_S)
    except Timeout:
        return True
    except OSError:
        # The folder is read-only, which each write will report, or its disk has no locks.
        # The fingerprints still keep an outdated file from passing as current.
        pass
    return False
