"""A message as data: an entry of the catalog, and the values of its parameters."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Concatenate, Generic, ParamSpec

from .audience import TERMINAL, Audience

P = ParamSpec("P")


class Wording(Generic[P]):
    """An entry of the catalog. It wraps a function, which costs far less to import than a class."""

    def __init__(self, code: str, words: Callable[Concatenate[Audience, P], str]) -> None:
        self.code, self.words = code, words
        self.__module__ = words.__module__

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> "Message":
        names = self.words.__code__.co_varnames[1 : len(args) + 1]
        return Message(self, dict(zip(names, args, strict=True)) | kwargs)

    def __reduce__(self) -> str:
        """Pickled by name, as a function is."""
        return self.words.__name__

    def __repr__(self) -> str:
        return self.words.__name__


@dataclass(frozen=True, slots=True)
class Message:
    wording: Wording[...]
    parameters: Mapping[str, Any]

    @property
    def code(self) -> str:
        return self.wording.code

    def is_a(self, *wordings: Wording[...]) -> bool:
        return self.wording in wordings

    def text(self, to: Audience = TERMINAL) -> str:
        return self.wording.words(to, **self.parameters)

    def __str__(self) -> str:
        return self.text()

    def __hash__(self) -> int:
        return hash(self.wording)  # a parameter may be a list


def message(code: str) -> Callable[[Callable[Concatenate[Audience, P], str]], Wording[P]]:
    return lambda words: Wording(code, words)


def phrase(words: Callable[Concatenate[Audience, P], str]) -> Wording[P]:
    """Part of a message, or a text that is reported with no code."""
    return Wording("", words)


@phrase
def verbatim(to: Audience, text: str) -> str:
    """For a problem that a program made with its own text."""
    return text
