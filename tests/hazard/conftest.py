import pytest

from tests.hazard import shortcuts
from tests.helpers import RELEASES, edited_copies


@pytest.fixture
def coarse_zones():
    with shortcuts.coarse_zones():
        yield


@pytest.fixture(scope="module")
def copied_templates(tmp_path_factory):
    """A folder of edited copies for each release. Tests share it, so it is compiled only once."""
    return {each: edited_copies(each, tmp_path_factory.mktemp("copies")) for each in RELEASES}
