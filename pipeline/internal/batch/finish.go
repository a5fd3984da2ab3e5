package batch

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"time"
)

// Summarize returns the manifest of the batch as it stands.
func (b *Batch) Summarize(ctx context.Context) (m *Manifest, err error) {
	m = b.manifest()
	if m.Datasets, err = b.Outcomes(ctx); err != nil {
		return nil, err
	}
	count := map[Status]int{}
	for _, outcome := range m.Datasets {
		count[outcome.Status]++
	}
	switch len(m.Datasets) {
	case count[StatusPublished]:
		m.Status = StatusComplete
	case count[StatusFailed]:
		m.Status = StatusFailed
	case count[StatusPublished] + count[StatusFailed]:
		m.Status = StatusPartial
	default:
		m.Status = StatusUnfinished
	}
	return m, nil
}

// Finish writes the manifest, and with it declares the batch finished.
func (b *Batch) Finish(ctx context.Context) (*Manifest, error) {
	m, err := b.Summarize(ctx)
	if err != nil {
		return nil, err
	} else if m.Status == StatusUnfinished {
		return nil, errors.New("another start of this batch is retrying a dataset that failed; start it again to finish")
	}
	// An overlapping start may have got here first, and further.
	if other, err := ReadManifest(ctx, b.Store, b.Name, b.ID); err == nil && other.Status == StatusComplete {
		return other, b.UpdateLatestReport(ctx)
	} else if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	m.FinishedAt = time.Now().UTC()
	if err := b.storeReport(ctx, m); err != nil {
		return nil, err
	}
	if err := b.writeOutcomes(ctx, m); err != nil {
		return nil, err
	}
	if err := b.Write(ctx, b.Key("manifest.json"), m); err != nil {
		return nil, err
	}
	if err := b.UpdateLatestReport(ctx); err != nil {
		return nil, err
	}
	b.Log.Info("batch finished", "status", string(m.Status), "manifest", m.Location("manifest.json"))
	return m, nil
}

// storeReport stores the report in the batch's folder, if the job asks for it.
func (b *Batch) storeReport(ctx context.Context, m *Manifest) error {
	if !b.Report || m.Status == StatusFailed {
		return nil
	}
	var page bytes.Buffer
	if err := b.WriteReport(ctx, &page, m); err != nil {
		return err
	}
	return b.Store.WriteAll(ctx, b.Key("report.html"), page.Bytes())
}
