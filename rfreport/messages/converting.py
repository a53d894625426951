"""Failures while a page is converted to a PDF or a Word file."""

from . import Audience, message


@message("pdf")
def plutoprint_failed(to: Audience, cause: str) -> str:
    return f"PlutoPrint could not write the PDF ({cause}). Check any templates that you edited."


@message("pdf")
def pdf_incomplete(to: Audience, cause: str) -> str:
    return f"The PDF would be incomplete ({cause}). Check any templates that you edited."


@message("resource-refused")
def resource_not_loaded(to: Audience, cause: str) -> str:
    return f"A template refers to a file that could not be loaded ({cause}). Correct the reference."


@message("pdf")
def unexpected_pdf(to: Audience) -> str:
    return (
        "The PDF engine wrote a file in an unexpected form, so the exhibit could not be "
        "completed. Upgrade rfreport, or save the Word file as a PDF."
    )


@message("unsupported-markup")
def text_in_css(to: Audience) -> str:
    alternative = to.either(terminal=", or use --format pdf", app="")
    return (
        "The Word file cannot include text that CSS inserts with ::before or ::after. Put the text "
        f"in a template{alternative}."
    )
