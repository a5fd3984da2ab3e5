package main

import (
	"fmt"
	"sync"
	"time"

	"github.com/spf13/cobra"
)

// showClock draws a bar of the time used, and a status after it, until stop is called.
func showClock(cmd *cobra.Command, name string, limit time.Duration, status func() string) (stop func()) {
	display, stopped := newDisplay(cmd), make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		for start, tick := time.Now(), time.Tick(200*time.Millisecond); ; {
			select {
			case <-stopped:
				return
			case <-tick:
			}
			used, share := time.Since(start), 0.0
			if limit > 0 {
				share = used.Seconds() / limit.Seconds()
			}
			display.show(name, share, used.Truncate(time.Second).String()+status())
		}
	})
	return func() {
		close(stopped)
		drawing.Wait()
		display.close()
	}
}

// showShare returns what shows how much of a search is done: on a bar or, where
// there are none, in a log line now and then.
func showShare(d *display, name string) func(done, total int) {
	const pause = 5 * time.Second
	logged := time.Now()
	return func(done, total int) {
		share := float64(done) / float64(max(total, 1))
		d.show(name, share, fmt.Sprintf("%.0f%%", 100*share))
		if time.Since(logged) >= pause {
			logged = time.Now()
			d.log.Info("searching", "dataset", name, "done", done, "total", total)
		}
	}
}
