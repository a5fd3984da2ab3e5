package table

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/slice"
)

// This file finds the tables whose two ends are different kinds of thing, each
// numbered on its own, so that user 3 and item 3 are two vertices.

var (
	konectBipartite = regexp.MustCompile(`^%\s*bip\s`)
	idAffix         = regexp.MustCompile(`^id|(ids?|idx|index|no|nr|num|number|key|code)?\d*$`)
	// A role is a part that a vertex plays towards another of its own kind.
	role = regexp.MustCompile(`friend|follow|neighbo|partner|contact|peer|buddy|mate$|spouse|sibling|colleague|collab|coauth|parent|child|father|mother|manager|boss|supervis|mentor|advis|report|cit(ing|e)|know|like[dr]|block|rival|enemy|near|adjacent|mgr|lend|borrow|paye[er]|sponsor|bind|interact|^tf$|^f$|^ref|other|related|similar|link|connect|source|target|src|dst|dest|origin|from|^to|trust|call|^rate[red]|send|receiv|recipient|repl|mention|retweet|invit|left|right|first|second|next|prev|start|end$|head|tail|^ego|^alter|winner|loser|opponent|home|away|^pre|^post.|upstream|downstream|depend|predator|prey|regulat|node|vertex`)
	// things has a pattern for each kind of thing that tables commonly number.
	things = slice.Map([]string{
		`user|u|customer|client|student|pupil|person|people|member|author|actor|patient|employee|worker|reviewer|viewer|reader|listener|player|voter|buyer|shopper|visitor|director|inventor|investor|developer|subscriber`,
		`item|product|movie|film|book|song|track|album|video|game|app|recipe|show|anime|joke|title|asin|sku`,
		`paper|article|document|doc|publication|patent|post|page|thread|question|bill`,
		`course|class|module|exam|skill|job`, `group|club|team|community|forum|board|committee|project|repo|repository|event|meeting`,
		`company|firm|business|shop|store|restaurant|hotel|venue|school|hospital`, `tag|term|word|keyword|topic|genre|category|ingredient`,
		`order|basket|transaction|invoice|session|playlist`, `artist|band`, `place|location|site|city|country`,
		`gene|protein`, `drug|compound|chemical`, `disease|diagnosis|phenotype|symptom`, `pathway|complex`, `plant|host`, `pollinator|insect|parasite`,
	}, func(pattern string) *regexp.Regexp {
		return regexp.MustCompile(`^(source|target|src|dst|from|to)?(` + pattern + `)s?$`)
	})
)

// thing returns the kind that a column's name stands for, 0 for people, or -1.
func thing(stem string) int {
	return slices.IndexFunc(things, func(r *regexp.Regexp) bool { return r.MatchString(stem) })
}

// oneKind reports whether two columns' names are alike, or one is a role.
func oneKind(x, y string) bool {
	return strings.Contains(x, y) || strings.Contains(y, x) || len(x) > 1 && x[:len(x)-1] == y[:len(y)-1] || role.MatchString(x) || role.MatchString(y)
}

const setBipartite = "set bipartite to true if so, and to false if not"

// layOutSides decides whether each end's names get its column's name before them.
func (t *table) layOutSides(in *format.Input, s *sample, rows []row) (err error) {
	stated := t.options.Bipartite
	bipartite := stated != nil && *stated
	if stated == nil && t.proteins == nil {
		if bipartite, err = t.findSides(in, s, rows); err != nil {
			return err
		}
	}
	if in.Reading.Bipartite = bipartite; bipartite {
		names := [2]string{t.name(t.source), t.name(t.target)}
		if names[0] == names[1] {
			names = [2]string{"1", "2"}
		}
		t.prefixes = [2]string{names[0] + ":", names[1] + ":"}
	}
	return nil
}

