"""The templates: the built-in ones, with a user's folder laid over them file by file."""

import base64
import hashlib
import mimetypes
import traceback
from collections.abc import Iterator
from functools import cached_property
from importlib.resources import files
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote_to_bytes

import jinja2
from jinja2.sandbox import SandboxedEnvironment

from ..hazard import Analysis
from ..sites.problems import Position, Problem, RfreportError, advice, error, warning
from ..sites.validate import closest
from .copies.completion import BUILT_IN_PREFIX, CompletedTemplate
from .copies.corrections import corrected
from .copies.gaps import gap_in
from .copies.origin import FIRST, Copy, identify, stamped

BUILT_IN = Path(str(files("rfreport.templates")))


class RenderError(RfreportError):
    """An exhibit cannot be made from these templates, or with this engine."""


def render_error(code: str, message: str, at: Position | None = None) -> RenderError:
    return RenderError(error(code, message, at=at))


class _Loader(jinja2.BaseLoader):
    def __init__(self, templates: "Templates", set_aside: frozenset[str]) -> None:
        self.templates, self.set_aside = templates, set_aside

    def get_source(self, environment: jinja2.Environment, template: str) -> tuple[str, str, None]:
        name = template.removeprefix(BUILT_IN_PREFIX)
        copy = self.templates.copies.get(name)
        if name != template or name in self.set_aside or (copy and not copy.is_edited):
            path = self.templates.folders[-1] / Path(name).name
            return _text(path), str(path), None
        path = self.templates.find(name)
        if copy is None:
            return _text(path), str(path), None
        return (
            corrected(name, copy.source) if copy.release == FIRST else copy.source,
            str(path),
            None,
        )


def _text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError:
        raise render_error("template", "Save this file as UTF-8.", Position(str(path))) from None


class Templates:
    def __init__(self, override: Path | None = None) -> None:
        if override is not None and not override.is_dir():
            message = 'There is no such folder. "rfreport templates DIR" makes one.'
            raise render_error("template", message, Position(str(override)))
        self.folders = [folder.resolve() for folder in (override, BUILT_IN) if folder]
        self._environments: dict[frozenset[str], jinja2.Environment] = {}

    @cached_property
    def copies(self) -> dict[str, Copy]:
        """The user's files that have the name of one of ours."""
        found = {}
        for ours in template_files(self.folders[-1]) if self.folders[1:] else ():
            if (theirs := self.find(ours.name)) != ours:
                found[ours.name] = identify(ours.name, _text(theirs), _text(ours))
        return found

    def outdated_copies(self, analysis: Analysis) -> dict[str, Problem]:
        """By name, the edited copies that the built-in files stand in for at this station."""
        found = {}
        for name, copy in self.copies.items():
            if copy.is_edited and (gap := gap_in(name, copy, analysis)):
                message = (
                    f"This copy of {name} is older than {gap}, and could mislead for a station "
                    "that has it. The built-in file was used there, without your edits. Run "
                    '"rfreport templates" on an empty folder, and make your edits again in that '
                    f"{name}."
                )
                found[name] = warning(
                    "outdated-template", message, at=Position(str(self.find(name)))
                )
        return found

    def _environment(self, set_aside: frozenset[str]) -> jinja2.Environment:
        if set_aside not in self._environments:
            has_users = len(self.folders) > 1
            # Only a user's templates need the sandbox, which doubles the time.
            environment = (SandboxedEnvironment if has_users else jinja2.Environment)(
                loader=_Loader(self, set_aside),
                autoescape=True,
                undefined=jinja2.StrictUndefined,
                extensions=["jinja2.ext.do"],
            )
            if has_users:
                environment.template_class = CompletedTemplate
                environment.extend(copies=self.copies)
            self._environments[set_aside] = environment
        return self._environments[set_aside]

    def find(self, name: str) -> Path:
        """A file inside the template folders. Nothing else may be read, by a link or otherwise."""
        for folder in self.folders if ":" not in name and not name.startswith(("/", "\\")) else []:
            path = (folder / name).resolve()
            if path.is_relative_to(folder) and path.is_file():
                return path
        message = (
            f'The templates ask for "{name[:200]}", which is not among them. Rendering '
            "reads no other file and no URL: copy the file into the templates folder."
        )
        raise render_error("resource-refused", message)

    def has(self, name: str) -> bool:
        try:
            return bool(self.find(name))
        except RenderError:
            return False

    def read(self, name: str) -> tuple[bytes, str]:
        """A file's content and its media type."""
        path = self.find(name)
        return path.read_bytes(), _media_type(path)

    def render(self, name: str, variables: dict[str, Any]) -> str:
        analysis = variables.get("analysis")
        set_aside = frozenset(self.outdated_copies(analysis) if analysis else ())
        try:
            return self._environment(set_aside).get_template(name).render(variables)
        except RenderError:
            raise
        except Exception as cause:  # a template's expression can raise anything
            message = f"The template fails here: {cause}. docs/templates.md lists the variables."
            raise render_error("template", message, self._position(cause)) from cause

    def fingerprint(self) -> str:
        digest = hashlib.sha256()
        for folder in self.folders:
            for path in template_files(folder):
                digest.update(f"{path.relative_to(folder).as_posix()}\0".encode())
                digest.update(path.read_bytes())
        return digest.hexdigest()

    def unused_files(self) -> Iterator[Problem]:
        """A user's file that replaces none of ours, and that no other file names."""
        *own, ours = self.folders
        built_in = [path.name for path in template_files(ours)]
        for folder in own:
            paths = template_files(folder)
            texts = {
                p: p.read_bytes()
                for p in paths
                if p.suffix in (".html", ".css", ".svg", ".txt", ".j2", ".jinja")
            }
            for path in paths:
                names = (path.name.encode(), quote(path.name).encode())
                is_named = any(
                    name in text for other, text in texts.items() if other != path for name in names
                )
                if not is_named and path.relative_to(folder).as_posix() not in built_in:
                    guess = closest(path.name.lower(), built_in)
                    message = (
                        "This file replaces no template, and no template names it, so it has no "
                        "effect. "
                    )
                    fix = (
                        f"Did you mean {guess}?"
                        if guess
                        else "Rename it, or include it from a template."
                    )
                    yield advice("unused-template", message + fix, at=Position(str(path)))

    def _position(self, cause: Exception) -> Position | None:
        """Jinja puts the templates' own lines into the traceback."""
        for frame in reversed(traceback.extract_tb(cause.__traceback__)):
            if any(Path(frame.filename).is_relative_to(folder) for folder in self.folders):
                return Position(frame.filename, frame.lineno)
        return None


def _media_type(path: Path) -> str:
    """By Python's own table. Windows' registry can call a style sheet plain text."""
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


def copy_templates(target: Path) -> list[Path]:
    """Copy the built-in templates out for editing. If one is already there, none is copied."""
    sources = template_files(BUILT_IN.resolve())
    if taken := [source.name for source in sources if (target / source.name).exists()]:
        message = f"{taken[0]} is already there and may hold your edits. Choose an empty folder."
        raise render_error("file-exists", message, Position(str(target)))
    target.mkdir(parents=True, exist_ok=True)
    for source in sources:
        (target / source.name).write_bytes(stamped(source.name, _text(source)).encode())
    return [target / source.name for source in sources]
