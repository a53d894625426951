"""The app's own files in the user's profile: its address, unsaved work and the log."""

import hashlib
import hmac
import json
import os
import secrets
import time
from contextlib import suppress
from dataclasses import asdict, dataclass
from http.client import HTTPConnection, HTTPException
from pathlib import Path

from platformdirs import user_log_path, user_state_path

_SESSION_LIFETIME_S = 7 * 24 * 3600
_TIMEOUT_S = 15


@dataclass(frozen=True)
class Access:
    """The port and the secrets that a browser needs to reach the app."""

    port: int
    token: str  # in the address, and new at each start
    session: str  # in the cookie; it survives a restart, so that an open page keeps working
    session_began: float

    @staticmethod
    def renewed(earlier: "Access | None", port: int) -> "Access":
        """A new token, with the earlier session if that is recent and the port is the same."""
        token, now = secrets.token_urlsafe(32), time.time()
        if (
            earlier
            and earlier.port == port
            and 0 <= now - earlier.session_began < _SESSION_LIFETIME_S
        ):
            return Access(port, token, earlier.session, earlier.session_began)
        return Access(port, token, secrets.token_urlsafe(32), now)

    @property
    def address(self) -> str:
        return f"http://127.0.0.1:{self.port}/?token={self.token}"

    def proof(self, challenge: str) -> str:
        return hmac.new(self.token.encode(), challenge.encode(), "sha256").hexdigest()

    def is_running(self) -> bool:
        """Another program may have the port by now, so it must show that it knows the token."""
        challenge = secrets.token_hex(16)
        connection = HTTPConnection("127.0.0.1", self.port, timeout=_TIMEOUT_S)
        try:
            connection.request("GET", f"/proof?challenge={challenge}")
            return connection.getresponse().read(100) == self.proof(challenge).encode()
        except (OSError, HTTPException):
            return False
        finally:
            connection.close()


@dataclass(frozen=True)
class AppData:
    """The directory in which the app keeps its state for one folder of stations."""

    path: Path

    @staticmethod
    def of(folder: Path) -> "AppData":
        name = hashlib.sha256(os.fsencode(os.path.normcase(folder.resolve()))).hexdigest()[:16]
        return AppData(user_state_path("rfreport", appauthor=False) / name)

    @property
    def unsaved(self) -> Path:
        return self.path / "unsaved"

    def last_access(self) -> Access | None:
        try:
            return Access(**json.loads((self.path / "access.json").read_bytes()))
        except (OSError, ValueError, TypeError):
            return None

    def record(self, access: Access) -> None:
        """A failure is ignored: the app still runs, but a second launch cannot find it."""
        with suppress(OSError):
            self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
            (self.path / "access.json").write_text(json.dumps(asdict(access)))


def log_path() -> Path:
    return user_log_path("rfreport", appauthor=False) / "rfreport.log"
