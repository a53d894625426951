classes:
  BuildResult: [advice, count, files, ok, outcomes, problems]
  Comparison: [agrees, cause, computed, convention, field, filed, passed_old_limit_only, understates,
    unit, verdict_changes]
  ImportedExhibit: [draft, is_complete, lines, problems, reading, yaml]
  Outcome: [advice, exhibit_pdf, figures, files, id, name, position, problems, stale, status, warned]
  Renderer: [convert, html, kml, problems, render]
exports: [Analysis, Antenna, AntennaAnalysis, Area, Backdrop, BuildResult, Comparison, ImportedExhibit,
  Mitigation, Outcome, Photo, Place, PlaceAnalysis, Problem, RenderError, Renderer, RfreportError, Site,
  SiteError, __version__, analyze, build, compare_filed, import_exhibit, load_sites]
flags:
  audit: [--json]
  build: [--output, -o, --format, --templates, --strict, --jobs, -j, --pdf-engine, --force, --combine,
    --signs]
  check: [--json, --strict]
  import: [--output, -o]
  new: [--kind]
  schema: []
  serve: [--port, --no-browser]
  templates: []
parameters:
  Renderer: [templates, pdf_engine]
  Renderer.convert: [self, html, file_format, paper]
  Renderer.html: [self, analysis, signs]
  Renderer.kml: [self, analysis]
  Renderer.problems: [self, analysis, signs, kml]
  Renderer.render: [self, analysis, file_format, signs]
  analyze: [site]
  build: [sources, output, formats, templates, pdf_engine, signs, combine, force, strict, jobs, on_site,
    on_notice]
  compare_filed: [antenna]
  import_exhibit: [exhibit]
  load_sites: [paths]
