name: plain
input: in
output: out
datasets:
  - match: karate.gml
  - match: synthetic-large.txt.gz
  - match: synthetic-small.txt
solvers:
  - {algorithm: auto, max_evaluations: 200000}
  - {name: balanced, algorithm: auto, min_share: 0.25, max_evaluations: 50000}
  - {algorithm: sts-ama, runs: 2, max_evaluations: 20000}
