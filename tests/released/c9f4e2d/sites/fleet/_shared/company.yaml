licensee: Example Sports Network
exhibit: Exhibit B
contact: Example Sports transmission desk, (202) 555-0129
layout: brief
mitigation:
  signs: true
  restricted_access: The roof ladder is locked while the antenna transmits.
  power_off_for_maintenance: true
  training: true
  beam_path_kept_clear: true
