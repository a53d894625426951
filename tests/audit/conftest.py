import shutil
import subprocess

import pytest


@pytest.fixture(scope="session")
def scratch(tmp_path_factory):
    """One folder for hundreds of seeded cases. pytest lists all earlier folders to make another."""
    return tmp_path_factory.mktemp("seeded")


@pytest.fixture(scope="session")
def libreoffice(tmp_path_factory):
    """A function that converts files. The profile is shared, since it is slow to create."""
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is not installed")
    profile = f"-env:UserInstallation={tmp_path_factory.mktemp('profile').as_uri()}"

    def convert(files, file_format, folder):
        options = ["--headless", "--convert-to", file_format, "--outdir", folder]
        subprocess.run(["soffice", profile, *options, *files], check=True, capture_output=True)

    return convert
