# A nine-storey block of flats in Bakı: a concrete frame with diaphragms, on a raft.
# The building is invented; its figures are of the usual size for such a block.

site:
  settlement: Bakı
  slope: 2 deg
  ground_hazard: none
  swelling_or_collapsible: false
  groundwater_depth: 9 m

soil_layers:
  - {id: "1", kind: fill, thickness: 1.2 m, vs: 160 m/s}
  - {id: "2", kind: loam, thickness: 6.8 m, vs: 270 m/s}
  - {id: "3", kind: medium_sand, thickness: 9 m, vs: 330 m/s}
  - {id: "4", kind: clay, thickness: 23 m, vs: 420 m/s}

building:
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
  - {id: D1, length: 6 m, height: 3.15 m, opening_length: 0 m, opening_height: 0 m}
  - {id: D2, length: 6 m, height: 3.15 m, opening_length: 1.2 m, opening_height: 2.1 m}

seismic_joints: []

footings:
  - id: raft
    kind: raft
    length: 31.2 m
    width: 19.2 m
    depth: 3.6 m
    thickness: 90 cm
    reinforcement_ratio: 0.55 %
    watertightness: W6
