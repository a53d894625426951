"""Simplifies a page's HTML without changing its look, since layout time grows with each box."""

import re

_BLOCKS = (
    "table|thead|tbody|tfoot|tr|td|th|colgroup|col|p|div|h[1-4]|ul|li|figure|figcaption|section"
)
_BLOCK_TAG = re.compile(rf"(</?(?:{_BLOCKS})\b[^>]*>)")
_SPAN = re.compile(r"<span\b[^>]*>|</span>")
_FOR_WORD = ('<span class="math">', '<span class="group">')
_MARK = re.compile(r'<span data-(?:input|result)="[^"]*">((?:[^<]|<(?!/?span))*+)</span>')
_RESULT = re.compile(r"<td>= <b>([^<]*)</b>(?:<br>= <b>([^<]*)</b>)?</td>")
_SQUARED = re.compile(r"<sup>2</sup>(?<!</sub><sup>2</sup>)")  # "²" would touch a subscript
RESULT_STYLE = ".bold-result { font-weight: bold; white-space: pre-line }"


def _bold_cell(result: re.Match[str]) -> str:
    lines = "\n= ".join(filter(None, result.groups()))
    return f'<td class="bold-result">= {lines}</td>'


def lightened(html: str) -> str:
    head, mark, body = html.partition("<body")
    # A user's style sheet may give any of this a look.
    if not re.search(r"\[data-(input|result)", head):
        body = "".join(_MARK.split(body))
    if re.search(r"white-space\s*:\s*(pre|break)|display\s*:\s*inline\b(?!-)|<pre\b", html):
        return head + mark + body
    body = "".join([piece.strip(" \n") for piece in _BLOCK_TAG.split(body)])
    if re.search(r"\.math\b|span\.group|\.group\s*[{,]", head):
        return head + mark + body
    if not re.search(r"(?<![\w.-])b\s*[{,]", head):
        body = _RESULT.sub(_bold_cell, body)
    body = _SQUARED.sub("²", body)
    dropped: list[bool] = []

    def unwrap(tag: re.Match[str]) -> str:
        if tag[0] != "</span>":
            dropped.append(tag[0] in _FOR_WORD)
            return "" if dropped[-1] else tag[0]
        return "" if dropped and dropped.pop() else tag[0]

    body = _SPAN.sub(unwrap, body).replace("</i>\u2009<i>", "\u2009")
    return head + mark + body.replace('</span> <span class="under">', '</span><span class="under">')
