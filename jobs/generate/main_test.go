package main

import (
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"strings"
	"testing"
)

func TestBundledFilesAreWhatTheGeneratorWrites(t *testing.T) {
	for name, want := range samples() {
		got, err := os.ReadFile("../data/" + name)
		if err == nil && strings.HasSuffix(name, ".gz") {
			got, err = gunzip(got)
		}
		if err != nil || string(got) != want {
			t.Errorf("%s is stale (error: %v); run go run ./jobs/generate", name, err)
		}
	}
}

func gunzip(packed []byte) ([]byte, error) {
	r, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(r)
}
