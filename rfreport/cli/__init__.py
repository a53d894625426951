"""The command line: arguments and terminal output only."""

import gc
import os


def main() -> None:
    # Importing creates many objects and little garbage, so frequent collection only wastes time.
    gc.set_threshold(50_000)
    # Otherwise pydantic reads the metadata of every installed package, to look for plugins.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    from .dispatch import run

    gc.freeze()  # what has been imported stays, so no collection needs to examine it
    try:
        run()
    finally:
        gc.freeze()  # nor does the collection at exit
