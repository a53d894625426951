"""Import an exhibit from the inputs that are stored in it, or else from its text."""

from pathlib import Path

from ..sites import Position, SiteError
from ..sites.problems import error, warning
from ..sites.sources import PathLike
from .embedded.exhibit_file import open_exhibit_file
from .embedded.record import UnusableRecordError, read_record
from .embedded.restore import restore
from .imported import ImportedExhibit
from .reading.importer import import_from_text


def import_exhibit(exhibit: PathLike) -> ImportedExhibit:
    """Convert an exhibit to the text of a site file.

    An exhibit that rfreport built is restored from the inputs that are stored in it. Any other
    exhibit is read from its text, so the result must be checked against it. No file is written.

    Parameters
    ----------
    exhibit : str or os.PathLike
        A PDF, Word (.docx), text or workbook file, of at most 25 MB and 200 pages.

    Returns
    -------
    ImportedExhibit
        The site file, and any problems. A missing or uncertain value is reported there, and does
        not raise an exception.

    Raises
    ------
    SiteError
        If the file cannot be read, has no text, gives no antenna parameters, or is the combined
        PDF of a whole build.
    """
    path = Path(exhibit)
    if (exhibit_file := open_exhibit_file(path)) is None:
        return import_from_text(path)
    try:
        record = read_record(exhibit_file.embedded)
    except UnusableRecordError as fault:
        at = Position(str(path))
        try:
            return import_from_text(path, [warning(fault.why, at=at)])
        except SiteError as failure:
            raise SiteError(error(fault.why, at=at), *failure.problems) from None
    return restore(path, record, exhibit_file)
