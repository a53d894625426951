"""The templates: the built-in ones, with a user's folder laid over them file by file."""

import base64
import hashlib
import mimetypes
import traceback
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache, cached_property
from importlib.resources import files
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal
from urllib.parse import quote, unquote_to_bytes

import jinja2
from jinja2.bccache import Bucket
from jinja2.sandbox import SandboxedEnvironment

from ..messages import Message
from ..messages import templates as messages
from ..sites.problems import Position, Problem, RfreportError, advice, error
from ..sites.validate import closest
from .grammar import FILTERS
from .numbering import NUMBERING_FUNCTIONS
from .stamps import digest_of, split_stamp, stamped
from .statements import FIXED_STATEMENTS, USERS_STATEMENTS, Statements

if TYPE_CHECKING:
    from .legacy.rendering import LegacyTemplates

BUILT_IN = Path(str(files("rfreport.templates"))).resolve()
Document = Literal["exhibit", "signs", "kml", "overview"]


class RenderError(RfreportError):
    """An exhibit cannot be made from these templates, or with this engine."""


def template_error(content: Message, at: Position | None = None) -> RenderError:
    return RenderError(error(content, at=at))


class _Loader(jinja2.BaseLoader):
    def __init__(self, templates: "Templates") -> None:
        self.templates = templates

    def get_source(self, environment: jinja2.Environment, template: str) -> tuple[str, str, None]:
        path = self.templates.in_use(template)
        return split_stamp(read_text(path))[0], str(path), None


class _CompiledTemplates(jinja2.BytecodeCache):
    """Compiling takes longer than rendering, so a process compiles each text only once."""

    def __init__(self) -> None:
        self.code: dict[tuple[str, str], Any] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.code = self.code.get((bucket.key, bucket.checksum))

    def dump_bytecode(self, bucket: Bucket) -> None:
        self.code[bucket.key, bucket.checksum] = bucket.code


@cache
def _compiled(sandboxed: bool) -> _CompiledTemplates:
    return _CompiledTemplates()


def new_environment(loader: jinja2.BaseLoader, sandboxed: bool) -> jinja2.Environment:
    environment = (SandboxedEnvironment if sandboxed else jinja2.Environment)(
        loader=loader,
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        extensions=["jinja2.ext.do"],
        bytecode_cache=_compiled(sandboxed),
    )
    environment.filters |= FILTERS
    return environment


def read_text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError:
        raise template_error(messages.not_utf8(), Position(str(path))) from None


class Templates:
    def __init__(self, override: Path | None = None) -> None:
        if override is not None and not override.is_dir():
            raise template_error(messages.no_folder(), Position(str(override)))
        self.users_folder = override and override.resolve()
        self.folders = [folder for folder in (self.users_folder, BUILT_IN) if folder]

    @cached_property
    def legacy(self) -> "LegacyTemplates | None":
        """The frozen template set. It is None, and never imported, without a user's folder."""
        if self.users_folder is None:
            return None
        from .legacy.rendering import LegacyTemplates

        return LegacyTemplates(self)

    @cached_property
    def environment(self) -> jinja2.Environment:
        # Only a user's templates need the sandbox, which doubles the time.
        environment = new_environment(_Loader(self), sandboxed=self.users_folder is not None)
        environment.globals |= NUMBERING_FUNCTIONS
        return environment

    @cached_property
    def statements(self) -> Statements:
        ours = _built_in_statement_files()
        theirs = [
            *(self.in_use(path.name) for path in ours if path.name != FIXED_STATEMENTS),
            self.users_file(USERS_STATEMENTS),
        ]
        edited = [path for path in theirs if path and path not in ours]
        return self._statements_with(edited) if edited else self.built_in_statements

    @cached_property
    def built_in_statements(self) -> Statements:
        """The statements without the user's overrides, for text that must not be altered."""
        return self._statements_with([])

    def _statements_with(self, edited: list[Path]) -> Statements:
        return Statements(
            self.environment,
            built_in={path: read_text(path) for path in _built_in_statement_files()},
            overrides={path: split_stamp(read_text(path))[0] for path in edited},
        )

    def users_file(self, name: str) -> Path | None:
        return self.users_folder and _inside(self.users_folder, name)

    def has(self, name: str) -> bool:
        return any(_inside(folder, name) for folder in self.folders)

    def find(self, name: str) -> Path:
        """A file inside the template folders. Nothing else may be read, by a link or otherwise."""
        if path := self.users_file(name) or _inside(BUILT_IN, name):
            return path
        raise template_error(messages.outside_the_templates(name[:200]))

    def in_use(self, name: str) -> Path:
        """Like `find`, but a copy that was never edited gives way to today's file."""
        path, ours = self.find(name), _inside(BUILT_IN, name)
        if ours is None or path == ours:
            return path
        if self.legacy and name in self.legacy.names:
            return path if self.legacy.is_edited(name) else ours
        source, stamp = split_stamp(read_text(path))
        return ours if stamp and stamp.digest == digest_of(source) else path

    def read(self, name: str) -> tuple[bytes, str]:
        """A file's content and its media type."""
        path = self.find(name)
        return path.read_bytes(), _media_type(path)

    def render(self, name: str, context: Mapping[str, Any]) -> str:
        with self.reporting_faults():
            return self.environment.get_template(name).render(context)

    @contextmanager
    def reporting_faults(self) -> Iterator[None]:
        """Turns a failure inside a template into an error that names its file and line."""
        try:
            yield
        except RfreportError:
            raise
        except Exception as cause:  # a template's expression can raise anything
            if (position := self._position(cause)) is None:
                raise
            raise template_error(messages.template_fails(str(cause)), position) from cause

    def fingerprint(self) -> str:
        digest = hashlib.sha256()
        for folder in self.folders:
            for path in template_files(folder):
                digest.update(f"{path.relative_to(folder).as_posix()}\0".encode())
                digest.update(path.read_bytes())
        return digest.hexdigest()

    def advice(self) -> Iterator[Problem]:
        """The advice about the user's template folder as a whole."""
        if self.users_folder and self.legacy:
            yield from self.legacy.advice()
            known = [*(path.name for path in editable_templates()), USERS_STATEMENTS]
            yield from _unused_files(self.users_folder, [*known, *sorted(self.legacy.names)])

    def _position(self, cause: Exception) -> Position | None:
        """The template file and line of a failure, which Jinja puts into the traceback."""
        for frame in reversed(traceback.extract_tb(cause.__traceback__)):
            path = Path(frame.filename)
            if path.suffix != ".py" and any(map(path.is_relative_to, self.folders)):
                return Position(frame.filename, frame.lineno)
        return None


