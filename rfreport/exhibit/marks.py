"""The inputs and results that a page marks, each with the words that are printed around it.

A template wraps a value in `<span data-input="FIELD">` or `<span data-result="FIELD">`. Recording
the surrounding row or paragraph lets `import` and `audit` find the value again in any wording.
"""

import re
import zlib
from html import unescape

# A row or a paragraph. Its plain text alternates with marks, each as [kind, field, printed text].
Passage = list[str | list[str]]

BOOKMARK_PREFIX = "_rfreport"  # and the mark's number; the underscore hides it from Word's list

_NOT_IN_THE_FLOW = re.compile(r"<(?:!--.*?--|(header|footer)\b.*?</\1)>", re.DOTALL)
_BLOCK_TAG = re.compile(r"</?(?:tr|p|li|h[1-6]|div|section|figcaption|caption|table|ul)\b[^>]*>")
_TAG = re.compile(r"(<[^>]*>)")
_MARK = re.compile(r"""<span\b[^>]*?\sdata-(input|result)=["']([^"']*)""")
_VARIABLE_CHARACTERS = re.compile(r"[\s\u00ad\u2011-]+")
_NUMBER = re.compile(r"−?\d+(?:[.,]\d+)*")
_SPACES = re.compile(r"[^\S\t]+")


def marked_passages(html: str) -> list[Passage]:
    """The rows and paragraphs that hold marks, in page order. A tab ends each cell of a row."""
    body = _NOT_IN_THE_FLOW.sub("", html[max(html.find("<body"), 0) :])
    blocks = (b for b in _BLOCK_TAG.split(body) if "data-input" in b or "data-result" in b)
    return [passage for passage in map(_passage, blocks) if len(passage) > 1]


def _passage(block: str) -> Passage:
    passage: Passage = []
    mark: list[str] = []
    text, depth = "", 0
    for piece in _TAG.split(block.replace("\t", " ")):
        if not piece.startswith("<"):
            text += piece
        elif depth:
            depth += piece.startswith("<span") - (piece == "</span>")
            if not depth:
                passage.append([*mark, _tidy(text).strip()])
                text = ""
        elif found := _MARK.match(piece):
            passage.append(_tidy(text))
            text, mark, depth = "", [found[1], found[2]], 1
        elif piece in ("</td>", "</th>"):
            text += "\t"
    if depth:  # the template did not close the span
        return [*passage, [*mark, _tidy(text).strip()], ""]
    return [*passage, _tidy(text)]


def _tidy(text: str) -> str:
    return _SPACES.sub(" ", unescape(text))


def fingerprint(paragraph: str) -> str:
    """Checksums of a paragraph's words and numbers, which survive saving in a word processor."""
    text = _VARIABLE_CHARACTERS.sub("", paragraph)
    checksum = f"{zlib.crc32(text.encode()):x}"
    numbers = " ".join(_NUMBER.findall(paragraph))
    return f"{checksum}.{zlib.crc32(numbers.encode()):x}" if numbers else checksum
