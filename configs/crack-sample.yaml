# The sample's worst node, from the first crack through to fracture.
node:
  job: sample.yaml
  id: worst
geometry:                         # half of the arm: the 16 mm hole is a notch 8 mm deep in a strip 20 mm wide
  type: notch
  notch_depth: 8
  notch_radius: 8
  width: 20
crack:
  initial: 1                      # mm; the crack that the initiation life is taken to end with
material:                         # typical of a ferrite-pearlite steel, not measured on SAPH45
  name: mild steel (assumed)
  paris: {coefficient: 6.9e-12, exponent: 3}   # m per cycle, with K in MPa√m
  threshold: 3
  toughness: 60
  yield_strength: 306
output:
  folder: ../results/crack-sample
