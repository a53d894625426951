"""The state of one running app. Stations are stored only in their files."""

import threading
from pathlib import Path
from typing import cast

from flask import current_app

from ..exhibit.renderer import Renderer
from .build_all import Build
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
        self.write_lock = threading.Lock()  # held while the folder is changed
        self.conversion_lock = threading.Lock()  # the PDF libraries are not thread-safe


def state() -> State:
    return cast(State, current_app.extensions["rfreport"])
