package storage

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"time"
)

const (
	// An upload is not stalled while it could be sending its buffers at this rate.
	slowestUpload = 256 << 10 // bytes a second
	maxBuffered   = 64 << 20
)

var errStalled = errors.New("the connection stalled")

// A policy says how long to bear with a store.
type policy struct {
	stall time.Duration // without a byte, before a connection is dropped
}

// pause grows from a tenth of a second to ten, with the default stall.
func (p policy) pause(attempt int) time.Duration {
	longest := min(p.stall/300<<min(attempt-1, 7), p.stall/3)
	return longest/2 + rand.N(longest/2+1)
}

// patience is how long faults are retried: two minutes, with the default stall.
func (p policy) patience() time.Duration { return 4 * p.stall }

// longestWait is the longest Retry-After that is waited for: ten minutes.
func (p policy) longestWait() time.Duration { return 20 * p.stall }

func policyFromEnvironment() (policy, error) {
	const name = "PIPELINE_STORAGE_TIMEOUT"
	text := os.Getenv(name)
	if text == "" {
		return policy{stall: 30 * time.Second}, nil
	}
	stall, err := time.ParseDuration(text)
	if err != nil || stall <= 0 {
		return policy{}, fmt.Errorf("%s must be a duration such as 30s, not %q", name, text)
	}
	return policy{stall: stall}, nil
}

// persist repeats try after each passing fault, within the policy's bounds.
func (s *Store) persist(ctx context.Context, key string, try func() error) error {
	var firstFault time.Time
	for attempt := 1; ctx.Err() == nil; attempt++ {
		err := try()
		if err == nil {
			return nil
		}
		if caller, ok := errors.AsType[*callerError](err); ok {
			return caller.error
		}
		if ctx.Err() != nil {
			break
		}
		outlook := s.outlook(err)
		if outlook == lasting {
			return s.fail(key, err)
		}
		if attempt == 1 {
			firstFault = time.Now()
		}
		asked := RetryAfter(err)
		if asked > s.policy.longestWait() {
			outlook, err = doubtful, fmt.Errorf("%w; it asks for a pause of %v", err, asked.Round(time.Second))
		}
		if outlook == doubtful || time.Since(firstFault) > s.policy.patience() {
			return &Error{Location: s.Location(key), Err: err, Attempts: attempt}
		}
		select {
		case <-ctx.Done():
		case <-time.After(asked + s.policy.pause(attempt)):
		}
	}
	return ctx.Err()
}

// retry is persist with a watchdog on each attempt.
func (s *Store) retry(ctx context.Context, key string, try func(*watchdog) error) error {
	return s.persist(ctx, key, func() error {
		w := s.newWatchdog(ctx)
		defer w.stop()
		return w.explain(try(w))
	})
}

// A watchdog cancels its context when a call to the store takes too long.
type watchdog struct {
	ctx    context.Context
	cancel context.CancelCauseFunc
	timer  *time.Timer
	stall  time.Duration
}

// newWatchdog starts watching at once. A local file is never timed: a pipe or
// a busy disk may take as long as it likes.
func (s *Store) newWatchdog(ctx context.Context) *watchdog {
	w := &watchdog{stall: s.policy.stall}
	w.ctx, w.cancel = context.WithCancelCause(s.driver.Context(ctx))
	if s.dir == "" {
		w.timer = time.AfterFunc(w.stall, func() { w.cancel(errStalled) })
	}
	return w
}

// watch times a call that may have to send so many bytes.
func (w *watchdog) watch(bytes int64) {
	if w.timer != nil {
		w.timer.Reset(w.stall + time.Duration(min(bytes, maxBuffered))*time.Second/slowestUpload)
	}
}

func (w *watchdog) rest() {
	if w.timer != nil {
		w.timer.Stop()
	}
}

func (w *watchdog) stop() {
	w.rest()
	w.cancel(nil)
}

// explain names the stall behind what looks like a cancellation.
func (w *watchdog) explain(err error) error {
	if err != nil && errors.Is(context.Cause(w.ctx), errStalled) {
		return fmt.Errorf("%w for %v (%s)", errStalled, w.stall, err.Error())
	}
	return err
}
