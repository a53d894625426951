"""Write the fingerprints by which a template with no stamp is told: one for each released file."""

import json
from pathlib import Path

from rfreport.exhibit.copies.origin import FINGERPRINTS, fingerprint

RELEASED = Path(__file__).parents[1] / "tests/released"
FOLDERS = {"c9f4e2d": "format_1", "1d02cc6": "1d02cc6"}

if __name__ == "__main__":
    found = {
        commit: {
            path.name: fingerprint(path.read_text("utf-8"))
            for path in sorted((RELEASED / folder / "templates").iterdir())
        }
        for commit, folder in FOLDERS.items()
    }
    FINGERPRINTS.write_text(json.dumps(found, indent=1) + "\n", "utf-8")
