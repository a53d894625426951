"""Run the command that the arguments name, and turn a failure into a message and an exit status."""

import os
import sys

from ..messages.building import system_error
from ..sites import RfreportError
from . import terminal


def run() -> None:
    terminal.prepare()
    try:
        _run_command(sys.argv[1:])
    except RfreportError as failure:
        terminal.ProblemLog().show(failure.problems)
        sys.exit(1)
    except BrokenPipeError:  # the reader, such as `head`, has all that it wants
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # for the flush at exit
        sys.exit(1)
    except OSError as cause:
        terminal.message(f"error: {system_error(str(cause))}")
        sys.exit(1)
    except KeyboardInterrupt:
        sys.exit(terminal.INTERRUPTED)


def _run_command(arguments: list[str]) -> None:
    match arguments:
        # This is run after every edit. It has no options to parse, so it need not wait for Typer.
        case ["check", *paths] if paths and not any(path.startswith("-") for path in paths):
            from .check import run_check

            passed = run_check(paths, as_json=False, strict=False)
            print(end="", flush=True)  # a closed pipe must fail here, and not at exit
            sys.exit(0 if passed else 1)
        case _:
            from .app import app

            # Patterns are expanded by rfreport itself, the same way on every system.
            app(prog_name="rfreport", windows_expand_args=False)
