package loaders

import "testing"

func TestWhole(t *testing.T) {
	for _, c := range []struct {
		content  string
		options  Options
		edges    string
		vertices int
	}{
		{"a b\nb c\n", Options{}, pathABC, 3},
		{"x y 0.5\na b 1\nz z 1\nb c 2\n", Options{Weight: "3"}, "a~b=1 b~c=2 x~y=0.5", 6},
		{"p edge 90 3\ne 1 2\ne 8 9\ne 7 8\n", Options{}, "1~2 7~8 8~9", 90},
		{"p edge 1000000000 3\ne 1 2\ne 8 9\ne 7 8\n", Options{}, "1~2 7~8 8~9", 5},
	} {
		d := mustLoad(t, c.content, "f", c.options)
		if w := d.Whole(); edgesOf(w) != c.edges || w.Graph.Vertices() != c.vertices || w.Whole() != w || d.Graph.Vertices() != 3 {
			t.Errorf("%q gives %s on %d vertices", c.content, edgesOf(w), w.Graph.Vertices())
		}
	}
}
