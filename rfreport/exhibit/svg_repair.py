"""An SVG that was made for a browser, as draw.io's are, rewritten for the rasterizer.

The rasterizer paints a color that it cannot read black, and leaves out text that is HTML.
"""

import re
from collections.abc import Iterable, Iterator
from typing import Any

import tinycss2

_CSS_ATTRIBUTES = ("style", "fill", "stroke", "color", "stop-color", "flood-color")
_RESOLVED = re.compile(r"(?i)\b(light-dark|var)\(")
_UNKNOWN_COLOR = re.compile(
    r"(?i)(?<![\w-])(fill|stroke|(stop-|flood-)?color)\s*:\s*"
    r"(var|color|color-mix|(ok)?lab|(ok)?lch|hwb)\("
)
_MOST_NESTED = 5  # a variable may refer to itself
_MOST_REFERENCES = 3  # in one variable, so that its expansion stays small

Variables = dict[str, str]


def repair(root: Any) -> bool:
    """Repair the tree in place. Returns False if some text or color will still be lost."""
    keeps_colors = _resolve_colors(root)
    return _drop_html(root) and keeps_colors


def _resolve_colors(root: Any) -> bool:
    sheets = list(root.iter("{*}style"))
    shared: Variables = {}
    for sheet in sheets:
        # What stands under @media or @supports is for dark screens.
        rules = tinycss2.parse_stylesheet(sheet.text or "")
        for rule in (rule for rule in rules if rule.type == "qualified-rule"):
            shared |= _variables(rule.content)
    written = []
    for sheet in sheets:
        sheet.text = _plain(sheet.text or "", shared)
        written.append(sheet.text)
    inherited = {None: shared}
    for element in root.iter("{*}*"):
        outer = inherited[element.getparent()]
        inherited[element] = own = outer | _variables(element.get("style", ""))
        for name in _CSS_ATTRIBUTES:
            if value := element.get(name):
                element.set(name, value := _plain(value, own))
                written.append(f"{name}: {value}")
    return not any(map(_UNKNOWN_COLOR.search, written))


def _variables(declarations: Any) -> Variables:
    if isinstance(declarations, str) and "--" not in declarations:
        return {}
    return {
        each.name: tinycss2.serialize(each.value)
        for each in tinycss2.parse_declaration_list(declarations)
        if each.type == "declaration"
        and each.name.startswith("--")
        and tinycss2.serialize(each.value).lower().count("var(") <= _MOST_REFERENCES
    }


def _plain(css: str, variables: Variables) -> str:
    if not _RESOLVED.search(css):
        return css
    return "".join(_resolved(tinycss2.parse_component_value_list(css), variables))


def _resolved(tokens: Iterable[Any], variables: Variables, depth: int = 0) -> Iterator[str]:
    for token in tokens:
        if token.type == "{} block":
            yield "{" + "".join(_resolved(token.content, variables, depth)) + "}"
        elif token.type != "function":
            yield token.serialize()
        elif depth < _MOST_NESTED and (chosen := _chosen(token, variables)):
            yield "".join(_resolved(chosen, variables, depth + 1)).strip()
        else:
            yield f"{token.name}({''.join(_resolved(token.arguments, variables, depth))})"


def _chosen(function: Any, variables: Variables) -> list[Any]:
    """The value of var(), or the light-theme color of light-dark(), since paper is light."""
    arguments: list[Any] = function.arguments
    comma = next((n for n, token in enumerate(arguments) if token == ","), len(arguments))
    if function.lower_name == "light-dark":
        return arguments[:comma]
    if function.lower_name != "var":
        return []
    value = variables.get(tinycss2.serialize(arguments[:comma]).strip())
    return list(tinycss2.parse_component_value_list(value)) if value else arguments[comma + 1 :]


def _drop_html(root: Any) -> bool:
    """Remove HTML text. A <switch> may offer the same words as plain text or as a picture."""
    is_whole = True
    for html in list(root.iter("{*}foreignObject")):
        parent = html.getparent()
        others = list(html.itersiblings("{*}*")) if parent.tag.endswith("switch") else []
        has_picture = any(each.tag.endswith("image") for each in others)
        is_whole &= has_picture or _letters([html]) == _letters(others[:1])
        parent.remove(html)
    # draw.io ends with "Text is not SVG - cannot display", as a link to its help page.
    for link in root.findall(".//{*}switch/{*}a"):
        if any("svg-export-text-problems" in value for value in link.attrib.values()):
            link.getparent().remove(link)
    return is_whole


def _letters(elements: Iterable[Any]) -> str:
    return "".join("".join(text for each in elements for text in each.itertext()).split())
