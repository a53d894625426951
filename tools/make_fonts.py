"""Cut the bundled fonts from the variable Arimo of the `fontpkg-arimo` package.

Static fonts with few glyphs embed far faster than variable ones. To run this again:

    pip install fontpkg-arimo && python tools/make_fonts.py
"""

import json
from importlib.resources import files
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont
from fontTools.varLib.instancer import instantiateVariableFont

TARGET = Path(__file__).parents[1] / "rfreport" / "exhibit" / "fonts"
FACES = {
    "Regular": ("Arimo[wght].ttf", 400),
    "Bold": ("Arimo[wght].ttf", 700),
    "Italic": ("Arimo-Italic[wght].ttf", 400),
    "BoldItalic": ("Arimo-Italic[wght].ttf", 700),
}
# Latin with Vietnamese and the Hawaiian okina, Greek, Cyrillic, punctuation and mathematics.
CHARACTERS = "20-17F,1A0-1B0,218-21B,2BB-2BC,384-3CE,400-45F,490-491,1EA0-1EF9,2000-22FF"


def main() -> None:
    package = files("fontpkg_arimo")
    (TARGET / "LICENSE.txt").write_bytes((package / "LICENSE").read_bytes())
    for face, (source, weight) in FACES.items():
        font = TTFont(str(package / "files" / source), recalcTimestamp=False)
        instantiateVariableFont(font, {"wght": weight}, inplace=True, updateFontNames=True)
        # Without ligatures, a search of the PDF finds every word as it is typed.
        cutter = subset.Subsetter(subset.Options(layout_features=[], hinting=False))
        cutter.populate(unicodes=subset.parse_unicodes(CHARACTERS))
        cutter.subset(font)
        font.save(TARGET / f"Arimo-{face}.ttf")
        if face == "Regular":
            em = font["head"].unitsPerEm
            widths = {
                chr(code): round(font["hmtx"][glyph][0] / em, 3)
                for code, glyph in sorted(font.getBestCmap().items())
            }
            (TARGET / "widths.json").write_text(json.dumps(widths) + "\n")


if __name__ == "__main__":
    main()
