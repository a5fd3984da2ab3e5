package export

import (
	"io"
	"runtime"
)

const (
	// blockItems vertices or arcs make a few hundred kilobytes of text, which stay in a core's cache.
	blockItems = 8192
	// mostRenderers are enough to keep a disk busy.
	mostRenderers = 8
)

// writeBlocks writes the text of the items from 0 to count, in order. Several
// goroutines render it, a block each, while earlier blocks are written.
func writeBlocks(w io.Writer, count int, render func(b []byte, from, to int) []byte) (err error) {
	var waiting []chan []byte // the blocks under way, oldest first
	writeOldest := func() []byte {
		text := <-waiting[0]
		if waiting = waiting[1:]; err == nil {
			_, err = w.Write(text)
		}
		return text[:0]
	}
	for from := 0; from < count && err == nil; from += blockItems {
		var spare []byte
		if len(waiting) > 2*min(runtime.GOMAXPROCS(0), mostRenderers) {
			spare = writeOldest()
		}
		done := make(chan []byte, 1)
		waiting = append(waiting, done)
		go func() { done <- render(spare, from, min(from+blockItems, count)) }()
	}
	for len(waiting) > 0 {
		writeOldest()
	}
	return err
}