def _built_in_statement_files() -> list[Path]:
    return sorted(BUILT_IN.glob("statements_*.html"))


def _inside(folder: Path, name: str) -> Path | None:
    if ":" in name or name.startswith(("/", "\\")):
        return None
    path = (folder / name).resolve()
    return path if path.is_relative_to(folder) and path.is_file() else None


def _unused_files(folder: Path, known: list[str]) -> Iterator[Problem]:
    """A user's file that replaces none of ours, and that no other file names."""
    paths = template_files(folder)
    texts = {
        path: path.read_bytes()
        for path in paths
        if path.suffix in (".html", ".css", ".svg", ".txt", ".j2", ".jinja")
    }
    for path in paths:
        names = (path.name.encode(), quote(path.name).encode())
        is_named = any(
            name in text for other, text in texts.items() if other != path for name in names
        )
        if not is_named and path.relative_to(folder).as_posix() not in known:
            guess = closest(path.name.lower(), known)
            yield advice(messages.unused_template(guess), at=Position(str(path)))


def _media_type(path: Path) -> str:
    """A file's media type from Python's own table. The Windows registry can be wrong about CSS."""
    return mimetypes.MimeTypes().guess_type(path.name)[0] or "application/octet-stream"


def data_url(content: bytes, kind: str) -> str:
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"


def data_in(url: str) -> tuple[bytes, str]:
    """A `data:` URL's content and its media type."""
    header, _, body = url.removeprefix("data:").partition(",")
    data = unquote_to_bytes(body)
    return base64.b64decode(data) if header.endswith(";base64") else data, header.split(";")[0]


def template_files(folder: Path) -> list[Path]:
    return sorted(
        path
        for path in folder.rglob("*")
        if path.is_file()
        and path.resolve().is_relative_to(folder)
        and not any(part.startswith((".", "__")) for part in path.relative_to(folder).parts)
    )


def editable_templates() -> list[Path]:
    return [
        path
        for path in template_files(BUILT_IN)
        if path.parent == BUILT_IN and path.name != FIXED_STATEMENTS
    ]


def copy_templates(target: Path) -> list[Path]:
    """Copy the built-in templates out for editing. If one is already there, none is copied."""
    sources = editable_templates()
    if taken := [source.name for source in sources if (target / source.name).exists()]:
        raise template_error(messages.already_copied(taken[0]), Position(str(target)))
    target.mkdir(parents=True, exist_ok=True)
    for source in sources:
        (target / source.name).write_bytes(stamped(source.name, read_text(source)).encode())
    return [target / source.name for source in sources]
