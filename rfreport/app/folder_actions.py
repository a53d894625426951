"""The actions of the station list. Each returns a `Change`, which the journal then applies."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from importlib.resources import files as package_files
from pathlib import Path, PurePosixPath

from ..messages import Message
from ..messages import app_folder as say
from ..sites.firm import firm_defaults
from ..sites.loading import read_documents
from ..sites.problems import RfreportError, error
from ..sites.row_links import MADE_OF_ROW, RowMark, mark_text
from ..sites.values.text import is_no
from ..sites.yaml.extends import SharedFiles
from .form import with_values
from .form.layout import MEASURES, FormContext
from .state import State
from .store.draft import Draft, node_at, plain
from .store.folder import listed_stem
from .store.journal import Change, Contents
from .store.listing import ListedStation
from .store.rows import station_text, unread_cell_problems
from .store.site_text import SiteFile

EXAMPLES = "Examples"


def edit_error(message: Message) -> RfreportError:
    return RfreportError(error(message))


@dataclass
class FolderActions:
    app: State

    def stations_in(self, file: str) -> list[ListedStation]:
        name = self.app.folder.name_of(self.app.folder.path(file))
        if not (found := [each for each in self.app.listing.stations() if each.file == name]):
            raise edit_error(say.no_longer_listed(name))
        return found

    def chosen(self, keys: Sequence[str]) -> list[ListedStation]:
        listed = {each.key: each for each in self.app.listing.stations()}
        if not keys or not listed.keys() >= set(keys):
            raise edit_error(say.list_outdated())
        return [listed[key] for key in dict.fromkeys(keys)]

    def delete_file(self, file: str) -> Change:
        self._require_no_dependents(file)
        files = self.app.trash.moving_in(self.app.folder.path(file))
        return Change(f"delete {file}", files, "It can be restored from Deleted, below the list.")

    def delete(self, stations: Sequence[ListedStation]) -> Change:
        files, trash = Contents(), self.app.trash
        for file, in_file in _by_file(self._require_editable(stations)).items():
            if len(in_file) == len(self.stations_in(file)):
                files |= self.delete_file(file).files
                continue
            self._require_no_unsaved_work(file)
            stored = SiteFile.read(path := self.app.folder.path(file))
            trashed = trash.path_for(path.with_stem(listed_stem(in_file[0].name)))
            files[trashed] = "".join(stored.text_of(each.number) for each in in_file).encode()
            files[path] = stored.content_with({each.number: "" for each in in_file})
        remark = "Deleted files are listed below, and can be restored."
        return Change(f"delete {_describe(stations)}", files, remark)

    def delete_unsaved(self, key: str) -> Change:
        if not (work := self.app.unsaved.get(key)):
            raise edit_error(say.draft_gone())
        # The trash gets the station file that saving the work would have written.
        path = self.app.folder.root / f"{listed_stem(work.name or 'New station')}.yaml"
        try:
            text = with_values(Draft(path, work.text), work.values).text
        except RfreportError:
            text = work.text
        files = {self.app.trash.path_for(path): text.encode(), self.app.unsaved.path_of(key): None}
        return Change(f"delete “{work.name}”", files)

    def rename(self, file: str, stem: str, station: ListedStation | None, name: str) -> Change:
        """Rename the file, the station in it, or both."""
        self.stations_in(file)
        self._require_no_unsaved_work(file)
        path, folder = self.app.folder.path(file), self.app.folder
        content = folder.read(path)
        if station and name.strip() and name != station.name:
            edited = self._edited([station], lambda draft: with_values(draft, {"name": name}))
            content = edited[path] or content
        target = path.with_stem(listed_stem(stem)) if stem.strip() and stem != path.stem else path
        if target.name != path.name:
            self._require_no_dependents(file)
            is_same = target.name.casefold() == path.name.casefold()
            if not is_same and folder.free_path(path.parent, target.stem, path.suffix) != target:
                raise edit_error(say.name_taken(target.stem))
        files: Contents = {path: content}
        if target.name != path.name:
            files = {path: None, target: content} | self._with_sheet_renamed(path, target)
        return Change(f"rename {_describe([station]) if station else file}", files)

    def set_measures(
        self, stations: Sequence[ListedStation], measures: Mapping[str, bool]
    ) -> Change:
        if not measures or not measures.keys() <= set(MEASURES):
            raise edit_error(say.no_mitigation_chosen())
        skipped = []

        def with_measures(draft: Draft) -> Draft:
            applicable, values = FormContext.of(draft.whole.root).kind.measures, {}
            for key, is_in_place in measures.items():
                # A mitigation measure that is described in a sentence keeps that sentence.
                stated = plain(node_at(draft.whole.root, ("mitigation", key)))
                if is_in_place and key not in applicable:
                    skipped.append(draft.whole.root.text_at("name") or draft.path.name)
                elif is_in_place == (not stated or is_no(str(stated))):
                    values[f"mitigation.{key}"] = "true" if is_in_place else ""
            return with_values(draft, values)

        files = self._edited(stations, with_measures)
        others = ", ".join(list(dict.fromkeys(skipped))[:10])
        remark = f"Mitigation measures that do not apply were not set on {others}." * bool(others)
        return Change(f"set mitigation measures on {_describe(stations)}", files, remark)

    def make_files(self, rows: Sequence[ListedStation]) -> Change:
        """Make a station file from each row. A sheet with no other rows goes to the trash."""
        files, remarks = Contents(), []
        rows = [each for each in rows if not each.is_editable and not each.station_file]
        if not rows:
            raise edit_error(say.no_row_chosen())
        chosen = {each.key for each in rows}
        taken = {each.stem or "" for each in self.app.listing.stations() if each.key not in chosen}
        for file, in_file in _by_file(rows).items():
            sheet = self.app.folder.path(file)
            is_kept = len(in_file) < sum(not each.station_file for each in self.stations_in(file))
            shared = SharedFiles()
            documents = [row for row, _ in read_documents(sheet, shared)]
            firm = firm_defaults(sheet, shared)
            for each in in_file:
                if unread := unread_cell_problems(documents[each.number]):
                    at = unread[0].position or each.position
                    raise edit_error(say.row_unreadable(str(at), unread[0].as_message()))
                if is_kept and not each.label:
                    raise edit_error(say.row_unnamed(str(each.position)))
                # The file has the name of the row's exhibit, so that the exhibit keeps its name.
                stems = taken | {path.stem for path in files}
                path = self.app.folder.free_path(
                    sheet.parent, each.stem or sheet.stem, ".yaml", stems
                )
                files[path] = station_text(documents[each.number], sheet, firm).encode()
            files |= {} if is_kept else self.app.trash.moving_in(sheet)
            remarks.append(
                f"The file is now built instead of the row of {file}."
                if is_kept
                else f"{file} is now under Deleted."
            )
        return Change(f"make station files of {_describe(rows)}", files, " ".join(remarks))

    def use_rows(self, rows: Sequence[ListedStation]) -> Change:
        """Use rows that have changed, and delete the station files that were made from them."""
        files = Contents()
        for each in _changed_rows(rows):
            if self.stations_in(each.station_file)[1:]:
                raise edit_error(say.file_has_other_stations(each.station_file))
            files |= self.delete_file(each.station_file).files
        remark = "Each station file is under Deleted, with any mitigation measures set in it."
        return Change(f"use the sheet for {_describe(_changed_rows(rows))}", files, remark)

    def keep_file(self, chosen: Sequence[ListedStation]) -> Change:
        """Keep a station file whose row has changed or gone. `chosen` is the file or the row."""
        if not (link := chosen[0].link) or not link.is_disputed:
            raise edit_error(say.no_changed_row())
        path, number = link.file
        station = self.stations_in(str(path))[number]
        mark = str(link.mark) if link.mark else None
        files = self._edited([station], lambda draft: draft.with_value((MADE_OF_ROW,), mark))
        return Change(f"keep {station.file}", files)

    def add_examples(self) -> Change:
        source, target = (
            Path(str(package_files("rfreport.examples"))),
            self.app.folder.path(EXAMPLES),
        )
        if target.exists():
            raise edit_error(say.examples_exist(EXAMPLES))
        found = (path for path in source.rglob("*") if path.is_file() and ".py" not in path.suffix)
        files: Contents = {target / path.relative_to(source): path.read_bytes() for path in found}
        return Change("add the examples", files)

    def _edited(
        self, stations: Sequence[ListedStation], edit: Callable[[Draft], Draft]
    ) -> Contents:
        files = Contents()
        for file, in_file in _by_file(self._require_editable(stations)).items():
            stored = SiteFile.read(path := self.app.folder.path(file))
            texts = {}
            for each in in_file:
                self._require_no_unsaved_work(file, each.number)
                try:
                    texts[each.number] = edit(Draft(path, stored.text_of(each.number))).text
                except RfreportError as failure:
                    cause = failure.problems[0].as_message()
                    raise edit_error(say.station_not_changed(each.name, cause)) from None
            files[path] = stored.content_with(texts)
        return files

    def _with_sheet_renamed(self, sheet: Path, renamed: Path) -> Contents:
        """The station files that were made from a sheet, with its new name in them."""

        def with_new_name(draft: Draft) -> Draft:
            mark = RowMark.parse(mark_text(draft.own))
            assert mark
            name = PurePosixPath(mark.sheet).with_name(renamed.name)
            return draft.with_value((MADE_OF_ROW,), str(mark._replace(sheet=str(name))))

        made = [each for each in self.app.listing.stations() if each.made_from == sheet]
        return self._edited(made, with_new_name)

    def _require_editable(self, stations: Sequence[ListedStation]) -> Sequence[ListedStation]:
        if rows := [each for each in stations if not each.is_editable]:
            raise edit_error(say.rows_not_editable(rows[0].file, _describe(rows)))
        return stations

    def _require_no_unsaved_work(self, file: str, number: int | None = None) -> None:
        if work := [each for each in self.app.unsaved.all() if each.is_of(file, number)]:
            name = work[0].name or file
            raise edit_error(say.has_unsaved_changes(name))

    def _require_no_dependents(self, file: str) -> None:
        self.stations_in(file)
        path, listed = self.app.folder.path(file), self.app.listing.stations()
        if others := [each for each in listed if each.file != file and path in each.sources]:
            raise edit_error(say.has_dependents(file, _describe(others)))


def _changed_rows(stations: Sequence[ListedStation]) -> list[ListedStation]:
    if not (rows := [each for each in stations if each.is_disputed and each.station_file]):
        raise edit_error(say.no_changed_row())
    return rows


def _by_file(stations: Sequence[ListedStation]) -> dict[str, list[ListedStation]]:
    files: dict[str, list[ListedStation]] = {}
    for each in stations:
        files.setdefault(each.file, []).append(each)
    return files


def _describe(stations: Sequence[ListedStation]) -> str:
    name = re.sub(r"\s+", " ", stations[0].name)
    return f"{len(stations)} stations" if stations[1:] else f"“{name}”"
