"""The data that a PDF or Word exhibit carries, so that `import` can restore its station."""

import base64
import json
import zlib

from ..hazard import Analysis
from ..sites.as_typed import as_typed
from .marks import marked_passages

FORMAT = 1


def embedded_text(analysis: Analysis, html: str) -> str:
    """JSON, compressed and in Base64. `audit/embedded/record.py` reads it."""
    typed = as_typed(analysis.site)
    record = {
        "format": FORMAT,
        "site": typed.values,
        "pictures": typed.pictures,
        "unwritable": typed.unwritable,
        # Some reasons, such as a cell of a sheet that could not be read, follow from no key.
        "reasons": [[reason.code, reason.field] for reason in analysis.verdict.reasons],
        "passages": marked_passages(html),
    }
    return base64.b64encode(zlib.compress(json.dumps(record).encode())).decode()
