"""Add objects to the end of a PDF that one of our two engines has just written.

Parsing the file with a PDF library and writing it again would take longer than making it.
"""

import re
import struct
import zlib

from ...messages.converting import unexpected_pdf
from ...sites.problems import error
from ..templates import RenderError

_STREAM_START = re.compile(rb">>\s*stream\r?\n")


def text_string(text: str) -> bytes:
    return b"<feff%s>" % text.encode("utf-16-be").hex().encode()


def number_at(key: bytes, dictionary: bytes) -> int:
    """The integer, or the number of the object, that a key refers to."""
    if not (found := re.search(key + rb"\s+(\d+)", dictionary)):
        raise RenderError(error(unexpected_pdf()))
    return int(found[1])


class Update:
    def __init__(self, pdf: bytes) -> None:
        self.pdf = pdf
        self.objects: dict[int, bytes] = {}  # the new and the changed, by number
        self._previous = number_at(b"startxref", pdf[pdf.rfind(b"startxref") :])
        self._has_table = pdf.startswith(b"xref", self._previous)
        if self._has_table:
            self._trailer = pdf[pdf.rfind(b"trailer") :]
        else:
            self._trailer = pdf[self._previous : pdf.find(b"stream", self._previous)]
        self.first_free = number_at(b"/Size", self._trailer)
        self.root = number_at(b"/Root", self._trailer)
        self.info = number_at(b"/Info", self._trailer)

    def read(self, number: int) -> bytes:
        if (start := self.pdf.rfind(opening := b"\n%d 0 obj" % number)) >= 0:
            return self.pdf[start + len(opening) : self.pdf.find(b"\nendobj", start)].strip()
        end = len(self.pdf)
        while (end := self.pdf.rfind(b"/ObjStm", 0, end)) >= 0:
            if found := self._in_object_stream(end, number):
                return found
        raise RenderError(error(unexpected_pdf()))

    def _in_object_stream(self, at: int, number: int) -> bytes | None:
        if not (opening := _STREAM_START.search(self.pdf, at)):
            return None
        first = number_at(b"/First", self.pdf[self.pdf.rfind(b"<<", 0, at) : opening.start()])
        data = zlib.decompressobj().decompress(memoryview(self.pdf)[opening.end() :])
        index = data[:first].split()
        numbers, offsets = index[::2], [*map(int, index[1::2]), len(data)]
        if b"%d" % number not in numbers:
            return None
        place = numbers.index(b"%d" % number)
        return data[first + offsets[place] : first + offsets[place + 1]].strip()

    def extend(self, number: int, entries: bytes) -> None:
        """Add entries to a dictionary that the file already has."""
        self.objects[number] = self.read(number).removesuffix(b">>") + b" %s >>" % entries

    def applied(self) -> bytes:
        output, offsets = bytearray(self.pdf), {}
        output += b"" if output.endswith(b"\n") else b"\n"
        for number, content in sorted(self.objects.items()):
            offsets[number] = len(output)
            output += b"%d 0 obj\n%s\nendobj\n" % (number, content)
        start, size = len(output), max(self.first_free, max(offsets) + 1)
        trailer = b"/Root %d 0 R /Info %d 0 R /Prev %d" % (self.root, self.info, self._previous)
        if identifier := re.search(rb"/ID\s*\[.*?[>)]\s*\]", self._trailer, re.DOTALL):
            trailer += b" " + identifier[0]
        # The index of an update takes the same form as the one that it follows.
        if self._has_table:
            output += b"xref\n0 1\n0000000000 65535 f \n"
            output += b"".join(b"%d 1\n%010d 00000 n \n" % pair for pair in offsets.items())
            output += b"trailer\n<< %s /Size %d >>\n" % (trailer, size)
        else:
            output += _index_stream(offsets | {size: start}, size, trailer)
        return bytes(output + b"startxref\n%d\n%%%%EOF\n" % start)


def _index_stream(offsets: dict[int, int], number: int, trailer: bytes) -> bytes:
    rows = b"".join(struct.pack(">BIB", 1, offset, 0) for offset in offsets.values())
    index = b" ".join(b"%d 1" % each for each in offsets)
    entries = b"/Type /XRef /W [1 4 1] /Index [%s] /Size %d" % (index, number + 1)
    dictionary = b"<< %s /Length %d %s >>" % (entries, len(rows), trailer)
    return b"%d 0 obj\n%s\nstream\n%s\nendstream\nendobj\n" % (number, dictionary, rows)
