# A nine-storey block of flats in Bakı: a concrete frame with diaphragms, on a raft.
# The building is invented; its figures are of the usual size for such a block.

site:
  settlement: Bakı
  slope: 2 deg
  ground_hazard: none
  swelling_or_collapsible: false
  groundwater_depth: 9 m
  # Loads
  altitude: 40 m
  snow_region: I
  january_temperature: 4 degC
  # Wind and deflections
  wind_region: VI
  terrain: B
  # The base
  on_or_near_slope: false
  frost_index: 0  # no month in Bakı averages below zero
  # Special ground
  special_soils: false
  undermined: false
  on_slope: false
  ground_improved: true  # a compacted gravel cushion under the raft
  # Survey and surroundings
  built_up: true
  ground_complexity: II
  slow_consolidation: false
  # From the survey report
  borehole_depth: 40 m
  properties_from_sounding: true
  modulus_from_laboratory: false
  strength_from_borehole_shear: false
  capacity_confidence: 0.95
  deformation_confidence: 0.85
  groundwater_forecast: 15 year

soil_layers:
  - id: "1"
    kind: fill
    thickness: 1.2 m
    vs: 160 m/s
    fill_material: loam
    unit_weight: 17 kN/m3
    physical_tests: 10
    mechanical_tests: 6
  - id: "2"
    kind: loam
    thickness: 6.8 m
    vs: 270 m/s
    unit_weight: 19.2 kN/m3
    friction_angle: 22 deg
    cohesion: 28 kPa
    ultimate_friction_angle: 20 deg
    ultimate_cohesion: 19 kPa
    modulus: 19 MPa
    void_ratio: 0.65
    liquidity_index: 0.2
    saturation: 0.7
    stabilised: true
    physical_tests: 18
    mechanical_tests: 9
    plate_tests: 3
  - id: "3"
    kind: medium_sand
    thickness: 9 m
    vs: 330 m/s
    unit_weight: 19 kN/m3
    submerged_unit_weight: 10.2 kN/m3
    friction_angle: 35 deg
    cohesion: 1 kPa
    modulus: 32 MPa
    void_ratio: 0.62
    packing: medium
    physical_tests: 14
    mechanical_tests: 6
  - id: "4"
    kind: clay
    thickness: 23 m
    vs: 420 m/s
    unit_weight: 19.8 kN/m3
    aquiclude: true
    friction_angle: 19 deg
    cohesion: 54 kPa
    modulus: 24 MPa
    void_ratio: 0.72
    liquidity_index: 0.1
    physical_tests: 12
    mechanical_tests: 6

building:
  name: Nine-storey block of flats, Bakı
  use: residential
  system: rc_frame_diaphragms
  responsibility_level: II
  storey_count: 9
  height: 28.5 m
  length: 30 m
  width: 18 m
  max_span: 6 m
  projection_x: 0 m
  projection_y: 1.5 m
  height_step: 0 m
  infill_separated: false
  stepped_foundation: false
  basement_walls: cast_concrete
  # From the designer's calculation
  declared_base_shear_x: 13400 kN
  declared_base_shear_y: 12700 kN
  torsional_low_mode: false
  displacement_spread: 6 %
  period_separation: 11 %
  design_principles_met: true
  weakening_openings: false
  cantilevers_or_hangers: true
  vertical_load_analysed: true
  # Detailing
  outer_walls: masonry_infill
  infill_reinforced: true
  infill_bars_tied: true
  masonry_unit: natural_stone
  stone_kind: sawn_limestone
  unit_grade: 50
  mortar_grade: 100
  joint_confinement: closed_stirrups
  tied_cages: true
  hook_angle: 135 deg
  hook_diameters: 10
  strengthening: false
  seismic_isolation: false
  # Loads
  open_to_temperature: false
  declared_snow_load_factor: 1.4
  declared_local_load_factor: 1.2
  # Wind and deflections
  first_frequency: 1.31 Hz
  second_frequency: 1.46 Hz  # both lie below 1.7 Hz, so 11.1.8 calls for a dynamic analysis
  declared_pulsating_shear_x: 440 kN
  declared_pulsating_shear_y: 700 kN
  declared_pulsating_sway_x: 1 mm
  declared_pulsating_sway_y: 2 mm
  wind_acceleration: 0.03 m/s2
  deflected_roof_slope: 1.5 %
  # The base
  deformation_class: rc_frame
  heated: true
  # The raft is the basement's floor.
  basement_depth: 2.7 m
  basement_width: 18 m
  basement_floor_thickness: 0.9 m
  basement_floor_unit_weight: 25 kN/m3
  # Survey and surroundings
  reconstructed: false
  loads_from_joint_analysis: true
  temperature_block_limit: 50 m
  pit_depth: 4.2 m
  pit_support: none
  influence_radius: 15 m
  geotechnical_assessment: true

