"""A document's text in reading order, as one string."""

from bisect import bisect_right
from dataclasses import dataclass, field


@dataclass
class Flow:
    """A line feed ends each line or paragraph. In a Word file, a tab ends each cell."""

    text: str = ""
    starts: list[tuple[int, str]] = field(default_factory=list)  # of each page, row or paragraph
    bookmarks: dict[str, tuple[int, int]] = field(default_factory=dict)
    paragraphs: list[tuple[str, str]] = field(default_factory=list)  # less equations, with places

    def where(self, offset: int) -> str:
        return self.starts[bisect_right(self.starts, offset, key=lambda each: each[0]) - 1][1]
