"""The `mitigation` section of a site file."""

from ..values import kinds
from .section import Section, key


class Mitigation(Section):
    """The mitigation measures that the licensee will maintain.

    A measure counts only for a kind of station that can use it; see `StationKind.measures`.

    Parameters
    ----------
    signs : bool, default False
        RF exposure signs are posted at an attended station.
    restricted_access : bool or str, default False
        Only authorized personnel can approach the antenna. A sentence that says how is printed
        in the exhibit.
    power_off_for_maintenance : bool, default False
        The transmitter is turned off and tagged out for maintenance.
    training : bool, default False
        Personnel are trained in RF safety.
    beam_path_kept_clear : bool, default False
        The main beam is kept clear of people and occupied structures.
    label, professional_installation, mounted_out_of_reach, auto_shutoff : bool, default False
        A terminal carries a label, is installed by qualified installers, is mounted at or above
        the minimum mounting height, or stops transmitting when a person blocks its beam.
    other : str or sequence of str, optional
        Additional measures, one sentence each. They do not replace the required ones.
    """

    signs: kinds.YesOrNo = key(
        "signs", "RF exposure signs are posted around and in front of the antenna.", False
    )
    restricted_access: kinds.YesNoOrHow = key(
        "restricted_access",
        "Only authorized personnel can approach the antenna. You may describe how in a sentence.",
        False,
    )
    power_off_for_maintenance: kinds.YesOrNo = key(
        "power_off_for_maintenance",
        "The transmitter is turned off and tagged out for maintenance.",
        False,
    )
    training: kinds.YesOrNo = key(
        "training", "Personnel who work near the antenna are trained in RF safety.", False
    )
    beam_path_kept_clear: kinds.YesOrNo = key(
        "beam_path_kept_clear",
        "The main beam is kept clear of people and occupied structures.",
        False,
    )
    label: kinds.YesOrNo = key("label", "Each terminal carries an RF exposure label.", False)
    professional_installation: kinds.YesOrNo = key(
        "professional_installation", "Terminals are installed only by qualified installers.", False
    )
    mounted_out_of_reach: kinds.YesOrNo = key(
        "mounted_out_of_reach",
        "Terminals are mounted at or above the minimum mounting height in the exhibit.",
        False,
    )
    auto_shutoff: kinds.YesOrNo = key(
        "auto_shutoff",
        "A terminal stops transmitting automatically when a person blocks its beam.",
        False,
        label="Automatic shutoff",
    )
    other: kinds.Sentences = key(
        "other",
        "Additional mitigation measures, one sentence each. They do not replace the required ones.",
        (),
        label="Other mitigation measures",
    )
