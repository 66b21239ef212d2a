# A steel bracket with a hole, shaken through a duty cycle of three events.
# data-samples/README.md says how the model and its loads were made.
stress:
  file: ../data-samples/bracket.frd   # six modes from CalculiX, with the mesh
  units: MPa
events:                               # columns mode_1 to mode_6 drive modes 1 to 6
  - name: rough-road
    file: ../data-samples/rough-road.csv
    repeats: 200
  - name: cobblestones
    file: ../data-samples/cobblestones.csv
    repeats: 30
  - name: potholes
    file: ../data-samples/potholes.csv
    repeats: 50
material: SAPH45
analysis:
  method: auto
  mean_stress: goodman
output:
  folder: ../results
  top: 20
