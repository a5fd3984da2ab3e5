name: weighted
input: in
output: out
datasets:
  - {match: lesmis.gml, weight: weight}
  - match: cut-short.gml
solvers:
  - {algorithm: auto, max_evaluations: 200000}
assignments: all
formats: [arrow]
