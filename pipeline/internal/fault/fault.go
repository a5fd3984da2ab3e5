// Package fault says whose fault an error is, and so what it stops: the job,
// one dataset, or only this attempt.
package fault

import (
	"context"
	"errors"
	"fmt"
	"syscall"

	"example.com/pipeline/internal/storage"
)

// A JobError says that the job, or the way it was started, is wrong. Nothing
// has run, and trying again will not help.
type JobError struct{ Err error }

func (e *JobError) Error() string { return e.Err.Error() }

func (e *JobError) Unwrap() error { return e.Err }

// A DatasetError fails one dataset. Any other error stops the batch.
type DatasetError struct{ Err error }

func (e DatasetError) Error() string { return e.Err.Error() }

// IsLasting tells a fault in what the user asked for from one that may pass.
func IsLasting(err error) bool {
	passing := storage.MayPass(err) || errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT)
	return !passing && !errors.Is(err, context.Canceled)
}

// BlameJob makes a lasting error a *JobError.
func BlameJob(err error) error {
	if IsLasting(err) {
		return &JobError{Err: err}
	}
	return err
}

// BlameOutput is BlameJob for an error that the output gave.
func BlameOutput(err error) error {
	if _, ok := errors.AsType[*storage.Error](err); ok {
		return BlameJob(fmt.Errorf("cannot use the output: %w", err))
	}
	return err
}