storeys:
  - &typical
    id: "1"
    height: 3.15 m
    length: 30 m
    width: 18 m
    floor_area: 540 m2
    opening_area: 28 m2
    dead_load: 6200 kN
    long_term_load: 540 kN
    short_term_load: 1050 kN
    stiffness_x: 2100 MN/m
    stiffness_y: 1700 MN/m
  - {<<: *typical, id: "2"}
  - {<<: *typical, id: "3"}
  - {<<: *typical, id: "4", stiffness_x: 1850 MN/m, stiffness_y: 1500 MN/m}
  - {<<: *typical, id: "5", stiffness_x: 1850 MN/m, stiffness_y: 1500 MN/m}
  - {<<: *typical, id: "6", stiffness_x: 1850 MN/m, stiffness_y: 1500 MN/m}
  - {<<: *typical, id: "7", stiffness_x: 1600 MN/m, stiffness_y: 1300 MN/m}
  - {<<: *typical, id: "8", stiffness_x: 1600 MN/m, stiffness_y: 1300 MN/m}
  - <<: *typical
    id: "9"
    dead_load: 5400 kN
    long_term_load: 200 kN
    short_term_load: 450 kN
    stiffness_x: 1600 MN/m
    stiffness_y: 1300 MN/m

diaphragms:
  - id: D1
    length: 6 m
    height: 3.15 m
    opening_length: 0 m
    opening_height: 0 m
    concrete_class: B30
  - id: D2
    length: 6 m
    height: 3.15 m
    opening_length: 1.2 m
    opening_height: 2.1 m
    concrete_class: B30

seismic_joints: []

footings:
  # 70 MN of building, with the basement and 13.5 MN of raft
  - id: raft
    kind: raft
    length: 31.2 m
    width: 19.2 m
    depth: 3.6 m
    thickness: 90 cm
    reinforcement_ratio: 0.55 %
    watertightness: W6
    external: true
    service_load: 88 MN
    service_moment_width: 14 MN*m
    service_moment_length: 9 MN*m
    ultimate_load: 101 MN
    ultimate_moment_width: 19 MN*m
    ultimate_moment_length: 12 MN*m
    ultimate_shear: 1.1 MN
    seismic_load: 84 MN
    seismic_shear: 13.4 MN
    seismic_moment_width: 290 MN*m
    seismic_moment_length: 305 MN*m
    seismic_resistance: 390 MN  # from the designer's calculation

columns:
  - &column
    id: C1
    storey: "1"
    width: 600 mm
    depth: 600 mm
    precast: false
    axial_force: 4200 kN
    concrete_class: B30
    concrete_strength: 17 MPa
    rebar_class: A500
    rebar_area: 58.9 cm2
    bar_diameter: 25 mm
    stirrup_diameter: 10 mm
    stirrup_spacing_end: 100 mm
    stirrup_spacing_mid: 150 mm
    end_zone_bottom: 1200 mm
    end_zone_top: 900 mm
  - {<<: *column, id: C2, width: 500 mm, depth: 500 mm, axial_force: 2600 kN, rebar_area: 39.3 cm2}

beams:
  - id: B1
    width: 400 mm
    depth: 550 mm
    span: 6 m
    support: column
    concrete_class: B30
    bar_diameter: 22 mm
    thinnest_bar_diameter: 18 mm
    stirrup_diameter: 8 mm
    stirrup_spacing_end: 100 mm
    stirrup_spacing_mid: 200 mm
    end_zone: 1.5 m
    compression_zone: 0.24
    compression_zone_limit: 0.49

slabs:
  - {id: S1, thickness: 160 mm, span: 6 m, precast: false, concrete_class: B30}

rebar_steels:
  - id: A500
    product: bar
    rebar_class: A500
    prestressed: false
    weldable: true
    diameter: 25 mm
    elongation: 14 %
    arc_butt_welded: false

stairs:
  - id: stair
    enclosed: true
    free_standing: false
    role: core
    support: rc_beam
    construction: cast_concrete
    parts_tied: true
  - {id: lift, lift_shaft: true, enclosed: true, role: core}

partitions:
  - id: P1
    material: masonry
    length: 5.4 m
    fixed_to_walls: true
    fixed_to_slab: true
    fixing: bars
    rebar_spacing: 60 cm
    rebar_area: 0.25 cm2
    mortar_strength: 10 MPa
    doorway_lining: steel

balconies:
  - {id: E1, kind: balcony, projection: 1.5 m}

vertical_members:
  - {id: balcony, weight: 28 kN, light: true, declared_load: 12 kN}

appendages:
  - {id: parapet, kind: parapet, weight: 4.5 kN, declared_load: 2.5 kN}

