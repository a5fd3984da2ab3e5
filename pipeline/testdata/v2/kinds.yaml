input: in
output: out
datasets:
  - {match: parts.csv, name: cliques, labels: in/genes.tsv}
solvers:
  - {max_evaluations: 20000, certificate: true, runs: 2}
modules:
  - {name: complexes, min_size: 3, max_size: 100, max_overlap: 0.5}
  - {name: listed, min_size: 3, max_size: 100, max_overlap: 0.5, around_file: queries.txt}
profile: {max_evaluations: 10000}
