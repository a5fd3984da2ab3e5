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
	Format    string      `json:"format"`
	Graph     size        `json:"graph"`
	MinShare  json.Number `json:"min_share"`
	Claim     fraction    `json:"claim"`
	Packing   *packing    `json:"packing"`
	Branching *branching  `json:"branching"`
	// Input is for other checkers; see WithNames.
	Input json.RawMessage `json:"input"`

	minVolume int64
}

type size struct {
	Vertices int   `json:"vertices"`
	Edges    int   `json:"edges"`
	Volume   int64 `json:"volume"`
}

func (s size) String() string {
	return fmt.Sprintf("%d vertices, %d edges and a volume of %d", s.Vertices, s.Edges, s.Volume)
}

type fraction struct {
	Cut    int64 `json:"cut"`
	Volume int64 `json:"volume"`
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
	f := new(file)
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(f)
	switch given, c := (size{g.Vertices(), g.Edges(), g.Volume()}), f.Claim; {
	case f.Format != formatName && (err == nil || f.Format != ""):
		return nil, fmt.Errorf("its format is %.40q, not %q", f.Format, formatName)
	case err != nil:
		return nil, fmt.Errorf("it is damaged, or is no certificate: %.200s", err.Error())
	case len(bytes.TrimSpace(data[decoder.InputOffset():])) > 0:
		return nil, errors.New("it is damaged: there is text after its end")
	case f.Graph != given:
		return nil, fmt.Errorf("it is for a graph with %v, but this one has %v", f.Graph, given)
	case !within(c.Cut, 1, c.Volume) && c != fraction{Cut: 1}:
		return nil, fmt.Errorf("its claim %d/%d is not a conductance", c.Cut, c.Volume)
	}
	if f.minVolume, err = minVolume(f.MinShare.String(), g.Volume()); err != nil {
		return nil, err
	}
	return f, errors.Join(f.Packing.validate(g.Vertices()), f.Branching.validate(g.Vertices()))
}

// minVolume returns a share of the total, rounded up, and at least 1.
func minVolume(text string, total int64) (int64, error) {
	share := new(big.Rat)
	if !decimal.MatchString(text) || share.UnmarshalText([]byte(text)) != nil || share.Cmp(big.NewRat(1, 2)) > 0 {
		return 0, fmt.Errorf("its min_share %.50q is not a number from 0 to 0.5", text)
	}
	return max(1, -floor(share.Mul(share, big.NewRat(-total, 1))).Int64()), nil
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
