"""What a request carries, and how one is turned down."""

from pathlib import PureWindowsPath
from typing import NoReturn, TypeVar

from flask import abort, request
from pydantic import BaseModel, ValidationError

from ...batch.names import safe_stem
from ...messages import Message
from ...messages import app_server as say
from ..dropping import Upload
from ..form.labels import FORM

Model = TypeVar("Model", bound=BaseModel)


def decline(status: int, why: Message) -> NoReturn:
    abort(status, why.text(FORM))


def given(model: type[Model]) -> Model:
    try:
        return model.model_validate(
            request.get_json() if request.method == "POST" else request.args.to_dict()
        )
    except ValidationError:
        decline(400, say.bad_request())


def uploaded(suffixes: tuple[str, ...]) -> Upload:
    upload = request.files["file"]
    name = PureWindowsPath(upload.filename or "")  # which splits at either kind of slash
    if name.suffix.lower() not in suffixes:
        decline(400, say.upload_type_unknown(name.name[:100], suffixes))
    return Upload(safe_stem(name.stem), name.suffix.lower(), upload.read())
