"""What the app keeps of an old exhibit: its audit, and the line that each value came from."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from pydantic import BaseModel

from ..audit.as_read import AS_READ
from ..audit.auditor import SiteAudit, audit_of
from ..audit.imported import ImportedExhibit
from ..audit.wording import finding_text, summary_text
from ..hazard import review
from ..sites import RfreportError
from .form.labels import FORM
from .store.draft import Draft, plain

# The key under which a saved station keeps the importer's warnings. The loader ignores it.
IMPORT_NOTES = "_import_notes"
# The result panel already shows these problems for as long as they apply.
_SHOWN_IN_PANEL = ("older-convention", "surface-formula-changes-verdict")
_COLUMNS = {"Exhibit": 30, "Result": 40, "Antenna": 10, "Figure": 24, "Filed": 14, "Computed": 14}
_COLUMNS |= {"Unit": 10, "Finding": 100}


class Figure(BaseModel):
    antenna: int
    name: str
    filed: float
    computed: float | None
    unit: str
    agrees: bool
    finding: str


class Audit(BaseModel):
    exhibit: str
    verdict: str
    passed: bool
    figures: list[Figure]
    notes: list[tuple[str, str]] = []  # each a severity and a message

    @staticmethod
    def of(audit: SiteAudit, exhibit: str) -> "Audit":
        figures = [
            Figure(
                antenna=number,
                name=each.field.replace("_", " ").capitalize().replace("Eirp", "EIRP"),
                filed=each.filed,
                computed=each.computed,
                unit=each.unit.replace("2", "²"),
                agrees=each.agrees,
                finding=finding_text(each),
            )
            for number, comparisons in enumerate(audit.comparisons, 1)
            for each in comparisons
        ]
        verdict = summary_text(audit)
        return Audit(exhibit=exhibit, verdict=verdict, passed=audit.passed, figures=figures)


class SourceLine(BaseModel):
    where: str
    line: str
    suggested: str = ""  # a value that the importer found, but was too unsure of to enter


class OldExhibit(BaseModel):
    audit: Audit  # of the values as imported, whatever is then corrected in the form
    antennas: int  # how many the exhibit had
    sources: dict[str, list[SourceLine]]  # by field
    import_notes: list[str] = []  # those of the audit's notes that are the importer's warnings

    @staticmethod
    def of(imported: ImportedExhibit, name: str) -> "OldExhibit":
        found = audit_of(review(imported.load_result))
        audit = Audit.of(found, name)
        pictures = [each for each in imported.problems if each.code == "picture-not-imported"]
        audit.notes = [
            (each.severity, each.text(FORM))
            for each in (*found.review.problems, *pictures)
            if each.code not in _SHOWN_IN_PANEL
        ]
        sources: dict[str, list[SourceLine]] = {}
        for path, source in _sources(imported):
            sources.setdefault(path, []).append(source)
        warnings = {each.text(FORM) for each in imported.problems if each.severity == "warning"}
        return OldExhibit(
            audit=audit,
            antennas=len(imported.draft.antennas),
            sources=sources,
            import_notes=[text for _, text in audit.notes if text in warnings],
        )

    def recorded_in(self, draft: Draft) -> Draft:
        """Add what the audit needs once the station is saved: the imported values and the notes."""
        values = plain(draft.own.root) if self.audit.figures else None
        for key, value in ((AS_READ, values), (IMPORT_NOTES, self.import_notes)):
            with suppress(RfreportError):  # the station is worth having even without them
                draft = draft.with_value((key,), value or None)
        return draft


def _sources(imported: ImportedExhibit) -> Iterator[tuple[str, SourceLine]]:
    read = imported.draft
    entries = dict(read.site) | ({"places[0].distance": read.place} if read.place else {})
    suggestions = list(read.suggestions)
    for number, antenna in enumerate(read.antennas):
        path = f"antennas[{number}]"
        entries |= {f"{path}.{key}": entry for key, entry in antenna.inputs.items()}
        entries |= {f"{path}.filed.{key}": entry for key, entry in antenna.filed.items()}
        suggestions += [(f"{path}.{key}", each) for key, each in antenna.suggestions]
    for path, entry in entries.items():
        line = entry.source.line.text if entry.source else imported.lines.get(entry.comment, "")
        yield path, SourceLine(where=entry.comment, line=line)
        suggestions += [(path, other) for other in entry.others]
    for path, each in suggestions:
        yield path, SourceLine(where=each.line.where, line=each.line.text, suggested=each.text)


def audit_workbook(audits: Sequence[Audit]) -> bytes:
    from ..batch.summary import table_workbook  # openpyxl is slow to import

    rows: list[list[str | float | None]] = []
    for audit in audits:
        findings: list[list[str | float | None]] = [
            [each.antenna, each.name, each.filed, each.computed, each.unit, each.finding]
            for each in audit.figures
        ]
        findings += [[*[None] * 5, message] for _, message in audit.notes]
        rows += [[audit.exhibit, audit.verdict, *finding] for finding in findings or [[]]]
    return table_workbook("Audit", _COLUMNS, rows)
