// Package loaders turns the bytes of a graph file into its largest connected
// component, with the file's own vertex names.
//
// A file passes through four steps: its wrappers come off, its text becomes
// UTF-8, its format's parser lists the edges, and the graph is built. Whatever
// is skipped or guessed on the way is a warning, and an ambiguous or damaged
// file is refused. The rules are in docs/inputs.md.
package loaders

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"example.com/pipeline/loaders/internal/foreign"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/scan"
	"example.com/pipeline/loaders/internal/table"
	"example.com/pipeline/loaders/internal/unpack"
)

// Load reads a graph from r, to its end. The name starts every error message,
// and its extension is a hint at the format. Zip, tar, Parquet and Arrow files
// are copied to a temporary file while they are read.
func Load(ctx context.Context, r io.Reader, name string, o Options) (*Dataset, error) {
	if err := o.Validate(); err != nil {
		return nil, err
	}
	in := &format.Input{Collector: newCollector(ctx, o)}
	if err := readFile(ctx, in, r, name); err != nil {
		return nil, err
	}
	d, err := finish(ctx, in)
	if err != nil {
		return nil, in.File.Locate(name, err)
	}
	return d, nil
}

// readFile lists a file's edges.
func readFile(ctx context.Context, in *format.Input, r io.Reader, name string) (err error) {
	in.File, err = unpack.Open(ctx, r, name, in.Options.Member)
	defer in.File.Close()
	if err == nil {
		err = readContent(in)
	}
	if err == nil {
		err = in.File.Drain()
	}
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return in.File.Locate(name, exported(err))
	}
	return nil
}

// readContent reads what is inside the wrappers, and notes how.
func readContent(in *format.Input) error {
	in.Reading.Wrappers, in.Reading.Member = in.File.Wrappers, in.File.Member
	in.Warnings = append(in.Warnings, in.File.Warnings...)
	f, err := findFormat(in)
	if err == nil && f.Name != "" {
		err = in.Choose(f)
	}
	if err == nil {
		err = f.Read(in)
	}
	if in.Text != nil {
		if in.Reading.Encoding = in.Text.Encoding; in.Text.Warning != "" {
			in.Warn("%s", in.Text.Warning)
		}
	}
	return err
}

// finish judges what has been read, and builds the dataset.
func finish(ctx context.Context, in *format.Input) (*Dataset, error) {
	if in.Table != nil {
		if err := in.Table.Judge(in); err != nil {
			return nil, err
		}
	}
	in.ReportTally()
	d := &Dataset{Format: in.Format}
	return d, cmp.Or(exported(build(in.Collector, d)), ctx.Err())
}

// findFormat returns the format that is stated or recognised, and decodes a text.
func findFormat(in *format.Input) (f format.Format, err error) {
	f, stated := formatNamed(in.Options.Format)
	if found, ok := recognise(in, true); ok {
		if stated && f.Name != found.Name {
			return f, fmt.Errorf("this is %s, not %s; leave the format option out", found.Name, f.Name)
		}
		return found, nil
	} else if err := foreign.Binary(in.File.Head); err != nil {
		return f, err
	} else if f.Binary {
		return f, fmt.Errorf("the file does not start as %s files do", f.Name)
	}
	if in.Text, err = scan.Decode(in.File.Reader, in.Options.Encoding); err != nil {
		return f, err
	}
	if err := foreign.Text(in.Text.Head); err != nil || stated {
		return f, err
	}
	if in.Table != nil { // a later part of a folder
		return format.Format{Read: table.Read}, nil
	}
	if found, ok := recognise(in, false); ok {
		return found, nil
	}
	return format.Format{Read: table.Read}, nil
}

// recognise asks the binary formats, or those of text.
func recognise(in *format.Input, binary bool) (format.Format, bool) {
	for _, f := range formats {
		if f.Binary == binary && f.Recognise != nil && f.Recognise(in) {
			return f, true
		}
	}
	return format.Format{}, false
}
