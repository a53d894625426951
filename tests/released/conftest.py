from functools import cache

import pytest

from rfreport import Renderer
from tests.helpers import edited_copies
from tests.released.releases import EVERY_RELEASE


@pytest.fixture(params=EVERY_RELEASE, ids=lambda folder: folder.name)
def release(request):
    return request.param


@pytest.fixture(scope="session")
def with_all_edited(tmp_path_factory):
    """The renderer for a release's copies, all edited. Sharing it compiles them only once."""
    return cache(
        lambda release: Renderer(edited_copies(release, tmp_path_factory.mktemp("copies")))
    )
