"""The reader of a message, who determines its names for fields and its unit of length."""

from collections.abc import Iterable
from decimal import Decimal

from .quantities import number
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
        """Choose between two texts, for an action that differs in the terminal and the app."""
        return terminal

    def length(self, meters: float, digits: int = 4) -> str:
        """Format a height or a distance on the site, rounded to the nearest value."""
        return f"{number(meters, digits)} m"

    def at_least(self, meters: Decimal | float) -> str:
        """Format a required length that is already rounded up. A conversion must round up too."""
        return f"{meters:f} m" if isinstance(meters, Decimal) else f"{meters:g} m"

    def position(self, east_m: float, north_m: float) -> str:
        return f"east {round(east_m, 1) + 0:g} m, north {round(north_m, 1) + 0:g} m"


TERMINAL = Audience()
