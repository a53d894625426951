"""What one running app holds. Stations are not among it: their files are the only store."""

import threading
from dataclasses import dataclass, field
from typing import cast

from flask import current_app

from ..audit.reading.importer import ImportedExhibit
from ..exhibit.renderer import Renderer
from .building import Build
from .store.folder import Folder


@dataclass
class State:
    folder: Folder
    renderer: Renderer = field(default_factory=Renderer)
    imports: dict[str, ImportedExhibit] = field(default_factory=dict)  # by their drafts' keys
    build: Build | None = None
    quitting: threading.Event = field(default_factory=threading.Event)
    writing: threading.Lock = field(default_factory=threading.Lock)
    # The PDF libraries may be used by one thread at a time.
    converting: threading.Lock = field(default_factory=threading.Lock)


def state() -> State:
    return cast(State, current_app.extensions["rfreport"])
