"""Pictures, markup and PDF engines that keep an exhibit from being written."""

from . import Audience, message

_PANGO_COMMANDS = {
    "darwin": "brew install pango",
    "win32": "install MSYS2 and run pacman -S mingw-w64-x86_64-pango",
    "linux": (
        "Debian or Ubuntu: sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 "
        "libharfbuzz-subset0; Fedora: sudo dnf install pango; Alpine: apk add pango"
    ),
}


@message("bad-picture")
def unreadable_picture(to: Audience) -> str:
    return (
        "This file is damaged, or is not a PNG, JPEG, GIF, BMP, TIFF, WebP or SVG picture. Save "
        "it as JPEG or PNG."
    )


@message("bad-picture")
def picture_too_large(to: Audience, most_pixels: int) -> str:
    return f"This picture has more than {most_pixels // 10**6} million pixels. Save a smaller copy."


@message("bad-picture")
def svg_refers_to_file(to: Audience) -> str:
    return "This SVG picture refers to another file. Embed that file, or save the picture as PNG."


@message("incomplete-picture")
def svg_incomplete(to: Audience, name: str) -> str:
    return (
        f"The picture {name} will not print as it looks in a browser, because it has text stored "
        "as HTML (foreignObject) or colors that cannot be read. Export it as PNG, or as SVG with "
        "its text converted to plain SVG."
    )


@message("unsupported-markup")
def unsupported_markup(to: Audience, markup: str, nearby_text: str) -> str:
    where = f' (at "{nearby_text}")' if nearby_text else ""
    pdf = to.either(terminal="build with --format pdf", app="download only the PDF")
    return (
        f"The Word file cannot include {markup}{where}. Use the markup that docs/templates.md "
        f"lists, or {pdf}."
    )


@message("pdf-engine")
def plutoprint_unavailable(to: Audience) -> str:
    action = to.either(
        terminal="Use --pdf-engine weasyprint or --format docx", app="Build without the fast engine"
    )
    return f"PlutoPrint is not installed, or is not available for this computer. {action}."


@message("pdf-engine")
def weasyprint_unavailable(to: Audience) -> str:
    commands = f"{_PANGO_COMMANDS['linux']}; macOS: {_PANGO_COMMANDS['darwin']}"
    other = to.either(
        terminal="use --pdf-engine plutoprint or --format docx", app="build with the fast engine"
    )
    return f"WeasyPrint needs the Pango library. Install it ({commands}), or {other}."


@message("pdf-engine")
def no_pdf_engine(to: Audience, platform: str) -> str:
    command = _PANGO_COMMANDS.get(platform, "your system's pango package")
    return (
        "No PDF was written, because this computer has no PDF engine. Install the Pango library "
        f"({command}). Until then, you can save the Word file as a PDF from Word."
    )
