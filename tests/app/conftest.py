import shutil

import pytest

from tests.app.running import Running
from tests.helpers import EXAMPLES


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "sites").mkdir()
    return tmp_path / "sites"


@pytest.fixture
def examples(folder):
    return shutil.copytree(EXAMPLES, folder, dirs_exist_ok=True)


@pytest.fixture
def app(folder):
    with Running(folder) as running:
        yield running
