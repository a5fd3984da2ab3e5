package cut

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"path"
	"strconv"
	"strings"

	"example.com/pipeline/certificate"
	"example.com/pipeline/graph"
	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/work"
	"example.com/pipeline/sinks"
	"example.com/pipeline/solve"
)

// certify has the checker look at a run's certificate, and stores it for the
// record. One that does not prove what the run claims is left out, with a warning.
func (r *record) certify(ctx context.Context, run work.Run, result solve.Result) error {
	if err := proves(ctx, run.Dataset.In.Graph, result.Certificate, r.Run, &result.Score); ctx.Err() != nil {
		return ctx.Err()
	} else if err != nil {
		r.Warnings = append(r.Warnings, fmt.Sprintf("the run has a bug, so its certificate is left out, and its bound is in doubt: %v", err))
		return nil
	}
	return r.storeCertificate(ctx, run, result.Certificate)
}

// storeCertificate names the file after its content. Two processes may do one
// run, and the record that wins must find its own proof.
func (r *record) storeCertificate(ctx context.Context, run work.Run, data []byte) error {
	key := run.Dataset.Key("certificates", run.Task.Dataset, run.Task.Solver, strconv.Itoa(run.Task.Run)+suffixOf(data))
	r.Run.Certificate = &key
	return run.Dataset.Store.WriteAll(ctx, key, data)
}

func suffixOf(data []byte) string {
	sum := sha256.Sum256(data)
	return fmt.Sprintf("-%x.json", sum[:8])
}

// readCertificate returns a certificate of the batch, which must be as it was stored.
func readCertificate(ctx context.Context, b *batch.Batch, key string) ([]byte, error) {
	if !strings.HasPrefix(key, b.Key("certificates")+"/") || path.Clean(key) != key {
		return nil, fmt.Errorf("its certificate %.200q lies outside the batch", key)
	}
	file, err := b.Store.Read(ctx, key)
	if err != nil {
		return nil, fmt.Errorf("its certificate can't be read: %w", err)
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, certificate.MaxSize+1))
	if err == nil && !strings.HasSuffix(key, suffixOf(data)) {
		err = fmt.Errorf("its certificate %s has changed since it was written", b.Store.Location(key))
	}
	return data, err
}

// proves returns an error unless the certificate holds for g, and bears out all
// that the run claims. The score is that of the run's cut, if it is known exactly.
func proves(ctx context.Context, g *graph.Graph, data []byte, run sinks.Run, score *graph.Score) error {
	claim, err := certificate.Check(ctx, g, bytes.NewReader(data))
	if err != nil {
		return err
	}
	switch share, err := claim.MinShare.Float64(); {
	case err != nil || share > run.MinShare:
		return fmt.Errorf("its certificate is for a min_share of %s, not %v", claim.MinShare, run.MinShare)
	case claim.Infeasible && run.Conductance == nil:
		return nil
	case claim.Infeasible || run.StopReason == string(solve.StopInfeasible):
		return errors.New("it differs from its certificate on whether any cut honours min_share")
	}
	bound := claim.Bound.Conductance()
	if run.LowerBound != nil && *run.LowerBound > bound ||
		run.Optimal && (run.Conductance == nil || *run.Conductance > bound || score != nil && claim.Bound.Less(*score)) {
		return fmt.Errorf("it claims more than its certificate proves, which is a lower bound of %v", bound)
	}
	return nil
}

// checkCertificates runs the checker on every certificate that a run names.
func (c *datasetCheck) checkCertificates(ctx context.Context) {
	for _, run := range c.runs {
		if run.Certificate == nil {
			continue
		}
		data, err := readCertificate(ctx, c.Batch, *run.Certificate)
		if err == nil {
			err = proves(ctx, c.In.Graph, data, run, c.recounted[run.RunID])
		}
		if err != nil {
			c.blame(run.RunID, "%v", err)
		} else {
			c.found.Certificates++
		}
	}
}
