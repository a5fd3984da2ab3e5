package certificate

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"

	"example.com/pipeline/graph"
)

const formatName = "pipeline-certificate-1"

// A file is a certificate as it is written.
type file struct {
	graph     size
	minShare  json.RawMessage
	claim     graph.Score
	packing   *packing
	branching *branching

	minVolume int64
}

// keys lays out the format. Where 0 would be valid, a number starts at -1, so that its absence is refused.
func (f *file) keys() object {
	f.claim.Volume = -1
	return object{
		"format": new(string),
		"graph": func() object {
			return object{"vertices": &f.graph.vertices, "edges": &f.graph.edges, "volume": &f.graph.volume}
		},
		"min_share": &f.minShare,
		"claim":     func() object { return object{"cut": &f.claim.Cut, "volume": &f.claim.Volume} },
		"packing": func() object {
			f.packing = new(packing)
			return object{"capacity": &f.packing.capacity, "routings": &f.packing.routings, "detours": &f.packing.detours}
		},
		"branching": func() object {
			f.branching = &branching{outside: -1}
			return object{"outside": &f.branching.outside, "merges": &f.branching.merges, "tree": &f.branching.tree}
		},
		"input": new(json.RawMessage), // for other checkers; see WithNames
	}
}

type size struct {
	vertices, edges int
	volume          int64
}

func (s size) String() string {
	return fmt.Sprintf("%d vertices, %d edges and a volume of %d", s.vertices, s.edges, s.volume)
}

// decimal matches the numbers that are short enough to read exactly.
var decimal = regexp.MustCompile(`^\d(\.\d{1,40})?([eE][-+]?\d{1,3})?$`)

// parse refuses all that can be refused without the work of checking.
func parse(data []byte, g *graph.Graph) (*file, error) {
	if len(data) > MaxSize {
		return nil, fmt.Errorf("it is longer than %d MiB", MaxSize>>20)
	}
	if g == nil || g.Edges() == 0 || !g.Connected() {
		return nil, errors.New("the graph must be connected, and have an edge")
	}
	var header struct{ Format string } // read first, as another format may have other keys
	f, err := new(file), json.Unmarshal(data, &header)
	if err == nil && header.Format != formatName {
		return nil, fmt.Errorf("its format is %.40q, not %q", header.Format, formatName)
	} else if err == nil {
		err = decode(json.NewDecoder(bytes.NewReader(data)), f.keys)
	}
	switch given, c := (size{g.Vertices(), g.Edges(), g.Volume()}), f.claim; {
	case err != nil:
		return nil, fmt.Errorf("it is damaged, or is no certificate: %.200s", err.Error())
	case f.graph != given:
		return nil, fmt.Errorf("it is for a graph with %v, but this one has %v", f.graph, given)
	case !within(c.Cut, 1, c.Volume) && c != graph.Score{Cut: 1}:
		return nil, fmt.Errorf("its claim %d/%d is not a conductance", c.Cut, c.Volume)
	}
	if f.minVolume, err = minVolume(f.minShare, g.Volume()); err != nil {
		return nil, err
	}
	return f, errors.Join(f.packing.validate(g.Vertices()), f.branching.validate(g.Vertices()))
}

// minVolume returns a share of the total, rounded up, and at least 1.
func minVolume(text []byte, total int64) (int64, error) {
	share := new(big.Rat)
	if !decimal.Match(text) || share.UnmarshalText(text) != nil || share.Cmp(big.NewRat(1, 2)) > 0 {
		return 0, fmt.Errorf("its min_share %.50q is not a number from 0 to 0.5", text)
	}
	negated := new(big.Int).Mul(share.Num(), big.NewInt(-total)) // as Div rounds down
	return max(1, -negated.Div(negated, share.Denom()).Int64()), nil
}

// WithNames returns a certificate that also tells other checkers how to get its
// graph from the input file: vertex v is names[v], and a weight is the file's
// times weightScale, a decimal. Check ignores both. If they would take the
// certificate past MaxSize, it is returned as it is.
func WithNames(certificate []byte, names []string, weightScale string) []byte {
	body, ok := bytes.CutSuffix(bytes.TrimSpace(certificate), []byte("}"))
	if !ok {
		return certificate
	}
	input, err := json.Marshal(map[string]any{"names": names, "weight_scale": json.Number(weightScale)})
	named := slices.Concat(bytes.TrimSpace(body), []byte(",\n\"input\":"), input, []byte("\n}\n"))
	if err != nil || len(named) > MaxSize {
		return certificate
	}
	return named
}
