package lookup

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

const (
	// mostEdits is the Levenshtein distance of two swapped letters, the largest
	// slip that still suggests a name.
	mostEdits = 2
	// shortestPart keeps a letter or two from suggesting every name that has them.
	shortestPart = 3
	// longestTyped is the length in bytes past which a name was hardly typed.
	longestTyped = 200
)

// Nearest returns up to count identifiers and labels that a person may have
// meant by a name, the likeliest first. It reads every name once.
func (d *Directory) Nearest(name string, count int) []string {
	type guess struct {
		name     string
		distance int
	}
	var best []guess
	typed := fold(name)
	for _, nameOf := range d.layers {
		for position := range d.vertices {
			known := nameOf(position)
			g := guess{name: known}
			var near bool
			if g.distance, near = distance(typed, fold(known)); !near {
				continue
			}
			i, listed := slices.BinarySearchFunc(best, g, func(a, b guess) int {
				return cmp.Or(cmp.Compare(a.distance, b.distance), cmp.Compare(len(a.name), len(b.name)), cmp.Compare(a.name, b.name))
			})
			if !listed && i < count {
				best = slices.Insert(best[:min(len(best), count-1)], i, g)
			}
		}
	}
	names := make([]string, len(best))
	for i, g := range best {
		names[i] = g.name
	}
	return names
}

// distance counts the edits between two folded names. A name inside the other,
// as b0014 is in 511145.b0014, counts as the largest slip.
func distance(typed, known string) (edits int, near bool) {
	if known == "" || max(len(typed), len(known)) > longestTyped {
		return 0, false
	}
	a, b := utf8.RuneCountInString(typed), utf8.RuneCountInString(known)
	if allowed := min(mostEdits, max(a, b)/2); max(a-b, b-a) <= allowed {
		if edits = levenshtein.ComputeDistance(typed, known); edits <= allowed {
			return edits, true
		}
	}
	return mostEdits, a >= shortestPart && strings.Contains(known, typed) || b >= shortestPart && 2*b >= a && strings.Contains(typed, known)
}
