package main

import (
	"fmt"
	"io"
	"log/slog"
	"math"
	"os"
	"sync"
	"sync/atomic"

	"github.com/mattn/go-runewidth"
	"github.com/spf13/cobra"
	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
	"golang.org/x/term"

	"example.com/pipeline/internal/printable"
	"example.com/pipeline/pipeline"
)

// A display shows progress on standard error: bars on a terminal, with only
// warnings logged above them, and log lines anywhere else.
type display struct {
	log  *slog.Logger
	area *mpb.Progress // nil if there are no bars

	mu   sync.Mutex
	bars map[string]*bar
}

type bar struct {
	*mpb.Bar
	status atomic.Value // string
}

func newDisplay(cmd *cobra.Command) *display {
	stderr := cmd.ErrOrStderr()
	if isQuiet(cmd) || logFormat(cmd) != "text" || !isTerminal(stderr) {
		return &display{log: newLogger(cmd)}
	}
	area := mpb.New(mpb.WithOutput(stderr), mpb.WithWidth(24))
	return &display{log: loggerTo(area, "text", slog.LevelWarn), area: area, bars: map[string]*bar{}}
}

func isTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	return ok && term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb"
}

// show moves the bar with this name, and makes it if it is new.
func (d *display) show(name string, share float64, status string) {
	const steps, nameWidth = 1000, 24
	if d.area == nil {
		return
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	b := d.bars[name]
	if b == nil {
		b = &bar{}
		b.status.Store(status)
		label := runewidth.FillRight(runewidth.Truncate(printable.String(name), nameWidth, "…"), nameWidth+1)
		// One step more than is ever taken, as a full bar would stop listening.
		b.Bar = d.area.AddBar(steps+1, mpb.PrependDecorators(decor.Name(label)),
			mpb.AppendDecorators(decor.Any(func(decor.Statistics) string { return fmt.Sprint(b.status.Load()) })))
		d.bars[name] = b
	}
	b.status.Store(status)
	b.SetCurrent(int64(min(share, 1) * steps))
}

func (d *display) remove(name string) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if b := d.bars[name]; b != nil {
		b.Abort(true)
		delete(d.bars, name)
	}
}

// showDatasets returns what draws a bar for each dataset at work, and one for the job.
func (d *display) showDatasets(plan *pipeline.Plan) func(pipeline.Progress) {
	if d.area == nil {
		return nil
	}
	ended := 0
	showJob := func() { // the slash keeps this bar apart from any dataset's
		d.show(plan.Name+"/", float64(ended)/float64(len(plan.Datasets)), fmt.Sprintf("%d/%d datasets", ended, len(plan.Datasets)))
	}
	showJob()
	return func(p pipeline.Progress) {
		if !p.Ended {
			d.show(p.Dataset, (float64(p.Done)+p.Partial)/float64(p.Total), fmt.Sprintf("%d/%d runs%s", p.Done, p.Total, bestSoFar(p.Best)))
			return
		}
		d.remove(p.Dataset)
		ended++
		showJob()
	}
}

func bestSoFar(conductance float64) string {
	if math.IsInf(conductance, 1) {
		return ""
	}
	return fmt.Sprintf("  best %.6g", conductance)
}

// close clears the bars away.
func (d *display) close() {
	if d.area == nil {
		return
	}
	for name := range d.bars {
		d.remove(name)
	}
	d.area.Wait()
}
