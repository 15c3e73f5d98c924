# A three-span bridge of a category II road over a mountain river near İsmayıllı: simply supported
# concrete girders on two-column piers and bored piles. The bridge is invented; its figures are of
# the usual size. Its facts are those of the seismic norm:
#
#     normtrace check examples/bridge.yaml --only seismic

site:
  settlement: İsmayıllı
  slope: 4 deg
  ground_hazard: none
  difficult_ground: true  # a river bed, so 7.1.4 reclasses some soils

# The borehole at pier 2, from the bed down
soil_layers:
  - {id: "1", kind: gravelly_sand, thickness: 4 m, vs: 260 m/s}
  - {id: "2", kind: gravel, thickness: 7 m, vs: 340 m/s}
  - {id: "3", kind: cobble, thickness: 9 m, vs: 520 m/s}
  - {id: "4", kind: clay, thickness: 15 m, vs: 560 m/s, void_ratio: 0.55, liquidity_index: 0.05}

building:
  kind: transport
  responsibility_level: II
  unique: false

bridges:
  - id: B1
    route: road
    route_category: II
    length: 99.8 m
    height: 11 m
    size: medium
    kind: simple_girder
    span: 33 m
    span_restrained: true  # shear keys and cable ties at each pier
    pier_material: reinforced_concrete
    pier_form: frame
    foundation: piled
    on_rock: false
    common_foundation: true
    pile_shape: round
    pile_size: 1200 mm
    raked_piles: false
    cap_buried: true
    ground_removed: 0 m
    # The top 30 m average to class II, but piles take the top 10 m, which are softer.
    local_soil_class: III
    river_depth: 1.4 m
    # From the designer's calculation
    period: 0.7 s
    declared_seismic_coefficient: 0.163
    declared_dynamic_factor: 1.9
    declared_dissipation_factor: 1.2  # Table 6, for a span over 30 m
    analysed_without_traffic: true
    analysed_with_traffic: true
    analysed_along_both_axes: true
    vertical_share_in_stability: 0.5
    vertical_share_in_strength: 0.5

# The effect of each load, which the rules combine by 7.4.13 to 7.4.15. Listing them is optional.
bridge_forces:
  - {id: fixed-bearing, bridge: B1, check: anchor_bolts, resistance: 480 kN,
     permanent_effect: 0 kN, friction_effect: 18 kN, traffic_effect: 0 kN,
     longitudinal_effect: 265 kN, transverse_effect: 140 kN, vertical_effect: 0 kN}
  - {id: abutment-1, bridge: B1, check: sliding, resistance: 5200 kN,
     permanent_effect: 1350 kN, friction_effect: 110 kN, traffic_effect: 240 kN,
     longitudinal_effect: 2300 kN, transverse_effect: 900 kN, vertical_effect: 420 kN}
bridge_moments:
  - {id: pier-2-column, bridge: B1, check: strength, resistance: 9400 kN*m,
     permanent_effect: 210 kN*m, friction_effect: 430 kN*m, traffic_effect: 760 kN*m,
     longitudinal_effect: 7100 kN*m, transverse_effect: 3900 kN*m, vertical_effect: 180 kN*m}
  - {id: span-2, bridge: B1, check: overturning_on_supports, resistance: 24500 kN*m,
     permanent_effect: 0 kN*m, friction_effect: 0 kN*m, traffic_effect: 1900 kN*m,
     longitudinal_effect: 0 kN*m, transverse_effect: 2300 kN*m, vertical_effect: 7600 kN*m}

# The higher of the two approaches
earthworks:
  - id: east-approach
    route: road
    route_category: II
    kind: embankment
    height: 6.5 m
    soil: loam
    mixed_fill: true
    ordinary_slope_run: 1.75
    slope_run: 2  # 1:2, a quarter flatter than outside a seismic region
    hillside_gradient: 0.07
    local_soil_class: III
fill_layers:
  - {id: gravel, earthwork: east-approach, level: 0 m, unit_weight: 21 kN/m3}
  - {id: loam, earthwork: east-approach, level: 2 m, unit_weight: 19 kN/m3}

retaining_walls:
  - id: wing-wall
    route: road
    route_category: II
    material: concrete
    height: 5.5 m
    length: 24 m
    section_length: 12 m
    founding_depth: 2 m
    step_height: 0.5 m
    step_length: 1.2 m
    inverted_vault: false
    local_soil_class: III

culverts: []
tunnels: []
