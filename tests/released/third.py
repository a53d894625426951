"""The copies that release 0.2.0 made: the frozen templates, each with a stamp."""

import hashlib

from tests.helpers import ROOT, write

_COMMENTS = {".html": "{# %s #}", ".css": "/* %s */"}


def _copy(path):
    source = path.read_text("utf-8")
    lines = (" ".join(line.split()) for line in source.splitlines() if line.strip())
    digest = hashlib.sha256("\n".join(lines).encode()).hexdigest()[:12]
    stamp = f"Copied from rfreport 0.2.0 ({digest}). Keep this line."
    return source + _COMMENTS.get(path.suffix, "<!-- %s -->") % stamp + "\n"


COPIES = {path.name: _copy(path) for path in sorted((ROOT / "templates/legacy").iterdir())}


def edited(folder, *names):
    """These copies, or all of them, each with an edit that changes nothing."""
    for name in names or COPIES:
        write(folder, name, COPIES[name] + "{# edited #}")
    return folder
