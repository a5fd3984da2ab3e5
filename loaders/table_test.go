package loaders

import (
	"fmt"
	"strings"
	"testing"

	"example.com/pipeline/loaders/internal/scan"
)

var firstTwo = Options{SourceColumn: "1", TargetColumn: "2"}

var edgeListForms = []form{
	{about: "SNAP", content: "# Nodes: 3 Edges: 4\r\n# FromNodeId\tToNodeId\r\n1\t2\r\n2\t1\r\n2\t3\r\n3\t2\r\n", format: "edgelist", edges: path123},
	{about: "SNAP cut short", content: "# Nodes: 9 Edges: 40\n1 2\n2 3\n", edges: path123, warning: "promises 40 edges, but the file lists 2"},
	{about: "KONECT", content: "% sym unweighted\n% 2 3 3\n1 2\t1 99\n2 3\t1 99\n", edges: path123},
	{about: "KONECT cut short", content: "% sym unweighted\n% 7 3 3\n1 2\n2 3\n", edges: path123, warning: "cut short"},
	{about: "KONECT bipartite", content: "% bip unweighted\n1 1\n1 2\n", edges: "1:1~2:1 1:1~2:2"},
	{about: "one edge", content: "a b", edges: "a~b"},
	{about: "comments anywhere", content: "% a\n1 2 # first\n\n#3 4\n  # more\n2 3\n", edges: path123},
	{about: "hash inside a name", content: "C# F#\nF# a#1\n", edges: "C#~F# F#~a#1"},
	{about: "hash starts a target", content: "a #go\nb #go\n", edges: "#go~a #go~b"},
	{about: "hash starts a source", content: "a b\n#go b\n", refusal: `f:2: "#go b" may be a comment or an edge`},
	{about: "hash starts the file", content: "#go b\nb c\n", refusal: "f:1:"},
	{about: "no comments", content: "#go b\nb %c\n", options: Options{Comment: "none"}, edges: "#go~b %c~b"},
	{about: "stated comments", content: "a b\n#go b\nb c\n", options: Options{Comment: "#"}, edges: pathABC},
	{about: "commented header", content: "#source target\na b\nb c\n", edges: pathABC},
	{about: "names are text", content: "007 7\n7 -7\n-7 99999999999999999999999\n", edges: "-7~7 -7~99999999999999999999999 007~7"},
	{about: "huge numbers", content: "1 900000000000000000\n900000000000000000 5000000000\n", edges: "1~900000000000000000 5000000000~900000000000000000"},
	{about: "extra columns", content: "1 2 -1 1407470400\n2 3 5 1376539200\n", edges: path123},
	{about: "an optional column", content: "1 2\n2 3 5\n1 2\n", edges: path123, warning: "1 row, first at line 2"},
	{about: "networkx", content: "a b {}\nb c {'weight': 2, 'kind': 'x y'}\n", edges: pathABC},
	{about: "networkx with commas", content: "a b {'w': 1, 'k': 2}\nb c {'w': 2, 'k': 3}\n", edges: pathABC},
	{about: "networkx tuples", content: "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", refusal: "tuples"},
	{about: "padding", content: "  1    2  \n\t2\t\t3\t\n", edges: path123},
	{about: "tabs and spaces", content: "a\tb\nb c\na\tb\nb\t\tc\nb\tc\nb\tc\n", edges: pathABC},
	{about: "bare column names", content: "# x\nFromNodeId\tToNodeId\n1\t2\n2\t3\n", edges: path123},
	{about: "unknown column names", content: "citing cited\n1 2\n2 3\n", edges: path123},
	{about: "u v over numbers", content: "u v\n1 2\n2 3\n", edges: path123},
	{about: "u v as vertices", content: "u v\nv w\n", edges: "u~v v~w"},
	{about: "node1 as a vertex", content: "node1 node2\nnode3 node4\nnode2 node3\n", edges: "node1~node2 node2~node3 node3~node4"},
	{about: "n m", content: "4 3\n0 1\n1 2\n2 3\n", edges: "0~1 1~2 2~3", warning: "line 1 was taken for the numbers"},
	{about: "n m both ways", content: "3 2\n5 6\n6 5\n6 7\n7 6\n", edges: "5~6 6~7", warning: "line 1 was taken for the numbers"},
	{about: "n m above weights", content: "3 2\n1 2 7\n2 3 9\n", edges: path123, warning: `"3 2"`},
	{about: "n n m", content: "3 3 2\n1 2\n2 3\n", edges: path123, warning: `"3 3 2"`},
	{about: "n m stated to be an edge", content: "4 3\n0 1\n1 2\n2 3\n", options: Options{Header: new(false)}, edges: "0~1 1~2 2~3 3~4"},
	{about: "n m stated to be a header", content: "9 70\n1 2\n2 3\n", options: Options{Header: new(true)}, edges: path123, warning: "cut short"},
	{about: "n m cut short", content: "9 70\n1 2\n2 3\n", edges: path123, warning: "may be cut short"},
	{about: "not n m", content: "1 2\n2 3\n3 4\n", edges: "1~2 2~3 3~4"},
	{about: "n and m on two lines", content: "3\n2\n1 2\n2 3\n", edges: path123, warning: "skipped 2 lines"},
	{about: "a preamble lost its mark", content: "# Kinds:\n   -1 (<A> is a customer)\n# A B kind\n1\t2\t-1\n2\t3\t1\n", edges: path123, warning: "line 2"},
	{about: "a title above words", content: "Who knows whom\n\na b\nb c\n", edges: pathABC, warning: "Who knows whom"},
	{about: "a title with from and to", content: "Links from one page to another\n1 2\n2 3\n", edges: path123, warning: "line"},
	{about: "a footer", content: "1 2\n2 3\n1 2\nTotal 9\n", edges: path123, warning: `"Total"`},
	{about: "quoted names", content: "\"New York\" Boston\nBoston \"San José\"\n", edges: "Boston~New York Boston~San José"},
	{about: "R's row names", content: "\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", edges: pathABC},
	{about: "unquoted spaces", content: "Paris Rome\nNew York Boston\nRome Oslo\n", refusal: "f:2: \"New York Boston\" has 3 columns"},
	{about: "one column", content: "1 2\n3\n4 5\n", refusal: "f:2: expected at least 2 columns, found 1"},
	{about: "cut inside a line", content: "1 2 5\n2 3 5\n3 4", refusal: "cut short"},
	{about: "adjacency list", content: "a b c d\nb c d\nc d\n", refusal: "adjacency list"},
	{about: "adjacency list overruled", content: "1 2 3 3\n2 3 1\n3 2\n", options: firstTwo, edges: path123, warning: "more or fewer"},
	{about: "a time first", content: "20 1 2\n20 2 3\n40 3 1\n", edges: "1~20 2~20", warning: "were taken for the ends"},
	{about: "many times first", content: "20 1 2\n40 2 3\n60 3 1\n80 1 2\n100 1 3\n120 2 3\n140 1 2\n160 1 2\n180 2 1\n200 3 2\n", refusal: "source_column"},
	{about: "a layer first", content: "1 1 2 1\n1 2 3 1\n1 3 4 1\n1 4 1 1\n", edges: "1~2 1~3 1~4", warning: "were taken for the ends"},
	{about: "a name and a number for each end", content: "a\t216\tb\t3679\nb\t3679\tc\t1134\n", refusal: "source_column"},
	{about: "LGL", content: "# 0\n1 1\n2 2\n# 1\n2 1\n", refusal: "LGL"},
	{about: "LGL without weights", content: "# a\nb\nc\n# b\nc\n", refusal: "LGL"},
	{about: "edges in groups", content: "# north\n1 2\n# south\n2 3\n", edges: path123},
	{about: "neighbours after a colon", content: "1: 2 3\n2: 1 3\n3: 1 2\n", refusal: "adjacency list"},
	{about: "a column for each edge", content: "0 0 1 2 3 3\n1 2 2 3 4 5\n", refusal: "transpose"},
	{about: "a verb between", content: "a binds b\nb binds c\n", refusal: "source_column"},
	{about: "an arrow between", content: "1 -> 2\n3 -> 4\n", refusal: "source_column"},
	{about: "a verb passed over", content: "a binds b\nb binds c\n", name: "x.sif", options: Options{SourceColumn: "1", TargetColumn: "3"}, edges: pathABC},
	{about: "a kind after", content: "a b friend\nb c foe\n", edges: pathABC},
	{about: "bars in names", content: "a|1 b|2\nb|2 c|3\n", edges: "a|1~b|2 b|2~c|3"},
	{about: "commas in names", content: "0,0 0,1\n0,1 1,1\n", refusal: "set delimiter"},
	{about: "only loops", content: "1 1\n2 2\n", refusal: "the graph has no edges: dropped 2 self-loops"},
	{about: "only comments", content: "# Nodes: 0\n", refusal: "the graph has no edges"},
	{about: "prose", content: "This folder holds the data.\nPlease cite the paper if you use it.\nThanks a lot\n", refusal: "f:"},
	{about: "more edges win a tie", content: "1 2\n2 3\n7 8\n8 9\n9 7\n", edges: "7~8 7~9 8~9"},
	{about: "the first wins a tie", content: "7 8\n8 9\n1 2\n2 3\n", edges: "7~8 8~9"},
	{about: "an option of another format", content: "1 2\n", options: Options{Taxon: 9606}, refusal: "taxon: does not apply"},
}

