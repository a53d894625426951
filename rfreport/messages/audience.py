"""Who reads a message, and so what it calls a field."""

from collections.abc import Iterable

from .text import listed


class Audience:
    """Someone who edits site files and reads the terminal. The app has a subclass for its form."""

    def key(self, key: str) -> str:
        """Where sections share a key, put the section first: "places.height", "areas.height"."""
        return key.rpartition(".")[2]

    def keys(self, keys: Iterable[str], conjunction: str = "and") -> str:
        return listed(map(self.key, keys), conjunction)

    def choice(self, key: str, value: str) -> str:
        """One of the values that a key offers, as in "Set type to dish"."""
        return value

    def turn_on(self, *keys: str) -> str:
        """A clause that asks for keys whose values are yes or no."""
        return f"set {self.keys(keys)} to true"

    def either(self, *, terminal: str, app: str) -> str:
        """For what is done in a different way in each."""
        return terminal


TERMINAL = Audience()
