package loaders_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"example.com/pipeline/loaders"
)

func Example() {
	const table = `source,target,weight
TP53,MDM2,0.9
MDM2,MDM4,0.75
BRCA1,BARD1,1
`
	d, err := loaders.Load(context.Background(), strings.NewReader(table), "links.csv", loaders.Options{Weight: "weight"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s with %d components; the largest has:\n", d.Format, d.Components)
	for v := range d.Graph.Vertices() {
		fmt.Println(d.Name(v), float64(d.Graph.Degree(v))/d.Scale)
	}
	// Output:
	// csv with 2 components; the largest has:
	// TP53 0.9
	// MDM2 1.65
	// MDM4 0.75
}

func ExampleDataset_Whole() {
	d, err := loaders.Load(context.Background(), strings.NewReader("a b\nb c\nx y\n"), "edges.txt", loaders.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(d.Graph.Vertices(), d.Whole().Graph.Vertices(), d.Whole().Name(4))
	// Output: 3 5 y
}
