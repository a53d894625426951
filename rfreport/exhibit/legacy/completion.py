"""What an older copy lacks: words, macros, and subjects that the exhibit must cover."""

import re
from typing import Any

import jinja2
from jinja2.environment import TemplateModule

from .origin import Copy

BUILT_IN_PREFIX = "built-in:/"
_LIBRARIES = ("words.html", "parts.html", "notices.html")


class CompletedTemplate(jinja2.Template):
    """A copy of words.html or parts.html takes from ours each name and key that it lacks, and
    each entry that was never edited."""

    def make_module(self, *arguments: Any, **options: Any) -> TemplateModule:
        module = super().make_module(*arguments, **options)
        if self.name in _LIBRARIES and (copy := vars(self.environment)["copies"].get(self.name)):
            ours = self.environment.get_template(BUILT_IN_PREFIX + self.name)
            vars(module).update(
                _filled(vars(module), vars(ours.make_module(*arguments, **options)), copy)
            )
        return module


def _filled(theirs: Any, ours: Any, copy: Copy) -> Any:
    if not (isinstance(theirs, dict) and isinstance(ours, dict)):
        return theirs
    return ours | {
        key: _filled(value, ours.get(key), copy)
        for key, value in theirs.items()
        if not (key in ours and isinstance(value, str) and copy.has_left_alone(key, value))
    }


def with_addition(html: str, addition: str) -> str:
    """Before the calculation sheet if it can be found, or else at the end."""
    found = re.search(r'<h2 class="(new-page|sheet)">|</body>|\Z', html, re.IGNORECASE)
    assert found
    return html[: found.start()] + addition + html[found.start() :]


def with_opening(html: str, opening: str) -> str:
    found = re.search(r"<body\b[^>]*>|\A(?!.*<body)", html, re.IGNORECASE | re.DOTALL)
    assert found
    return html[: found.end()] + opening + html[found.end() :]
