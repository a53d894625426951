"""The base class of every section of a site file, and `key`, which declares one of its keys."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationInfo, model_validator
from pydantic.fields import FieldInfo

from ..problems import Problem

MAX_ENTRIES = {"antennas": 500, "places": 500, "areas": 50, "photos": 50, "bands": 32}
# The loader passes this context because it checks the combinations of keys itself, so that it can
# report them together with every other problem.
FROM_LOADER = {"combinations_checked": True}
# The parts of the app's form: the first three are a site's, and the others an antenna's.
Group = Literal["filing", "surroundings", "exhibit", "antenna", "transmitter", "mounting"]

EAST_HINT = "Distance east of the site origin, for example 12 m. West is negative."
NORTH_HINT = "Distance north of the site origin, for example -8 m. South is negative."
LATITUDE_HINT = "Latitude, for example 33°34'52\" N or 33.581."
LONGITUDE_HINT = "Longitude, for example 101°52'30\" W or -101.875."


def key(
    name: str,
    hint: str,
    default: Any = None,
    *,
    label: str | None = None,
    group: Group | None = None,
) -> Any:
    """Declare a key of a site file.

    Parameters
    ----------
    name : str
        The key as it is written in a site file, and as a column heading of a sheet.
    hint : str
        Complete sentences, which the app's form and the JSON Schema show beside the key.
    default : optional
        The value when the key is omitted. ``...`` makes the key required.
    label : str, optional
        What the form calls the key. A sheet may use it as a heading too. The default is the name,
        capitalized and with spaces.
    group : str, optional
        The part of the form that holds a key of a site or an antenna. The default is the first
        part, "filing" or "antenna".
    """
    extra: dict[str, Any] | None = {"x-group": group} if group else None
    return Field(default, alias=name, title=label, description=hint, json_schema_extra=extra)


class Entered:
    """A section's values as they were entered (by key) and as they were read (by attribute)."""

    def __init__(self, texts: dict[str, Any], values: dict[str, Any]) -> None:
        self.texts, self.values = texts, values

    def __eq__(self, other: object) -> bool:
        """Always true, so that sections with equal values are equal however they were written."""
        return isinstance(other, Entered)

    def __hash__(self) -> int:
        return 0


def _keep_summary_only(schema: dict[str, Any]) -> None:
    """Editors show a section's description, and only a docstring's first paragraph is for users."""
    if "description" in schema:
        schema["description"] = schema["description"].partition("\n\n")[0]


class Section(BaseModel):
    model_config = ConfigDict(
        frozen=True, extra="forbid", defer_build=True, json_schema_extra=_keep_summary_only
    )
    _entered: Entered | None = None

    @staticmethod
    def _combination_problems(values: Mapping[str, object]) -> Iterable[Problem]:
        """A section whose keys require or exclude each other returns its rule's problems here."""
        return ()

    @model_validator(mode="wrap")
    @classmethod
    def _remember_entries(cls, data: Any, read: Callable[[Any], Self]) -> Self:
        section = read(data)
        if isinstance(data, dict):
            section._entered = Entered(dict(data), dict(vars(section)))
        return section

    @model_validator(mode="after")
    def _check_combinations(self, info: ValidationInfo) -> Self:
        if info.context != FROM_LOADER:
            for problem in self._combination_problems(stated_values(self)):
                if problem.severity == "error":
                    raise ValueError(problem.message)
        return self


@cache
def keys_of(section: type[BaseModel]) -> dict[str, str]:
    """Map each of a section's keys to the attribute that holds its value."""
    fields = section.model_fields.items()
    return {field.alias or name: name for name, field in fields if not field.exclude}


def field_of(section: type[BaseModel], key: str) -> FieldInfo:
    return section.model_fields[keys_of(section)[key]]


def stated_values(section: BaseModel) -> dict[str, Any]:
    """Return the values that were given, by key, in the form that `rules.py` takes."""
    values = {
        key: value
        for key, attribute in keys_of(type(section)).items()
        if attribute in section.model_fields_set
        and (value := getattr(section, attribute)) is not None
    }
    if values.get("bands"):
        values["bands"] = [stated_values(band) for band in values["bands"]]
    return values