results:
  Aim: [aside_deg, azimuths, low_deg]
  Analysis: [advice, antennas, beam_safe_distance_m, category, ground_safe_distance_m, installations,
    installed, kept_back_m, missing_measures, overlap, perimeter, places, plan, problems, public_level,
    ready_to_file, required_measures, site, verdict]
  Antenna: [amplifier_power_w, amplifiers, azimuth, bottom_edge_height_m, center_height_m, count, diameter_m,
    duty_cycle, duty_cycle_basis, east_m, efficiency, eirp_w, feed_diameter_m, feed_distance_m, feed_power_w,
    filed, frequency, gain_dbi, has_mounting_height, height_m, length_m, line_loss_db, longest_transmission_s,
    major_axis_m, make, max_elevation_deg, max_scan_deg, min_elevation_deg, minor_axis_m, model, mounting,
    name, no_transmit, north_m, radome_loss_db, satellite_arc, states_line_loss, subreflector_diameter_m,
    surface_formula, top_height_m, type, wavelength_m, width_m]
  AntennaAnalysis: [azimuths, count, efficiency_disagrees, given, ground, levels, like, lowest_elevation_deg,
    muted_in, name, number, 'on', pointing, position_m, radiator, sweeps, verdicts_in_doubt]
  Aperture: [area_m2, largest_m, shape, smallest_m, upright_m]
  Approach: [along_beam_m, closest_m]
  Arc: [east_deg, west_deg]
  Area: [east_m, height_m, name, north_m, other_sources_percent, outline, radius_m, shielding_basis, shielding_db,
    tier]
  AreaAnalysis: [category, cure, exceeds, given, holds_antenna, is_bound, largest, must_be_cured, number,
    outline, own_percent, percent_of_limit, position_m, responsible, setting, shares, steps, too_close,
    unshielded_percent]
  Backdrop: [east_m, file, north_m, width_m]
  Band: [high_mhz, is_range, low_mhz, parts, remark, split, typed]
  Beam: [at_antenna_w_m2, beam_radius_m, ceiling, closest_m, diameter_m, edges_m, envelope, far_field_distance_m,
    feed_reach_m, gain_ratio, half_angle_deg, highest_beyond, is_directional, is_panel, level, main_lobe_deg,
    narrow_m, near_field_extent_m, near_field_w_m2, needs_angle, on_axis, out_of_reach, peak_w_m2, power_w,
    safe_distance, scan_deg, under_dish_w_m2, unknown_feed_w_m2, wavelength_m, with_unknown_feed, work]
  ByTier: [general, occupational, of]
  Call: [arguments, code, compiled, function, over]
  Clearance: [center_height_m, distance_m, elevation_deg, is_cautious, is_safe, over_within_m, safe_distance_m,
    steps]
  Constant: [code, compiled, over, text, value]
  Crossing: [depth_m, position_m, side]
  Cure: [antenna, feed_power_w, lowered, max_elevation_deg, min_elevation_deg, muted, own_fraction, power_fraction,
    raised, sector, shortens_arc]
  Envelope: [from_deg, segments]
  Equation: [at_least_zero, expression, function, key, rounding, source, symbol, unit]
  Exposure: [aside_deg, distance_m, elevation_deg, height_m, in_beam, in_main_lobe, is_bound, level_w_m2,
    offset_m, range_m, rule, slant_m, zone]
  Filed: [area, eirp, far_field, far_field_distance, far_field_off_axis, feed, feed_power, ground, near_field,
    near_field_extent, near_field_off_axis, subreflector, surface, transition, wavelength]
  FiledFigure: [high, low, text, value]
  Gain: [dbi, efficiency, implied_efficiency, ratio]
  Ground: [check, clearance_is_safe, clearances, count, from_elevation, governing, head_height_m, levels,
    limit_w_m2, mount, over_within_m, radiator, safe_distance_m, steps, top_height_m]
  Headings: [position, taken]
  Heights: [bottom_edge_m, center_m, elevation_deg, installation, work]
  Installation: [antenna, approach, by_elevation, from_elevation, harmless_duty_percent, harmless_power_w,
    limit_w_m2, lowest, lowest_over, mounted, sharing, stands_too_low, steps, upright_m]
  Levels: [aperture, average_power_w, beam, beam_exceeds, category, duty_cycle, eirp_dbw, feed_power_w,
    field, frequency_mhz, gain, governing_field, governing_safe_distance_m, highest_mw_cm2, implied_loss_db,
    judged_regions, limits_mw_cm2, limits_w_m2, other_percent, power_key, power_symbol, regions, safe_distance_m,
    steps, threshold_w_m2, unknown_feed, wavelength_m, worse]
  LookAngle: [azimuth_deg, elevation_deg, longitude_deg, which]
  Mitigation: [auto_shutoff, beam_path_kept_clear, label, mounted_out_of_reach, other, power_off_for_maintenance,
    professional_installation, restricted_access, signs, training]
  Mount: [bottom_edge_m, center_at, center_between, center_m, tilts, top, top_m, upright_m]
  MutedSector: [azimuth, below_deg]
  Operation: [code, compiled, left, operator, over, right]
  Origin: [advice, fields, headings, locate, position, stem, warnings]
  Overlap: [percent_of_limit, safe_distance_m, steps, stretches]
  Perimeter: [antennas, as_installed, at_barrier, beyond, is_drawn, is_open, is_stated, kept_back_m, plan,
    safe_distance_m, site]
  Photo: [caption, file]
  Place: [bearing_deg, distance_m, east_m, floor_height_m, height_m, latitude_deg, longitude_deg, name,
    north_m, other_sources_percent, shielding_basis, shielding_db, tier]
  PlaceAnalysis: [category, cure, exceeds, given, holds_antenna, is_bound, largest, must_be_cured, number,
    own_percent, percent_of_limit, position_m, responsible, setting, shares, steps, too_close, unshielded_percent]
  PointSource: [beam_radius_m, ceiling, closest_m, edges_m, gain_ratio, half_angle_deg, highest_beyond,
    is_directional, level, needs_angle, on_axis, out_of_reach, peak_w_m2, power_w, safe_distance, with_unknown_feed,
    work]
  Pointing: [look_angles, max_basis, max_elevation_deg, min_basis, min_elevation_deg, steps]
  Position: [column, line, sheet, source]
  Post: [category, height_m, position_m]
  Problem: [code, field, message, position, severity, under]
  PublicLevel: [name, percent_of_limit, spot, where]
  Radiator: [ceiling, clearance_at, exposure, field, from_elevation, high_deg, low_deg, mount, needs_angle,
    widest_clearance_m, with_unknown_feed, work]
  Reason: [antenna, code, field, message, place, value]
  Region: [area_m2, bulletin_mw_cm2, category, density_mw_cm2, exceeds, governing_exceeds, governing_mw_cm2,
    key, limits_mw_cm2, other_percent]
  Sector: [from_deg, holds, middle_deg, to_deg, width_deg]
  Segment: [dbi, slopes, to_deg]
  Setting: [allowed_percent, combined, is_summed, of, other_percent, others_percent_of_limit, passed,
    shielding_db, tier]
  Share: [antenna, density_mw_cm2, exposure, level_for, level_w_m2, percent_of, percent_of_limit, point,
    position_m, setting, stand, steps, tier]
  Site: [antennas, areas, backdrop, barrier_m, blanket, call_sign, certification, confirmed, contact,
    date, digits, exhibit, file_number, foreign_measures, format, frn, has_other_sources, id, kind, latitude_deg,
    layout, letterhead, licensee, location, logo, longitude_deg, mitigation, name, notes, origin, other_sources_percent,
    paper, photos, places, places_and_areas, prepared_by, station_kind, tiers]
  SitePlan: [areas, controlled, crossings, has_fence, judged, limited, outside, parts_of, posts, setback_m,
    surfaces, zoner, zones]
  Stand: [aims, at, bearing_deg, beyond, distance_m, feet_m, head_m, is_within, offset_m, or_farther,
    work_position, worst]
  StationKind: [is_attended, is_in_motion, is_set_up_anew, lowest_elevation_deg, measures, sample, summary,
    surface, tallest_mount_m]
  Step: [about, equation, expression, result, symbols, values]
  Stretch: [category, from_m, to_m]
  Sweep: [azimuths, low_deg]
  Symbol: [code, compiled, is_angle, name, over, text]
  Typed: [at_mhz, of, remark, text]
  Verdict: [category, confirmed, declared, keeper, missing_measures, ready_to_file, reasons, required_measures,
    unmet]
  WorseReading: [beam, by, regions, safe_distance_m]
  Zone: [bounds_m, height_m, polygons, surface, tier]
  Zoner: [antennas, areas, confine_ground_to, in_area, most_cells, on_ground, rough_zones, shapes, site,
    zoning]
