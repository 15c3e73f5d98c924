# A four-storey school of sawn limestone in Şamaxı, one of the most seismic towns in the country.
# The building is invented, and so are its faults: each is marked with the clause that it breaks.

site:
  settlement: Şamaxı
  soil_class: II  # 4.3: the layers below give class III
  slope: 6 deg
  ground_hazard: none
  swelling_or_collapsible: false
  # Loads
  altitude: 750 m
  snow_region: II
  january_temperature: -1 degC
  # Wind and deflections
  wind_region: V
  terrain: A
  # The base
  on_or_near_slope: false
  frost_index: 2
  groundwater_depth: 14 m
  # Special ground
  special_soils: false
  undermined: false
  on_slope: false
  ground_improved: false
  # Survey and surroundings
  built_up: false
  ground_complexity: II
  slow_consolidation: false
  properties_from_sounding: false
  modulus_from_laboratory: true
  strength_from_borehole_shear: false
  capacity_confidence: 0.95
  deformation_confidence: 0.85
  groundwater_forecast: 15 year

soil_layers:
  - id: "1"
    kind: loam
    thickness: 7 m
    vs: 210 m/s
    unit_weight: 18.6 kN/m3
    friction_angle: 21 deg
    cohesion: 23 kPa
    ultimate_friction_angle: 19 deg
    ultimate_cohesion: 15 kPa
    modulus: 14 MPa
    void_ratio: 0.75
    liquidity_index: 0.3
    saturation: 0.7
    stabilised: true
    physical_tests: 12
    mechanical_tests: 6
  # 5.3.16 of AzDTN 2.15-1: too few tests of strength
  - id: "2"
    kind: clay
    thickness: 25 m
    vs: 380 m/s
    unit_weight: 19.5 kN/m3
    submerged_unit_weight: 9.9 kN/m3
    friction_angle: 18 deg
    cohesion: 47 kPa
    modulus: 20 MPa
    void_ratio: 0.8
    liquidity_index: 0.15
    physical_tests: 10
    mechanical_tests: 4

building:
  name: Four-storey school, Şamaxı
  use: school
  system: masonry
  masonry_category: II
  responsibility_level: II
  storey_count: 4  # 6.1.5: too many for this masonry, and for any school here
  height: 14.2 m
  length: 46 m  # 6.1.5: it needs a seismic joint
  width: 14 m
  max_span: 6.4 m
  projection_x: 0 m
  projection_y: 2 m
  height_step: 0 m
  stepped_foundation: false
  basement_walls: none
  declared_base_shear_x: 14500 kN  # 5.5: worked out without the factor for a school
  declared_base_shear_y: 14500 kN
  declared_eccentricity_x: 0.7 m
  declared_eccentricity_y: 2.3 m
  critical_directions_analysed: true
  vertical_load_analysed: true
  # Detailing
  cantilevers_or_hangers: true
  masonry_unit: natural_stone
  stone_kind: sawn_limestone
  unit_grade: 50
  mortar_grade: 50
  mortar_additive: bond
  vertical_joints_filled: true
  bond_strength: 135 kPa
  laid_in_frost: false
  declared_masonry_vertical_factor: 30 %
  top_belt_anchored: true
  junction_mesh_area: 1.1 cm2
  junction_mesh_length: 1.5 m
  junction_mesh_spacing: 400 mm
  masonry_above_roof: 300 mm
  masonry_pillars: false
  ground_floor_halls: false
  tied_cages: true
  hook_diameters: 8
  strengthening: false
  seismic_isolation: false
  # Loads
  open_to_temperature: false
  declared_snow_load_factor: 1.4
  declared_local_load_factor: 1.2
  # Wind and deflections
  first_frequency: 4 Hz
  wind_acceleration: 0.01 m/s2
  deflected_roof_slope: 2 %
  # The base
  deformation_class: masonry
  basement_depth: 0 m
  heated: true
  floor_type: on_ground
  indoor_temperature: 18 degC
  # Survey and surroundings
  reconstructed: false
  loads_from_joint_analysis: true
  temperature_block_limit: 60 m
  pit_depth: 1.7 m

storeys:
  - &typical
    id: "1"
    belted: true
    height: 3.5 m
    length: 46 m
    width: 14 m
    floor_area: 644 m2
    opening_area: 36 m2
    dead_load: 7200 kN
    long_term_load: 320 kN
    short_term_load: 1550 kN
    stiffness_x: 4200 MN/m
    stiffness_y: 3600 MN/m
  - {<<: *typical, id: "2"}
  - {<<: *typical, id: "3"}
  # 6.1.2: cross walls were left out to make a hall
  - {<<: *typical, id: "4", dead_load: 5600 kN, short_term_load: 450 kN, stiffness_y: 2300 MN/m}

seismic_joints: []

