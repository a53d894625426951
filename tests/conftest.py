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
    assert [r.getMessage() for r in logged if r.levelno == logging.WARNING] == []
