"""Behaviors of Windows and macOS, each as Python to run before rfreport does."""

# mimetypes reads the registry there.
PLAIN_TEXT_TYPES = """
import mimetypes
mimetypes.init()
for suffix in (".js", ".css", ".svg"):
    mimetypes.add_type("text/plain", suffix)
"""

# Each path is looked up in any letter case. A new name keeps the case that it is given.
IGNORING_CASE = """
import builtins, io, os
listdir = os.listdir

def stored(path):
    if not isinstance(path, (str, os.PathLike)) or "pytest" not in os.path.abspath(path):
        return path
    found = "/"
    for part in os.path.abspath(path).split("/")[1:]:
        try:
            part = next((n for n in listdir(found) if n.casefold() == part.casefold()), part)
        except OSError:
            pass
        found = os.path.join(found, part)
    return found

def lenient(call):
    return lambda path, *more, **options: call(stored(path), *more, **options)

def renamed(old, new, rename=os.replace):
    rename(stored(old), taken := stored(new))
    rename(taken, os.path.join(os.path.dirname(taken), os.path.basename(new)))

for name in ("stat", "lstat", "unlink", "chmod", "access"):
    setattr(os, name, lenient(getattr(os, name)))
builtins.open = io.open = lenient(io.open)
os.rename = os.replace = renamed
"""

# A scanner holds each file of the test through the first two tries to open, replace or delete it.
HELD_FOR_A_MOMENT = """
import collections, io, os
tries = collections.Counter()

def held(call):
    def attempt(path, *more, **options):
        if "pytest" in str(path) and os.path.isfile(path):
            tries[call, str(path)] += 1
            if tries[call, str(path)] % 3:
                raise PermissionError(13, "The file is being used by another process")
        return call(path, *more, **options)
    return attempt

os.replace, os.unlink, io.open = held(os.replace), held(os.unlink), held(io.open)
"""

NO_FOLDER_CAN_BE_REMOVED = """
import os
def refuse(*_, **__):
    raise OSError(39, "The directory is not empty")
os.rmdir = refuse
"""

NO_PANGO = "import sys; sys.modules['weasyprint'] = None"
