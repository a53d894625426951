classes:
  BuildResult: [count, files, ok, outcomes, problems]
  Comparison: [agrees, cause, computed, field, filed, passed_old_limit_only, understates, unit, verdict_changes]
  ImportedExhibit: [is_complete, problems, reading, yaml]
  Outcome: [exhibit_pdf, figures, files, id, name, position, problems, stale, status, warned]
exports: [Analysis, Antenna, AntennaAnalysis, BuildResult, Comparison, ImportedExhibit, Mitigation, Outcome,
  Place, PlaceAnalysis, Problem, RenderError, Renderer, RfreportError, Site, SiteError, __version__, analyze,
  build, compare_filed, import_exhibit, load_sites]
flags:
  audit: [--json]
  build: [--output, -o, --format, --templates, --strict, --jobs, -j, --pdf-engine, --force, --combine,
    --signs]
  check: [--json, --strict]
  import: [--output, -o]
  new: []
  schema: []
  templates: []
parameters:
  Renderer: [templates, pdf_engine]
  analyze: [site]
  build: [sources, output, formats, templates, pdf_engine, signs, combine, force, strict, jobs, on_site,
    on_notice]
  compare_filed: [antenna]
  import_exhibit: [exhibit]
  load_sites: [paths]
results:
  Analysis: [antennas, category, missing_measures, places, problems, ready_to_file, required_measures,
    site]
  AntennaAnalysis: [efficiency_disagrees, given, ground, levels, name, number, pointing, verdicts_in_doubt]
  Aperture: [area_m2, largest_m, shape, smallest_m, upright_m]
  Beam: [diameter_m, envelope, far_field_distance_m, gain_ratio, near_field_extent_m, near_field_w_m2,
    power_w]
  ByTier: [general, occupational]
  Clearance: [center_height_m, distance_m, elevation_deg, is_safe, safe_distance_m, steps]
  Cure: [antenna, feed_power_w, min_elevation_deg, power_fraction]
  Exposure: [distance_m, elevation_deg, in_beam, level_w_m2, offset_m, range_m, zone]
  Gain: [dbi, efficiency, implied_efficiency, ratio]
  Ground: [clearance_is_safe, clearances, head_height_m, mount, safe_distance_m, steps, top_height_m]
  Levels: [aperture, average_power_w, beam, beam_exceeds, category, eirp_dbw, feed_power_w, field, frequency_mhz,
    gain, highest_mw_cm2, limits_mw_cm2, limits_w_m2, power_symbol, regions, safe_distance_m, steps, wavelength_m]
  LookAngle: [azimuth_deg, elevation_deg, longitude_deg, which]
  Mount: [bottom_edge_m, center_m, upright_m]
  PlaceAnalysis: [category, cure, exceeds, given, number, percent_of_limit, responsible, shares, steps]
  Pointing: [look_angles, max_basis, max_elevation_deg, min_basis, min_elevation_deg, steps]
  Position: [column, line, sheet, source]
  Problem: [code, field, message, position, severity]
  Region: [area_m2, bulletin_mw_cm2, category, density_mw_cm2, exceeds, governing_exceeds, governing_mw_cm2,
    key, limits_mw_cm2]
  Share: [antenna, density_mw_cm2, exposure, percent_of_limit, steps]
