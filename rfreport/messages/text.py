"""How a message shows a value or a list."""

from collections.abc import Iterable


def quoted(text: str, limit: int = 60) -> str:
    """Quote a user's value, and shorten it if it is long."""
    return f'"{text}"' if len(text) <= limit else f'"{text[:limit]}..."'


def listed(items: Iterable[str], conjunction: str = "and") -> str:
    """Join items as in "a, b and c"."""
    words = list(items)
    return f" {conjunction} ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))
