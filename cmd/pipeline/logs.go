package main

import (
	"fmt"
	"io"
	"log/slog"

	"github.com/spf13/cobra"

	"example.com/pipeline/internal/printable"
	"example.com/pipeline/internal/redact"
)

func logFormat(cmd *cobra.Command) string {
	return cmd.Root().PersistentFlags().Lookup("log-format").Value.String()
}

func isQuiet(cmd *cobra.Command) bool {
	return cmd.Root().PersistentFlags().Lookup("quiet").Value.String() == "true"
}

// newLogger logs to standard error as the flags ask.
func newLogger(cmd *cobra.Command) *slog.Logger {
	level := slog.LevelInfo
	if isQuiet(cmd) {
		level = slog.LevelWarn
	}
	return loggerTo(cmd.ErrOrStderr(), logFormat(cmd), level)
}

// loggerTo returns a logger that lets out no secret and no control character.
func loggerTo(w io.Writer, format string, level slog.Level) *slog.Logger {
	options := &slog.HandlerOptions{Level: level, ReplaceAttr: func(_ []string, a slog.Attr) slog.Attr {
		if _, isError := a.Value.Any().(error); isError || a.Value.Kind() == slog.KindString {
			a.Value = slog.StringValue(redact.Text(a.Value.String()))
		} else if a.Value.Kind() == slog.KindTime {
			a.Value = slog.TimeValue(a.Value.Time().UTC())
		}
		return a
	}}
	if format == "json" {
		return slog.New(slog.NewJSONHandler(inertJSON{w}, options))
	}
	return slog.New(slog.NewTextHandler(w, options))
}

// printError prints the error that ends a command.
func printError(cmd *cobra.Command, err error, code int) {
	if logFormat(cmd) == "json" {
		newLogger(cmd).Error(err.Error(), "exit_code", code)
		return
	}
	_, _ = fmt.Fprintln(cmd.ErrOrStderr(), "pipeline:", printable.Lines(redact.Text(err.Error())))
}
