# A single-storey steel workshop on the Abşeron peninsula: one span of 24 m, frames 6 m apart, two
# 20 t cranes, and a lower store along one wall. The building is invented, and so are its readings
# of the maps. It is described for the loads norm alone:
#
#     normtrace check examples/crane-hall.yaml --only loads
#     normtrace explain 'combinations[foot_axial].max_force' examples/crane-hall.yaml
#
# Each `declared_` value is the designer's, and is judged against the norm's. The last two
# collections carry the norm's own snow, wind and crane loads down to the foot of one column.

site:
  altitude: 30 m
  latitude: 40.4 deg
  terrain: B
  # From the maps of Appendix 5
  wind_region: VI
  snow_region: I
  ice_region: II
  january_temperature: 4 degC
  july_temperature: 26 degC
  january_deviation: 10 K

building:
  use: industrial
  system: steel_frame_braced
  responsibility_level: II
  reconstructed: false
  storey_count: 1
  height: 12 m
  length: 60 m
  width: 24 m
  max_span: 24 m
  log_decrement: 0.3
  first_frequency: 1.9 Hz
  wind_acceleration: 0.04 m/s2
  envelope_openness: 4 %
  deflected_roof_slope: 9 %
  lines_or_spires: true
  open_to_temperature: true
  declared_local_load_factor: 1.2
  declared_snow_load_factor: 1.4
  declared_ice_load_factor: 1.3
  declared_temperature_load_factor: 1.1
  declared_icing_temperature: -5 degC

# Sections 7 and 8. The frame's weight is one column, half a truss and 6 m of runway beam.
weights:
  - {id: frame, kind: metal, whole_weight: 48 kN, self_weight_share: 0.3, declared_load_factor: 1.05}
  - {id: roof_panels, kind: finish, made: factory, area_load: 0.45 kPa, declared_load_factor: 1.2}
  - {id: ducts, kind: equipment, area_load: 0.15 kPa, declared_load_factor: 1.05}
  - {id: frame_against_uplift, kind: metal, stabilising: true, declared_load_factor: 0.9}

floor_areas:
  - {id: repair_platform, use: maintenance_area, brief_load: 2 kPa, declared_imposed_load: 2 kPa, declared_load_factor: 1.2, declared_point_load: 1.5 kN}
  - {id: roof, use: other_roof, declared_imposed_load: 0.5 kPa, declared_load_factor: 1.3, declared_point_load: 1 kN}

railings:
  - {id: runway_walkway, place: service, declared_handrail_load: 0.3 kN/m}

# Section 9. One record stands for the runway and both its cranes.
cranes:
  - id: K1
    kind: bridge
    duty_group: 5K
    suspension: flexible
    capacity: 20 t
    trolley_mass: 6.3 t
    bridge_mass: 19.2 t
    span: 22.5 m
    trolley_approach: 1.2 m
    travel_speed: 1.25 m/s
    wheel_load: 180 kN
    wheels_per_side: 2
    braked_wheels_per_side: 1
    neighbouring_cranes: 0
    roof_clearance: 250 mm
    # From the designer's calculation
    crane_count: 2
    declared_runway_crane_count: 2
    declared_braking_crane_count: 2
    declared_combination_factor: 0.85
    declared_runway_combination_factor: 0.85
    declared_load_factor: 1.2
    declared_local_wheel_factor: 1.2
    declared_longitudinal_load: 18 kN
    declared_transverse_load: 13 kN
    declared_skew_wheel_load: 36 kN
    declared_runway_wheel_load: 260 kN
    declared_web_wheel_load: 216 kN
    declared_deflection_wheel_load: 180 kN
    declared_design_buffer_load: 75 kN

# Section 10: 0.7 × 0.8 kPa on the roofs, and more where the snow drifts
roofs:
  - {id: hall, shape: gable, slope: 6 deg, length: 60 m, width: 24 m, declared_snow_load: 0.56 kPa, declared_peak_snow_load: 0.56 kPa}
  - {id: store, shape: single_slope, slope: 3 deg, length: 36 m, width: 6 m, declared_snow_load: 0.56 kPa, declared_peak_snow_load: 0.56 kPa}

lanterns: []

snow_drifts:
  - id: store
    kind: step
    height: 7.5 m
    upper_length: 24 m
    upper_slope: 6 deg
    lower_length: 6 m
    lower_width: 36 m
    lower_slope: 3 deg
    declared_snow_load: 1.5 kPa
    declared_drift_length: 15 m
  - {id: fan_housing, kind: superstructure, height: 1.5 m, diagonal: 2.8 m, declared_snow_load: 0.85 kPa, declared_drift_length: 3 m}

# Section 11. Wind along y crosses the span; wind along x follows the ridge.
wind_surfaces:
  - {id: windward, direction: y, zone: D, elevation: 12 m, declared_wind_load: 0.7 kPa}
  - {id: leeward, direction: y, zone: E, elevation: 12 m, declared_wind_load: -0.45 kPa}
  - {id: gable, direction: x, zone: D, elevation: 12 m, declared_wind_load: 0.75 kPa}
  - {id: side, direction: x, zone: A, elevation: 12 m, declared_wind_load: -0.95 kPa}
  - id: roof
    direction: x
    zone: H
    slope: 6 deg
    along_ridge: true
    elevation: 13.3 m
    declared_wind_load: -0.6 kPa
  - id: inside
    direction: x
    zone: inside
    elevation: 12 m
    pulsation_omitted: true
    declared_wind_load: -0.15 kPa
    declared_second_wind_load: 0.11 kPa

