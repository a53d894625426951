"""Characters that are displayed differently from how they are stored: symbols, superscripts."""

import re

# The Symbol font's letters and signs that exhibits use, by the plain character of the same code.
_SYMBOLS = str.maketrans("-´°±×£³»¸Öabdehlmpq", "-×°±·≤≥≈/√αβδεηλµπθ")


def in_symbol_font(text: str) -> str:
    return text.translate(_SYMBOLS)


def without_private_use(text: str) -> str:
    """Word and PDF files may also store Symbol characters in the private use area, from U+F020."""
    return re.sub("[\uf020-\uf0ff]", lambda c: in_symbol_font(chr(ord(c[0]) - 0xF000)), text)


def with_superscript(text: str, raised: str) -> str:
    """Append a superscript as an exponent, a degree sign or text, but drop a footnote mark."""
    if re.search(r"[x×*·] ?10$", text) and re.fullmatch(r"[-−–+]?\d+", raised):
        return f"{text}^{raised}"
    if raised == "2" and re.search(r"(?i)(m|meters?|ft|feet|[)λ]|\b[DdRr]\w{0,2})$", text):
        return f"{text}²"
    if raised in ("o", "0") and re.search(r"(?<![\d.])\d{1,3}$", text):
        return f"{text}°"
    return text if re.fullmatch(r"[\d\s,*†‡()\[\]]+|[a-z]", raised) else text + raised
