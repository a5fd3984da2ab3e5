# The short protocol of Chalupa's paper (arXiv:1704.02854), for its tables 1, 3 and 5:
# 100 runs of one minute, for each of six algorithms. That is 10 core-hours a graph.
#
# Put the graphs in social/, dip/ and newman/ under one folder; docs/paper.md says where to
# get them. Any one of the three will do. RUNS and TIME_LIMIT scale the protocol down:
#
#   RUNS=10 TIME_LIMIT=1s pipeline run jobs/paper-1min.yaml --input FOLDER
name: paper-1min
input: data/paper
output: ../out
datasets:
  - match: "{social,dip,newman}/*"
solvers:
  - &protocol
    algorithm: ls
    runs: ${RUNS:-100}
    time_limit: ${TIME_LIMIT:-1m}
  - {<<: *protocol, algorithm: als}
  - {<<: *protocol, algorithm: arls}
  - {<<: *protocol, algorithm: aga-1px}
  - {<<: *protocol, algorithm: aga-ux}
  - {<<: *protocol, algorithm: sts-ama}
report: true
