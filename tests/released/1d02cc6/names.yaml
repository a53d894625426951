classes:
  BuildResult: [advice, count, files, ok, outcomes, problems]
  Comparison: [agrees, cause, computed, convention, field, filed, passed_old_limit_only, understates,
    unit, verdict_changes]
  ImportedExhibit: [draft, is_complete, lines, problems, reading, yaml]
  Outcome: [advice, exhibit_pdf, figures, files, id, name, position, problems, stale, status, warned]
exports: [Analysis, Antenna, AntennaAnalysis, Area, BuildResult, Comparison, ImportedExhibit, Mitigation,
  Outcome, Photo, Place, PlaceAnalysis, Problem, RenderError, Renderer, RfreportError, Site, SiteError,
  __version__, analyze, build, compare_filed, import_exhibit, load_sites]
flags:
  audit: [--json]
  build: [--output, -o, --format, --templates, --strict, --jobs, -j, --pdf-engine, --force, --combine,
    --signs]
  check: [--json, --strict]
  import: [--output, -o]
  new: []
  schema: []
  serve: [--port, --no-browser]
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
  Analysis: [advice, antennas, category, ground_safe_distance_m, missing_measures, overlap, places, plan,
    problems, ready_to_file, required_measures, site, verdict]
  AntennaAnalysis: [azimuths, efficiency_disagrees, given, ground, levels, like, name, number, pointing,
    position_m, verdicts_in_doubt]
  Aperture: [area_m2, largest_m, shape, smallest_m, upright_m]
  AreaAnalysis: [category, cure, exceeds, given, largest, number, outline, percent_of_limit, position_m,
    responsible, shares, steps, too_close]
  Beam: [diameter_m, envelope, far_field_distance_m, gain_ratio, is_panel, main_lobe_deg, narrow_m, near_field_extent_m,
    near_field_w_m2, peak_w_m2, power_w, wavelength_m]
  ByTier: [general, occupational]
  Clearance: [center_height_m, distance_m, elevation_deg, is_safe, safe_distance_m, steps]
  Crossing: [depth_m, position_m, side]
  Cure: [antenna, feed_power_w, lowered, max_elevation_deg, min_elevation_deg, power_fraction, raised,
    shortens_arc]
  Exposure: [aside_deg, distance_m, elevation_deg, height_m, in_beam, level_w_m2, offset_m, range_m, rule,
    zone]
  Gain: [dbi, efficiency, implied_efficiency, ratio]
  Ground: [check, clearance_is_safe, clearances, head_height_m, mount, over_within_m, safe_distance_m,
    steps, top_height_m]
  Levels: [aperture, average_power_w, beam, beam_exceeds, category, duty_cycle, eirp_dbw, feed_power_w,
    field, frequency_mhz, gain, governing_field, governing_safe_distance_m, highest_mw_cm2, judged_regions,
    limits_mw_cm2, limits_w_m2, power_key, power_symbol, regions, safe_distance_m, steps, unknown_feed,
    wavelength_m, worse]
  LookAngle: [azimuth_deg, elevation_deg, longitude_deg, which]
  Mount: [bottom_edge_m, center_m, top_m, upright_m]
  Overlap: [percent_of_limit, safe_distance_m, steps, stretches]
  PlaceAnalysis: [category, cure, exceeds, given, largest, number, percent_of_limit, position_m, responsible,
    shares, steps, too_close]
  Pointing: [look_angles, max_basis, max_elevation_deg, min_basis, min_elevation_deg, steps]
  Position: [column, line, sheet, source]
  Post: [category, height_m, position_m]
  Problem: [code, field, message, position, severity]
  Reason: [antenna, code, field, message, place, value]
  Region: [area_m2, bulletin_mw_cm2, category, density_mw_cm2, exceeds, governing_exceeds, governing_mw_cm2,
    key, limits_mw_cm2]
  Share: [antenna, density_mw_cm2, exposure, percent_of_limit, point, position_m, stand, steps, tier]
  SitePlan: [areas, crossings, judged, outside, posts, zones]
  Stretch: [category, from_m, to_m]
  Verdict: [category, confirmed, declared, missing_measures, ready_to_file, reasons, required_measures]
  WorseReading: [beam, by, regions, safe_distance_m]
  Zone: [bounds_m, height_m, polygons, surface, tier]
variables:
  ? ''
  : [analysis, antennas, axis_figure, closest_range_m, css_content, fmt, picture, places, plan_figure,
    rules, side_figure, site, symbol, tiers, version, view, worked]
  fmt: [aligned, angle, band, coordinate, decibels, digits_for, given, given_band, given_length, given_power,
    given_time, length, level, level_value, limit, number, offset, orbit, paced, paced_meters, percent,
    percent_value, position]
  view: [antenna_steps, areas, common_limits, compact, controls, design_of, designs, findings, has_heights,
    has_occupational_place, has_placed_places, has_range, has_unplaced_places, is_harmless, listed_shares,
    percents, places_over, public_areas, relies_on_duty_cycle, says, sheet_fits_a_page, signs, site_steps,
    stretch, summary, tightest_place, unknown_feeds, unsaid, with_duty_cycle, with_two_readings, zones]
