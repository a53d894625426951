"""What the list does to stations and sheets. Each action only plans a change, for the journal."""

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
from ..sites.values.kinds import is_no
from ..sites.yaml.extends import SharedFiles
from .form import with_values
from .form.layout import MEASURES, Fit
from .state import State
from .store.draft import Draft, node_at, plain
from .store.folder import listed_stem
from .store.journal import Change, Contents
from .store.listing import Listed
from .store.rows import station_text, unread_in
from .store.site_text import SiteFile

EXAMPLES = "Examples"


def refuse(message: Message) -> RfreportError:
    return RfreportError(error(message))


@dataclass
class Manager:
    app: State

    def stations_in(self, file: str) -> list[Listed]:
        name = self.app.folder.name_of(self.app.folder.path(file))
        if not (found := [each for each in self.app.listing.stations() if each.file == name]):
            raise refuse(say.no_longer_listed(name))
        return found

    def chosen(self, keys: Sequence[str]) -> list[Listed]:
        listed = {each.key: each for each in self.app.listing.stations()}
        if not keys or not listed.keys() >= set(keys):
            raise refuse(say.list_outdated())
        return [listed[key] for key in dict.fromkeys(keys)]

    def delete_file(self, file: str) -> Change:
        self._needs_no_dependents(file)
        files = self.app.trash.taking(self.app.folder.path(file))
        return Change(f"delete {file}", files, "It can be restored from Deleted, below the list.")

    def delete(self, stations: Sequence[Listed]) -> Change:
        files, trash = Contents(), self.app.trash
        for file, own in _by_file(self._editable(stations)).items():
            if len(own) == len(self.stations_in(file)):
                files |= self.delete_file(file).files
                continue
            self._needs_no_unsaved_work(file)
            stored = SiteFile.read(path := self.app.folder.path(file))
            alone = trash.place_for(path.with_stem(listed_stem(own[0].name)))
            files[alone] = "".join(stored.text_of(each.number) for each in own).encode()
            files[path] = stored.content_with({each.number: "" for each in own})
        remark = "Deleted files are listed below, and can be restored."
        return Change(f"delete {_named(stations)}", files, remark)

    def delete_unsaved(self, key: str) -> Change:
        if not (work := self.app.unsaved.get(key)):
            raise refuse(say.draft_gone())
        # It waits in the trash as the station file that it would have been.
        path = self.app.folder.root / f"{listed_stem(work.name or 'New station')}.yaml"
        try:
            text = with_values(Draft(path, work.text), work.values).text
        except RfreportError:
            text = work.text
        files = {self.app.trash.place_for(path): text.encode(), self.app.unsaved.path_of(key): None}
        return Change(f"delete “{work.name}”", files)

    def rename(self, file: str, stem: str, station: Listed | None, name: str) -> Change:
        """The file, the station in it, or both."""
        self.stations_in(file)
        self._needs_no_unsaved_work(file)
        path, folder = self.app.folder.path(file), self.app.folder
        content = folder.read(path)
        if station and name.strip() and name != station.name:
            edited = self._edited([station], lambda draft: with_values(draft, {"name": name}))
            content = edited[path] or content
        target = path.with_stem(listed_stem(stem)) if stem.strip() and stem != path.stem else path
        if target.name != path.name:
            self._needs_no_dependents(file)
            is_same = target.name.casefold() == path.name.casefold()
            if not is_same and folder.free_path(path.parent, target.stem, path.suffix) != target:
                raise refuse(say.name_taken(target.stem))
        files: Contents = {path: content}
        if target.name != path.name:
            files = {path: None, target: content} | self._following(path, target)
        return Change(f"rename {_named([station]) if station else file}", files)

    def set_measures(self, stations: Sequence[Listed], measures: Mapping[str, bool]) -> Change:
        if not measures or not measures.keys() <= set(MEASURES):
            raise refuse(say.no_mitigation_chosen())
        passed_over = []

        def with_measures(draft: Draft) -> Draft:
            own, values = Fit.of(draft.whole.root).kind.measures, {}
            for key, is_in_place in measures.items():
                stated = plain(node_at(draft.whole.root, ("mitigation", key)))
                if is_in_place and key not in own:
                    passed_over.append(draft.whole.root.text_at("name") or draft.path.name)
                elif is_in_place == (not stated or is_no(str(stated))):  # a sentence is kept
                    values[f"mitigation.{key}"] = "true" if is_in_place else ""
            return with_values(draft, values)

        files = self._edited(stations, with_measures)
        others = ", ".join(list(dict.fromkeys(passed_over))[:10])
        remark = f"Mitigation measures that do not apply were not set on {others}." * bool(others)
        return Change(f"set mitigation measures on {_named(stations)}", files, remark)

    def make_files(self, rows: Sequence[Listed]) -> Change:
        """A sheet with no row left goes to the trash."""
        files, remarks = Contents(), []
        rows = [each for each in rows if not each.is_editable and not each.made_into]
        if not rows:
            raise refuse(say.no_row_chosen())
        chosen = {each.key for each in rows}
        taken = {each.stem or "" for each in self.app.listing.stations() if each.key not in chosen}
        for file, own in _by_file(rows).items():
            sheet = self.app.folder.path(file)
            is_kept = len(own) < sum(not each.made_into for each in self.stations_in(file))
            shared = SharedFiles()
            documents = [row for row, _ in read_documents(sheet, shared)]
            firm = firm_defaults(sheet, shared)
            for each in own:
                if unread := unread_in(documents[each.number]):
                    at = unread[0].position or each.position
                    raise refuse(say.row_unreadable(str(at), unread[0].as_message()))
                if is_kept and not each.label:
                    raise refuse(say.row_unnamed(str(each.position)))
                # The file has the name of the row's exhibit, so that the exhibit keeps its name.
                stems = taken | {path.stem for path in files}
                path = self.app.folder.free_path(
                    sheet.parent, each.stem or sheet.stem, ".yaml", stems
                )
                files[path] = station_text(documents[each.number], sheet, firm).encode()
            files |= {} if is_kept else self.app.trash.taking(sheet)
            remarks.append(
                f"The file is now built instead of the row of {file}."
                if is_kept
                else f"{file} is now under Deleted."
            )
        return Change(f"make station files of {_named(rows)}", files, " ".join(remarks))

    def use_rows(self, rows: Sequence[Listed]) -> Change:
        """In place of the files that were made of them before they changed."""
        files = Contents()
        for each in _disputed(rows):
            if self.stations_in(each.made_into)[1:]:
                raise refuse(say.file_has_other_stations(each.made_into))
            files |= self.delete_file(each.made_into).files
        remark = "Each station file is under Deleted, with any mitigation measures set in it."
        return Change(f"use the sheet for {_named(_disputed(rows))}", files, remark)

    def keep_file(self, chosen: Sequence[Listed]) -> Change:
        """Though its row has changed or gone. Either the file or the row may be chosen."""
        if not (link := chosen[0].link) or not link.is_disputed:
            raise refuse(say.no_changed_row())
        path, number = link.file
        station = self.stations_in(str(path))[number]
        mark = str(link.mark) if link.mark else None
        files = self._edited([station], lambda draft: draft.with_((MADE_OF_ROW,), mark))
        return Change(f"keep {station.file}", files)

    def add_examples(self) -> Change:
        source, target = (
            Path(str(package_files("rfreport.examples"))),
            self.app.folder.path(EXAMPLES),
        )
        if target.exists():
            raise refuse(say.examples_exist(EXAMPLES))
        found = (path for path in source.rglob("*") if path.is_file() and ".py" not in path.suffix)
        files: Contents = {target / path.relative_to(source): path.read_bytes() for path in found}
        return Change("add the examples", files)

    def _edited(self, stations: Sequence[Listed], edit: Callable[[Draft], Draft]) -> Contents:
        files = Contents()
        for file, own in _by_file(self._editable(stations)).items():
            stored = SiteFile.read(path := self.app.folder.path(file))
            texts = {}
            for each in own:
                self._needs_no_unsaved_work(file, each.number)
                try:
                    texts[each.number] = edit(Draft(path, stored.text_of(each.number))).text
                except RfreportError as failure:
                    cause = failure.problems[0].as_message()
                    raise refuse(say.station_not_changed(each.name, cause)) from None
            files[path] = stored.content_with(texts)
        return files

    def _following(self, sheet: Path, renamed: Path) -> Contents:
        """The station files that were made from a sheet, with its new name in them."""

        def with_new_name(draft: Draft) -> Draft:
            mark = RowMark.parse(mark_text(draft.own))
            assert mark
            name = PurePosixPath(mark.sheet).with_name(renamed.name)
            return draft.with_((MADE_OF_ROW,), str(mark._replace(sheet=str(name))))

        made = [each for each in self.app.listing.stations() if each.made_from == sheet]
        return self._edited(made, with_new_name)

    def _editable(self, stations: Sequence[Listed]) -> Sequence[Listed]:
        if rows := [each for each in stations if not each.is_editable]:
            raise refuse(say.rows_not_editable(rows[0].file, _named(rows)))
        return stations

    def _needs_no_unsaved_work(self, file: str, number: int | None = None) -> None:
        if work := [each for each in self.app.unsaved.all() if each.is_of(file, number)]:
            name = work[0].name or file
            raise refuse(say.has_unsaved_changes(name))

    def _needs_no_dependents(self, file: str) -> None:
        self.stations_in(file)
        path, listed = self.app.folder.path(file), self.app.listing.stations()
        if others := [each for each in listed if each.file != file and path in each.sources]:
            raise refuse(say.has_dependents(file, _named(others)))


def _disputed(stations: Sequence[Listed]) -> list[Listed]:
    if not (rows := [each for each in stations if each.is_disputed and each.made_into]):
        raise refuse(say.no_changed_row())
    return rows


def _by_file(stations: Sequence[Listed]) -> dict[str, list[Listed]]:
    files: dict[str, list[Listed]] = {}
    for each in stations:
        files.setdefault(each.file, []).append(each)
    return files


def _named(stations: Sequence[Listed]) -> str:
    name = re.sub(r"\s+", " ", stations[0].name)
    return f"{len(stations)} stations" if stations[1:] else f"“{name}”"
