"""The catalog: the wording of every problem, reason and remedy, in one module for each topic.

To add a message, write a function in the module of its topic. Several may share a code.

    @message("unused-key")
    def not_used_by_type(to: Audience, key: str, antenna_type: str) -> str:
        return f"A {antenna_type} antenna does not use {to.key(key)}. Remove it."

Report it where it is found, with every argument but `to`:

    yield warning(not_used_by_type("length", "dish"), field="length")

- Say what is wrong and what to do, in one to three complete sentences.
- Name a key only through `to`, which gives the terminal the key and the app the form's label.
  A command-line flag, or anything else that only one audience has, goes in `to.either`.
- Give a height or a distance on the site through `to` as well, since the app may show it in feet.
- Parameters are plain data, since messages are pickled: text, numbers, tuples, other messages.
- A `@phrase` is part of a message and has no code. Word it with `part.text(to)`.
- No code reads the words. It asks `problem.code`, or `problem.content.is_a(not_used_by_type)`.
"""

from .audience import TERMINAL, Audience
from .text import listed, quoted
from .wording import Message, message, phrase

__all__ = ["TERMINAL", "Audience", "Message", "listed", "message", "phrase", "quoted"]
