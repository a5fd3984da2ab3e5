name: demo
output: out
datasets: [{match: net.txt, labels: genes.tsv}, {match: ring.txt}]
solvers: [{algorithm: auto}]
modules: [{name: complexes}, {name: mine, around: [TP53]}]