variables:
  ? ''
  : [analysis, antennas, axis_figure, closest_range_m, css_content, fmt, kind, label_figure, picture,
    places, plan_figure, rules, section_figure, side_figure, site, symbol, tiers, version, view, worked]
  fmt: [aligned, angle, band, coordinate, decibels, digits, digits_for, given, given_band, given_length,
    given_power, given_time, length, level, level_value, limit, number, offset, orbit, paced, paced_meters,
    percent, percent_value, position, rough]
  kind: [is_attended, is_in_motion, is_set_up_anew, lowest_elevation_deg, measures, sample, summary, surface,
    tallest_mount_m]
  rules: [assessment, elevation, envelope]
  view: [analysis, antenna_steps, areas, cards, category_is_assumed, closest_m, common_limits, compact,
    conditions, controls, design_of, designs, findings, fmt, has_conditions, has_heights, has_occupational_place,
    has_placed_places, has_range, has_unplaced_places, is_harmless, labels, limited_areas, listed_shares,
    mounting_heights_m, no_sentence_for, percents, places_over, public_areas, relies_on_duty_cycle, says,
    section, shared_elevations, sheet_fits_a_page, shielded, signs, site_groups, site_steps, spills_over,
    spots, stretch, summary, tightest_place, unknown_feeds, unsaid, with_duty_cycle, with_sectors, with_two_readings,
    zoned_areas, zones]
views:
  Card: [approach, assumes_height, design, highest_deg, rope_m]
  Control: [category, extents, numbers, overlap, places, whereabouts]
  Design: [antenna, count, members, numbers]
  Earth: [analysis, coordinates, plan, sector]
  Extent: [design, regions, stretch]
  Finding: [both, general, is_whole, numbers, type]
  Format: [aligned, angle, band, coordinate, decibels, digits, digits_for, given, given_band, given_length,
    given_power, given_time, length, level, level_value, limit, number, offset, orbit, paced, paced_meters,
    percent, percent_value, position, rough]
  Group: [kind, rows, share, steps, subject]
  Label: [approach, category, design, size_in]
  Numbers: [of, several, values]
  Over: [basis, key]
  PrintedStep: [about, converted, formula, halves, key, numbers, repeated, result, source, symbol, two_lines,
    values, wide]
  ShareRow: [distances_m, numbers, percent_of_limit, share, shares]
  Sign: [approaches, closest_m, control, extent, farther, half_angle_deg, level]
  Summary: [closest_m, has_beam, highest, is_directional, is_whole, safe_distance_m]
  View: [analysis, antenna_steps, areas, cards, category_is_assumed, closest_m, common_limits, compact,
    conditions, controls, design_of, designs, findings, fmt, has_conditions, has_heights, has_occupational_place,
    has_placed_places, has_range, has_unplaced_places, is_harmless, labels, limited_areas, listed_shares,
    mounting_heights_m, no_sentence_for, percents, places_over, public_areas, relies_on_duty_cycle, says,
    section, shared_elevations, sheet_fits_a_page, shielded, signs, site_groups, site_steps, spills_over,
    spots, stretch, summary, tightest_place, unknown_feeds, unsaid, with_duty_cycle, with_sectors, with_two_readings,
    zoned_areas, zones]
