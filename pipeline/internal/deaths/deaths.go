// Package deaths keeps a dataset that kills its process from holding up the rest
// of its batch.
//
// A process that is killed can record nothing. So it leaves a marker while it
// works on a dataset, and a dataset whose marker outlives its process is a
// suspect. That proves nothing yet: the next start takes the suspects last, and
// one at a time. Only a death at that point is laid to the dataset.
package deaths

import (
	"context"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path"
	"strings"
	"syscall"

	"example.com/pipeline/pipeline/internal/batch"
)

type marker struct {
	FormatVersion int     `json:"format_version"`
	Process       process `json:"process"`
	Alone         bool    `json:"alone"`   // no other dataset was under way
	Missing       int     `json:"missing"` // runs, when the work began
}

type process struct {
	Host  string `json:"host"`
	PID   int    `json:"pid"`
	Nonce string `json:"nonce"` // a restarted container has the same host and PID
}

var self = func() process {
	host, _ := os.Hostname() // without one, every process counts as on this host
	return process{host, os.Getpid(), rand.Text()}
}()

// alive reports whether p is known to be running. That can be seen only on its host.
func (p process) alive() bool {
	if p.Host != self.Host || p.PID == self.PID || p.PID <= 0 {
		return p == self
	}
	found, err := os.FindProcess(p.PID)
	if err != nil {
		return false
	}
	defer func() { _ = found.Release() }()
	err = found.Signal(syscall.Signal(0)) // asks, and sends nothing
	return err == nil || errors.Is(err, fs.ErrPermission)
}

// A Ledger holds the deaths of earlier starts of one shard, or of the whole batch.
type Ledger struct {
	batch *batch.Batch
	shard string
	dead  map[string]map[string]marker // by dataset and key
}

// Read finds the markers that dead processes have left. Other shards work at the
// same time and on other hosts, so only those of the named one count.
func Read(ctx context.Context, b *batch.Batch, shard string) (*Ledger, error) {
	l := &Ledger{batch: b, shard: shard, dead: map[string]map[string]marker{}}
	keys, err := b.Store.List(ctx, b.Key("tmp", "working"))
	if err != nil {
		return nil, err
	}
	for _, key := range keys {
		if !strings.HasPrefix(path.Base(key), shard+"-") {
			continue
		}
		// One that can't be read was just removed, or is no evidence.
		if m, err := batch.ReadJSON[marker](ctx, b.Store, key); err == nil && !m.Process.alive() {
			dataset := path.Base(path.Dir(key))
			if l.dead[dataset] == nil {
				l.dead[dataset] = map[string]marker{}
			}
			l.dead[dataset][key] = *m
		}
	}
	return l, nil
}

// Begin marks the dataset as under way until end is called, in place of its old markers.
func (l *Ledger) Begin(ctx context.Context, dataset, missing int) (end func(), err error) {
	prefix := path.Join("working", l.batch.Datasets[dataset].Name, l.shard+"-")
	suspect := l.dead[l.batch.Datasets[dataset].Name] != nil
	end, err = l.batch.Mark(ctx, prefix, marker{batch.FormatVersion, self, suspect, missing})
	if err != nil {
		return nil, err
	}
	if err := l.forget(ctx, dataset); err != nil {
		end()
		return nil, err
	}
	return end, nil
}

// forget removes the dataset's old markers, so that the next start does not suspect it.
func (l *Ledger) forget(ctx context.Context, dataset int) (err error) {
	for key := range l.dead[l.batch.Datasets[dataset].Name] {
		err = errors.Join(err, l.batch.Store.Delete(ctx, key))
	}
	return err
}
