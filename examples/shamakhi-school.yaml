# A four-storey school of sawn limestone in Şamaxı, one of the most seismic towns in the country.
# The building is invented, and so are its faults: each is marked with the clause that it breaks.

site:
  settlement: Şamaxı
  soil_class: II  # 4.3: the layers below give class III
  slope: 6 deg
  ground_hazard: none
  swelling_or_collapsible: false

soil_layers:
  - {id: "1", kind: loam, thickness: 7 m, vs: 210 m/s}
  - {id: "2", kind: clay, thickness: 25 m, vs: 380 m/s}

building:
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

storeys:
  - &typical
    id: "1"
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
  - {id: outer, kind: strip, width: 1.6 m, length: 46 m, depth: 1.6 m, precast_blocks: false}
  # 6.2.2: too shallow
  - {id: inner, kind: strip, width: 1.8 m, length: 46 m, depth: 0.9 m, precast_blocks: false}
