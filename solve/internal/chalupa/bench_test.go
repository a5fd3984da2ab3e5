package chalupa

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"example.com/pipeline/loaders"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/random"
)

// BenchmarkFirstPopulation uses the fly's network, on which the paper needed over a minute.
func BenchmarkFirstPopulation(b *testing.B) {
	folder := os.Getenv("PIPELINE_TESTDATA")
	if folder == "" {
		b.Skip("skipped: PIPELINE_TESTDATA is unset")
	}
	file, err := os.ReadFile(filepath.Join(folder, "dip", "Dmela20160114.txt.gz"))
	if err != nil {
		b.Fatal(err)
	}
	d, err := loaders.Load(b.Context(), bytes.NewReader(file), "Dmela", loaders.Options{})
	if err != nil {
		b.Fatal(err)
	}
	s := New(d.Graph, budget.Unlimited(), random.New(1))
	for b.Loop() {
		s.firstPopulation(100)
	}
}
