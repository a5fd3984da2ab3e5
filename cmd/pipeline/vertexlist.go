package main

import (
	"cmp"
	"fmt"
	"strings"

	"example.com/pipeline/loaders"
)

// A vertexList names vertices in JSON. A vertex without a label has "".
type vertexList struct {
	Members []string `json:"members"`
	Labels  []string `json:"labels"`
}

func listVertices(d *loaders.Dataset, vertices []int) vertexList {
	l := vertexList{make([]string, len(vertices)), make([]string, len(vertices))}
	for i, v := range vertices {
		l.Members[i], l.Labels[i] = d.Name(v), d.Label(v)
	}
	return l
}

// text names the first vertices, each by its label with its identifier in brackets.
func (l vertexList) text(most int) string {
	return l.join(most, func(identifier, label string) string {
		if label == "" || label == identifier {
			return identifier
		}
		return label + noBreak + "(" + identifier + ")"
	})
}

// shortText names the first vertices, each by its label alone if it has one.
func (l vertexList) shortText(most int) string {
	return l.join(most, func(identifier, label string) string { return cmp.Or(label, identifier) })
}

func (l vertexList) join(most int, name func(identifier, label string) string) string {
	names := make([]string, min(len(l.Members), most))
	for i := range names {
		names[i] = name(l.Members[i], l.Labels[i])
	}
	text := strings.Join(names, ", ")
	if more := len(l.Members) - most; more > 0 {
		text += fmt.Sprintf(" and %d more", more)
	}
	return text
}

// unassigned counts the input's vertices that are in none of some sets of the whole graph.
func unassigned(whole *loaders.Dataset, sets [][]int) int {
	count, assigned := whole.InputVertices, make([]bool, whole.Graph.Vertices())
	for _, set := range sets {
		for _, v := range set {
			if !assigned[v] {
				assigned[v] = true
				count--
			}
		}
	}
	return count
}
