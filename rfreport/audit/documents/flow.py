"""A document's text in reading order, as one string."""

from bisect import bisect_right
from dataclasses import dataclass, field


@dataclass
class TextFlow:
    """A document's text. A line feed ends each line or paragraph, and a tab each Word cell."""

    text: str = ""
    # The offset at which each page, table row or paragraph starts, and its name in messages.
    starts: list[tuple[int, str]] = field(default_factory=list)
    bookmarks: dict[str, tuple[int, int]] = field(default_factory=dict)
    # The text of each Word paragraph without its equations, and where the paragraph is.
    paragraphs: list[tuple[str, str]] = field(default_factory=list)

    def where(self, offset: int) -> str:
        return self.starts[bisect_right(self.starts, offset, key=lambda each: each[0]) - 1][1]
