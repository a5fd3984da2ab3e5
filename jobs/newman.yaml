# Zachary's karate club and Knuth's Les Misérables (credits: data/newman/README.md),
# with the default solver beside the paper's six algorithms.
name: newman
input: data/newman
output: ../out
datasets:
  - match: "*.gml"
solvers:
  - {algorithm: auto, time_limit: 10s}
  - {algorithm: ls, runs: 5, max_evaluations: 200000}
  - {algorithm: als, runs: 5, max_evaluations: 200000}
  - {algorithm: arls, runs: 5, max_evaluations: 200000}
  - {algorithm: aga-1px, runs: 5, max_evaluations: 200000}
  - {algorithm: aga-ux, runs: 5, max_evaluations: 200000}
  - {algorithm: sts-ama, runs: 5, max_evaluations: 200000}
seed: 1
