package solve

import (
	"fmt"
	"math"
	"strconv"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/proof"
)

// certify writes down the proof of the result's claim, or warns that it is too long.
func (r *Result) certify(g *graph.Graph, p proof.Proof, minShare float64) {
	// The format has no sign, which a share of -0 would print.
	if r.Certificate = p.Certificate(g, strconv.FormatFloat(math.Abs(minShare), 'g', -1, 64)); r.Certificate == nil {
		r.Warnings = append(r.Warnings, fmt.Sprintf(
			"the certificate is left out, as it would be longer than %d MiB; the result stands", proof.MaxCertificate>>20))
	}
}
