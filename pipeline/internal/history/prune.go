package history

import (
	"context"
	"path"
	"regexp"
	"slices"
	"strings"
	"time"

	"example.com/pipeline/internal/storage"
	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/parallel"
	"example.com/pipeline/sinks"
)

// A Rule says which batches to keep.
type Rule struct {
	Keep           int           // finished batches of each job
	AbandonedAfter time.Duration // without a write, a batch is not running; 0 for never
}

// Expired returns the selected batches that the rule does not keep, the oldest first.
func Expired(ctx context.Context, store *storage.Store, s batch.Selection, rule Rule) (expired []Entry, err error) {
	entries, err := Read(ctx, store, s)
	if err != nil {
		return nil, err
	}
	kept := map[string]int{}
	for _, e := range entries {
		switch {
		case e.Fault != nil: // which files are its own is unknown
		case e.Pruning:
			expired = append(expired, e)
		case e.Finished() && kept[e.Job] < rule.Keep:
			kept[e.Job]++
		default:
			running, err := rule.mayBeRunning(ctx, store, e)
			if err != nil {
				return nil, err
			} else if !running {
				expired = append(expired, e)
			}
		}
	}
	slices.Reverse(expired)
	return expired, nil
}

// mayBeRunning is true of a batch that is unfinished, or is being started again
// to retry its failures: such a start leaves a file in tmp.
func (rule Rule) mayBeRunning(ctx context.Context, store *storage.Store, e Entry) (bool, error) {
	if e.Manifest == nil || e.Manifest.Status == batch.StatusComplete {
		return false, nil
	}
	times, err := store.Modified(ctx, e.folder())
	if err != nil {
		return false, err
	}
	delete(times, e.folder()+"/"+batch.PruningFile)
	finished, ok := times[e.folder()+"/manifest.json"]
	running, last := !ok, time.Time{}
	for key, at := range times {
		// The first release never removes its probe, so only a later one says anything.
		if name, ok := strings.CutPrefix(key, e.folder()+"/tmp/"); ok && (at.After(finished) || at.Equal(finished) && strings.HasPrefix(name, "start-")) {
			running = true
		}
		if at.After(last) {
			last = at
		}
	}
	return running && (rule.AbandonedAfter == 0 || time.Since(last) < rule.AbandonedAfter), nil
}

// Remove deletes a batch, unless it has just been started again. Its first step
// marks the batch and its last removes the mark, so it can be cut short and repeated.
func Remove(ctx context.Context, store *storage.Store, e Entry, rule Rule) (removed bool, err error) {
	mark := e.folder() + "/" + batch.PruningFile
	if !e.Pruning {
		// The mark is empty, so that it finds room on a full disk.
		if err := store.WriteAll(ctx, mark, nil); err != nil {
			return false, err
		}
	}
	if stillWhole, err := store.Exists(ctx, e.folder()+"/manifest.json"); err != nil {
		return false, err
	} else if stillWhole || !e.Pruning {
		if running, err := rule.mayBeRunning(ctx, store, e); err != nil {
			return false, err
		} else if running {
			return false, store.Delete(ctx, mark)
		}
	}
	steps, tableFolders, err := filesOf(ctx, store, e)
	if err != nil {
		return false, err
	}
	for _, keys := range steps {
		if err := parallel.Do(ctx, len(keys), func(ctx context.Context, i int) error { return store.Delete(ctx, keys[i]) }); err != nil {
			return false, err
		}
	}
	for _, folder := range append(tableFolders, e.folder()) {
		store.DeleteEmptyFolders(ctx, folder)
	}
	err = store.Delete(ctx, mark)
	store.DeleteEmptyFolders(ctx, e.folder())
	return err == nil, err
}

// Files returns the keys that Remove would delete.
func Files(ctx context.Context, store *storage.Store, e Entry) ([]string, error) {
	steps, _, err := filesOf(ctx, store, e)
	return slices.Concat(steps...), err
}

// filesOf returns the batch's own files, in the steps in which they must go. The
// manifest is first, which hides the batch from readers, and the plan is last,
// as it names the others.
func filesOf(ctx context.Context, store *storage.Store, e Entry) (steps [][]string, tableFolders []string, err error) {
	var manifest, runs, tables, working, plan []string
	datasets := map[string]bool{}
	if e.Manifest != nil {
		b := batch.Stored(store, e.Manifest)
		for _, d := range b.Datasets {
			datasets[d.Name] = true
		}
		for _, format := range b.Formats {
			// A batch of the first release gains the table outcomes when it is resumed.
			for _, table := range slices.Compact(slices.Sorted(slices.Values(append([]string{batch.TableOf[sinks.Outcome]()}, b.Tables...)))) {
				tableFolders = append(tableFolders, path.Dir(b.TableKey(table, format, "any")))
				keys, err := store.List(ctx, tableFolders[len(tableFolders)-1])
				if err != nil {
					return nil, nil, err
				}
				keys = slices.DeleteFunc(keys, func(key string) bool {
					name := strings.TrimSuffix(path.Base(key), "."+string(format))
					return !datasets[name] || key != b.TableKey(table, format, name)
				})
				if table == batch.TableOf[sinks.Run]() { // whatever a run joins to outlasts it
					runs = append(runs, keys...)
				} else {
					tables = append(tables, keys...)
				}
			}
		}
	}
	keys, err := store.List(ctx, e.folder())
	for _, key := range keys {
		switch name := strings.TrimPrefix(key, e.folder()+"/"); {
		case name == "manifest.json":
			manifest = append(manifest, key)
		case name == "plan.json":
			plan = append(plan, key)
		case isWorkingFile(name, datasets):
			working = append(working, key)
		}
	}
	if plan == nil {
		manifest, plan = nil, manifest
	}
	return [][]string{manifest, working, runs, tables, plan}, tableFolders, err
}

var (
	ofBatch   = regexp.MustCompile(`^(report\.html|(tmp/)?\.[A-Z2-7]{26}(\..*)?|tmp/(probe|start-\w+|working/[^/]+/[\w-]+)\.json)$`)
	ofDataset = []*regexp.Regexp{
		regexp.MustCompile(`^(?:graphs|sketches|sketches/_\w+|published|failed)/([^/]+)\.json$`),
		regexp.MustCompile(`^runs/([^/]+)/.+/\d+\.json$`),
		regexp.MustCompile(`^(?:inputs|certificates)/([^/]+)/`),
	}
)

// isWorkingFile reports whether we would write a file of that name into a batch's folder.
func isWorkingFile(name string, datasets map[string]bool) bool {
	return ofBatch.MatchString(name) || slices.ContainsFunc(ofDataset, func(pattern *regexp.Regexp) bool {
		parts := pattern.FindStringSubmatch(name)
		return parts != nil && datasets[parts[1]]
	})
}
