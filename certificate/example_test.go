package certificate_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"example.com/pipeline/certificate"
	"example.com/pipeline/graph"
)

// No cut of a square is below 2/4. The certificate for a larger graph comes from
// solve.Result.Certificate.
func ExampleCheck() {
	var b graph.Builder
	for v := range int32(4) {
		b.Add(v, (v+1)%4)
	}
	square, _, err := b.Build(4)
	if err != nil {
		log.Fatal(err)
	}
	proof := `{
		"format": "pipeline-certificate-1",
		"graph": {"vertices": 4, "edges": 4, "volume": 8},
		"min_share": 0,
		"claim": {"cut": 2, "volume": 4},
		"branching": {"outside": 0, "tree": "i2 s0 s1024"}
	}`
	claim, err := certificate.Check(context.Background(), square, strings.NewReader(proof))
	fmt.Println(claim.Bound.Conductance(), err)

	raised := strings.Replace(proof, `"cut": 2`, `"cut": 3`, 1)
	_, err = certificate.Check(context.Background(), square, strings.NewReader(raised))
	fmt.Println(err)
	// Output:
	// 0.5 <nil>
	// the certificate does not hold: word 2 of the tree does not rule out a better cut
}
