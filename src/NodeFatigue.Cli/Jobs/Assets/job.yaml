# yaml-language-server: $schema=job.schema.json
# A NodeFatigue job. Paths are relative to this file. Only stress, events and material are required.
version: 1

stress:
  file: stress.parquet        # a stress tensor per node per mode; or files: [mode1.rpt, mode2.rpt]
  # units: MPa                # Pa, kPa, GPa, psi, ksi; materials and results are always in MPa
  # modes: [7-20]             # read only these modes

# mesh: {nodes: nodes.csv, elements: elements.csv}    # or {file: model.inp}; for hot spots and the 3D view
# nodes: {include: [1-5000, 7012], exclude: welds.txt}

events:
  - name: rough-road
    file: loads.parquet       # a load history per mode; or files:, with one channel each
    repeats: 1                # per pass of the whole schedule
    scale: 1.0
    # channels: {1: Fz_left}  # mode: channel name or position from 1; modes left out carry no load

material: SAPH45              # a built-in name (see 'nodefatigue materials'), a file, or constants in MPa:
# material:
#   youngs_modulus: 206000
#   poissons_ratio: 0.3
#   yield_strength: 306
#   ultimate_strength: 445
#   stress_life: {coefficient: 1309, exponent: -0.113}    # amplitude = coefficient * (2N)^exponent

# sets:                       # nodes with a material or factors of their own
#   - {name: casting, nodes: [9000-9999], surface_factor: 0.8}

analysis:
  method: auto                # signed-von-mises, signed-tresca, abs-max-principal, normal-stress,
                              # normal-strain, swt, fatemi-socie, wang-brown, findley
  life: stress                # or strain
  # mean_stress: goodman      # none, gerber, soderberg, morrow, swt, walker, fkm; the default follows the method
  residue: repeat             # or half, for a history that happens once
  plane_step: 10              # degrees
  tolerance: 0.001            # the share of a node's damage that shortcuts may cost; 0 takes none
  screen: false               # true solves only the nodes that could reach the top list
  # required_life: 1000       # passes; a shorter life exits with 3

output:
  folder: results
  top: 20
  # life_unit: {name: km, per_pass: 12.5}
