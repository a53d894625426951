"""Write one site's files to the output folder, without overwriting the user's edits."""

from dataclasses import dataclass
from pathlib import Path

from ..messages import building as say
from ..sites import Position, Problem
from ..sites.problems import warning
from .fingerprint import Fingerprint, digest, program_digest
from .folder import OutputFolder
from .freshness import FileState, Freshness, state_of
from .job import Job, JobResult, Output
from .outcome import Outcome, Status
from .record import RecordEntry
from .targets import Target
from .writing import WriteError


@dataclass
class OutputWriter:
    folder: OutputFolder
    recipes: dict[str, str]  # the digest of the templates and the engine, by file format
    force: bool
    claimed: frozenset[str]  # the names that this run's sites could have

    def job_for(self, target: Target) -> Job:
        """Return a job that renders the outputs that are not current."""
        outputs = target.outputs if target.site and not target.clash else ()
        wanted = (o for o in outputs if self.force or not self._state(target, o.name).is_current)
        return Job(target.load_result, {o: self._fingerprint(target, o.name) for o in wanted})

    def write(self, target: Target, job: Job, result: JobResult) -> Outcome:
        if result.figures is None:
            return self._failed(target, result.problems)
        # Check again, since the user may have saved a Word file while its replacement was rendered.
        edited = {
            name: state
            for name in result.files
            if not self.force and (state := self._state(target, name)).is_edited
        }
        fresh = {
            name: (content, self._record_entry(target, name, digest(content)))
            for name, content in result.files.items()
            if name not in edited
        }
        kept = [output for output in target.outputs if output not in job.outputs]
        try:
            self.folder.write(fresh)
            self._record_again(target, kept)
        except WriteError as failure:
            return self._failed(target, (*result.problems, *failure.problems))
        # A KML file is not made for a site with no coordinates.
        current = [o for o in target.outputs if o in kept or o.name in fresh]
        settled = {*edited, *(output.name for output in current)}
        left = self._misleading(target, [n for n in target.possible_names if n not in settled])
        messages = [
            say.unknown_output(name)
            if state.freshness is Freshness.UNKNOWN
            else say.edited_output(name)
            for name, state in edited.items()
        ]
        if left:
            messages.append(say.outdated_output(str(self.folder.path), left))
        exhibit = next((o.name for o in current if o.file_format == "pdf" and not o.signs), None)
        status: Status = "built" if fresh else "unchanged"
        return Outcome(
            *_identity(target),
            status,
            (*result.problems, *(target.origin.locate(warning(m)) for m in messages)),
            files=tuple(self.folder.path / output.name for output in current),
            exhibit_pdf=self.folder.path / exhibit if exhibit else None,
            figures=result.figures,
            stale=bool(edited or left),
            advice=result.advice,
            fingerprints={o.name: self._fingerprint(target, o.name) for o in current},
        )

    def _fingerprint(self, target: Target, name: str) -> Fingerprint:
        recipe = self.recipes.get(name.rpartition(".")[2], "")
        return Fingerprint(target.site_digest, program_digest(), recipe)

    def _state(self, target: Target, name: str) -> FileState:
        return self.folder.state(name, self._fingerprint(target, name))

    def _record_entry(self, target: Target, name: str, content: str) -> RecordEntry:
        path = self.folder.relative(target.source) if target.source else None
        row = target.made_of_row.label if target.made_of_row else None
        fingerprint = self._fingerprint(target, name)
        return RecordEntry(
            content, fingerprint, target.source_digest, path, target.load_result.name, row
        )

    def _record_again(self, target: Target, current: list[Output]) -> None:
        """Record unchanged files again, in case the source has moved or the record was lost."""
        entries = {}
        for name in (output.name for output in current):
            entry = self.folder.built.get(name)
            if entry and entry.fingerprint == self._fingerprint(target, name):
                entries[name] = self._record_entry(target, name, entry.content)
                continue
            content = self.folder.read(name)
            state = state_of(name, content, self._fingerprint(target, name))
            # A recorded digest marks a file as unedited, so an edited file is recorded without one.
            is_as_built = content and state.is_current and not state.is_edited
            entries[name] = self._record_entry(
                target, name, digest(content or b"") if is_as_built else ""
            )
        self.folder.record(entries)

    def _misleading(self, target: Target, names: list[str]) -> list[str]:
        """Return the files from earlier builds that no longer match this site."""
        states = {name: self._state(target, name) for name in names}
        return [
            name
            for name, state in states.items()
            if (
                state.may_mislead and entry.source == target.source_digest
                if (entry := self.folder.built.get(name))
                else state.freshness is Freshness.OUTDATED
            )
        ]

    def _failed(self, target: Target, problems: tuple[Problem, ...]) -> Outcome:
        names = target.possible_names
        if target.is_unreadable:
            # The source could not be read at all, so only the record knows the names of its files.
            names += sorted(set(self.folder.names_built_from(target.source_digest)) - self.claimed)
        # A site can fail for a reason that leaves its earlier files correct, such as a full disk.
        old = [name for name in names if self._state(target, name).may_mislead]
        old = [] if target.clash and target.clash.code == "output-taken" else old
        if old:
            message = say.output_of_failed_station(str(self.folder.path), old)
            problems += (target.origin.locate(warning(message)),)
        return Outcome(*_identity(target), "failed", problems, stale=bool(old))


def _identity(target: Target) -> tuple[str, str | None, Position]:
    loaded, position = target.load_result, target.origin.position
    return loaded.name or loaded.id or Path(position.source).name, loaded.id, position
