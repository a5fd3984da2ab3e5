package batch

import (
	"context"
	"crypto/rand"
	"fmt"
	"time"

	"example.com/pipeline/pipeline/internal/fault"
)

// A marker is a file in a batch's tmp folder that says "a process is at work
// here". It is removed when the work ends, so only a death leaves it behind.

// PruningFile lies in a batch's folder, and says that the batch is being removed.
const PruningFile = "pruning"

// Mark stores value as a marker whose name starts with prefix. Each has a name
// of its own, as GCS allows an object one write a second.
func (b *Batch) Mark(ctx context.Context, prefix string, value any) (unmark func(), err error) {
	key := b.Key("tmp", prefix+rand.Text()+".json")
	return func() {
		patience := 30 * time.Second
		if ctx.Err() != nil {
			patience = 500 * time.Millisecond
		}
		lingering, cancel := context.WithTimeout(context.WithoutCancel(ctx), patience)
		defer cancel()
		_ = b.Store.Delete(lingering, key) // one that stays only makes others more careful
	}, b.Write(ctx, key, value)
}

// markResumed finds an output fault before it can cost a run, and tells prune
// to keep the batch. Each of the two marks first and looks second, so at least
// one sees the other.
func (b *Batch) markResumed(ctx context.Context) (err error) {
	if err := b.checkTableFolders(); err != nil {
		return err
	}
	if b.unmark, err = b.Mark(ctx, "start-", map[string]int{"format_version": FormatVersion}); err != nil {
		return fault.BlameOutput(err)
	}
	if err = b.refusePruned(ctx); err != nil {
		b.Close()
	}
	return err
}

func (b *Batch) refusePruned(ctx context.Context) error {
	pruning, err := b.Store.Exists(ctx, b.Key(PruningFile))
	if pruning {
		return fmt.Errorf("batch %s of job %s is being removed; let `pipeline prune` finish, or choose another --batch", b.ID, b.Name)
	}
	return err
}

// Close ends this process's work on a batch that Open returned.
func (b *Batch) Close() {
	if b.unmark != nil {
		b.unmark()
	}
}