cladding_panels:
  - id: corner_panel
    direction: y
    zone: A
    elevation: 11 m
    area: 7.2 m2
    frequency: 6 Hz
    declared_peak_pressure: 1.1 kPa
    declared_peak_suction: -1.9 kPa

# Sections 12 and 13
iced_elements:
  - id: overhead_cable
    kind: wire
    elevation: 10 m
    diameter: 16 mm
    aerodynamic_coefficient: 1.2
    pulsation_share: 0.9
    declared_line_ice_load: 2.8 N/m
    declared_ice_wind_load: 280 Pa
    declared_iced_diameter: 26 mm

thermal_elements:
  - {id: runway_beam, material: metal, climate: unheated, sunlit: false, declared_warm_change: 25 K, declared_cold_change: -28 K}
  - id: roof_sheet
    material: metal
    climate: unheated
    sunlit: true
    facing: horizontal
    surface: galvanised_steel
    declared_warm_change: 55 K
    declared_cold_change: -32 K
    declared_warm_difference: 10 K

# Section 15, from the designer's analysis
deflections:
  - {id: truss, criterion: open_to_view, span: 24 m, room_height: 12 m, deflection: 62 mm}
  - {id: runway, criterion: cab_operated_runway, duty_group: 5K, span: 6 m, deflection: 9 mm}
  - {id: brake_girder, criterion: runway_lateral, duty_group: 5K, span: 6 m, deflection: 3 mm}
  - {id: gable_post, criterion: wind_post, span: 12 m, deflection: 41 mm}

sways:
  - {id: frame, criterion: single_storey, height: 12 m, displacement: 38 mm}
  - {id: crane_column, criterion: crane_column, duty_group: 5K, height: 9 m, displacement: 6 mm}

# Section 6: the foot of an inner frame's column, in the wall away from the store. Compression is
# positive, and so is shear towards the span.
combinations:
  - {id: foot_axial, kind: basic, declared_max_force: 560 kN, declared_min_force: 0 kN}
  - {id: foot_shear, kind: basic, declared_max_force: 75 kN, declared_min_force: -70 kN}

# An effect names the record that its load comes from, and gives the frame's response to a unit of
# that load. Its force, load factor and kind are then derived. To keep the example short, only the
# chief effects are listed.
load_effects:
  # The column carries 12 m × 6 m of roof.
  - {id: frame, combination: foot_axial, weight: frame, ordinate: 1}
  - {id: panels, combination: foot_axial, weight: roof_panels, influence_area: 72 m2}
  - {id: ducts, combination: foot_axial, weight: ducts, influence_area: 72 m2}
  # Snow and people are not on the roof together.
  - {id: snow, combination: foot_axial, roof: hall, influence_area: 72 m2, exclusive_group: roof}
  - {id: people, combination: foot_axial, floor_area: roof, influence_area: 72 m2, exclusive_group: roof}
  # Two cranes buffer to buffer, one wheel over the column: 0.27 + 1 + 0.8 + 0.07
  - {id: cranes, combination: foot_axial, crane: K1, crane_action: vertical, crane_count: 2, ordinate: 2.14}
  # Suction above the roof and pressure below it are one load, so they take one factor (6.6).
  - {id: uplift, combination: foot_axial, wind_surface: roof, influence_area: 72 m2}
  - {id: inside, combination: foot_axial, wind_surface: inside, second_variant: true, influence_area: -72 m2, part_of: uplift}

  # The truss ties two equal cantilevers. Of 72 m² of wall, this foot takes 13/16 from its own
  # column and 3/16 from the other. The wind blows from one side or the other.
  - &wind {id: wind_in, combination: foot_shear, wind_surface: windward, influence_area: 58.5 m2, exclusive_group: wind}
  - {id: wind_in_far, combination: foot_shear, wind_surface: leeward, influence_area: -13.5 m2, part_of: wind_in}
  - {<<: *wind, id: wind_out, wind_surface: leeward}
  - {id: wind_out_far, combination: foot_shear, wind_surface: windward, influence_area: -13.5 m2, part_of: wind_out}
  # The trolleys brake either way at 9 m, and 0.684 of that reaches this foot: 0.684 × 2.14. The
  # weight on the bracket comes with it.
  - &brake {id: brake_in, combination: foot_shear, crane: K1, crane_action: transverse, crane_count: 2, ordinate: 1.46, exclusive_group: cranes}
  - &bracket {id: bracket_in, combination: foot_shear, crane: K1, crane_action: vertical, crane_count: 2, ordinate: -0.06, part_of: brake_in}
  - {<<: *brake, id: brake_out, ordinate: -1.46}
  - {<<: *bracket, id: bracket_out, part_of: brake_out}
