"""What one running app holds. Stations are not among it: their files are the only store."""

import threading
from pathlib import Path
from typing import cast

from flask import current_app

from ..exhibit.renderer import Renderer
from .building import Build
from .store.firm import Firm
from .store.folder import Folder
from .store.journal import Journal
from .store.listing import Listing
from .store.trash import Trash
from .store.unsaved import UnsavedWork


class State:
    def __init__(self, root: Path, unsaved: Path) -> None:
        self.folder = Folder(root)
        self.listing = Listing(self.folder)
        self.firm = Firm(self.folder)
        self.trash = Trash(self.folder)
        self.journal = Journal(root)
        self.unsaved = UnsavedWork(unsaved, self.folder)
        self.renderer = Renderer()
        self.build: Build | None = None
        self.quitting = threading.Event()
        self.writing = threading.Lock()
        self.converting = threading.Lock()  # the PDF libraries serve one thread at a time


def state() -> State:
    return cast(State, current_app.extensions["rfreport"])
