"""The JSON Schema of a site file, which editors use for completion and hints."""

from typing import Any

from .site import Site


def json_schema() -> dict[str, Any]:
    schema = Site.model_json_schema()
    antenna = schema["$defs"]["Antenna"]
    for section, choices in (
        (schema, [schema.pop("required")]),
        (antenna, [["frequency"], ["bands"]]),
    ):
        section["properties"]["extends"] = {
            "description": "YAML files of shared values, as paths relative to this file.",
            "type": ["string", "array"],
            "items": {"type": "string"},
        }
        # A shared file may supply what is required.
        section["anyOf"] = [{"required": keys} for keys in (*choices, ["extends"])]
    del antenna["properties"]["frequency"]["default"]
    for key in ("notes", "letterhead", "other"):
        holder = schema if key != "other" else schema["$defs"]["Mitigation"]
        holder["properties"][key]["type"] = ["string", "array"]
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}
