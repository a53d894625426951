"""Faults in the text of a YAML file. They name its keys and its syntax in the app too."""

from . import Audience, Message, message, phrase, quoted


@message("yaml-syntax")
def invalid_line(to: Audience, line: str, detail: str, instruction: Message) -> str:
    """`detail` is the parser's own error text."""
    return f"The line {quoted(line)} is not valid YAML ({detail}). {instruction.text(to)}"


@phrase
def align_with_keys(to: Audience) -> str:
    return "It is indented by one space too many or too few, so align it with the keys above it."


@phrase
def indent_with_spaces(to: Audience) -> str:
    return "Indent it with spaces, not tabs."


@phrase
def check_indentation_and_quotes(to: Audience) -> str:
    return (
        "Check the indentation, and put quotation marks around any value that contains one of "
        "the characters : # [ { or *."
    )


@message("yaml-syntax")
def no_space_after_colon(to: Audience, line: str) -> str:
    corrected = line.replace(":", ": ", 1)
    return (
        f"The line {quoted(line)} needs a space after the colon. Change it to {quoted(corrected)}."
    )


@message("unknown-key")
def no_space_in_pair(to: Audience, text: str) -> str:
    corrected = text.replace(":", ": ", 1)
    return (
        f"The text {quoted(text)} needs a space after the colon. Change it to {quoted(corrected)}."
    )


@message("unknown-key")
def comma_in_number(to: Audience, text: str) -> str:
    return (
        f"The comma in {quoted(text)} ends the value, because it is between braces. Write the "
        "number without a comma, or put quotation marks around the whole value."
    )


@message("yaml-syntax")
def control_character_in_line(to: Audience) -> str:
    return "This line contains an invisible control character. Delete the line and retype it."


@message("yaml-syntax")
def key_not_a_word(to: Audience) -> str:
    return (
        "This line has a key that is not a plain word. If a value starts with { or [, put "
        "quotation marks around it."
    )


@message("duplicate-key")
def duplicate_key(to: Audience, key: str, first: int | None, second: int | None) -> str:
    return f"The key {key} appears on line {first} and again on line {second}. Remove one of them."


@message("comment-in-value")
def comment_in_value(to: Audience, comment: str) -> str:
    return (
        f"The text {quoted(comment)} was ignored, because # starts a comment in YAML. If it is "
        "part of the value, put quotation marks around the whole value. If it is a comment, put "
        "a space after the #."
    )


@message("bad-alias")
def alias_before_anchor(to: Audience, name: str) -> str:
    return (
        f"The alias *{name} refers to a value that has not been defined yet. Put it after the end "
        f"of the value marked &{name}. If it is ordinary text, put quotation marks around it."
    )


@message("too-deep")
def nested_too_deep(to: Audience, most: int) -> str:
    return f"Lists or groups of keys are nested more than {most} deep. Check the brackets."


@message("too-many-values")
def too_many_values(to: Audience, most: int) -> str:
    return (
        f"The site contains more than the maximum of {most:,} values, counting those repeated by "
        "YAML aliases. Divide it into several sites, or use fewer aliases."
    )
