"""Uploaded files. An old exhibit becomes unsaved work; a sheet or site file joins the folder."""

import secrets
import tempfile
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from ..audit import import_exhibit
from ..audit.auditor import is_exhibit_workbook
from ..batch.writing import as_write_error
from ..messages import app_folder as say
from ..sites import LoadResult, RfreportError, SiteError, loading
from ..sites.files import CONFINED_TO
from ..sites.sheets.heading_map import FILE_NAME as HEADING_MAP
from ..sites.yaml.extends import SharedFiles
from .folder_actions import edit_error
from .old_exhibits import OldExhibit
from .state import State
from .store.draft import Draft
from .store.folder import Folder, listed_stem
from .store.journal import Change
from .store.listing import ListedStation
from .store.unsaved import Unsaved


@dataclass(frozen=True)
class Upload:
    stem: str  # safe as a file's name
    suffix: str
    content: bytes

    @property
    def name(self) -> str:
        return self.stem + self.suffix

    @property
    def is_yaml(self) -> bool:
        return self.suffix in loading.YAML_SUFFIXES

    @contextmanager
    def on_disk(self, folder: Folder | None = None) -> Iterator[Path]:
        """A temporary copy outside the folder, which may be synced, with the heading map."""
        with (
            as_write_error(Path(tempfile.gettempdir())),
            tempfile.TemporaryDirectory(prefix="rfreport-", ignore_cleanup_errors=True) as scratch,
        ):
            path = Path(scratch).resolve() / self.name
            if folder and (heading_map := folder.root / HEADING_MAP).is_file():
                path.with_name(HEADING_MAP).write_bytes(folder.read(heading_map))
            path.write_bytes(self.content)
            earlier = CONFINED_TO.set(path.parent)
            try:
                yield path
            finally:
                CONFINED_TO.reset(earlier)


@dataclass(frozen=True)
class ExistingFile:
    """A file in the folder of which an upload appears to be a new version."""

    file: str
    shares_stations: bool
    can_keep_both: bool = True


def is_exhibit(upload: Upload, app: State) -> bool:
    with upload.on_disk(app.folder) as path:
        return upload.suffix not in loading.SUFFIXES or is_exhibit_workbook(path)


def import_upload(upload: Upload, app: State) -> Unsaved:
    with upload.on_disk(app.folder) as path, app.conversion_lock:
        try:
            imported = import_exhibit(path)
        except SiteError as failure:
            load_results = _load_results(path) if upload.suffix in loading.SUFFIXES else []
            raise _unreadable_error(upload, load_results[0] if load_results else failure) from None
    key = secrets.token_hex(8)
    old = OldExhibit.of(imported, upload.name)
    text = app.firm.extended_by(
        old.recorded_in(Draft(app.folder.root / "new.yaml", imported.yaml))
    ).text
    return Unsaved(
        key=key,
        draft=key,
        name=imported.load_result.name or upload.stem,
        stored=text,
        text=text,
        old_exhibit=old,
    )


def existing_file_for(upload: Upload, app: State) -> ExistingFile | None:
    """The file that the upload may replace. Raises if the upload has no readable station."""
    with upload.on_disk(app.folder) as path:
        load_results = _load_results(path)
    if not any(each.origin.fields for each in load_results):
        raise _unreadable_error(upload, load_results[0] if load_results else None)
    labels = {each.id or each.name for each in load_results}
    names = {each.name for each in load_results}
    stations, name = app.listing.stations(), _target(upload, app).name.casefold()
    if upload.is_yaml:
        matches = [each.file for each in stations if each.is_editable and each.label in labels]
    else:
        # Two clients' sheets may have the same ids, so a row whose name also matches counts twice.
        rows = [(_sheet_of(each, app), each) for each in stations if each.label in labels]
        matches = [sheet for sheet, each in rows if sheet for _ in range(1 + (each.name in names))]
    if matches:
        votes = Counter(matches)
        file = max(votes, key=lambda file: (votes[file], file.casefold() == name))
        return ExistingFile(file, True, can_keep_both=not upload.is_yaml or len(labels) == 1)
    files = (path.name for path in (*app.folder.root.iterdir(), *_deleted_sheets(app)))
    named = (file for file in files if file.casefold() == name)
    return next((ExistingFile(file, False, can_keep_both=name[0] != "_") for file in named), None)


def adding(upload: Upload, app: State) -> Change:
    path = _target(upload, app)
    if path.exists() or path.name[0] != "_":
        # With the name of a deleted sheet, it would be mistaken for a new version of that sheet.
        deleted = [] if upload.is_yaml else [each.stem for each in _deleted_sheets(app)]
        path = app.folder.free_path(app.folder.root, upload.stem, upload.suffix, deleted)
    return Change(f"add {path.name}", {path: upload.content})


def replacing(file: str, upload: Upload, app: State) -> Change:
    """The new file takes the old one's name, so that it is still the same stations' source."""
    old = app.folder.path(file)
    is_yaml = old.suffix.lower() in loading.YAML_SUFFIXES
    is_known = old.is_file() or old in _deleted_sheets(app)
    if not is_known or old.suffix.lower() not in loading.SUFFIXES or is_yaml != upload.is_yaml:
        raise edit_error(say.cannot_replace(upload.name, file))
    new = old if is_yaml or old.suffix.lower() == upload.suffix else old.with_suffix(upload.suffix)
    if new != old and new.exists():
        raise edit_error(say.replacement_name_taken(new.name))
    files = (app.trash.moving_in(old) if old.is_file() else {}) | {new: upload.content}
    return Change(f"replace {file}", files, "The earlier one is under Deleted.")


def _sheet_of(station: ListedStation, app: State) -> str | None:
    """The sheet that has the station as a row, or the deleted one that its file was made from."""
    if not station.is_editable:
        return station.file
    return app.folder.name_of(sheet) if (sheet := station.made_from) and not station.link else None


def _deleted_sheets(app: State) -> set[Path]:
    """The deleted sheets whose rows remain as station files."""
    return {each.made_from for each in app.listing.stations() if each.made_from and not each.link}


def _target(upload: Upload, app: State) -> Path:
    """A shared file keeps its underscore, since other files refer to it by name."""
    is_shared = upload.is_yaml and upload.stem.startswith("_")
    return app.folder.root / (
        upload.name if is_shared else listed_stem(upload.stem) + upload.suffix
    )


def _load_results(path: Path) -> list[LoadResult]:
    return list(loading.read_file(path, SharedFiles()))


def _unreadable_error(upload: Upload, cause: LoadResult | SiteError | None) -> RfreportError:
    if not (cause and cause.problems):
        return edit_error(say.upload_has_no_station(upload.name))
    problem = cause.problems[0]
    line = problem.position.line if problem.position else None
    return edit_error(say.upload_unreadable(upload.name, line, problem.as_message()))