var delimitedForms = []form{
	{about: "no header", content: "a,b\nb,c\n", format: "csv", edges: pathABC},
	{about: "from,to", content: "from,to\na,b\nb,c\n", edges: pathABC},
	{about: "id_1,id_2", content: "id_1,id_2\n1,2\n2,3\n", edges: path123},
	{about: "any case", content: "SOURCE\tTarget\na\tb\nb\tc\n", name: "X.TSV", format: "tsv", edges: pathABC},
	{about: "Gephi", content: "Id,Type,Target,Source,Weight\n0,Directed,b,a,1\n1,Directed,c,b,1\n", edges: pathABC},
	{about: "Cytoscape", content: "SUID,interaction,name,shared interaction,shared name\n7,pp,x,pp,a (1) (pp) b\n8,,x,interacts with,b (interacts with) c\n", format: "csv", edges: "a (1)~b b~c"},
	{about: "Cytoscape with a renamed edge", content: "shared name,shared interaction,w\na (pp) b,pp,2\nmine,pp,3\n", options: Options{Weight: "w"}, edges: "a~b=2", warning: "an end is missing"},
	{about: "Cytoscape with named ends", content: "shared name,shared interaction,source,target\nx (pp) y,pp,a,b\n", edges: "a~b"},
	{about: "times are not ends", content: "start_time,end_time,user_a,user_b\n5,6,a,b\n6,7,b,c\n", edges: pathABC},
	{about: "pandas index", content: ",x,y\n0,a,b\n1,b,c\n", options: Options{Header: new(true)}, edges: pathABC},
	{about: "pandas index found", content: ",x,y\n0,a,b\n1,b,c\n", edges: pathABC},
	{about: "pandas without names", content: ",0,1\n0,5,6\n1,6,7\n2,7,6\n", edges: "5~6 6~7"},
	{about: "unknown ends after an id", content: "id,tf,gene\n1,a,b\n2,b,c\n", refusal: "set source_column and target_column"},
	{about: "ends by name", content: "n,tf,gene\n1,a,b\n2,b,c\n", options: Options{SourceColumn: "TF", TargetColumn: "gene"}, edges: pathABC},
	{about: "ends by number", content: "x,a,y,b\nx,b,y,c\n", options: Options{SourceColumn: "2", TargetColumn: "4"}, edges: pathABC},
	{about: "no such column", content: "from,to\na,b\n", options: Options{SourceColumn: "x", TargetColumn: "to"}, refusal: `no column is called "x"; there are "from", "to"`},
	{about: "ends that share no names", content: "tf,gene,p\na,b,1\na,c,2\n", edges: "a~b a~c", warning: `"tf" and "gene" were taken`},
	{about: "ends after a kind", content: "binds,a,b\nblocks,b,c\n", refusal: "source_column"},
	{about: "numbered rows", content: "0,11,12\n1,12,13\n2,13,11\n3,13,12\n", edges: "13~2 13~3", warning: "were taken for the ends"},
	{about: "a table of nodes", content: "Id,Label\n1,a\n2,b\n", refusal: "source_column"},
	{about: "a header in doubt", content: "Regulator,Regulated\na,b\nb,c\n", edges: pathABC, warning: "set header to true"},
	{about: "a header stated", content: "a,x\na,b\nb,c\n", options: Options{Header: new(true)}, edges: pathABC},
	{about: "a header denied", content: "from,to\nto,c\n", options: Options{Header: new(false)}, edges: "c~to from~to"},
	{about: "a vertex named like the header", content: "Source,Target\nTarget,b\nb,c\n", edges: "Target~b b~c", warning: "taken for a header"},
	{about: "only a header", content: "source,target\n", refusal: "no edges"},
	{about: "a repeated header", content: "from,to\na,b\nfrom,to\nb,c\n", edges: pathABC, warning: "header is repeated"},
	{about: "quotes", content: "\"from\",\"to\"\n\"Smith, J\",\"say \"\"hi\"\"\"\n\"Smith, J\" , 5\" disk\n", edges: "5\" disk~Smith, J Smith, J~say \"hi\""},
	{about: "a line end in quotes", content: "from,to,note\na,b,\"x\n# y,z\"\nb,c,\n", edges: pathABC},
	{about: "quotes inside a name", content: "from\tto\n\"Al\" Y\tb\n", edges: "\"Al\" Y~b"},
	{about: "an open quote", content: "from,to\na,b\n\"b,c\nc,d\n", refusal: "f:3: a quote is never closed"},
	{about: "two open quotes", content: "from,to\na,b\n\"b,c\n\"c,d\n", refusal: "f:3: a quote is not closed"},
	{about: "an unquoted comma", content: "from,to\na,b\nSmith, J,b\n", refusal: "f:3: \"Smith, J,b\" has 3 columns, not 2"},
	{about: "semicolons", content: "a;b;0,5\nb;c;1,5\n", edges: pathABC},
	{about: "commas beside semicolons", content: "1,2,x;y\n2,3,y;z\n", edges: path123},
	{about: "either delimiter", content: "Doe, J;Roe, R\nRoe, R;Poe, E\n", refusal: "at comma or at semicolon; set delimiter"},
	{about: "a stated delimiter", content: "a:b\nb:c\n", options: Options{Delimiter: ":"}, edges: pathABC},
	{about: "an unknown delimiter", content: "a:b\nb:c\n", refusal: "delimiter option"},
	{about: "bars", content: "a | b\nb | c\n", edges: pathABC},
	{about: "Excel's hint", content: "sep=;\nx,y;b\nb;c\n", edges: "b~c b~x,y"},
	{about: "spaces in names", content: "New York,Los Angeles\nLos Angeles,東京\n", edges: "Los Angeles~New York Los Angeles~東京"},
	{about: "spaces between tabs", content: "New York\tLos Angeles\nLos Angeles\tRome\n", edges: "Los Angeles~New York Los Angeles~Rome"},
	{about: "padding and blank rows", content: " from , to ,,\n\n a ,\u00a0b\u00a0,,\n,,,\n \nb,  c,,\n", edges: pathABC},
	{about: "an empty first column", content: ",from,to\n,a,b\n,b,c\n", edges: pathABC},
	{about: "an empty margin", content: ",a,b\n,b,c\n", edges: pathABC},
	{about: "a sparse column", content: "a,b,\nb,c,a note\nb,a,\n", edges: pathABC},
	{about: "a hashtag first", content: "#go,b\nb,c\nc,d\n", refusal: "f:1:"},
	{about: "a lone hashtag first", content: "#go,x\na,b\nb,c\n", edges: pathABC, warning: "taken for a comment"},
	{about: "titles", content: "My network,,\nExported,2024-01-31,\n,,\nSource,Target,w\na,b,1\nb,c,1\n", edges: pathABC, warning: "skipped 2 lines"},
	{about: "a title above an unknown header", content: "Citations\nciting,cited\n1,2\n2,3\n", edges: path123, warning: "Citations"},
	{about: "a missing end", content: "from,to\na,b\nc,\n,d\nb,c\n", edges: pathABC, warning: "skipped 2 rows, first at line 3: an end is missing"},
	{about: "a missing end between tabs", content: "1\t2\t7\n1\t\t9\n2\t3\t7\n1\t2\t7\n", edges: path123, warning: "an end is missing"},
	{about: "a formula failed", content: "#DIV/0!,1\n1,2\n#N/A,2\n2,3\n", edges: path123, warning: "skipped 2 rows, first at line 1: an end is missing"},
	{about: "NA", content: "from,to\na,NA\nb,NA\n", edges: "NA~a NA~b", warning: `"NA" was read as a vertex`},
	{about: "integers turned to floats", content: "from,to\n1,2.0\n2,2.0\n", edges: "1~2.0 2~2.0", warning: `"2.0" and "2"`},
	{about: "two spellings of an accent", content: "from,to\nZoe\u0308,b\nZoë,b\n", edges: "Zoe\u0308~b Zoë~b", warning: `"Zoe\u0308" and "Zo\u00eb"`},
	{about: "two kinds of space", content: "from,to\na\u00a0a,b\na a,b\n", edges: "a a~b a\u00a0a~b", warning: "different vertices"},
	{about: "hashtags under a header", content: "from,to\n#go,b\nb,c\n# a remark\n", edges: "#go~b b~c", warning: "comment mark"},
}

