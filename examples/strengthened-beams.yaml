# Three invented beams, one for each method of docs/methods.md. No building is described, so run
#   normtrace check examples/strengthened-beams.yaml --only sections

rc_sections:
  # A change of use raises the moment past what four 25 mm bars can carry: bottom_steel fails.
  - id: B1
    width: 400 mm
    height: 600 mm
    bottom_bar_offset: 50 mm # from the face to the centre of the bars
    top_bar_offset: 50 mm
    bottom_steel_area: 19.63 cm2
    top_steel_area: 8.04 cm2
    concrete_strength: 17 MPa # strengths are design values
    steel_strength: 350 MPa
    axial_force: 0 kN # positive in compression
    moment: 380 kN*m

strengthened_sections:
  # The same beam with a glass-fibre layer on its soffit now carries that moment.
  - id: B2
    frp_kind: gfrp_layer
    width: 400 mm
    height: 600 mm
    bottom_bar_offset: 50 mm
    top_bar_offset: 50 mm
    bottom_steel_area: 19.63 cm2
    top_steel_area: 8.04 cm2
    concrete_strength: 17 MPa
    concrete_modulus: 32500 MPa
    concrete_peak_strain: 0.002
    concrete_ultimate_strain: 0.0035
    steel_strength: 350 MPa
    frp_thickness: 3 mm
    frp_modulus: 20000 MPa
    frp_strength: 200 MPa
    frp_nonlinearity: 0 # with the next two: linear until it breaks
    frp_quadratic_coefficient: 0
    frp_cubic_coefficient: 0
    moment: 380 kN*m

  # A lighter beam with three carbon strips of 100 × 1.2 mm. They would do with a bond factor of 0.9,
  # but so thick a ply gets 0.51: cfrp_area fails.
  - id: B3
    frp_kind: cfrp_laminate
    exposure: indoor
    width: 400 mm
    height: 500 mm
    bottom_bar_offset: 50 mm
    concrete_strength: 14.5 MPa
    steel_strength: 435 MPa
    frp_characteristic_strength: 1400 MPa
    frp_modulus: 165000 MPa
    frp_thickness: 1.2 mm
    frp_plies: 1
    frp_area: 3.6 cm2
    initial_steel_strain: 0.001 # when the strips are bonded
    moment: 110 kN*m
