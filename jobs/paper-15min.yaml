# The long protocol of Chalupa's paper (arXiv:1704.02854), for its tables 2, 4 and 6:
# 30 runs of 15 minutes, for each of three algorithms. That is 22.5 core-hours a graph.
#
# The input folder, RUNS and TIME_LIMIT are as in paper-1min.yaml.
name: paper-15min
input: data/paper
output: ../out
datasets:
  - match: "{social,dip,newman}/*"
solvers:
  - &protocol
    algorithm: als
    runs: ${RUNS:-30}
    time_limit: ${TIME_LIMIT:-15m}
  - {<<: *protocol, algorithm: arls}
  - {<<: *protocol, algorithm: sts-ama}
report: true
