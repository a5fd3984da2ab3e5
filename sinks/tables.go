// Package sinks defines the tables that a batch publishes, writes them as
// Parquet or Arrow IPC files, and reads them back.
//
// Each table is defined once, by its row type: a field is a column, named by
// its json tag, and only a pointer may be null.
package sinks

import (
	"encoding/json"
	"time"
)

// A Row is a row of one of the tables.
type Row interface {
	Graph | Run | Assignment | CutEdge | Trace | Module | ModuleMember | ProfilePoint | Outcome
	table() string
}

// A Graph is a row of the table graphs: one dataset, as it was read.
type Graph struct {
	Dataset        string  `json:"dataset"`
	Source         string  `json:"source"`
	Format         string  `json:"format"`
	SHA256         string  `json:"sha256"`
	Weighted       bool    `json:"weighted"`
	InputVertices  int     `json:"input_vertices"`
	InputEdges     int     `json:"input_edges"`
	SelfLoops      int     `json:"self_loops"`
	DuplicateEdges int     `json:"duplicate_edges"`
	Components     int     `json:"components"`
	Vertices       int     `json:"vertices"` // of the largest component
	Edges          int     `json:"edges"`    // of the largest component
	LoadSeconds    float64 `json:"load_seconds"`
}

// A Run is a row of the table runs: one dataset, one solver entry, one seed.
// Conductance, Cut, Volume and Size are nil if no cut honoured MinShare.
type Run struct {
	RunID         string          `json:"run_id"`
	Dataset       string          `json:"dataset"`
	Solver        string          `json:"solver"`
	Algorithm     string          `json:"algorithm"`
	Run           int             `json:"run"`
	Seed          int64           `json:"seed"`
	Params        json.RawMessage `json:"params"`
	MinShare      float64         `json:"min_share"`
	Conductance   *float64        `json:"conductance"`
	Cut           *float64        `json:"cut"`
	Volume        *float64        `json:"volume"` // of side 1
	Size          *int            `json:"size"`   // of side 1
	LowerBound    *float64        `json:"lower_bound"`
	Optimal       bool            `json:"optimal"`
	IsBest        bool            `json:"is_best"` // among the runs of its dataset and solver
	StopReason    string          `json:"stop_reason"`
	Evaluations   int64           `json:"evaluations"`
	Seconds       float64         `json:"seconds"`
	SecondsToBest float64         `json:"seconds_to_best"`
	StartedAt     time.Time       `json:"started_at"`
	Version       string          `json:"version"`
	// The rest are nil in a row that an earlier release wrote.
	Pieces *int `json:"pieces"` // connected parts of side 1; nil without a cut
	// WeightsRounded says that the figures, and Optimal, hold for the input's
	// weights after rounding.
	WeightsRounded *bool   `json:"weights_rounded"`
	ReusedFrom     *string `json:"reused_from"` // the RunID whose result was copied, if any
	Certificate    *string `json:"certificate"` // a path under the output, if one was written
}

// An Assignment is a row of the table assignments: one vertex in one run.
type Assignment struct {
	RunID     string  `json:"run_id"`
	Dataset   string  `json:"dataset"`
	Vertex    string  `json:"vertex"`
	Label     *string `json:"label"`
	Side      int     `json:"side"`
	Degree    float64 `json:"degree"`
	CutDegree float64 `json:"cut_degree"`
}

// A CutEdge is a row of the table cut_edges: one edge across a run's cut.
type CutEdge struct {
	RunID   string  `json:"run_id"`
	Dataset string  `json:"dataset"`
	Source  string  `json:"source"` // on side 1
	Target  string  `json:"target"`
	Weight  float64 `json:"weight"`
}

// A Trace is a row of the table traces: one improvement during a run.
type Trace struct {
	RunID       string  `json:"run_id"`
	Dataset     string  `json:"dataset"`
	Seconds     float64 `json:"seconds"`
	Evaluations int64   `json:"evaluations"`
	Conductance float64 `json:"conductance"`
}

// A Module is a row of the table modules: one module that one search found.
type Module struct {
	ModuleID    string  `json:"module_id"`
	Dataset     string  `json:"dataset"`
	Search      string  `json:"search"`
	Rank        int     `json:"rank"`  // within its search, from 1
	Score       float64 `json:"score"` // what the search ranks by; lower is better
	Conductance float64 `json:"conductance"`
	Cut         float64 `json:"cut"`
	Volume      float64 `json:"volume"`
	Size        int     `json:"size"`
	Density     float64 `json:"density"`     // the share of the pairs of members that an edge joins
	Around      *string `json:"around"`      // the names that were asked for, joined by commas
	ReusedFrom  *string `json:"reused_from"` // the ModuleID that was copied, if any
}

// A ModuleMember is a row of the table module_members: one vertex in one module.
type ModuleMember struct {
	ModuleID  string  `json:"module_id"`
	Dataset   string  `json:"dataset"`
	Vertex    string  `json:"vertex"`
	Label     *string `json:"label"`
	Degree    float64 `json:"degree"`
	CutDegree float64 `json:"cut_degree"`
}

// A ProfilePoint is a row of the table profile: the connected set of least
// conductance that was found in one range of sizes.
type ProfilePoint struct {
	Dataset     string  `json:"dataset"`
	Size        int     `json:"size"`
	Conductance float64 `json:"conductance"`
	Cut         float64 `json:"cut"`
	Volume      float64 `json:"volume"`
	ReusedFrom  *string `json:"reused_from"` // the ID of the search whose point was copied, if any
}

// An Outcome is a row of the table outcomes: what became of one dataset in one
// batch, even if it failed.
type Outcome struct {
	Dataset        string    `json:"dataset"`
	Status         string    `json:"status"` // "published" or "failed"
	Error          *string   `json:"error"`
	Warnings       []string  `json:"warnings"`
	BatchStartedAt time.Time `json:"batch_started_at"`
	FinishedAt     time.Time `json:"finished_at"`
}

func (Graph) table() string        { return "graphs" }
func (Run) table() string          { return "runs" }
func (Assignment) table() string   { return "assignments" }
func (CutEdge) table() string      { return "cut_edges" }
func (Trace) table() string        { return "traces" }
func (Module) table() string       { return "modules" }
func (ModuleMember) table() string { return "module_members" }
func (ProfilePoint) table() string { return "profile" }
func (Outcome) table() string      { return "outcomes" }

// A Format is a kind of file that holds a table, and that file's extension.
type Format string

// The formats.
const (
	Parquet Format = "parquet"
	Arrow   Format = "arrow" // the Arrow IPC file format, also called Feather
)

// Path returns where, under the output folder, a batch keeps a dataset's rows
// of type R. The three names must be safe as path segments.
func Path[R Row](format Format, job, batch, dataset string) string {
	var row R
	path := row.table() + "/job=" + job + "/batch=" + batch + "/" + dataset + "." + string(format)
	if format == Parquet {
		return path
	}
	// A reader of a table's whole folder must meet one format only.
	return string(format) + "/" + path
}
