"""All that a PDF engine may load: the bundled fonts, the template folders and `data:` URLs."""

from urllib.parse import unquote

from .. import fonts
from ..templates import Templates, data_in

# Not real folders: they only give relative references something to resolve against.
BASE_URL = "file:///rfreport/templates/"
FONTS_URL = "file:///rfreport/fonts/"

FONT_FACES = "".join(
    f"@font-face {{ font-family: {fonts.FAMILY}; font-weight: {weight}; font-style: {style};"
    f' src: url("{FONTS_URL}{name}") }}'
    for name, (weight, style) in fonts.FACES.items()
)


def fetch(url: str, templates: Templates) -> tuple[bytes, str]:
    """The content and its media type. Raises RenderError for anything that is not allowed."""
    if url.startswith("data:"):
        return data_in(url)
    if (name := url.removeprefix(FONTS_URL)) in fonts.FACES:
        return (fonts.FOLDER / name).read_bytes(), "font/ttf"
    return templates.read(unquote(url.removeprefix(BASE_URL)))
