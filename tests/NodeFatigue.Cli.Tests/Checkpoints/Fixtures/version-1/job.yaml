version: 1
stress: {file: stress.csv, units: MPa, modes: [1], decimal: point}
nodes: {include: [1-3], exclude: 3, interior: false}
events:
  - {name: road, file: loads.csv, repeats: 10, scale: 2, channels: {1: Fz}}
material: material.yaml
sets:
  - {name: hole, nodes: 2, notch_factor: 2, surface_factor: 1}
analysis: {method: signed-von-mises, life: stress, mean_stress: none, residue: repeat, tolerance: 0, required_life: 100}
output: {folder: stored, top: 2, report: false, life_unit: {name: km, per_pass: 5}}