weights:
  - {id: frame, kind: reinforced_concrete, declared_load_factor: 1.1}
  - {id: infill, kind: masonry, declared_load_factor: 1.1}
  - {id: screed, kind: finish, made: site, declared_load_factor: 1.3}
  - {id: backfill, kind: placed_soil, declared_load_factor: 1.15}
  - id: frame_against_overturning
    kind: reinforced_concrete
    stabilising: true
    declared_load_factor: 0.9

floor_areas:
  - &flat
    id: flat_slab
    use: dwelling
    declared_imposed_load: 1.5 kPa
    declared_load_factor: 1.3
    declared_point_load: 1.5 kN
    partition_weight: 0.8 kPa
    declared_partition_load: 0.8 kPa
  - <<: *flat
    id: ground_floor_column
    tributary_area: 36 m2
    floor_count: 8
    declared_imposed_load: 0.8 kPa
  - id: stair
    use: corridor
    declared_imposed_load: 3 kPa
    declared_load_factor: 1.2
    declared_point_load: 1.5 kN
  - id: balcony
    use: balcony
    declared_imposed_load: 2 kPa
    declared_load_factor: 1.2
    declared_point_load: 1 kN
  - id: balcony_edge
    use: balcony_strip
    declared_imposed_load: 4 kPa
    declared_load_factor: 1.2
    declared_point_load: 1 kN
  - id: roof
    use: other_roof
    declared_imposed_load: 0.5 kPa
    declared_load_factor: 1.3
    declared_point_load: 1 kN

railings:
  - {id: stairs_and_balconies, place: dwelling, declared_handrail_load: 0.5 kN/m}

roofs:
  - id: main
    shape: single_slope
    slope: 1 deg
    length: 30 m
    width: 18 m
    declared_snow_load: 0.56 kPa
    declared_peak_snow_load: 0.56 kPa

snow_drifts:
  - id: parapet
    kind: parapet
    height: 0.9 m
    lower_length: 30 m
    declared_snow_load: 1.7 kPa
    declared_drift_length: 1.8 m
  - id: lift_room
    kind: superstructure
    height: 2.8 m
    diagonal: 7.2 m
    declared_snow_load: 1.15 kPa
    declared_drift_length: 5.6 m

wind_surfaces:
  - id: front
    direction: y
    zone: D
    elevation: 28.5 m
    analysed_pulsation_ratio: 0.9
    declared_wind_load: 1.1 kPa
  - id: back
    direction: y
    zone: E
    elevation: 28.5 m
    analysed_pulsation_ratio: 0.9
    declared_wind_load: -0.7 kPa
  - id: side
    direction: y
    zone: A
    elevation: 28.5 m
    analysed_pulsation_ratio: 0.9
    declared_wind_load: -1.4 kPa
  - id: end
    direction: x
    zone: D
    elevation: 28.5 m
    analysed_pulsation_ratio: 0.9
    declared_wind_load: 1.1 kPa
  - id: roof
    direction: y
    zone: H
    slope: 0 deg
    elevation: 28.5 m
    analysed_pulsation_ratio: 0.9
    declared_wind_load: -0.95 kPa

wind_modes:
  - id: sway_y
    frequency: 1.31 Hz
    shear_x: 0 kN
    shear_y: 690 kN
    displacement_x: 0 mm
    displacement_y: 1.9 mm
  - id: sway_x
    frequency: 1.46 Hz
    shear_x: 430 kN
    shear_y: 0 kN
    displacement_x: 0.9 mm
    displacement_y: 0 mm
  - id: twist
    frequency: 1.85 Hz
    shear_x: 0 kN
    shear_y: 0 kN
    displacement_x: 0 mm
    displacement_y: 0 mm

cladding_panels:
  - id: corner_window
    direction: y
    zone: A
    elevation: 27 m
    area: 2.7 m2
    frequency: 12 Hz
    declared_peak_pressure: 1.6 kPa
    declared_peak_suction: -2.9 kPa

deflections:
  - {id: beam, criterion: open_to_view, span: 6 m, room_height: 2.9 m, deflection: 17 mm}
  - {id: partition, criterion: over_partition, gap: 25 mm, deflection: 11 mm}
  - {id: balcony, criterion: open_to_view, span: 1.5 m, cantilever: true, deflection: 8 mm}
  - id: slab
    criterion: footfall
    use: dwelling
    span: 6 m
    spacing: 6 m
    two_way: true
    self_weight: 6.5 kPa
    deflection: 7 mm

sways:
  - {id: top, criterion: whole_building, height: 31.2 m, displacement: 4 mm}
  - {id: ground_storey, criterion: rigid_storey, height: 3.15 m, displacement: 0.7 mm}

neighbours:
  - id: five-storey flats
    distance: 12 m
    responsibility_level: II
    condition_category: II
    inspection_age: 1 year
    added_settlement: 3 mm
    added_relative_settlement: 0.0002
    tolerable_settlement: 20 mm
    tolerable_relative_settlement: 0.001
    monitored: true
