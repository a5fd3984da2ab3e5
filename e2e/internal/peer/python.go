package peer

import "C"

import (
	"bufio"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strconv"
	"time"

	"example.com/pipeline/graph"
)

//go:embed partitioners.py
var script string

// grace is allowed past a limit for passing the answer, which is not timed.
const grace = 250 * time.Millisecond

// python is a process that runs partitioners.py.
type python struct {
	cmd     *exec.Cmd
	asks    io.Writer
	answers *bufio.Reader
}

// startPython returns once the process has loaded the graph.
func startPython(interpreter, name string, g *graph.Graph) (*python, error) {
	file, err := os.CreateTemp("", "peer*.graph")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.Remove(file.Name()) }()
	if err := errors.Join(writeMETIS(file, g), file.Close()); err != nil {
		return nil, err
	}
	p := &python{cmd: exec.Command(interpreter, "-c", script, name, file.Name())}
	p.cmd.Stderr = os.Stderr
	if p.asks, err = p.cmd.StdinPipe(); err != nil {
		return nil, err
	}
	answers, err := p.cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := p.cmd.Start(); err != nil {
		return nil, err
	}
	p.answers = bufio.NewReader(answers)
	if _, err := p.answers.ReadString('\n'); err != nil {
		p.close()
		return nil, fmt.Errorf("%s did not start under %s: %w", name, interpreter, err)
	}
	return p, nil
}

// writeMETIS writes a graph in METIS's format, with degrees as vertex weights.
func writeMETIS(w io.Writer, g *graph.Graph) error {
	out := bufio.NewWriter(w)
	_, _ = fmt.Fprintln(out, g.Vertices(), g.Edges(), 10) // Flush reports any error
	for v := range g.Vertices() {
		line := strconv.AppendInt(out.AvailableBuffer(), g.Degree(v), 10)
		for _, u := range g.Neighbors(v) {
			line = strconv.AppendInt(append(line, ' '), int64(u)+1, 10)
		}
		_, _ = out.Write(append(line, '\n'))
	}
	return out.Flush()
}

func (p *python) bisect(try, imbalance int, limit time.Duration, side []C.int) (time.Duration, error) {
	timer := time.AfterFunc(limit+grace, func() { _ = p.cmd.Process.Kill() })
	_, err := fmt.Fprintln(p.asks, try+1, float64(imbalance)/1000)
	var took time.Duration
	var sides string
	if err == nil {
		_, err = fmt.Fscanln(p.answers, &took, &sides)
	}
	switch {
	case !timer.Stop():
		return 0, errLate
	case err != nil:
		return 0, fmt.Errorf("the partitioner failed: %w", err)
	case len(sides) != len(side):
		return 0, fmt.Errorf("the partitioner gave %d sides for %d vertices", len(sides), len(side))
	}
	for v := range side {
		side[v] = C.int(sides[v] - '0')
	}
	return took, nil
}

func (p *python) close() {
	_ = p.cmd.Process.Kill()
	_ = p.cmd.Wait() // it reports the kill
}