footings:
  - id: outer
    kind: strip
    width: 1.6 m
    length: 46 m
    depth: 1.6 m
    precast_blocks: false
    external: true
    projection: 0.55 m
    service_load: 12.5 MN
    service_moment_width: 450 kN*m
    service_moment_length: 0 kN*m
    ultimate_load: 14.4 MN
    ultimate_moment_width: 550 kN*m
    ultimate_moment_length: 0 kN*m
    ultimate_shear: 180 kN
    seismic_load: 12 MN
    seismic_shear: 3.6 MN
    seismic_moment_width: 2.4 MN*m
    seismic_moment_length: 30 MN*m
    seismic_resistance: 21 MN
  # 6.2.2: too shallow
  # AzDTN 2.15-1, 5.6.8 and 5.6.6: overloaded for its depth, it settles far more than the outer wall
  # 14.3 of AzDTN 2.15-1: the loam does not bear it in an earthquake
  - id: inner
    kind: strip
    width: 1.8 m
    length: 46 m
    depth: 0.9 m
    precast_blocks: false
    external: false
    neighbour: outer
    neighbour_spacing: 6.4 m
    neighbour_clearance: 4.7 m
    service_load: 21.5 MN
    service_moment_width: 0 kN*m
    service_moment_length: 0 kN*m
    ultimate_load: 24.7 MN
    ultimate_moment_width: 0 kN*m
    ultimate_moment_length: 0 kN*m
    ultimate_shear: 0 kN
    seismic_load: 20 MN
    seismic_shear: 5.5 MN
    seismic_moment_width: 2 MN*m
    seismic_moment_length: 45 MN*m
    seismic_resistance: 19 MN

walls:
  - &wall
    id: front
    storey: "1"
    direction: longitudinal
    external: true
    thickness: 500 mm
    spacing: 6.4 m
    projection: 0 m
  - {<<: *wall, id: spine, external: false, thickness: 400 mm}
  - {<<: *wall, id: cross, direction: transverse, external: false, thickness: 400 mm, spacing: 9 m}
  # 6.11.8: the hall leaves the cross walls too far apart
  - <<: *wall
    id: hall
    storey: "4"
    direction: transverse
    external: false
    thickness: 400 mm
    spacing: 18 m

piers:
  - {id: corner, corner: true, width: 2 m, opening_width: 1.8 m}
  # 6.11.9: too narrow, by itself and for its windows
  - {id: classroom, corner: false, width: 1.2 m, opening_width: 1.8 m}

openings:
  - id: window
    wall: front
    width: 1.8 m
    height: 1.8 m
    lintel_bearing: 350 mm
    lintel_full_width: true

belts:
  - id: front
    wall: front
    width: 400 mm
    height: 220 mm
    concrete_class: B15
    bar_count: 4
    bar_diameter: 12 mm
    bars_ribbed: true

cornices:
  - {id: eaves, material: concrete, projection: 0.4 m}

slabs:
  - {id: floor, thickness: 180 mm, span: 6.4 m, precast: false}

beams: []

balconies: []

rebar_steels:
  - id: A500
    product: bar
    rebar_class: A500
    prestressed: false
    weldable: true
    diameter: 16 mm
    elongation: 14 %
    arc_butt_welded: false

stairs:
  - id: main
    enclosed: true
    free_standing: false
    support: masonry
    bearing_length: 250 mm
    landing_anchored: true
    construction: cast_concrete
    parts_tied: true
    cantilever_steps: false
    doors_framed: true
    exits_both_sides: true

partitions:
  - id: P1
    material: framed
    length: 6 m
    fixed_to_walls: true
    fixed_to_slab: true
    fixing: anchor_bolts

weights:
  - {id: walls, kind: masonry, declared_load_factor: 1.1}
  - {id: slabs, kind: reinforced_concrete, declared_load_factor: 1.1}
  - {id: screed, kind: finish, made: site, declared_load_factor: 1.3}

floor_areas:
  - id: classroom
    use: office
    partitioned: false
    declared_imposed_load: 2 kPa
    declared_load_factor: 1.2
    declared_point_load: 1.5 kN
  # 8.2.1: the hall is loaded like a classroom
  - id: hall
    use: assembly_hall
    partitioned: false
    declared_imposed_load: 2 kPa
    declared_load_factor: 1.2
    declared_point_load: 1.5 kN
  - id: corridor
    use: hall_corridor
    declared_imposed_load: 4 kPa
    declared_load_factor: 1.2
    declared_point_load: 1.5 kN
  - id: attic
    use: attic
    declared_imposed_load: 0.7 kPa
    declared_load_factor: 1.3
    declared_point_load: 1 kN

railings:
  - {id: stairs, place: other, declared_handrail_load: 0.8 kN/m}

roofs:
  - id: main
    shape: gable
    slope: 22 deg
    length: 46 m
    width: 14 m
    ridge_walkway: false
    declared_snow_load: 0.84 kPa
    declared_peak_snow_load: 0.84 kPa  # 10.3: uneven snow was left out

snow_drifts: []

wind_surfaces:
  - {id: front, direction: y, zone: D, elevation: 14.2 m, declared_wind_load: 0.85 kPa}
  # 11.1.2: the pulsating part was left out
  - {id: back, direction: y, zone: E, elevation: 14.2 m, declared_wind_load: -0.34 kPa}
  - {id: end, direction: x, zone: D, elevation: 14.2 m, declared_wind_load: 0.85 kPa}

cladding_panels:
  - id: window
    direction: y
    zone: B
    elevation: 13 m
    area: 4 m2
    frequency: 10 Hz
    declared_peak_pressure: 1.4 kPa
    declared_peak_suction: -1.4 kPa

deflections:
  # 15.1.1: the hall's beams sag too far
  - {id: hall_beam, criterion: open_to_view, span: 6.4 m, room_height: 3.2 m, deflection: 36 mm}
  - id: classroom_slab
    criterion: footfall
    use: office
    classroom: true
    span: 6.4 m
    spacing: 1.2 m
    two_way: false
    self_weight: 4.5 kPa
    deflection: 11 mm
