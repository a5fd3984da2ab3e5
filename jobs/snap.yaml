# A plain edge list, as SNAP publishes them. The bundled network is synthetic. For a real one,
# download a file from https://snap.stanford.edu/data into a folder, gzipped or not, and run
#
#   pipeline run jobs/snap.yaml --input FOLDER
name: snap
input: data/snap
output: ../out
datasets:
  - match: "*"
solvers:
  - algorithm: auto
    time_limit: 10s
seed: 1
