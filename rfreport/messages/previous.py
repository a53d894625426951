"""The earlier version of a station, which a modification or an amendment is compared with."""

from . import Audience, Message, message

EXPOSURE = {
    "increases": "Exposure increases.",
    "decreases": "Exposure decreases.",
    "mixed": "Exposure increases at some locations and decreases at others.",
    "unchanged": "Exposure is unchanged.",
}
QUANTITIES = {
    "feed_power": "Power at the antenna flange",
    "eirp": "EIRP",
    "wavelength": "Wavelength",
    "area": "Aperture area",
    "near_field_extent": "Extent of the near field",
    "far_field_distance": "Distance to the far field",
    "far_field_off_axis": "Off-axis far field",
    "compliance_distance_general": "Compliance distance, general population",
    "compliance_distance_occupational": "Compliance distance, occupational",
    "longest_distance": "Longest compliance distance of any band",
    "highest_density": "Highest power density in any region",
    "combined_distance": "Compliance distance if main beams overlap",
    "ground_distance": "Minimum public distance",
    "mounting_height": "Minimum mounting height",
    "ground_exposure": "Maximum public exposure at ground level",
    "category": "Exposure category",
    "required_measures": "Required mitigation",
}


@message("previous-missing")
def not_found(to: Audience, path: str) -> str:
    return (
        f"The previous version of this station, {path}, was not found. Set {to.key('previous')} to "
        "the earlier site file or exhibit, as a path relative to this file."
    )


@message("previous-missing")
def outside_folder(to: Audience) -> str:
    return (
        "The previous version of this station is outside the folder that the app works in. Copy "
        f"it into that folder, and correct {to.key('previous')}."
    )


@message("previous-unusable")
def names_itself(to: Audience) -> str:
    return (
        "This names the station's own file, so there is nothing to compare with. Keep a copy of "
        f"the file as it was last filed, and set {to.key('previous')} to that copy."
    )


@message("previous-unusable")
def which_station(to: Audience, file: str, count: int) -> str:
    return (
        f"{file} describes {count} stations, and no single one has this station's ID or name. Give "
        "both versions the same ID, or copy the earlier version into a file of its own."
    )


@message("previous-unusable")
def unusable(to: Audience, where: str, fault: Message) -> str:
    return f"The previous version of this station cannot be used ({where}). {fault.text(to)}"


@message("previous-incomplete")
def exhibit_incomplete(to: Audience, file: str, fault: Message) -> str:
    how = to.either(terminal='Run "rfreport import" on it', app="Add it to the list as a station")
    return (
        f"Not all of the previous exhibit, {file}, could be read. {fault.text(to)} {how}, complete "
        f"the resulting site file, and set {to.key('previous')} to that file."
    )


@message("previous-unchanged")
def unchanged(to: Audience) -> str:
    return (
        "No technical parameter differs from the previous version, and none of its figures needs "
        f"correcting. Check that {to.key('previous')} names the version that was last filed."
    )


@message("previous-overwritten")
def would_be_overwritten(to: Audience, name: str) -> str:
    return (
        f"The previous exhibit, {name}, is in the output folder, where this build would replace "
        f"it. Copy it to another folder, and set {to.key('previous')} to that copy."
    )


@message("status-contradicts-previous")
def proposed_but_unchanged(to: Audience) -> str:
    return (
        "This antenna is marked as proposed, but the previous version already has it, unchanged. "
        f"Set {to.key('status')} to {to.choice('status', 'existing')}."
    )


@message("status-contradicts-previous")
def existing_but_added(to: Audience) -> str:
    return (
        "The exhibit would show this antenna as existing, but the previous version does not have "
        f"it. Set {to.key('status')} to {to.choice('status', 'proposed')}, or give it the same "
        "name in both versions."
    )


@message("previous-edited")
def exhibit_was_edited(to: Audience, file: str, difference: Message) -> str:
    return (
        f"The comparison uses the inputs stored in {file}, but that exhibit was edited. "
        f"{difference.text(to)}"
    )


@message("same-date-as-previous")
def same_date(to: Audience) -> str:
    return (
        "The exhibit has the same date as its previous version. Enter the date of this filing, and "
        f"check that {to.key('file_number')} is still right."
    )
