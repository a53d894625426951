"""The inside of a paragraph: text, emphasis, fields, equations and pictures."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from docx.parts.story import StoryPart
from lxml.html import HtmlElement

from ..marks import BOOKMARK_PREFIX
from .equations import add_equation
from .inputs import MARK_NUMBER
from .markup import Piece, has_content, pieces_of, unsupported
from .ooxml import Element, add, add_field, add_text
from .pictures import add_picture
from .styles import GRAY

# In the order that the schema wants them.
_LOOKS: dict[str, tuple[tuple[str, object], ...]] = {
    "b": (("w:b", "1"),),
    "i": (("w:i", "1"),),
    "small": (("w:color", GRAY), ("w:sz", 15)),
    "u": (("w:u", "single"),),
    "sub": (("w:vertAlign", "subscript"),),
    "sup": (("w:vertAlign", "superscript"),),
}
_SAME_LOOK = {"strong": "b", "em": "i"}
INLINE_TAGS = frozenset({*_LOOKS, *_SAME_LOOK, "span", "a", "br", "img"})
_FIELDS = {"page": "PAGE", "pages": "NUMPAGES"}
_SPACE = re.compile(r"[ \t\r\n]+")


@dataclass
class InlineWriter:
    """Writes into one paragraph, and collapses white space as a browser does."""

    paragraph: Element
    part: StoryPart
    room_pt: float
    _started: bool = False
    _space_due: bool = False

    def write(self, pieces: Sequence[Piece], looks: frozenset[str] = frozenset()) -> None:
        alone = not self._started and not looks and sum(map(has_content, pieces)) == 1
        for piece in pieces:
            if isinstance(piece, str):
                self._text(piece, looks)
            else:
                self._element(piece, looks, alone)

    def tab(self) -> None:
        add(add(self.paragraph, "w:r"), "w:tab")
        self._started = self._space_due = False

    def _text(self, text: str, looks: frozenset[str]) -> None:
        text = _SPACE.sub(" ", text)
        self._space_due |= text.startswith(" ")
        if words := text.strip(" "):
            self._run(words, looks)
            self._space_due = text.endswith(" ")

    def _run(self, text: str, looks: frozenset[str]) -> None:
        if text := (" " if self._space_due and self._started else "") + text:
            run = add(self.paragraph, "w:r")
            if looks:
                properties = add(run, "w:rPr")
                settings = dict(pair for look in _LOOKS if look in looks for pair in _LOOKS[look])
                for tag, value in settings.items():
                    add(properties, tag, val=value)
            add_text(run, "w:t", text)
        self._started, self._space_due = True, False

    def _element(self, element: HtmlElement, looks: frozenset[str], alone: bool) -> None:
        tag = _SAME_LOOK.get(str(element.tag), str(element.tag))
        if tag not in INLINE_TAGS:
            raise unsupported(element)
        if tag == "br":
            add(add(self.paragraph, "w:r"), "w:br")
            self._started = False
        elif tag == "img":
            self._run("", looks)
            add_picture(self.paragraph, element, self.part, self.room_pt)
        elif "math" in element.classes:
            self._run("", looks)
            add_equation(self.paragraph, element, alone)
        elif field := _FIELDS.get(element.get("data-field", "")):
            self._run("", looks)
            add_field(self.paragraph, field)
        elif number := element.get(MARK_NUMBER):
            self._run("", looks)
            add(self.paragraph, "w:bookmarkStart", id=number, name=BOOKMARK_PREFIX + number)
            self.write(pieces_of(element), looks | {tag})
            add(self.paragraph, "w:bookmarkEnd", id=number)
        else:
            self.write(pieces_of(element), looks | {tag})
