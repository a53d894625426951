"""The app's folder: what is in it, and the only way to a path inside it."""

import os
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from ...batch.names import safe_stem
from ...batch.outcome import Figures
from ...batch.writing import write_new
from ...hazard import review
from ...sites import Position, Problem, RfreportError, read_sites
from ...sites.files import OUTSIDE, is_outside
from ...sites.loading import YAML_SUFFIXES
from ...sites.problems import error


@dataclass(frozen=True)
class Listed:
    name: str
    file: str
    number: int  # among the sites of its file
    position: Position
    keywords: str
    figures: Figures | None
    problems: tuple[Problem, ...]

    @property
    def is_editable(self) -> bool:
        return self.file.lower().endswith(YAML_SUFFIXES)


@dataclass(frozen=True)
class Folder:
    root: Path  # resolved

    def path(self, name: str) -> Path:
        path = Path(os.path.normpath(self.root / name))
        if is_outside(path):
            raise RfreportError(error("outside-folder", f"This file {OUTSIDE}"))
        return path

    def name_of(self, path: Path | str) -> str:
        path = Path(path)
        return (
            path.relative_to(self.root).as_posix() if path.is_relative_to(self.root) else path.name
        )

    def stations(self) -> Iterator[Listed]:
        seen: Counter[str] = Counter()
        for reading in read_sites(self.root):
            source, site = reading.origin.position.source, reading.site
            if Path(source) == self.root:  # the folder holds no site
                continue
            reviewed, file = review(reading), self.name_of(source)
            words = (reading.id, site and site.call_sign, site and site.licensee)
            yield Listed(
                reading.name or reading.id or file,
                file,
                seen[source],
                reading.origin.position,
                " ".join(word for word in words if word),
                Figures.of(reviewed.analysis) if reviewed.analysis else None,
                reviewed.problems,
            )
            seen[source] += 1

    def add(self, folder: Path, stem: str, suffix: str, content: bytes) -> Path:
        """Write a new file, under a name that replaces nothing and that the list will show."""
        stem = safe_stem(safe_stem(stem).lstrip("_~$. -"))
        folder = self.path(str(folder))
        # Outputs are named by the stem, so no two site files may share one.
        taken = {path.stem.casefold() for path in folder.glob("*") if _competes(path, suffix)}
        names = (f"{stem} {n}" if n > 1 else stem for n in count(1))
        path = folder / (next(name for name in names if name.casefold() not in taken) + suffix)
        write_new(path, content)
        return path


def _competes(path: Path, suffix: str) -> bool:
    return path.suffix.lower() in (YAML_SUFFIXES if suffix in YAML_SUFFIXES else (suffix,))
