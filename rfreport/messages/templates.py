"""A user's templates, and what keeps a document from being rendered."""

from .audience import Audience
from .text import listed
from .wording import message


@message("template")
def no_folder(to: Audience) -> str:
    return 'This folder does not exist. Run "rfreport templates FOLDER" to create one.'


@message("template")
def not_utf8(to: Audience) -> str:
    return "This template is not UTF-8 text. Save it again with the UTF-8 encoding."


@message("template")
def template_fails(to: Audience, cause: str) -> str:
    return (
        f"The template fails on this line: {cause}. Correct the line; docs/templates.md lists the "
        "variables that a template can use."
    )


@message("template")
def no_statement_for(to: Audience, code: str) -> str:
    return (
        f"The exhibit has no statement for the reason {code}, so it cannot be built. Please report "
        "this, together with the site file."
    )


@message("resource-refused")
def outside_the_templates(to: Audience, name: str) -> str:
    return (
        f'A template refers to "{name}", which is not in the templates folder. Rendering reads no '
        "other file and no URL, so copy the file into that folder."
    )


@message("file-exists")
def already_copied(to: Audience, name: str) -> str:
    return f"This folder already has {name}, which may hold your edits. Choose an empty folder."


@message("unused-template")
def unused_template(to: Audience, guess: str | None) -> str:
    fix = f"Did you mean {guess}?" if guess else "Rename it, or include it from a template."
    return f"This file has no effect, because it replaces no template and none includes it. {fix}"


@message("unused-template")
def unknown_statement(to: Audience, name: str, guess: str | None) -> str:
    fix = f"Did you mean {guess}?" if guess else "Copy the name from one of the statements files."
    return f"There is no statement named {name}, so this block is not printed. {fix}"


@message("unused-template")
def fixed_statement(to: Audience, name: str) -> str:
    return (
        f"The statement {name} explains why a station is not ready to file, and cannot be changed. "
        "Remove this block."
    )


@message("unused-template")
def text_outside_statements(to: Audience) -> str:
    return (
        "This text is not printed, because it is not between {% block NAME %} and {% endblock %}. "
        "Move it into a block, or into one of the section templates."
    )


@message("outdated-template")
def outdated_template(to: Audience, name: str, feature: str) -> str:
    return (
        f"This copy of {name} is older than something that this station uses ({feature}) and could "
        'misdescribe it, so the built-in wording was used without your edits. Run "rfreport '
        'templates" on an empty folder, and make your edits again there.'
    )


@message("legacy-template")
def legacy_templates(to: Audience, names: tuple[str, ...]) -> str:
    files = listed(names) if len(names) <= 3 else f"{len(names)} files"
    return (
        f"This folder holds edited wording from an earlier release ({files}), so the documents "
        "that use it keep that release's wording and layout. To move to the current ones, run "
        '"rfreport templates" on an empty folder, make your edits again there, and use that folder.'
    )


@message("missing-key")
def sign_without_contact(to: Audience) -> str:
    return (
        "A sign or label must give a point of contact (47 CFR 1.1307(b)(4)(vi)), so each has a "
        f"blank line for it. Fill it in by hand, or add {to.key('contact')} and build them again."
    )


@message("missing-glyphs")
def missing_glyphs(to: Audience, characters: str) -> str:
    return (
        f"The PDF's font does not have the characters {characters}, so their appearance depends on "
        "this computer's fonts. Check that they print correctly."
    )


@message("no-kml")
def kml_in_motion(to: Audience) -> str:
    return (
        "An earth station in motion has no fixed position, so no KML file can be made for it. "
        "Choose another format for this station."
    )


@message("no-kml")
def kml_without_coordinates(to: Audience) -> str:
    return f"A KML file needs the station's coordinates. Add {to.keys(['latitude', 'longitude'])}."


@message("no-kml")
def kml_without_heights(to: Audience) -> str:
    return (
        "The exposure zones in a KML file depend on the height of every antenna. Add "
        f"{to.keys(['center_height', 'bottom_edge_height'], 'or')} to each antenna."
    )


@message("variant-not-reworded")
def variant_not_reworded(to: Audience, name: str, variant: str) -> str:
    return (
        f"Your wording of {name} is not used for this station, whose exhibit has the statement "
        f"{variant} instead. Reword that one too."
    )
