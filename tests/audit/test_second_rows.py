"""The second row of a region in rfreport's own exhibit, with and without its stored inputs."""

import io

import docx
import pytest
from docx.oxml.ns import qn

from rfreport import Site, analyze
from rfreport.audit.auditor import audit_paths
from tests.audit.embedded.pages import RENDERERS, built, saved
from tests.helpers import ALL_MEASURES

DISH = {"diameter": "2.4 m", "frequency": "14250 MHz", "feed_power": "40 W", "efficiency": "65%"}


@pytest.mark.parametrize("has_inputs", [True, False])
@pytest.mark.parametrize(
    ("keys", "label"),
    [({"surface_formula": "2P/A"}, "(4P/A)"), ({"gain": "46 dBi"}, "(from the stated efficiency)")],
)
def test_a_changed_second_row_fails_the_audit(tmp_path, keys, label, has_inputs):
    site = {"name": "Two rows", "antennas": [DISH | keys], "mitigation": ALL_MEASURES}
    analysis = analyze(Site.model_validate(site))
    data = built("docx", RENDERERS["docx"].html(analysis), analysis if has_inputs else None)
    [audit] = audit_paths([saved(tmp_path, data)])
    assert audit.passed

    document, output = docx.Document(io.BytesIO(data)), io.BytesIO()
    rows = (row.cells for table in document.tables for row in table.rows)
    cell = next(cells[2] for cells in rows if label in cells[0].text.replace("\xa0", " "))
    printed = cell.text.strip()
    next(cell._tc.iter(qn("w:t"))).text = "0.123"
    document.save(output)
    [audit] = audit_paths([saved(tmp_path, output.getvalue())])
    [fault] = [each for each in audit.review.problems if each.code == "conflicting-values"]
    assert not audit.passed
    assert "0.123 mW/cm2" in fault.message and f"give {float(printed):g} mW" in fault.message
