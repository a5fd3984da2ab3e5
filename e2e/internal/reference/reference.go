// Package reference reads the table of public graphs and their best known cuts.
package reference

import (
	"context"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"example.com/pipeline/graph"
	"example.com/pipeline/loaders"
)

// A Row is one graph under one min_share. A figure that it lacks is zero.
type Row struct {
	File      string // under the data folder
	MinShare  float64
	Best      graph.Score
	Proven    bool
	MetisMQI  float64
	PaperBest float64
	PaperMean float64 // of StS AMA in one minute

	folder string
}

// Read reads reference.tsv in a data folder.
func Read(folder string) ([]Row, error) {
	f, err := os.Open(filepath.Join(folder, "reference.tsv"))
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	table := csv.NewReader(f)
	table.Comma = '\t'
	records, err := table.ReadAll()
	if err != nil || len(records) == 0 {
		return nil, fmt.Errorf("%s has no rows: %w", f.Name(), err)
	}
	var rows []Row
	for _, record := range records[1:] {
		cells := map[string]string{}
		for i, column := range records[0] {
			cells[column] = record[i]
		}
		number := func(column string) (x float64) {
			if err == nil && cells[column] != "" {
				x, err = strconv.ParseFloat(cells[column], 64)
			}
			return x
		}
		rows = append(rows, Row{
			File: cells["file"], MinShare: number("min_share"), Proven: cells["proven"] == "yes",
			Best:     graph.Score{Cut: int64(number("cut")), Volume: int64(number("volume"))},
			MetisMQI: number("metis_mqi"), PaperBest: number("paper_best"), PaperMean: number("paper_mean_1min"),
			folder: folder,
		})
	}
	return rows, err
}

// Name is the file's name without its folder and endings, with the min_share if any.
func (r Row) Name() string {
	name, _, _ := strings.Cut(filepath.Base(r.File), ".")
	if r.MinShare > 0 {
		return fmt.Sprintf("%s, share %v", name, r.MinShare)
	}
	return name
}

// Optimum is the least conductance if that is proven, and otherwise 0.
func (r Row) Optimum() float64 {
	if r.Proven {
		return r.Best.Conductance()
	}
	return 0
}

// Path is where the row's file lies.
func (r Row) Path() string { return filepath.Join(r.folder, r.File) }

// Graph loads the row's largest component.
func (r Row) Graph() (*graph.Graph, error) {
	d, err := Load(r.Path())
	if err != nil {
		return nil, err
	}
	return d.Graph, nil
}

// Load reads a graph file.
func Load(path string) (*loaders.Dataset, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	return loaders.Load(context.Background(), f, path, loaders.Options{})
}
