package loaders

import (
	"strings"
	"testing"
)

var (
	bipartite = Options{Bipartite: new(true)}
	oneKind   = Options{Bipartite: new(false)}
	asMatrix  = Options{Format: "matrix"}
)

const (
	starABC = "a~b a~c"
	star123 = "1~2 1~3"
	plants  = "column:x~row:a column:y~row:a column:y~row:b column:z~row:b column:z~row:c"
)

var matrixForms = []form{
	{about: "bare", content: "0 1 1\n1 0 0\n1 0 0\n", format: "matrix", edges: star123},
	{about: "weights", content: "0,0.5,2,0\n0.5,0,0,3\n2,0,0,0\n0,3,0,0\n", options: weighted, edges: "1~2=0.5 1~3=2 2~4=3"},
	{about: "a threshold", content: ",a,b,c\na,1,.9,.8\nb,.9,1,-.2\nc,.8,-.2,1\n", options: Options{MinScore: new(0.5)}, edges: starABC},
	{about: "labels", content: ",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n", edges: starABC},
	{about: "a title", content: "Who likes whom\n\n,a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n", edges: starABC, warning: "Who likes whom"},
	{about: "numbers for labels", content: ",0,1,2\n0,0,1,1\n1,1,0,0\n2,1,0,0\n", edges: "0~1 0~2"},
	{about: "labels like ends", content: ";node1;node2;node3\nnode1;;1;1\nnode2;1;;\nnode3;1;;\n", edges: "node1~node2 node1~node3"},
	{about: "labels above", content: "a b c\n0 1 1\n1 0 0\n1 0 0\n", edges: starABC},
	{about: "labels beside", content: "a 0 1 1\nb 1 0 0\nc 1 0 0\n", edges: starABC},
	{about: "labels that R changed", content: ",X1a,b.b,c\n1a,0,1,1\nb-b,1,0,0\nc,1,0,0\n", edges: "1a~b-b 1a~c"},
	{about: "incidence", content: ",x,y,z\na,1,1,0\nb,0,1,1\nc,0,0,1\n", edges: plants},
	{about: "incidence with crosses", content: "plant,x,y,z\na,x,x,\nb,,x,x\nc,,,x\n", edges: plants},
	{about: "square and lopsided", content: "1 1 0\n0 0 1\n0 0 0\n", edges: path123, warning: "set bipartite"},
	{about: "square and bipartite", content: "1 1 0\n0 1 0\n0 0 0\n", options: bipartite, edges: "column:1~row:1 column:2~row:1 column:2~row:2"},
	{about: "oblong and of one kind", content: "1 1 0\n0 1 0\n0 0 1\n1 0 0\n", options: oneKind, refusal: "cannot be the same vertices"},
	{about: "cut short", content: ",a,b,c,d\na,0,1,1,0\nb,1,0,0,0\nc,1,0,0,0\n", edges: starABC, warning: "cut short"},
	{about: "cut short in a row", content: "a,b,c,d\n0,1,1,0\n1,0,0,0\n1,0,0,0\n0,0", options: asMatrix, refusal: "no matrix"},
	{about: "measurements", content: "g,k,l,m,o\na,1.5,2.5,3.1,4.2\nb,2.5,1.5,1.1,2.2\nc,0.5,3.5,2.1,1.2\n", refusal: "matrix of measurements"},
	{about: "a label twice", content: ",x,y,z\na,1,1,0\na,0,1,1\n", options: asMatrix, refusal: `labelled "a"`},
	{about: "a star is none", content: "0 1 0 0\n0 2 0 0\n0 3 1 0\n0 4 0 0\n0 5 0 0\n", edges: "0~1 0~2 0~3 0~4 0~5"},
}

const (
	ratings   = "user,movie\n1,1\n1,2\n2,2\n"
	stringAPI = "stringId_A\tstringId_B\tpreferredName_A\tpreferredName_B\tncbiTaxonId\tscore\na\tb\tA\tB\t9\t0.9\nb\tc\tB\tC\t8\t0.5\n"
	mentha    = "Protein A;Gene A;Taxon A;Protein B;Gene B;Taxon B;Score\na;;9;b;B;9;0.9\nb;B;9;c;;8;0.5\n"
)

