"""Put one site's files into the output folder, without harm to the user's own work."""

from dataclasses import dataclass
from pathlib import Path

from ..messages import building as say
from ..sites import Position, Problem
from ..sites.problems import warning
from .folder import Built, OutputFolder, Stamp, digest
from .job import Output, Product
from .outcome import Outcome, Status
from .program import program_digest
from .targets import Target
from .writing import WriteError


@dataclass
class Delivery:
    folder: OutputFolder
    recipes: dict[str, str]  # by file format
    force: bool
    claimed: frozenset[str]  # the names that this run's sites could have

    def outdated(self, target: Target) -> tuple[Output, ...]:
        return tuple(
            output
            for output in target.outputs
            if self.force or not self.folder.is_current(output.name, self._stamp(target, output))
        )

    def deliver(self, target: Target, product: Product) -> Outcome:
        if product.figures is None:
            return self._failed(target, product.problems)
        edited = [
            name
            for name, content in product.files.items()
            if name.endswith(".docx")
            and not self.force
            and self.folder.holds_users_work(name, content)
        ]
        # A KML file is not made for a site with no coordinates.
        unmade = [
            o.name
            for o in self.outdated(target)
            if o.file_format == "kml" and o.name not in product.files
        ]
        current = [output for output in target.outputs if output.name not in edited + unmade]
        fresh = {
            o.name: (product.files[o.name], self._built(target, o, digest(product.files[o.name])))
            for o in current
            if o.name in product.files
        }
        try:
            self.folder.write(fresh)
            # A source that was only moved takes its files along.
            kept = [o for o in current if o.name not in fresh and o.name in self.folder.built]
            self.folder.record(
                {o.name: self._built(target, o, self.folder.built[o.name].content) for o in kept}
            )
        except WriteError as failure:
            return self._failed(target, (*product.problems, *failure.problems))
        problems = list(product.problems)
        for name in edited:
            problems.append(target.reading.origin.locate(warning(say.edited_output(name))))
        left = [name for name in self._left_behind(target) if name not in edited]
        if left:
            message = say.outdated_output(str(self.folder.path), left)
            problems.append(target.reading.origin.locate(warning(message)))
        exhibit = next((o.name for o in current if o.file_format == "pdf" and not o.signs), None)
        status: Status = "built" if fresh else "unchanged"
        return Outcome(
            *_identity(target),
            status,
            tuple(problems),
            files=tuple(self.folder.path / output.name for output in current),
            exhibit_pdf=self.folder.path / exhibit if exhibit else None,
            figures=product.figures,
            stale=bool(edited or left),
            advice=product.advice,
        )

    def _stamp(self, target: Target, output: Output | None = None) -> Stamp:
        recipe = self.recipes[output.file_format] if output else ""
        return Stamp(target.source_digest, target.site_digest, recipe, program_digest())

    def _built(self, target: Target, output: Output, content: str) -> Built:
        path = self.folder.relative(target.source) if target.source else None
        return Built(self._stamp(target, output), content, path, target.reading.name)

    def _left_behind(self, target: Target) -> list[str]:
        """Files in formats that this run was not asked for, with other results."""
        stamps = {name: self.folder.stamp(name) for name in target.possible_names}
        return [
            name
            for name, stamp in stamps.items()
            if stamp
            and stamp.source == target.source_digest
            and not stamp.has_results_of(self._stamp(target))
            and self.folder.exists(name)
        ]

    def _failed(self, target: Target, problems: tuple[Problem, ...]) -> Outcome:
        names = target.possible_names
        if not target.reading.origin.fields:
            # Nothing of it could be read, so its names are known only from the record.
            names += sorted(set(self.folder.names_built_from(target.source_digest)) - self.claimed)
        # A site can fail for a reason that leaves its earlier files right, such as a full disk.
        now = self._stamp(target)
        sound = {n for n in names if (stamp := self.folder.stamp(n)) and stamp.has_results_of(now)}
        old = [name for name in names if name not in sound and self.folder.exists(name)]
        old = [] if target.clash and target.clash.code == "output-taken" else old
        if old:
            message = say.output_of_failed_station(str(self.folder.path), old)
            problems += (target.reading.origin.locate(warning(message)),)
        return Outcome(*_identity(target), "failed", problems, stale=bool(old))


def _identity(target: Target) -> tuple[str, str | None, Position]:
    reading = target.reading
    position = reading.origin.position
    return reading.name or reading.id or Path(position.source).name, reading.id, position
