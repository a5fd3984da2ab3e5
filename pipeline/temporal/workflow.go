package temporal

import (
	"time"

	sdk "go.temporal.io/sdk/temporal"
	"go.temporal.io/sdk/workflow"

	"example.com/pipeline/pipeline"
)

// These names, the types below and the order of the workflow's calls lie in the
// histories of running batches. Change them only behind workflow.GetVersion.
const (
	workflowName    = "pipeline.Batch"
	pendingActivity = "pipeline.Pending"
	doActivity      = "pipeline.Do"
	finishActivity  = "pipeline.Finish"
)

// Temporal ends a workflow at 51,200 events or 2,000 pending activities. A task
// costs at most six events, and each page starts a new history.
const (
	pageSize = 2000
	window   = 1000
)

const (
	maxAttempts      = 12
	heartbeatEvery   = 3 * time.Second
	heartbeatTimeout = 15 * time.Second
)

// A cursor is a place among a batch's tasks: the argument of the workflow and
// of each activity.
type cursor struct {
	Batch pipeline.BatchRef `json:"batch"`
	Task  int               `json:"task"`
}

// batchWorkflow does one page of a batch's tasks, and continues as new with the
// next. What is done is known from the bucket, never from the history.
func batchWorkflow(ctx workflow.Context, at cursor) error {
	ctx = workflow.WithActivityOptions(ctx, workflow.ActivityOptions{
		StartToCloseTimeout: 365 * 24 * time.Hour, // a run keeps its own budget; heartbeats find a dead worker
		HeartbeatTimeout:    heartbeatTimeout,
		RetryPolicy:         &sdk.RetryPolicy{MaximumAttempts: maxAttempts, MaximumInterval: 30 * time.Second},
	})
	var page pipeline.Page
	if err := workflow.ExecuteActivity(ctx, pendingActivity, at).Get(ctx, &page); err != nil {
		return err
	}
	if err := doAll(ctx, at.Batch, page.Tasks); err != nil {
		return err
	}
	if page.Next != 0 {
		return workflow.NewContinueAsNewError(ctx, workflowName, cursor{at.Batch, page.Next})
	}
	return workflow.ExecuteActivity(ctx, finishActivity, at).Get(ctx, nil)
}

// doAll keeps a window of activities going until all are done or one fails.
func doAll(ctx workflow.Context, batch pipeline.BatchRef, tasks []int) (err error) {
	selector := workflow.NewSelector(ctx)
	for running := 0; err == nil && running+len(tasks) > 0; running-- {
		for ; running < window && len(tasks) > 0; running, tasks = running+1, tasks[1:] {
			selector.AddFuture(workflow.ExecuteActivity(ctx, doActivity, cursor{batch, tasks[0]}), func(f workflow.Future) {
				err = f.Get(ctx, nil)
			})
		}
		selector.Select(ctx)
	}
	return err
}