func (t *table) findSides(in *format.Input, s *sample, rows []row) (bipartite bool, err error) {
	chosen := t.options.SourceColumn != ""
	if len(s.comments) > 0 && konectBipartite.MatchString(s.comments[0].text+" ") {
		if chosen {
			in.Warn("this KONECT graph is bipartite, but with source_column its two sides share their numbers; set bipartite to true to keep them apart")
		}
		return !chosen, nil
	}
	if t.header == nil {
		return false, nil // Judge sees the numbers of the whole file
	}
	a, b := profileOf(rows, t.header, t.source), profileOf(rows, t.header, t.target)
	x, y := idAffix.ReplaceAllString(a.name, ""), idAffix.ReplaceAllString(b.name, "")
	_, _, named := namedEnds([]string{a.name, b.name})
	overlap := shared(a.values, b.values) > 0
	known := thing(x) >= 0 && thing(y) >= 0 && thing(x) != thing(y)
	if named || a.kind != integers || b.kind != integers || !overlap && s.whole || !known && (len(x)+len(y) <= 2 && x == a.name || oneKind(x, y)) {
		return false, nil
	}
	pair := fmt.Sprintf("the columns %s and %s", fault.Quote(t.name(t.source)), fault.Quote(t.name(t.target)))
	if known && !chosen {
		in.Warn("%s were taken to number different kinds of thing, so each vertex is named COLUMN:ID; set bipartite to true to confirm that, or to false", pair)
		return true, nil
	} else if !overlap && !known {
		return false, nil
	}
	// Within one kind, a vertex is seldom paired with itself, and both columns reach as far.
	selfPairs := slices.ContainsFunc(rows, func(r row) bool { return r.field(t.source) == r.field(t.target) })
	uneven := s.whole && 4*max(a.largest, b.largest) >= 5*min(a.largest, b.largest)
	doubt := pair + " may number different kinds of thing, so that one number names two vertices; " + setBipartite
	if !chosen && (selfPairs || uneven || thing(y) > 0 && thing(x) < 0 || t.column("rating", "stars", "quantity") >= 0) {
		return false, errors.New(doubt)
	}
	in.Warn("%s", doubt)
	return false, nil
}

// judgeSides warns if each end takes every number up to a limit of its own, as
// two kinds of thing would that are both numbered from the start.
func judgeSides(in *format.Input) {
	keys := in.Vertices.Keys
	var reach [2]int64
	for e := range in.Edges.Spread(sampleRows) {
		reach = [2]int64{max(reach[0], keys[e[0]]), max(reach[1], keys[e[1]])}
	}
	if 6*min(reach[0], reach[1]) > 5*int64(len(keys)) {
		return // as for most files, and without a pass over the edges
	}
	used := [2][]uint64{make([]uint64, len(keys)/64+1), make([]uint64, len(keys)/64+1)}
	for e := range in.Edges.All() {
		used[0][e[0]>>6] |= 1 << (e[0] & 63)
		used[1][e[1]>>6] |= 1 << (e[1] & 63)
	}
	var count, highest [2]int64
	for v, key := range keys {
		for side := range used {
			if key < 0 {
				return
			} else if used[side][v>>6]>>(v&63)&1 != 0 {
				count[side], highest[side] = count[side]+1, max(highest[side], key)
			}
		}
	}
	smaller, larger := min(count[0], count[1]), max(count[0], count[1])
	if smaller < 4 || 5*larger < 6*smaller || highest[0] > count[0] || highest[1] > count[1] {
		return
	}
	// One kind gives the same picture if each edge starts at its lower end, or if
	// a crawl has not reached the last vertices. Neither pairs a number with itself.
	var signs [3]int64
	for e := range in.Edges.All() {
		signs[1+cmp.Compare(keys[e[0]], keys[e[1]])]++
	}
	if fewEdges := int64(in.Edges.Count) < 3*larger && 3*larger >= 4*smaller; signs[0] > 0 && signs[2] > 0 && (signs[1] > 0 || fewEdges) {
		in.Warn("one end takes every number up to %d, and the other up to %d; they may number different kinds of thing, so that one number names two vertices; %s", highest[0], highest[1], setBipartite)
	}
}
