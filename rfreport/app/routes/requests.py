"""What a request carries."""

from pathlib import PureWindowsPath
from typing import TypeVar

from flask import abort, request
from pydantic import BaseModel, ValidationError

from ...batch.names import safe_stem
from ..dropping import Upload

Model = TypeVar("Model", bound=BaseModel)


def given(model: type[Model]) -> Model:
    try:
        return model.model_validate(
            request.get_json() if request.method == "POST" else request.args.to_dict()
        )
    except ValidationError:
        abort(400, "The request was not understood. Reload the page.")


def uploaded(suffixes: tuple[str, ...]) -> Upload:
    upload = request.files["file"]
    name = PureWindowsPath(upload.filename or "")  # which splits at either kind of slash
    if name.suffix.lower() not in suffixes:
        abort(400, f"{name.name[:100]} is not read here. Save it as one of {', '.join(suffixes)}.")
    return Upload(safe_stem(name.stem), name.suffix.lower(), upload.read())
