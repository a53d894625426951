"""Look up the declaration of a key, and read a single value as that key would."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Annotated, Any, Literal, get_args, get_origin

from pydantic import BaseModel, TypeAdapter, ValidationError

from ...messages import Message, input_values
from ..values.text import text_or_none
from ..values.units import BadValueError
from .antenna import Antenna, Filed, TransmitBand
from .locations import Area, Place
from .mitigation import Mitigation
from .section import field_of, keys_of
from .site import Backdrop, Photo, Site

# For each section, the keys that hold another section or a list of them.
SECTIONS: dict[type[BaseModel], dict[str, type[BaseModel]]] = {
    Site: {
        "antennas": Antenna,
        "places": Place,
        "areas": Area,
        "photos": Photo,
        "backdrop": Backdrop,
        "mitigation": Mitigation,
    },
    Antenna: {"filed": Filed, "bands": TransmitBand},
    TransmitBand: {"filed": Filed},
}


# Where several sections have the same key, the first of them supplies its default label.
_ALL_SECTIONS: tuple[type[BaseModel], ...] = (Site, Antenna, *SECTIONS[Site].values(), Filed)


def is_key(word: str) -> bool:
    return word == "extends" or any(word in keys_of(section) for section in _ALL_SECTIONS)


@cache
def label_of(key: str, section: type[BaseModel] | None = None) -> str:
    """Return what the app's form calls a key, such as "Power at the feed"."""
    if key == "extends":  # which is resolved before validation, and so has no field
        return "Shared files"
    first = next((each for each in _ALL_SECTIONS if key in keys_of(each)), None)
    for each in (section, first):
        if each and key in keys_of(each) and (title := field_of(each, key).title):
            return title
    return key.replace("_", " ").capitalize()


def group_of(section: type[BaseModel], key: str) -> str | None:
    """Return the part of the app's form that the key's declaration names, if any."""
    extra = field_of(section, key).json_schema_extra
    return str(extra["x-group"]) if isinstance(extra, dict) else None


@cache
def holds_text(section: type[BaseModel], key: str) -> bool:
    """Whether a key's value is text, a choice, or yes or no, and so has no number or unit."""
    return set(_plain_types(field_of(section, key).annotation)) <= {str, bool, type(None), ...}


def _plain_types(annotation: Any) -> Iterator[object]:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is None:
        yield annotation
    elif origin is Literal:
        yield from map(type, arguments)
    else:
        for each in arguments[:1] if origin is Annotated else arguments:
            yield from _plain_types(each)


@cache
def _adapter(section: type[BaseModel], key: str) -> TypeAdapter[Any]:
    return TypeAdapter(field_of(section, key).rebuild_annotation())


def explain(detail: Mapping[str, Any]) -> Message:
    """Convert one of the errors in a ValidationError to a message that quotes the value."""
    context = detail.get("ctx", {})
    if detail["type"] == "too_long":
        return input_values.too_many_lines(context["max_length"])
    if isinstance(cause := context.get("error"), BadValueError):
        content = cause.content
    else:
        content = input_values.unusable(detail["msg"])
    return input_values.about(content, input_values.value(text_or_none(detail["input"])))


def fault_in(section: type[BaseModel], key: str, given: object) -> Message | None:
    """Return why one value cannot be read, or None if it can. No other key is considered."""
    try:
        _adapter(section, key).validate_python(given)
    except ValidationError as failure:
        return explain(failure.errors()[0])
    return None


def value_in(section: type[BaseModel], key: str, given: object) -> Any:
    """Read one value, or return None if it is invalid. No other key is considered."""
    try:
        return _adapter(section, key).validate_python(given)
    except ValidationError:
        return None


def accepts(section: type[BaseModel], key: str, text: str) -> bool:
    return fault_in(section, key, text) is None
