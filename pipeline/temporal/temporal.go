// Package temporal carries out batches on Temporal: one workflow for a batch,
// and one activity for a run. Only task numbers pass through Temporal; graphs
// and partitions pass through the batch's output.
package temporal

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"log/slog"
	"time"

	"go.temporal.io/api/enums/v1"
	"go.temporal.io/sdk/client"
	"go.temporal.io/sdk/contrib/envconfig"
	sdk "go.temporal.io/sdk/temporal"

	"example.com/pipeline/pipeline"
)

// Config says where Temporal is. What is left empty comes, like TLS and the API
// key, from Temporal's own TEMPORAL_* variables and temporal.toml.
type Config struct {
	Address   string
	Namespace string
	TaskQueue string // "pipeline" by default
	Logger    *slog.Logger
}

// A Client is a connection to Temporal.
type Client struct {
	temporal  client.Client
	taskQueue string
	log       *slog.Logger
}

// Dial connects to Temporal.
func Dial(ctx context.Context, c Config) (*Client, error) {
	options, err := envconfig.LoadDefaultClientOptions()
	if err != nil {
		return nil, fmt.Errorf("reading Temporal's settings: %w", err)
	}
	log := cmp.Or(c.Logger, slog.New(slog.DiscardHandler))
	options.HostPort = cmp.Or(c.Address, options.HostPort, client.DefaultHostPort)
	options.Namespace = cmp.Or(c.Namespace, options.Namespace)
	options.Logger = troubleOnly{log}
	connection, err := client.DialContext(ctx, options)
	if err != nil {
		return nil, fmt.Errorf("cannot reach Temporal at %s: %w", options.HostPort, err)
	}
	return &Client{temporal: connection, taskQueue: cmp.Or(c.TaskQueue, "pipeline"), log: log}, nil
}

// Close ends the connection. Running batches go on.
func (c *Client) Close() { c.temporal.Close() }

// Submit is a pipeline.Options.Engine. It starts the batch's workflow, or joins
// it if it is running, and waits for its end. Cancelling ctx cancels it.
func (c *Client) Submit(ctx context.Context, batch pipeline.BatchRef) error {
	// The hash tells apart batches of one name in different outputs.
	sum := sha256.Sum256([]byte(batch.Output + batch.Started))
	id := fmt.Sprintf("pipeline/%s/%s/%x", batch.Job, batch.Batch, sum[:6])
	err := c.await(ctx, id, batch)
	if ctx.Err() != nil {
		farewell, cancel := context.WithTimeout(context.WithoutCancel(ctx), time.Second)
		defer cancel()
		if err := c.temporal.CancelWorkflow(farewell, id, ""); err != nil {
			c.log.Warn("the workflow could not be cancelled, and may go on", "workflow", id, "error", err)
		}
		return ctx.Err()
	}
	if cause, ok := errors.AsType[*sdk.ApplicationError](err); ok {
		return fmt.Errorf("workflow %s failed: %s", id, cause.Message())
	} else if sdk.IsCanceledError(err) {
		return fmt.Errorf("workflow %s was cancelled", id)
	}
	return err
}

func (c *Client) await(ctx context.Context, id string, batch pipeline.BatchRef) error {
	queue, err := c.temporal.DescribeTaskQueue(ctx, c.taskQueue, enums.TASK_QUEUE_TYPE_ACTIVITY)
	if err == nil && len(queue.GetPollers()) == 0 {
		c.log.Warn("no worker is listening yet; start `pipeline worker`", "task_queue", c.taskQueue)
	}
	// Joining a workflow that is being cancelled would end this start too.
	if old, err := c.temporal.DescribeWorkflow(ctx, id, ""); err == nil && old.RawResponse.GetWorkflowExtendedInfo().GetCancelRequested() {
		_ = c.temporal.GetWorkflow(ctx, id, "").Get(ctx, nil) // how it ends is of no interest
	}
	run, err := c.temporal.ExecuteWorkflow(ctx, client.StartWorkflowOptions{
		ID: id, TaskQueue: c.taskQueue, WorkflowIDConflictPolicy: enums.WORKFLOW_ID_CONFLICT_POLICY_USE_EXISTING,
	}, workflowName, cursor{Batch: batch})
	if err != nil {
		return fmt.Errorf("cannot start the workflow: %w", err)
	}
	c.log.Info("workflow is running", "workflow", id, "task_queue", c.taskQueue)
	return run.Get(ctx, nil)
}

// troubleOnly drops the SDK's chatter.
type troubleOnly struct{ *slog.Logger }

func (troubleOnly) Debug(string, ...any) {}
func (troubleOnly) Info(string, ...any)  {}
