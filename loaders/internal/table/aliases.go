package table

import (
	"bytes"
	"slices"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/slice"
)

// noteAliases keeps the first field in which a protein has several identifiers.
func (f *findings) noteAliases(name, ids []byte) {
	if _, known := f.aliases[string(name)]; known {
		return
	} else if f.aliases == nil {
		f.aliases = map[string]string{}
	}
	f.aliases[string(name)] = string(ids)
}

// judgeAliases makes one vertex of two that list each other's identifiers, as
// when a MITAB file gives them in either order. It warns if only one lists the other.
func judgeAliases(in *format.Input, aliases map[string]string, prefixes [2]string) {
	if len(aliases) == 0 || prefixes[0] != "" {
		return
	}
	listed := func(name string) []string {
		return slice.Map(bytes.Split([]byte(aliases[name]), bar), func(id []byte) string { return string(identifier(id)) })
	}
	same, warned := make([]int32, len(in.Vertices.Keys)), false
	for v := range same {
		same[v] = int32(v)
		name := in.Vertices.Name(v)
		for _, id := range listed(name) {
			switch {
			case id == name || !in.Vertices.Has(id):
			case slices.Contains(listed(id), name):
				if u := in.Vertices.Vertex([]byte(id)); int(u) < v {
					same[v] = min(same[v], same[u])
				}
			case !warned:
				warned = true
				in.Warn("%s and %s are different vertices, though a row gives both identifiers to one protein", fault.Quote(name), fault.Quote(id))
			}
		}
	}
	in.Identify(same)
}
