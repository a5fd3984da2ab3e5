package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/zstd"
	"github.com/spf13/cobra"

	"example.com/pipeline/certificate"
	"example.com/pipeline/internal/redact"
	"example.com/pipeline/internal/storage"
	"example.com/pipeline/loaders"
	"example.com/pipeline/sinks"
)

type checkCommand struct {
	reader loaders.Options
	asJSON bool
}

// A checkedClaim is what `check --json` prints.
type checkedClaim struct {
	LowerBound     *float64    `json:"lower_bound"` // nil if no cut has the share
	MinShare       json.Number `json:"min_share"`
	Infeasible     bool        `json:"infeasible"`
	Vertices       int         `json:"vertices"`
	Edges          int         `json:"edges"`
	WeightsRounded bool        `json:"weights_rounded"`
	Warnings       []string    `json:"warnings"`
}

func newCheckCommand() *cobra.Command {
	c := &checkCommand{}
	cmd := &cobra.Command{
		Use:   "check GRAPH CERTIFICATE",
		Short: "Check the proof of a lower bound",
		Long: `Check a certificate that solve or a job wrote: a proof that no cut of the graph's
largest component has a conductance below some bound. The checker shares no code
with the solver, and trusts nothing in the file. Pass the reader options that
solve had, such as --weight. If the proof does not hold, the exit code is 1.`,
		Example: `  pipeline solve karate.gml --write-certificate proof.json.zst
  pipeline check karate.gml proof.json.zst`,
		Args: graphAndFile("a certificate"),
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd, args[0], args[1]) },
	}
	cmd.Flags().BoolVar(&c.asJSON, "json", false, "print one JSON object")
	addReaderFlags(cmd, &c.reader)
	return cmd
}

func (c *checkCommand) run(cmd *cobra.Command, graphFile, certificateFile string) error {
	if err := checkReaderFlags(c.reader); err != nil {
		return err
	}
	file, err := storage.OpenFile(cmd.Context(), certificateFile)
	if err != nil {
		return err
	}
	defer file.Close()
	in, err := loadGraph(cmd, graphFile, c.reader, largestComponent)
	if err != nil {
		return err
	}
	plain, err := unpacked(file)
	if err != nil {
		return err
	}
	defer plain.Close()
	claim, err := certificate.Check(cmd.Context(), in.Graph, plain)
	if errors.Is(err, certificate.ErrInvalid) {
		return fmt.Errorf("%s: %w\ncheck needs the reader options that solve had, such as --weight or --taxon", redact.Location(certificateFile), err)
	} else if err != nil {
		return fmt.Errorf("%s: %w", redact.Location(certificateFile), err)
	}

	checked := checkedClaim{nil, claim.MinShare, claim.Infeasible, in.Row.Vertices, in.Row.Edges, in.WeightsRounded, allWarnings(in, nil)}
	if !claim.Infeasible {
		checked.LowerBound = new(claim.Bound.Conductance())
	}
	if c.asJSON {
		return printJSON(cmd.OutOrStdout(), checked)
	}
	return printWrapped(cmd.OutOrStdout(), append([][]string{
		{"certificate", "holds"},
		{"proven", checked.sentence()},
		{"graph", fmt.Sprintf("%d vertices and %d edges in the largest component", checked.Vertices, checked.Edges)},
	}, noteRows(cmd, in, checked.Warnings)...))
}

func (c *checkedClaim) sentence() string {
	text := "no cut"
	if share, _ := c.MinShare.Float64(); c.Infeasible { // the checker has read it as a number
		text += fmt.Sprintf(" gives each side a share of %v", share)
	} else if share > 0 {
		text += fmt.Sprintf(" that gives each side a share of %v", share)
	}
	if !c.Infeasible {
		text += " has a conductance below " + sinks.FormatBound(*c.LowerBound)
	}
	if c.WeightsRounded {
		text += ", for the weights as rounded"
	}
	return text
}

// unpacked takes Zstandard off a file that starts as such a file does. The
// window bounds the memory that this takes, and the checker how much it reads.
func unpacked(r io.Reader) (io.ReadCloser, error) {
	const magic, maxWindow = "\x28\xb5\x2f\xfd", 128 << 20 // the most that the zstd command unpacks unasked
	buffered := bufio.NewReader(r)
	if head, _ := buffered.Peek(len(magic)); !bytes.Equal(head, []byte(magic)) { // an error comes again with the next read
		return io.NopCloser(buffered), nil
	}
	unpacker, err := zstd.NewReader(buffered, zstd.WithDecoderMaxWindow(maxWindow), zstd.WithDecoderConcurrency(1))
	if err != nil {
		return nil, err
	}
	return unpacker.IOReadCloser(), nil
}