var weightForms = []form{
	{about: "ignored unless asked for", content: "from,to,weight\na,b,-1\nb,c,\n", edges: pathABC},
	{about: "by name", content: "w,from,to\n0.25,a,b\n3,b,c\n", options: Options{Weight: "W"}, edges: "a~b=0.25 b~c=3"},
	{about: "by number", content: "a b .5\nb c 6.87E-4\n", options: Options{Weight: "3"}, edges: "a~b=0.5 b~c=0.000687"},
	{about: "the only third column", content: "a b 2\nb c 3\n", options: Options{Weight: "weight"}, edges: "a~b=2 b~c=3"},
	{about: "by a commented name", content: "# from to cost\n1 2 4\n2 3 5\n", options: Options{Weight: "cost"}, edges: "1~2=4 2~3=5"},
	{about: "networkx", content: "a b {'k': 1, 'weight': 2}\nb c {'weight': np.float64(0.5)}\n", options: Options{Weight: "weight"}, edges: "a~b=2 b~c=0.5"},
	{about: "repeats keep the largest", content: "a b 2\nb a 2\nb c 1\nc b 5\n", options: Options{Weight: "3"}, edges: "a~b=2 b~c=5", warning: "set repeats"},
	{about: "repeats that agree", content: "a b 2\nb a 2\nb c 1\nb c 1\nc c 1\nc c 2\n", options: Options{Weight: "3"}, edges: "a~b=2 b~c=1"},
	{about: "the largest, as asked", content: "a b 2\nb a 3\n", options: Options{Weight: "3", Repeats: "max"}, edges: "a~b=3"},
	{about: "a sum", content: "a b 0.1\na b 0.2\nb c 1\nc b 5\n", options: Options{Weight: "3", Repeats: "sum"}, edges: "a~b=0.3 b~c=6"},
	{about: "a sum of both directions", content: "a b 1\na b 2\nb c 4\nb a 2\nc b 4\nb a 1\n", options: Options{Weight: "3", Repeats: "sum"}, edges: "a~b=3 b~c=4"},
	{about: "a sum of flows", content: "a b 2\nb a 2\nb c 1\nc b 5\n", options: Options{Weight: "3", Repeats: "sum"}, edges: "a~b=4 b~c=6"},
	{about: "a sum of both directions but one", content: "a b 2\nb a 2\nb c 1\n", options: Options{Weight: "3", Repeats: "sum"}, edges: "a~b=2 b~c=1", warning: "counted once"},
	{about: "a sum of rows", content: "a b\nb a\na b\nb c\n", options: Options{Repeats: "sum"}, edges: "a~b=3 b~c=1"},
	{about: "a mean", content: "a b 1\na b 2\nb a 6\nb c 0.1\nc b 0.2\n", options: Options{Weight: "3", Repeats: "mean"}, edges: "a~b=3 b~c=0.15"},
	{about: "a mean of nothing", content: "a b 0\n", options: Options{Weight: "3", Repeats: "mean"}, refusal: "no edges"},
	{about: "zero is no edge", content: "a b 1\nb c 1\nc d 0\n", options: Options{Weight: "3"}, edges: "a~b=1 b~c=1", warning: "the weight is 0"},
	{about: "negative", content: "a b 1\nb c -1\n", options: Options{Weight: "3"}, refusal: `f:2: the weight "-1" is negative`},
	{about: "infinite", content: "a b 1\nb c inf\n", options: Options{Weight: "3"}, refusal: "f:2: the weight \"inf\" is not a finite"},
	{about: "not a number", content: "a,b,1\nb,c,NaN\n", options: Options{Weight: "3"}, refusal: "not a finite"},
	{about: "missing", content: "a,b,1\nb,c,\n", options: Options{Weight: "3"}, refusal: "f:2: the edge's weight is missing"},
	{about: "a word", content: "a,b,1\nb,c,high\n", options: Options{Weight: "3"}, refusal: `"high" is not a number`},
	{about: "an end", content: "1 2 3\n", options: Options{Weight: "2"}, refusal: "holds an end"},
	{about: "decimal commas", content: "a;b;1,234\nb;c;0,5\n", options: Options{Weight: "3"}, edges: "a~b=1.234 b~c=0.5"},
	{about: "decimal commas between spaces", content: "a b 1,5\nb c 0,5\n", options: Options{Weight: "3"}, edges: "a~b=1.5 b~c=0.5"},
	{about: "an unquoted decimal comma", content: "from,to,w\n1,2,1,5\n", options: Options{Weight: "w"}, refusal: "needs quotes"},
	{about: "a comma in doubt", content: "a;b;1,234\nb;c;7\n", options: Options{Weight: "3"}, refusal: "set decimal"},
	{about: "a point in doubt", content: "a;b;1.234\nb;c;0,5\n", options: Options{Weight: "3"}, refusal: "set decimal"},
	{about: "a stated point", content: "a;b;1,234\nb;c;7\n", options: Options{Weight: "3", Decimal: "point"}, edges: "a~b=1234 b~c=7"},
	{about: "a stated comma", content: "a;b;1.234\nb;c;0,5\n", options: Options{Weight: "3", Decimal: "comma"}, edges: "a~b=1234 b~c=0.5"},
	{about: "against the stated mark", content: "a;b;0.5\n", options: Options{Weight: "3", Decimal: "comma"}, refusal: "not a number"},
	{about: "both marks in one", content: "a;b;1.234,5\n", options: Options{Weight: "3"}, edges: "a~b=1234.5"},
	{about: "spaces between thousands", content: "a;b;1\u00a0234,5\n", options: Options{Weight: "3"}, edges: "a~b=1234.5"},
	{about: "both marks in turn", content: "a;b;0.5\nb;c;0,5\n", options: Options{Weight: "3"}, refusal: "decimal point"},
	{about: "rounded", content: "a b 1e-30\nb c 1\n", options: Options{Weight: "3"}, edges: "a~b=1e-14 b~c=1", warning: "rounded"},
	{about: "huge", content: "a b 1e20\nb c 3e20\n", options: Options{Weight: "3"}, edges: "a~b=1e+20 b~c=3e+20", warning: "rounded"},
	{about: "beyond a float", content: "a b 1e308\nb c 1e308\n", options: Options{Weight: "3"}, refusal: "add up"},
}

