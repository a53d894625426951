"""Word and Excel files are zip archives, which record the time of day for each member."""

import io
import zipfile


def without_timestamps(archive: io.BytesIO) -> bytes:
    output = io.BytesIO()
    with zipfile.ZipFile(archive) as source, zipfile.ZipFile(output, "w") as target:
        for name in source.namelist():
            member = zipfile.ZipInfo(name)
            member.create_system = 0  # the same bytes on every operating system
            is_packed = name.endswith((".png", ".jpg", ".jpeg"))
            target.writestr(
                member, source.read(name), zipfile.ZIP_STORED if is_packed else zipfile.ZIP_DEFLATED
            )
    return output.getvalue()
