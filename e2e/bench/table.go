package main

import (
	"fmt"
	"strings"
	"time"

	"example.com/pipeline/graph"
)

func header(columns ...any) {
	line(columns...)
	fmt.Println(strings.Repeat("| --- ", len(columns)) + "|")
}

func line(cells ...any) {
	for _, cell := range cells {
		switch cell := cell.(type) {
		case time.Duration:
			fmt.Printf("| %.3f ", cell.Seconds())
		case graph.Score:
			fmt.Printf("| %d/%d ", cell.Cut, cell.Volume)
		case float64:
			fmt.Printf("| %.6f ", cell)
		default:
			fmt.Printf("| %v ", cell)
		}
	}
	fmt.Println("|")
}

// over says by how much one conductance is above another.
func over(x, base float64) string {
	if x == base {
		return "="
	}
	return fmt.Sprintf("%+.3f%%", 100*(x/base-1))
}

func count(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
