"""The command line: arguments and terminal output only."""

from .app import main

__all__ = ["main"]
