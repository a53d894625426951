"""A YAML file as the texts of its sites, which go back into it byte for byte."""

import codecs
import hashlib
import os
import stat
from dataclasses import dataclass
from pathlib import Path

from ...batch.writing import explained, write_whole
from ...sites.files import encoding_of, read_bytes, read_text, refusal
from ...sites.loading import YAML_SUFFIXES
from ...sites.yaml.reader import MAX_BYTES, parse_document, split_documents


@dataclass(frozen=True)
class SiteFile:
    path: Path
    version: str
    encoding: str
    mark: str  # of byte order, if the file has one
    parts: tuple[str, ...]
    sites: tuple[int, ...]  # the parts that hold more than comments

    @staticmethod
    def read(path: Path) -> "SiteFile":
        if path.suffix.lower() not in YAML_SUFFIXES:
            raise refusal(path, "unknown-file-type", "The app changes YAML files only.")
        read_text(path, MAX_BYTES, [])  # it refuses what is not text
        data = read_bytes(path, MAX_BYTES)
        encoding = encoding_of(data).removesuffix("-sig")
        if encoding in ("utf-16", "utf-32"):
            encoding += "-le" if data.startswith(codecs.BOM_UTF16_LE) else "-be"
        whole = data.decode(encoding)
        text = whole.lstrip("\ufeff")
        parts = tuple(split_documents(text))
        sites = tuple(
            n for n, part in enumerate(parts) if parse_document(with_line_feeds(part), "")
        )
        version = hashlib.sha256(data).hexdigest()
        return SiteFile(path, version, encoding, whole[: len(whole) - len(text)], parts, sites)

    def text_of(self, number: int) -> str:
        return self.parts[self._part(number)]

    def first_line_of(self, number: int) -> int:
        return 1 + with_line_feeds("".join(self.parts[: self._part(number)])).count("\n")

    def save(self, number: int, text: str) -> None:
        index = self._part(number)
        if text == self.parts[index]:
            return
        whole = self.mark + "".join([*self.parts[:index], text, *self.parts[index + 1 :]])
        try:
            data = whole.encode(self.encoding)
            is_misread = self.encoding == "cp1252" and encoding_of(data) != "cp1252"
        except UnicodeEncodeError:
            is_misread = True
        target = self.path.resolve()  # a link stays a link
        with explained(target):
            mode = target.stat().st_mode
            if not mode & stat.S_IWUSR or not os.access(target, os.W_OK):
                message = "This file is read-only. Make it writable, or copy the station."
                raise refusal(self.path, "cannot-write", message)
            write_whole({target: whole.encode() if is_misread else data})
            target.chmod(stat.S_IMODE(mode))

    def _part(self, number: int) -> int:
        if not 0 <= number < len(self.sites):
            message = "The file does not hold this station. Open it again from the list."
            raise refusal(self.path, "no-sites", message)
        return self.sites[number]


def with_line_feeds(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
