package pipeline

import (
	"context"
	"io"

	"example.com/pipeline/internal/storage"
	"example.com/pipeline/pipeline/internal/batch"
)

// A Selection picks batches in an output folder. An empty Job or Batch matches any.
type Selection struct {
	Output string // a folder or bucket URL
	Job    string
	Batch  string
	Latest bool // only the latest: of the finished batches, the one that began last
}

// Report writes the HTML report of the latest of the selected batches, and
// returns that batch's manifest. It reads no input file.
func Report(ctx context.Context, w io.Writer, s Selection) (*Manifest, error) {
	store, err := storage.Open(ctx, s.Output)
	if err != nil {
		return nil, err
	}
	defer store.Close()
	s.Latest = true
	finished, _, err := batch.Selection(s).Find(ctx, store)
	if err != nil {
		return nil, err
	}
	m := finished[0]
	return publicManifest(m), batch.Stored(store, m).WriteReport(ctx, w, m)
}
