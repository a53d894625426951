"""An exhibit to a site file: from the inputs that it carries, or else from its text."""

from pathlib import Path

from ..sites import Position, SiteError
from ..sites.problems import error, warning
from ..sites.sources import PathLike
from .embedded.carrier import open_carrier
from .embedded.record import UnusableRecordError, read_record
from .embedded.restore import restore
from .imported import ImportedExhibit
from .reading.importer import import_from_text


def import_exhibit(exhibit: PathLike) -> ImportedExhibit:
    """Raises SiteError if the file cannot be read, or holds no values at all."""
    path = Path(exhibit)
    if (carrier := open_carrier(path)) is None:
        return import_from_text(path)
    try:
        record = read_record(carrier.embedded)
    except UnusableRecordError as fault:
        at = Position(str(path))
        try:
            return import_from_text(path, [warning(fault.why, at=at)])
        except SiteError as failure:
            raise SiteError(error(fault.why, at=at), *failure.problems) from None
    return restore(path, record, carrier)
