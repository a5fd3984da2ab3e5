package temporal

import (
	"context"
	"errors"
	"fmt"
	"time"

	"go.temporal.io/sdk/activity"
	sdk "go.temporal.io/sdk/temporal"
	"go.temporal.io/sdk/worker"
	"go.temporal.io/sdk/workflow"

	"example.com/pipeline/internal/redact"
	"example.com/pipeline/pipeline"
)

// Serve gives the task queue's work to w until ctx ends. Runs that are under
// way then go to other workers.
func (c *Client) Serve(ctx context.Context, w *pipeline.Worker) error {
	fatal := make(chan error, 1)
	poller := worker.New(c.temporal, c.taskQueue, worker.Options{
		MaxConcurrentActivityExecutionSize: w.Slots(),
		MaxHeartbeatThrottleInterval:       heartbeatEvery,
		BackgroundActivityContext:          ctx,
		WorkerStopTimeout:                  time.Second,
		DeadlockDetectionTimeout:           heartbeatTimeout, // the solvers keep every core busy
		OnFatalError: func(err error) {
			select {
			case fatal <- err:
			default:
			}
		},
	})
	register(poller, w)
	if err := poller.Start(); err != nil {
		return fmt.Errorf("cannot start the worker: %w", err)
	}
	defer poller.Stop()
	c.log.Info("worker started", "task_queue", c.taskQueue, "workers", w.Slots())
	select {
	case err := <-fatal:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}

func register(r worker.Registry, w *pipeline.Worker) {
	r.RegisterWorkflowWithOptions(batchWorkflow, workflow.RegisterOptions{Name: workflowName})
	for name, do := range map[string]any{
		pendingActivity: func(ctx context.Context, at cursor) (page pipeline.Page, err error) {
			err = attend(ctx, func() (err error) {
				page, err = w.Pending(ctx, at.Batch, at.Task, pageSize)
				return err
			})
			return page, err
		},
		doActivity: func(ctx context.Context, at cursor) error {
			return attend(ctx, func() error { return doTask(ctx, w, at) })
		},
		finishActivity: func(ctx context.Context, at cursor) error {
			return attend(ctx, func() error { return w.Finish(ctx, at.Batch) })
		},
	} {
		r.RegisterActivityWithOptions(do, activity.RegisterOptions{Name: name})
	}
}

// doTask keeps a task that always fails, or kills its workers, from failing the
// workflow: its last attempt only records that its dataset has failed.
func doTask(ctx context.Context, w *pipeline.Worker, at cursor) error {
	attempt := activity.GetInfo(ctx).Attempt
	if attempt == maxAttempts {
		return w.GiveUp(ctx, at.Batch, at.Task, fmt.Errorf("%d workers failed or died on it, perhaps for want of memory", attempt-1))
	}
	err := w.Do(ctx, at.Batch, at.Task)
	if err != nil && attempt == maxAttempts-1 && ctx.Err() == nil {
		return w.GiveUp(ctx, at.Batch, at.Task, fmt.Errorf("gave up after %d attempts: %w", attempt, err))
	}
	return err
}

// attend sends heartbeats during work, which is also how it learns of a
// cancellation, and makes its error fit for the history.
func attend(ctx context.Context, work func() error) error {
	done := make(chan struct{})
	defer close(done)
	go func() {
		for tick := time.Tick(heartbeatEvery); ; {
			select {
			case <-done:
				return
			case <-tick:
				activity.RecordHeartbeat(ctx)
			}
		}
	}()
	err := work()
	if err == nil {
		return nil
	} else if ctx.Err() != nil {
		return ctx.Err()
	}
	_, lasting := errors.AsType[*pipeline.JobError](err)
	return sdk.NewApplicationErrorWithOptions(redact.Text(err.Error()), "pipeline", sdk.ApplicationErrorOptions{NonRetryable: lasting})
}