var judgedForms = []form{
	{about: "two kinds", content: ratings, edges: "movie:1~user:1 movie:2~user:1 movie:2~user:2", warning: "set bipartite"},
	{about: "two kinds, as stated", content: ratings, options: bipartite, edges: "movie:1~user:1 movie:2~user:1 movie:2~user:2"},
	{about: "one kind, as stated", content: ratings, options: oneKind, edges: "1~2"},
	{about: "unknown kinds", content: "angler,lake\n1,1\n1,2\n2,2\n", refusal: "set bipartite"},
	{about: "two kinds without a header", content: "1 1\n2 1\n3 2\n4 3\n5 4\n6 4\n2 3\n", edges: "1~2 2~3 3~4 4~5 4~6", warning: "set bipartite"},
	{about: "positions called from and to", content: "x,y,from,to\na,b,10,91\nb,c,20,92\nc,d,30,93\nd,e,40,94\na,c,50,95\n", refusal: `"x" and "y" look more like them`},
	{about: "a source of evidence", content: "drug,target,source\na,p,db\nb,p,db\nc,q,lit\na,q,lit\nb,r,lit\n", refusal: `"drug" and "target" look more like them`},
	{about: "a word for no partner", content: "from,to\na,no_hit\nb,no_hit\n", edges: "a~no_hit b~no_hit", warning: "missing"},
	{about: "commas between thousands", content: "from\tto\n1,000\t1000\n", edges: "1,000~1000", warning: "different vertices"},
	{about: "a hypergraph", content: "4 7\n1 2 3\n3 4 5\n5 6 7\n1 4 7\n", refusal: "hypergraph"},
	{about: "KONECT of one kind", content: "% bip unweighted\n1 2\n2 3\n", options: oneKind, edges: path123},
	{about: "GML has no sides", content: "graph []", options: bipartite, refusal: "bipartite: does not apply"},
	{about: "a score by name", content: "a,b,p,q\nx,y,1,0\ny,z,0,1\n", options: Options{MinScore: new(1.0), ScoreColumn: "q", SourceColumn: "a", TargetColumn: "b"}, edges: "y~z"},
	{about: "a score that is an end", content: "1 2 3\n", options: Options{MinScore: new(1.0), ScoreColumn: "2"}, refusal: "score_column: column"},
	{about: "the only number", content: "from,to,r\na,b,2\nb,c,1\n", options: Options{MinScore: new(2.0)}, edges: "a~b", warning: "set score_column"},
	{about: "a threshold above all", content: "from,to,score\na,b,0.2\nb,c,0.9\n", options: Options{MinScore: new(700.0)}, refusal: "run from 0.2 to 0.9"},
	{about: "STRING's API", content: stringAPI, options: Options{Taxon: 9}, format: "string", edges: "a~b"},
	{about: "STRING's API with two species", content: stringAPI, edges: pathABC, warning: "50% of taxon 9, 50% of taxon 8"},
	{about: "mentha", content: mentha, options: Options{Taxon: 9, Weight: "score"}, format: "mentha", edges: "a~b=0.9"},
	{about: "a protein's identifier alone", content: mitabRow("x:a|y:1", "x:b", "7", "7", "-") + "\n" + mitabRow("y:1", "x:b", "7", "7", "-") + "\n", edges: "x:a~x:b x:b~y:1", warning: "both identifiers"},
	{about: "a name that ends in a backslash", content: "from,to\n\"a\\\",b\n", edges: `a\~b`},
}

var vnaForms = []form{
	{about: "VNA", content: "*Node data\nID age\nz 3\n*Tie data\nfrom to w\n\"a a\" b 2\nb, c, 3\n*Node properties\nID x\na 1\n", options: Options{Weight: "w"}, format: "vna", edges: "a a~b=2 b~c=3"},
	{about: "VNA without ties", content: "*Node data\nID age\nz 3\n", refusal: "no *Tie data"},
	{about: "VNA with an open quote", content: "*Node data\nID\n*Tie data\nfrom to\n\"a b\n", refusal: "row 5: a quote is never closed"},
}

func TestMatrices(t *testing.T)     { conform(t, matrixForms) }
func TestJudgedTables(t *testing.T) { conform(t, judgedForms) }
func TestVNA(t *testing.T)          { conform(t, vnaForms) }

func FuzzMatrix(f *testing.F)      { fuzz(f, matrixForms, "matrix", "csv") }
func FuzzJudgedTable(f *testing.F) { fuzz(f, judgedForms, "csv", "mentha", "edgelist") }
func FuzzVNA(f *testing.F)         { fuzz(f, vnaForms, "vna") }

func TestUnusedWeightsGetAHint(t *testing.T) {
	for content, want := range map[string]string{
		"Source,Target,Weight\na,b,1\nb,c,2\n":   "--weight Weight",
		"a b {'weight': 1}\nb c {'weight': 2}\n": "--weight weight",
		"p sp 3 2\na 1 2 7\na 2 3 8\n":           "--weight weight",
		"Source,Target,Weight\na,b,1\nb,c,1\n":   "",
		"Source,Target,Year\na,b,1\nb,c,2\n":     "",
	} {
		d := mustLoad(t, content, "f", Options{})
		if got := strings.Join(d.Hints, ""); !strings.Contains(got, want) || want == "" && got != "" || d.Warnings != nil {
			t.Errorf("%q gives the hints %q and the warnings %q", content, d.Hints, d.Warnings)
		}
	}
}
