package main

import (
	"context"
	"errors"
	"io"
	"strings"
	"time"

	"github.com/klauspost/compress/zstd"
	"github.com/spf13/cobra"

	"example.com/pipeline/cmd/pipeline/internal/cutfile"
	"example.com/pipeline/pipeline"
	"example.com/pipeline/solve"
)

// cutFiles are where solve writes its cut and its proof.
type cutFiles struct {
	exports                  exportFiles
	part, names, certificate string
}

func (f *cutFiles) addFlags(cmd *cobra.Command) {
	f.exports.addFlags(cmd)
	cmd.Flags().StringVar(&f.part, "write-part", "", "write the cut to `FILE` as a METIS part file")
	cmd.Flags().StringVar(&f.names, "write-names", "", "write the names on side 1 to `FILE`, one to a line")
	cmd.Flags().StringVar(&f.certificate, "write-certificate", "", "write the proof to `FILE`, for check: JSON, compressed if the name ends in .zst")
}

func (f *cutFiles) check(ctx context.Context, inputs ...string) error {
	return f.exports.check(ctx, inputs, f.part, f.names, f.certificate)
}

// write keeps the best cut so far even after an interrupt. A file that takes too
// long then is given up in time to leave no part of it behind.
func (f *cutFiles) write(signalled context.Context, in *pipeline.Input, result *solve.Result) (err error) {
	ctx, cancel := context.WithCancel(context.WithoutCancel(signalled))
	defer cancel()
	defer context.AfterFunc(signalled, func() { time.AfterFunc(patience/2, cancel) })()
	if side := result.Side; side != nil {
		err = errors.Join(
			writeIfAsked(ctx, f.part, func(w io.Writer) error { return cutfile.WritePart(w, in.Dataset, side) }),
			writeIfAsked(ctx, f.names, func(w io.Writer) error { return cutfile.WriteNames(w, in.Dataset, side) }),
		)
		if f.exports.wanted() {
			err = errors.Join(err, f.exports.write(ctx, in.ExportCut(side)))
		}
	}
	if result.Certificate == nil {
		return err
	}
	return errors.Join(err, writeIfAsked(ctx, f.certificate, func(w io.Writer) error {
		return writeCertificate(w, result.Certificate, strings.HasSuffix(fileName(f.certificate), ".zst"))
	}))
}

func writeCertificate(w io.Writer, certificate []byte, compress bool) error {
	if !compress {
		_, err := w.Write(certificate)
		return err
	}
	packer, err := zstd.NewWriter(w)
	if err != nil {
		return err
	}
	_, err = packer.Write(certificate)
	return errors.Join(err, packer.Close())
}
