"""One view for each section of the exhibit. A view decides what is said, and templates word it.

The values that these functions return are the variables that docs/templates.md lists.
"""

from typing import Any

from .accessible_areas import accessible_areas
from .appendix import appendix
from .changes import changes
from .conclusion import conclusion
from .device import device_conclusion, device_mitigation, device_summary
from .heading import heading, page, photos, station
from .method import method
from .mitigation import mitigation
from .not_ready import not_ready
from .parameters import parameters
from .public_access import public_access
from .regions import regions
from .signs import cards, labels, signs
from .summary import summary
from .writer import Writer


def exhibit_context(w: Writer) -> dict[str, Any]:
    access = public_access(w)
    context: dict[str, Any] = {
        "station": station(w),
        "page": page(w, w.say("exhibit_title"), w.site.revision),
        "heading": heading(w),
        "not_ready": not_ready(w),
        "summary": summary(w, access),
        "changes": changes(w),
        "parameters": parameters(w),
        "method": method(w),
        "regions": regions(w),
        "accessible_areas": accessible_areas(w, access),
        "mitigation": mitigation(w, access),
        "conclusion": conclusion(w, access),
        "photos": photos(w),
        "appendix": appendix(w),
    }
    if separation := w.analysis.separation:
        context["summary"] = device_summary(w, separation, context["summary"])
        context["mitigation"] = device_mitigation(w, separation)
        context["conclusion"] = device_conclusion(w, separation, context["conclusion"])
    return context


def signs_context(w: Writer, contact: str) -> dict[str, Any]:
    return {
        "station": station(w),
        "page": page(w, w.say("signs_title" if w.kind.is_attended else "labels_title")),
        "contact": contact,
        "cards": cards(w),
        "signs": signs(w) if w.kind.is_attended else [],
        "labels": [] if w.kind.is_attended else labels(w),
    }
