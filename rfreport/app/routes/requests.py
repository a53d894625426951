"""Reading the parameters or the file of a request, and rejecting a request."""

from pathlib import PureWindowsPath
from typing import NoReturn, TypeVar

from flask import abort, request
from pydantic import BaseModel, ValidationError

from ...batch.names import safe_stem
from ...messages import Message
from ...messages import app_server as say
from ..form.labels import FORM
from ..uploads import Upload

Model = TypeVar("Model", bound=BaseModel)


def reject(status: int, why: Message) -> NoReturn:
    abort(status, why.text(FORM))


def parse_request(model: type[Model]) -> Model:
    try:
        return model.model_validate(
            request.get_json() if request.method == "POST" else request.args.to_dict()
        )
    except ValidationError:
        reject(400, say.bad_request())


def uploaded(suffixes: tuple[str, ...]) -> Upload:
    upload = request.files["file"]
    name = PureWindowsPath(upload.filename or "")  # it splits at both kinds of slash
    if name.suffix.lower() not in suffixes:
        reject(400, say.upload_type_unknown(name.name[:100], suffixes))
    return Upload(safe_stem(name.stem), name.suffix.lower(), upload.read())
