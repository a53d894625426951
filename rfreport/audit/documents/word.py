"""The visible text of a Word file, without any that is hidden, struck out, deleted or moved."""

import re
from collections.abc import Iterator
from functools import cache, partial
from itertools import groupby
from typing import Any

from lxml import etree

from .characters import in_symbol_font, with_superscript
from .flow import TextFlow

_W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_UNSEEN_INSIDE = (f"{_W}del", f"{_W}moveFrom", "{*}Fallback")  # the last repeats a text box
_BREAKS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_xpath: Any = partial(etree.XPath, namespaces={"w": _W[1:-1]}, smart_strings=False)
_RUN_STYLE, _PARAGRAPH_STYLE = _xpath("w:rPr/w:rStyle/@w:val"), _xpath("w:pPr/w:pStyle/@w:val")
_BASE_STYLE, _PROPERTIES = _xpath("w:basedOn/@w:val"), _xpath("w:rPr/*")


class _Styles:
    def __init__(self, document: Any) -> None:
        self.by_name = {each.get(f"{_W}styleId"): each for each in document.styles.element}
        self.formatting = cache(self._formatting)

    def _formatting(self, names: tuple[str, ...]) -> dict[str, str]:
        """The run properties of these styles and their bases. An earlier style takes precedence."""
        chain: list[Any] = []
        for name in names:
            style = self.by_name.get(name)
            while style is not None and style not in chain:
                chain.append(style)
                style = next((self.by_name.get(base) for base in _BASE_STYLE(style)), None)
        return {key: value for style in chain[::-1] for key, value in _properties(style).items()}


def _properties(run_or_style: Any) -> dict[str, str]:
    properties = {}
    for each in _PROPERTIES(run_or_style):
        value = each.get(f"{_W}val") or each.get(f"{_W}ascii") or "on"
        properties[each.tag.rpartition("}")[2]] = "on" if value in ("1", "true") else value
    return properties


def word_lines(document: Any) -> Iterator[tuple[str, str]]:
    """Yield each line of a python-docx document and where it is. Tabs separate a row's cells."""
    body, paragraphs = document.element.body, 0
    styles = _Styles(document)
    tables = {table: number for number, table in enumerate(body.iter(f"{_W}tbl"), 1)}
    for element in body.iter(f"{_W}p", f"{_W}tr"):
        row = element if element.tag == f"{_W}tr" else next(element.iterancestors(f"{_W}tr"), None)
        if row is element and _holds_values(row):
            cells = (
                " ".join(_text(each, styles) for each in cell.iter(f"{_W}p"))
                for cell in row.iter(f"{_W}tc")
            )
            yield "\t".join(" ".join(cell.split()) for cell in cells), _row_place(row, tables)
        elif row is not element and (row is None or not _holds_values(row)):
            paragraphs += 1
            for text in _text(element, styles).split("\n"):
                yield text, f"paragraph {paragraphs}"


def _holds_values(row: Any) -> bool:
    """Whether a row has cells of data, and is not just a frame around other content."""
    return len(row.findall(f".//{_W}tc")) > 1 and row.find(f".//{_W}tbl") is None


def _text(paragraph: Any, styles: _Styles) -> str:
    runs = [
        (
            formatting.get("vertAlign") == "superscript",
            _characters(run, formatting.get("rFonts") == "Symbol"),
        )
        for run in paragraph.iter("{*}r")
        if next(run.iterancestors(f"{_W}p")) is paragraph  # a text box has its own lines
        and _is_seen(run, formatting := _formatting(run, paragraph, styles))
        and (
            formatting.get("color", "").upper() != "FFFFFF"
            or _may_be_shaded(run, formatting, styles)
        )
    ]
    text = ""
    for is_raised, group in groupby(runs, lambda run: run[0]):
        piece = "".join(characters for _, characters in group)
        text = with_superscript(text, piece) if is_raised else text + piece
    return text