// A file of many blocks must give what its lines give, wherever the blocks end.
func TestRowsAcrossBlocks(t *testing.T) {
	const edges = 30_000
	var text strings.Builder
	text.WriteString("from,to,note\n")
	for i := range edges {
		note := "\"one\n1,2,3\n\"\"three\"\"\""
		if i == edges/2 {
			note = "\"" + strings.Repeat("7,8,\"\"9\"\"\n", scan.BlockBytes/2) + "\""
		}
		fmt.Fprintf(&text, "v%d,v%d,%s\n", i, i+1, note)
	}
	d := mustLoad(t, text.String(), "f", Options{})
	if d.InputEdges != edges || d.Graph.Vertices() != edges+1 || d.Name(edges) != fmt.Sprint("v", edges) {
		t.Errorf("read %d edges on %d vertices", d.InputEdges, d.Graph.Vertices())
	}
	_, err := load(text.String()+"lonely\n", "f", Options{})
	wantError(t, err, fmt.Sprintf("f:%d: ", strings.Count(text.String(), "\n")+1))
}

func TestALongFileWithACountLine(t *testing.T) {
	const edges = 120_000
	var text strings.Builder
	for i := range edges {
		fmt.Fprintf(&text, "%d %d\n", (edges-i)*100, (edges-i-1)*100)
	}
	d := mustLoad(t, fmt.Sprintf("%d %d\n%s", edges+1, edges, &text), "f", Options{})
	if d.InputEdges != edges || d.InputVertices != edges+1 || d.Components != 1 || d.Name(0) != fmt.Sprint(edges*100) {
		t.Errorf("read %d edges on %d vertices, first %s", d.InputEdges, d.InputVertices, d.Name(0))
	}
	_, err := load(text.String()+"5\n", "f", Options{})
	wantError(t, err, fmt.Sprintf("f:%d: ", edges+1))
}
