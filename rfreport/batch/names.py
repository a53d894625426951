"""Output names that are safe on Windows and cannot leave the output folder."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Sequence
from pathlib import Path

from ..sites import LoadResult
from ..sites.loading import is_sheet
from ..sites.pictures import beside
from ..sites.row_links import RowMark

_LONGEST_BYTES = 120
_RESERVED = re.compile(r"(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]|conin\$|conout\$) *(\.|$)", re.I)


def output_stem(loaded: LoadResult) -> str | None:
    """Return the file name without its suffix, or None if the site has no readable name."""
    text = loaded.origin.stem or loaded.id or loaded.name
    return safe_stem(text) if text else None


def output_stems(load_results: Sequence[LoadResult]) -> list[str | None]:
    """Return each site's stem. Rows of different sheets that share an ID get their sheet's name."""
    stems = [output_stem(loaded) for loaded in load_results]
    claims = defaultdict(list)
    for index, stem in enumerate(stems):
        if stem:
            claims[stem.casefold()].append(index)
    for indexes in (each for each in claims.values() if len(each) > 1):
        sheets = {index: sheet for index in indexes if (sheet := _sheet_of(load_results[index]))}
        for index, sheet in sheets.items() if len(set(sheets.values())) > 1 else ():
            if is_sheet(load_results[index].origin.position.source):
                stems[index] = safe_stem(
                    f"{stems[index]} ({_distinct_name(sheet, sheets.values())})"
                )
    return stems


def _sheet_of(loaded: LoadResult) -> Path | None:
    """Return the sheet that the site is a row of, or that its site file was made from."""
    source = loaded.origin.position.source
    if (mark := RowMark.parse(loaded.origin.made_of_row)) and mark.sheet:
        source = beside(source, mark.sheet)
    return Path(source).resolve() if is_sheet(source) and loaded.origin.fields else None


def _distinct_name(sheet: Path, rivals: Collection[Path]) -> str:
    """Distinguish a sheet by its name, or by its folders where the names are the same."""
    same = [each for each in set(rivals) if each.stem.casefold() == sheet.stem.casefold()]
    if len(same) == 1:
        return sheet.stem
    folders = [part for part in sheet.parent.parts if any(part not in each.parts for each in same)]
    return " ".join(folders or [sheet.name])


def safe_stem(text: str) -> str:
    text = unicodedata.normalize("NFC", " ".join(text.split()))
    stem = "".join(c if c.isprintable() and c not in '<>:"/\\|?*' else "_" for c in text)
    stem = stem.encode()[:_LONGEST_BYTES].decode(errors="ignore")
    # A leading dot hides a file, and a leading dash reads as an option.
    stem = stem.lstrip(".- ").rstrip(". ") or "site"
    return f"site_{stem}" if _RESERVED.match(stem) else stem
