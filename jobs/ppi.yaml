# The bottlenecks of protein-protein interaction networks.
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
  - algorithm: sts-ama # the paper's memetic algorithm, for comparison
    runs: 3
    time_limit: 1s
seed: 1
