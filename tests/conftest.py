import logging

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _weasyprint_stays_quiet(caplog):
    """WeasyPrint only logs the CSS that it ignores and the glyphs that it lacks."""
    yield
    logged = [r for r in caplog.get_records("call") if r.name == "weasyprint"]
    warnings = [record.getMessage() for record in logged if record.levelno == logging.WARNING]
    # That library only makes WeasyPrint faster.
    assert [text for text in warnings if "HarfBuzz-Subset" not in text] == []
