"""Bookmarks for a PDF whose engine writes only named destinations."""

import re
from html import unescape

from .update import Update, text_string

_HEADING = re.compile(r"<h([1-3])\b([^>]*)>(.*?)</h\1>", re.DOTALL)
Heading = tuple[int, str, str]  # its level, its destination, its text


def with_anchors(html: str) -> tuple[str, list[Heading]]:
    """The page with an id on each heading, and a hidden link that makes it a destination."""
    headings: list[Heading] = []

    def anchored(match: re.Match[str]) -> str:
        level, attributes, content = match.groups()
        own = re.search(r"""\sid=["']([^"']+)""", attributes)
        name = own[1] if own else f"heading-{len(headings)}"
        text = " ".join(unescape(re.sub("<[^>]*>", "", content)).split())
        headings.append((int(level), name, text))
        return match[0] if own else f'<h{level} id="{name}"{attributes}>{content}</h{level}>'

    html = _HEADING.sub(anchored, html)
    links = "".join(f'<a href="#{name}"></a>' for _, name, _ in headings)
    return html.replace("</body>", f'<div style="display: none">{links}</div></body>'), headings


def with_bookmarks(pdf: bytes, headings: list[Heading]) -> bytes:
    if not headings:
        return pdf
    update = Update(pdf)

    def link(index: int) -> bytes:
        return b"%d 0 R" % (update.first_free + index)

    items = [[b"/Type /Outlines"]]
    children: dict[int, list[int]] = {}
    open_items = [(0, 0)]  # level and index
    for level, name, text in headings:
        while open_items[-1][0] >= level:
            open_items.pop()
        parent, index = open_items[-1][1], len(items)
        # A destination is looked up by its bytes, so it keeps the encoding that the engine used.
        target = b"<%s>" % name.encode().hex().encode() if name.isascii() else text_string(name)
        items.append(
            [b"/Title " + text_string(text), b"/Dest " + target, b"/Parent " + link(parent)]
        )
        if siblings := children.setdefault(parent, []):
            items[siblings[-1]].append(b"/Next " + link(index))
            items[index].append(b"/Prev " + link(siblings[-1]))
        siblings.append(index)
        open_items.append((level, index))
    counts: dict[int, int] = {}
    for index, below in sorted(children.items(), reverse=True):
        counts[index] = sum(1 + counts.get(child, 0) for child in below)
        ends = (link(below[0]), link(below[-1]), counts[index])
        items[index].append(b"/First %s /Last %s /Count %d" % ends)
    for index, entries in enumerate(items):
        update.objects[update.first_free + index] = b"<< %s >>" % b" ".join(entries)
    update.extend(update.root, b"/Outlines " + link(0))
    return update.applied()
