"""The command line: arguments and terminal output only."""

import gc


def main() -> None:
    # Starting up makes many objects and little garbage, and exiting need not go over them again.
    gc.set_threshold(50_000)
    from .app import run

    try:
        run()
    finally:
        gc.freeze()
