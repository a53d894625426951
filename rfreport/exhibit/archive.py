"""Makes Word and Excel files repeatable. They are zip archives, which record the time of day."""

import hashlib
import io
import zipfile

from ..sites.files import MAX_UNPACKED_BYTES
from .seal import Seal, seal_in, with_digest


def without_timestamps(archive: io.BytesIO, sealed: str | None = None) -> bytes:
    """The archive with fixed dates. The member `sealed` receives the digest of all the members."""
    with zipfile.ZipFile(archive) as source:
        members = {name: source.read(name) for name in source.namelist()}
    if sealed:
        members[sealed] = with_digest(members[sealed], _digest_of_others(members, sealed))
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as target:
        for name, content in members.items():
            member = zipfile.ZipInfo(name)
            member.create_system = 0  # the same bytes on every operating system
            is_packed = name.endswith((".png", ".jpg", ".jpeg"))
            target.writestr(
                member, content, zipfile.ZIP_STORED if is_packed else zipfile.ZIP_DEFLATED
            )
    return output.getvalue()


def seal_in_archive(content: bytes) -> Seal | None:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as source:
            if sum(member.file_size for member in source.infolist()) > MAX_UNPACKED_BYTES:
                return None
            members = {name: source.read(name) for name in source.namelist()}
    except Exception:  # a damaged archive fails in many ways, and has no seal in any of them
        return None
    # A word processor may save the part under another name, and in UTF-16.
    for name in (name for name in members if name.startswith("customXml/")):
        if seal := seal_in(members[name].replace(b"\0", b""), _digest_of_others(members, name)):
            return seal
    return None


def _digest_of_others(members: dict[str, bytes], sealed: str) -> bytes:
    digest = hashlib.sha256()
    for name in sorted(members.keys() - {sealed}):
        digest.update(b"%s\0%d\0%s" % (name.encode(), len(members[name]), members[name]))
    return digest.digest()
