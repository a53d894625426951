"""The exhibit's sentences and labels. Each is a named block in a `statements` template.

A view chooses the statement that applies and supplies its values. A user replaces one by writing a
block of the same name.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from ..messages import templates as messages
from ..sites.problems import Position, Problem, warning
from ..sites.validate import closest

USERS_STATEMENTS = "statements.html"
FIXED_STATEMENTS = "statements_not_ready.html"  # no override can change or hide these

_PIECE = re.compile(
    r"\{#.*?#\}|\{%-?\s*block\s+(\w+)\s*-?%\}(.*?)\{%-?\s*endblock(?:\s+\w+)?\s*-?%\}|(\S)",
    re.DOTALL,
)
_WHITE_SPACE = re.compile(r"[ \t\r\n]+")


@dataclass(frozen=True)
class _Statement:
    source: str
    path: Path
    line: int

    @property
    def text(self) -> str:
        return _tidied(self.source)


class Statements:
    """The statements by name. Each is compiled on first use, since a station needs only some."""

    def __init__(
        self,
        environment: jinja2.Environment,
        built_in: Mapping[Path, str],
        overrides: Mapping[Path, str],
    ) -> None:
        self._environment = environment
        self._compiled: dict[str, jinja2.Template | Markup] = {}
        self.problems: list[Problem] = []
        ours = dict(each for path, text in built_in.items() for each in self._read(path, text))
        self._statements = dict(ours)
        self.reworded: dict[str, Position] = {}
        for path, text in overrides.items():
            for name, statement in self._read(path, text):
                at = Position(str(path), statement.line)
                if name not in ours:
                    guess = closest(name, ours)
                    self.problems.append(warning(messages.unknown_statement(name, guess), at=at))
                elif ours[name].path.name == FIXED_STATEMENTS:
                    self.problems.append(warning(messages.fixed_statement(name), at=at))
                elif statement.text != ours[name].text:
                    self._statements[name], self.reworded[name] = statement, at

    def __contains__(self, name: str) -> bool:
        return name in self._statements

    def __iter__(self) -> Iterator[str]:
        return iter(self._statements)

    def render(self, name: str, values: Mapping[str, Any]) -> Markup:
        if name not in self._compiled:
            self._compiled[name] = self._compile(self._statements[name])
        compiled = self._compiled[name]
        if isinstance(compiled, Markup):
            return compiled
        return Markup(_tidied(compiled.render(values)))

    def _compile(self, statement: _Statement) -> jinja2.Template | Markup:
        if "{" not in statement.source:
            return Markup(statement.text)
        # The comment puts the statement on its own line number, for an error to name.
        source = "{#" + "\n" * (statement.line - 1) + "#}" + statement.source
        environment = self._environment
        code = environment.compile(source, statement.path.name, str(statement.path))
        return jinja2.Template.from_code(environment, code, dict(environment.globals))

    def _read(self, path: Path, text: str) -> Iterator[tuple[str, _Statement]]:
        line, position, has_stray_text = 1, 0, False
        for piece in _PIECE.finditer(text):
            line += text.count("\n", position, piece.start())
            position = piece.start()
            if piece[1]:
                yield piece[1], _Statement(piece[2], path, line)
            elif piece[3] and not has_stray_text:
                has_stray_text = True
                at = Position(str(path), line)
                self.problems.append(warning(messages.text_outside_statements(), at=at))


def _tidied(text: str) -> str:
    return _WHITE_SPACE.sub(" ", text).strip(" ")
