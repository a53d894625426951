"""Fixtures that simulate the disks of Windows and macOS for the files of one test."""

import builtins
import collections
import io
import os

import pytest


@pytest.fixture
def case_insensitive_disk(tmp_path, monkeypatch):
    """Each path is looked up in any letter case. A new name keeps the case that it is given."""

    def stored(path):
        if not isinstance(path, (str, os.PathLike)):
            return path
        found, absolute = str(tmp_path), os.path.abspath(path)  # noqa: PTH100
        if not absolute.startswith(f"{found}/"):
            return path
        for part in absolute.removeprefix(f"{found}/").split("/"):
            try:
                names = os.listdir(found)  # noqa: PTH208
            except OSError:
                names = []
            found += "/" + next((n for n in names if n.casefold() == part.casefold()), part)
        return found

    def ignoring_case(call):
        return lambda path, *more, **options: call(stored(path), *more, **options)

    def rename(old, new, replace=os.replace):
        replace(stored(old), taken := os.fspath(stored(new)))
        replace(taken, f"{taken.rpartition('/')[0]}/{os.fspath(new).rpartition('/')[2]}")

    for name in ("stat", "lstat", "unlink", "chmod", "access"):
        monkeypatch.setattr(os, name, ignoring_case(getattr(os, name)))
    for module in (builtins, io):
        monkeypatch.setattr(module, "open", ignoring_case(module.open))
    for name in ("rename", "replace"):
        monkeypatch.setattr(os, name, rename)


@pytest.fixture(params=["case-sensitive", "case-insensitive"])
def either_disk(request):
    if request.param == "case-insensitive":
        request.getfixturevalue("case_insensitive_disk")


@pytest.fixture
def virus_scanner(tmp_path, monkeypatch):
    """Each existing file refuses the first two attempts to open, replace or delete it."""
    attempts = collections.Counter()

    def held(call):
        def attempt(path, *more, **options):
            if str(path).startswith(str(tmp_path)) and os.path.isfile(path):  # noqa: PTH113
                attempts[call, str(path)] += 1
                if attempts[call, str(path)] % 3:
                    raise PermissionError(13, "The file is being used by another process")
            return call(path, *more, **options)

        return attempt

    for module, name in ((os, "replace"), (os, "unlink"), (io, "open")):
        monkeypatch.setattr(module, name, held(getattr(module, name)))
    yield
    assert attempts
