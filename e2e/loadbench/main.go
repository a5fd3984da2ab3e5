// Command loadbench times the way from a text file to its largest component,
// for pipeline and for igraph, each as a whole process. Run it from e2e:
//
//	go run ./loadbench -edges 1000000,10000000,100000000
package main

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"
)

// peerScript uses igraph's fastest reader, which takes numbers for indices and keeps no names.
const peerScript = `
import igraph, json, sys
g = igraph.Graph.Read_Edgelist(sys.argv[1], directed=False)
g.simplify()
g = g.connected_components().giant()
print(json.dumps({"vertices": g.vcount(), "edges": g.ecount()}))
`

var (
	sizes   = flag.String("edges", "1000000,10000000", "the sizes of the files, in edges")
	peerMax = flag.Int("igraph-up-to", 10_000_000, "the largest file to give igraph")
	python  = flag.String("python", "/usr/bin/python3", "a Python that has igraph")
	earlier = flag.String("earlier", "", "another build of pipeline, to compare with in place of igraph")
	repeats = flag.Bool("repeats", false, "list only a few edges, over and over")
	prefix  = flag.String("prefix", "", "text before each number, to time names that are not numbers (igraph is then left out)")
)

func main() {
	if flag.Parse(); flag.NArg() > 0 {
		log.Fatal("loadbench takes only flags")
	}
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() (err error) {
	folder, err := os.MkdirTemp("", "loadbench-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	binary, file := filepath.Join(folder, "pipeline"), filepath.Join(folder, "edges.txt")
	if out, err := exec.CommandContext(context.Background(), "go", "build", "-C", "..", "-o", binary, "./cmd/pipeline").CombinedOutput(); err != nil {
		return fmt.Errorf("building pipeline: %w\n%s", err, out)
	}
	peer, row := "igraph", compare
	if *earlier != "" {
		peer, row = "earlier", compareBuilds
	}
	fmt.Printf("| Edges | pipeline | Memory | %s | Memory | Times faster |\n| ---: | ---: | ---: | ---: | ---: | ---: |\n", peer)
	for size := range strings.SplitSeq(*sizes, ",") {
		edges, err := strconv.Atoi(size)
		if err != nil || edges < 100 {
			return fmt.Errorf("-edges: %q is not a number from 100", size)
		}
		if err := writeEdges(file, edges); err != nil {
			return err
		}
		if err := row(binary, file, edges); err != nil {
			return err
		}
	}
	return nil
}

// compare prints a row of the table, with the median of three runs of ours.
func compare(binary, file string, edges int) error {
	runs := make([]result, 3)
	for i := range runs {
		var err error
		if runs[i], err = measure(binary, "inspect", "--json", file); err != nil {
			return err
		}
	}
	ours := median(runs)
	if edges > *peerMax || *prefix != "" {
		fmt.Printf("| %d | %v | | | |\n", edges, ours)
		return nil
	}
	peer, err := measure(*python, "-c", peerScript, file)
	if err != nil {
		return err
	}
	if peer.Vertices != ours.Vertices || peer.Edges != ours.Edges {
		return fmt.Errorf("igraph finds %d vertices and %d edges, and pipeline %d and %d", peer.Vertices, peer.Edges, ours.Vertices, ours.Edges)
	}
	fmt.Printf("| %d | %v | %v | %.0f |\n", edges, ours, peer, peer.seconds/ours.seconds)
	return nil
}

// compareBuilds prints a row with the medians of seven runs of each build, in turns.
func compareBuilds(binary, file string, edges int) error {
	var runs [2][]result
	for i := range 14 {
		r, err := measure([]string{binary, *earlier}[i%2], "inspect", "--json", file)
		if err != nil {
			return err
		}
		runs[i%2] = append(runs[i%2], r)
	}
	ours, theirs := median(runs[0]), median(runs[1])
	if ours.Vertices != theirs.Vertices || ours.Edges != theirs.Edges {
		return fmt.Errorf("the builds find different graphs: %#v and %#v", ours, theirs)
	}
	fmt.Printf("| %d | %v | %v | %.2f |\n", edges, ours, theirs, theirs.seconds/ours.seconds)
	return nil
}

func median(runs []result) result {
	slices.SortFunc(runs, func(a, b result) int { return cmp.Compare(a.seconds, b.seconds) })
	return runs[len(runs)/2]
}

type result struct {
	Vertices, Edges int
	seconds         float64
	peakKiB         int64
}

func (r result) String() string { return fmt.Sprintf("%.2f s | %d MiB", r.seconds, r.peakKiB>>10) }

func measure(program string, args ...string) (r result, err error) {
	cmd := exec.CommandContext(context.Background(), program, args...)
	cmd.Stderr = os.Stderr
	start := time.Now()
	out, err := cmd.Output()
	if err != nil {
		return r, fmt.Errorf("%s: %w", program, err)
	}
	r.seconds = time.Since(start).Seconds()
	if usage, ok := cmd.ProcessState.SysUsage().(*syscall.Rusage); ok {
		r.peakKiB = usage.Maxrss
	}
	return r, json.Unmarshal(out, &r)
}

// writeEdges writes a graph that gives a reader no help: heavy-tailed degrees,
// ten edges to a vertex, scattered numbers, no order, and some loops, repeats
// and small components.
func writeEdges(path string, edges int) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	r, w, n := rand.New(rand.NewPCG(1, 2)), bufio.NewWriter(file), int64(edges/10)
	const scatter = 2_147_483_647 // a prime above n, so multiplying by it permutes the numbers
	vertex := func() int64 {
		x := r.Float64()
		return int64(float64(n)*x*x) * scatter % n
	}
	var line []byte
	for i := range int64(edges) {
		u, v := vertex(), vertex()
		if *repeats {
			u, v = r.Int64N(5), r.Int64N(5)
		} else if i%10_000 == 9_999 {
			u, v = n+i/5_000-1, n+i/5_000
		}
		line = append(strconv.AppendInt(append(line[:0], *prefix...), u, 10), '\t')
		line = append(strconv.AppendInt(append(line, *prefix...), v, 10), '\n')
		_, _ = w.Write(line) // Flush reports the error
	}
	return errors.Join(w.Flush(), file.Close())
}
