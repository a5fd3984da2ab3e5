# The bottlenecks and modules of protein-protein interaction networks.
#
# The bundled networks are synthetic: DIP's layout, but no real proteins. For real ones, download
# species files in MITAB format from https://dip.doe-mbi.ucla.edu into a folder, gzipped or not, and run
#
#   pipeline run jobs/ppi.yaml --input FOLDER
name: ppi
input: data/ppi
output: ../out
datasets:
  - match: "*"
solvers:
  - algorithm: auto # the best cut of any size; stops early once it is proven
    time_limit: 3s
  - name: balanced # the best cut into two large parts
    algorithm: auto
    min_share: 0.25
    time_limit: 2s
  - algorithm: sts-ama # the paper's memetic algorithm, for comparison
    runs: 3
    time_limit: 1s
modules:
  - name: complexes # small, dense groups of proteins, best first
seed: 1
report: true