def _may_be_shaded(run: Any, formatting: dict[str, str], styles: _Styles) -> bool:
    """White letters show only on a highlight, a fill or a shape."""
    holders = [*run.iterfind(f"{_W}rPr")]
    for each in run.iterancestors(f"{_W}p", f"{_W}tc", f"{_W}tbl"):
        holders += each.iterchildren(f"{_W}pPr", f"{_W}tcPr", f"{_W}tblPr")
    for holder in holders:  # the list grows as linked styles are found
        links = holder.iter(*(_W + name for name in ("rStyle", "pStyle", "tblStyle", "basedOn")))
        named = (styles.by_name.get(link.get(f"{_W}val")) for link in links)
        holders += [style for style in named if style is not None and style not in holders]
    fills = {each.get(f"{_W}fill", "auto").upper() for h in holders for each in h.iter(f"{_W}shd")}
    is_in_shape = next(run.iterancestors(f"{_W}txbxContent"), None) is not None
    return bool(fills - {"AUTO", "FFFFFF"}) or "highlight" in formatting or is_in_shape


def _characters(run: Any, is_symbol: bool) -> str:
    parts = []
    for element in run.iterchildren("{*}*"):
        name = element.tag.rpartition("}")[2]
        if name == "sym":
            parts.append(in_symbol_font(chr(int(element.get(f"{_W}char"), 16) % 256)))
        else:
            text = (element.text or "") if name == "t" else _BREAKS.get(name, "")
            parts.append(in_symbol_font(text) if is_symbol else text)
    return "".join(parts)


def _formatting(run: Any, paragraph: Any, styles: _Styles) -> dict[str, str]:
    """The run's properties, over those of its own style and of its paragraph's."""
    names = (*_RUN_STYLE(run)[:1], *_PARAGRAPH_STYLE(paragraph)[:1])
    return styles.formatting(names) | _properties(run)


def word_flow(document: Any) -> TextFlow:
    """Return the text of a python-docx document, with the range of each bookmark."""
    body, flow, opened = document.element.body, TextFlow(), {}
    styles = _Styles(document)
    tables = {table: number for number, table in enumerate(body.iter(f"{_W}tbl"), 1)}
    pieces, length, paragraphs, words = [], 0, 0, ""
    tags = ("{*}r", *(_W + name for name in ("p", "tc", "tr", "bookmarkStart", "bookmarkEnd")))
    for event, element in etree.iterwalk(body, ("start", "end"), tag=tags):
        name, text = element.tag.rpartition("}")[2], ""
        in_table = name == "p" and next(element.iterancestors(f"{_W}tc"), None) is not None
        if event == "end":
            text = {"p": " " if in_table else "\n", "tc": "\t", "tr": "\n"}.get(name, "")
            if name == "p" and words.strip():
                flow.paragraphs.append((words, flow.starts[-1][1]))
                words = ""
        elif name == "tr":
            flow.starts.append((length, _row_place(element, tables)))
        elif name == "p" and not in_table:
            paragraphs += 1
            flow.starts.append((length, f"paragraph {paragraphs}"))
        elif name == "r":
            formatting = _formatting(element, next(element.iterancestors(f"{_W}p")), styles)
            if _is_seen(element, formatting):
                text = re.sub(
                    "[\t\n]", " ", _characters(element, formatting.get("rFonts") == "Symbol")
                )
                words += text if element.tag == f"{_W}r" else ""
        elif name == "bookmarkStart":
            opened[element.get(f"{_W}id")] = (element.get(f"{_W}name"), length)
        elif name == "bookmarkEnd" and (bookmark := opened.get(element.get(f"{_W}id"))):
            flow.bookmarks[bookmark[0]] = (bookmark[1], length)
        pieces.append(text)
        length += len(text)
    flow.text = "".join(pieces)
    return flow


def _row_place(row: Any, tables: dict[Any, int]) -> str:
    number = sum(1 for _ in row.itersiblings(f"{_W}tr", preceding=True)) + 1
    table = next(row.iterancestors(f"{_W}tbl"))
    # The number in a table's title is the one that a reader will look for.
    above = next(table.itersiblings(f"{_W}p", preceding=True), None)
    title = "".join(each.text or "" for each in above.iter(f"{_W}t")) if above is not None else ""
    titled = re.match(r"Table\s(\d+)\. ", title)
    name = f"Table {titled[1]}" if titled else f"table {tables[table]}"
    return f"{name}, row {number}"


def _is_seen(run: Any, formatting: dict[str, str]) -> bool:
    is_removed = next(run.iterancestors(*_UNSEEN_INSIDE), None) is not None
    return not is_removed and "on" not in map(formatting.get, ("vanish", "strike", "dstrike"))
