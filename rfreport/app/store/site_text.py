"""A YAML file split into the texts of its sites, so that one can change and leave the rest."""

import codecs
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from ...batch.fingerprint import digest
from ...messages import app_folder as say
from ...sites.files import encoding_of, read_bytes, read_text, refusal
from ...sites.loading import YAML_SUFFIXES
from ...sites.yaml.reader import MAX_BYTES, parse_document, split_documents

GONE = -1  # the number of a site that its file no longer holds


def version_of(text: str) -> str:
    """Each site has its own version, so that saving another site of the file is no conflict."""
    return digest(text)


@dataclass(frozen=True)
class SiteFile:
    path: Path
    encoding: str
    byte_order_mark: str
    parts: tuple[str, ...]
    sites: tuple[int, ...]  # the indices of the parts that hold more than comments

    @staticmethod
    def read(path: Path) -> "SiteFile":
        if path.suffix.lower() not in YAML_SUFFIXES:
            raise refusal(path, say.not_yaml())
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
        return SiteFile(path, encoding, whole[: len(whole) - len(text)], parts, sites)

    def text_of(self, number: int) -> str:
        return self.parts[self._part(number)]

    def version_at(self, number: int) -> str:
        return version_of(self.text_of(number)) if 0 <= number < len(self.sites) else ""

    def number_of(self, text: str, last_number: int) -> int:
        """The current index of the site that had this text and this index, or `GONE`."""
        texts = [self.parts[part] for part in self.sites]
        if len(texts) <= 1 and last_number == 0:
            return 0
        for identity_of in (str, _id_in, _name_in, _without_names):
            identity = identity_of(text)
            found = [
                n for n, each in enumerate(texts) if identity and identity_of(each) == identity
            ]
            if last_number in found:
                return last_number
            # Sites that differ only in name are common, so that match needs the same index.
            if len(found) == 1 and identity_of is not _without_names:
                return found[0]
        return GONE

    def first_line_of(self, number: int) -> int:
        return 1 + with_line_feeds("".join(self.parts[: self._part(number)])).count("\n")

    def content_with(self, texts: Mapping[int, str]) -> bytes:
        """The file's bytes, with these sites' texts in place of their own."""
        changed = {self._part(number): text for number, text in texts.items()}
        whole = self.byte_order_mark + "".join(
            changed.get(n, part) for n, part in enumerate(self.parts)
        )
        try:
            data = whole.encode(self.encoding)
        except UnicodeEncodeError:
            return whole.encode()
        is_misread = self.encoding == "cp1252" and encoding_of(data) != "cp1252"
        return whole.encode() if is_misread else data

    def _part(self, number: int) -> int:
        if not 0 <= number < len(self.sites):
            raise refusal(self.path, say.station_not_in_file())
        return self.sites[number]


def _top_value(text: str, key: str) -> str:
    document = parse_document(with_line_feeds(text), "")
    return (document and document.root.text_at(key)) or ""


def _id_in(text: str) -> str:
    return _top_value(text, "id")


def _name_in(text: str) -> str:
    return _top_value(text, "name")


def _without_names(text: str) -> str:
    return re.sub(r"(?m)^(---|name:|id:).*\n", "", with_line_feeds(text))


def with_line_feeds(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
