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
	fmt.Println("| Edges | pipeline | Memory | igraph | Memory | Times faster |\n| ---: | ---: | ---: | ---: | ---: | ---: |")
	for size := range strings.SplitSeq(*sizes, ",") {
		edges, err := strconv.Atoi(size)
		if err != nil || edges < 100 {
			return fmt.Errorf("-edges: %q is not a number from 100", size)
		}
		if err := writeEdges(file, edges); err != nil {
			return err
		}
		if err := compare(binary, file, edges); err != nil {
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
	slices.SortFunc(runs, func(a, b result) int { return cmp.Compare(a.seconds, b.seconds) })
	ours := runs[1]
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
		if i%10_000 == 9_999 {
			u, v = n+i/5_000-1, n+i/5_000
		}
		line = append(strconv.AppendInt(append(line[:0], *prefix...), u, 10), '\t')
		line = append(strconv.AppendInt(append(line, *prefix...), v, 10), '\n')
		_, _ = w.Write(line) // Flush reports the error
	}
	return errors.Join(w.Flush(), file.Close())
}
