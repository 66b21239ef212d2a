# Test S14 of Kim, Song and Park (1992): one 130% overload on a 7075-T73 compact specimen.
# They measured a delay of 20,630 cycles. docs/fracture.md describes every key.
geometry:
  type: compact-tension
  width: 50.8                     # mm
  thickness: 4
crack:
  initial: 20.32                  # a/W = 0.4
  final: 30
material: 7075-T73                # calibrated, not measured
loads:
  - overload_fraction: 1.3        # one cycle whose peak is 2.3 times the baseline's
  - {delta_k: 11.5, ratio: 0.1}   # the constant load that gives this range at the initial crack
retardation:
  model: wheeler                  # or kim-song-park, which works the exponent out
  exponent: 2.27                  # the authors' value for this test
output:
  folder: ../results/crack-overload
