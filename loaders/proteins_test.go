package loaders

import (
	"slices"
	"strings"
	"testing"
)

// The rows are made up, in the layouts of the databases.

const (
	dipHeader = "ID interactor A\tID interactor B\tAlt. ID interactor A\tAlt. ID interactor B\tAlias(es) interactor A\tAlias(es) interactor B\t" +
		"Interaction detection method(s)\tPublication 1st author(s)\tPublication Identifier(s)\tTaxid interactor A\tTaxid interactor B\t" +
		"Interaction type(s)\tSource database(s)\tInteraction identifier(s)\tConfidence value(s)"
	biogridHeader = "#BioGRID Interaction ID\tEntrez Gene Interactor A\tEntrez Gene Interactor B\tBioGRID ID Interactor A\tBioGRID ID Interactor B\t" +
		"Official Symbol Interactor A\tOfficial Symbol Interactor B\tOrganism ID Interactor A\tOrganism ID Interactor B\tScore\tQualifications\n"
	biogridRows = "900\t71\t-\t1\t2\tAAA\tBBB\t9606\t9606\t0.9\t\"an open quote\n901\t-\t73\t2\t3\tBBB\tCCC\t9606\t10090\t-\t-\n"
	stringRows  = "protein1 protein2 combined_score\n9.a 9.b 900\n9.b 9.a 900\n9.b 9.c 400\n9.c 9.b 400\n"
)

func mitabRow(a, b, taxonA, taxonB, confidence string) string {
	return strings.Join([]string{a, b, " -", "-", "-", "-", `psi-mi:"MI:0018"(two hybrid)`, "-", "pubmed:1", "taxid:" + taxonA + "(a)", "taxid:" + taxonB + "(b)", "MI:0218(x)", "MI:0465(y)", "x:1", confidence}, "\t")
}

var (
	dipRows = mitabRow("DIP-1N|uniprotkb:P1", "DIP-2N", "7", "7", "dip-quality-status:core") + "\tdip:0002(small scale)\t\t-\n" +
		mitabRow("DIP-2N", "refseq:NP_1|DIP-3N|uniprotkb:P1", "7", "-3", "dip-quality-status:core") + "\tdip:0002(small scale)\t\t-\n" +
		mitabRow("DIP-2N", "DIP-2N", "7", "7", "dip-quality-status:core") + "\tdip:0002(small scale)\t\t-\n"
	mitabRows = mitabRow("x:a|y:1", `chebi:"CHEBI:1"(ATP)`, "7", "7", "author score:9|intact-miscore:0.5") + "\n" +
		mitabRow("x:a|y:2", "x:b", "7", "7", "intact-miscore:0.25|author score:4(high)") + "\n"
)

const (
	dipPath   = "DIP-1N~DIP-2N DIP-2N~DIP-3N"
	mitabPath = `chebi:"CHEBI:1"~x:a x:a~x:b`
)

var proteinForms = []form{
	{about: "DIP", content: dipHeader + "\tProcessing Status\t\n" + dipRows, format: "mitab", edges: dipPath},
	{about: "DIP with a leading tab", content: "\t" + dipHeader + "\tProcessing Status\t\n" + dipRows, format: "mitab", edges: dipPath},
	{about: "DIP of one taxon", content: "\t" + dipHeader + "\n" + dipRows, options: Options{Taxon: 7}, edges: "DIP-1N~DIP-2N"},
	{about: "DIP of a negative taxon", content: dipHeader + "\n" + mitabRow("DIP-1N", "DIP-2N", "-3", "-3", "-") + "\n" + dipRows, options: Options{Taxon: -3}, edges: "DIP-1N~DIP-2N"},
	{about: "DIP of no such taxon", content: dipHeader + "\n" + dipRows, options: Options{Taxon: 3}, refusal: "no edges: skipped 3 rows where a partner is of another taxon"},
	{about: "DIP files joined", content: dipHeader + "\n" + dipRows + "\t" + dipHeader + "\n" + dipRows, edges: dipPath, warning: "header is repeated"},
	{about: "DIP cut short", content: dipHeader + "\n" + dipRows + "DIP-3N\tDIP-4", refusal: "f:5: the last line"},
	{about: "DIP with a short row", content: dipHeader + "\nDIP-3N\tDIP-4N\n" + dipRows, refusal: "f:2: expected at least 15 columns"},
	{about: "MITAB with a # header", content: "#" + strings.ReplaceAll(dipHeader, "ID i", "ID(s) i") + "\n" + mitabRows, format: "mitab", edges: mitabPath},
	{about: "MITAB without a header", content: mitabRows, format: "mitab", edges: mitabPath},
	{about: "MITAB with other names", content: "#uidA\tuidB" + strings.Repeat("\tx", 13) + "\n" + mitabRows, format: "mitab", edges: mitabPath},
	{about: "MITAB with a missing partner", content: mitabRow("x:b", "-", "7", "7", "-") + "\n" + mitabRows, edges: mitabPath, warning: "an end is missing"},
	{about: "MITAB 2.7", content: strings.ReplaceAll(mitabRows, "\n", strings.Repeat("\t-", 20)+"\tfalse"+strings.Repeat("\t-", 6)+"\n") + mitabRow("x:b", "x:c", "7", "7", "-") + strings.Repeat("\t-", 20) + "\ttrue" + strings.Repeat("\t-", 6), edges: mitabPath, warning: "marked negative"},
	{about: "MITAB by score", content: mitabRows + mitabRow("x:a", "x:c", "7", "7", "-"), options: Options{MinScore: new(0.5)}, edges: `chebi:"CHEBI:1"~x:a`, warning: "no score"},
	{about: "MITAB weighted", content: mitabRows, options: Options{Weight: "score"}, edges: `chebi:"CHEBI:1"~x:a=0.5 x:a~x:b=0.25`},
	{about: "MITAB weighted by a type", content: mitabRows, options: Options{Weight: "author score"}, edges: `chebi:"CHEBI:1"~x:a=9 x:a~x:b=4`},
	{about: "BioGRID", content: biogridHeader + biogridRows, format: "biogrid", edges: path123, warning: "75% of taxon 9606, 25% of taxon 10090"},
	{about: "BioGRID without the #", content: biogridHeader[1:] + biogridRows, format: "biogrid", edges: path123, warning: "75% of taxon 9606, 25% of taxon 10090"},
	{about: "BioGRID among titles", content: "Ids\t\tMore\n" + biogridHeader + strings.Repeat("unit\t", 10) + "unit\n" + biogridRows, format: "biogrid", edges: path123, warning: "skipped 2 lines"},
	{about: "MITAB with semicolons", content: strings.ReplaceAll("#"+dipHeader+"\n"+mitabRow("x:a|y:1,2", "x:b", "7", "7", "-"), "\t", ";"), format: "mitab", edges: "x:a~x:b"},
	{about: "BioGRID said to have a header", content: biogridHeader + biogridRows, options: Options{Header: new(true)}, edges: path123, warning: "75% of taxon 9606, 25% of taxon 10090"},
	{about: "BioGRID of one taxon", content: biogridHeader + biogridRows, options: Options{Taxon: 9606}, edges: "1~2"},
	{about: "BioGRID by symbol", content: biogridHeader + biogridRows, options: Options{SourceColumn: "6", TargetColumn: "Official Symbol Interactor B"}, edges: "AAA~BBB BBB~CCC", warning: "75% of taxon 9606, 25% of taxon 10090"},
	{about: "not BioGRID", content: "1 2\n", options: Options{Format: "biogrid"}, refusal: "not BioGRID"},
	{about: "STRING", content: stringRows, format: "string", edges: "9.a~9.b 9.b~9.c"},
	{about: "STRING by score", content: stringRows, options: Options{MinScore: new(700.0), Taxon: 9}, edges: "9.a~9.b"},
	{about: "STRING weighted", content: stringRows, options: Options{Weight: "combined_score"}, edges: "9.a~9.b=900 9.b~9.c=400"},
	{about: "STRING's web export", content: "#node1\tnode2\tnode1_string_id\tnode2_string_id\tcombined_score\na\tb\t9.x\t9.y\t0.9\nb\tc\t9.y\t9.z\t0.4\n", options: Options{Taxon: 9, Weight: "score"}, format: "string", edges: "a~b=0.9 b~c=0.4"},
	{about: "a score in any table", content: "from,to,score\na,b,2\nb,c,1\n", options: Options{MinScore: new(2.0)}, edges: "a~b"},
	{about: "no score", content: "a,b,2\n", options: Options{MinScore: new(2.0)}, refusal: "min_score: no column"},
}

func TestLabels(t *testing.T) {
	for content, want := range map[string][]string{
		dipHeader + "\n" + dipRows:  {"P1", "", "P1"},
		biogridHeader + biogridRows: {"AAA", "BBB", "CCC"},
		"1 2\n":                     {"", ""},
		`graph [ edge [ source 2 target 1 ] node [ id 1 label "Tom &amp; R&D &#233; &notes;" ] node [ label "two` + "\n" + `lines" id 2 ] ]`: {"Tom & R&D é &notes;", "two\nlines"},
		`<graphml><key id="k" for="node" attr.name="name"/><graph><node id="a"><data key="k"><![CDATA[<A>]]></data></node>
		<node id="b"><data key="g"><y:Shape xmlns:y="y"><y:NodeLabel>B<y:Model/></y:NodeLabel></y:Shape></data></node><edge source="a" target="b"/></graph></graphml>`: {"<A>", "B"},
	} {
		d := mustLoad(t, content, "f", Options{})
		var got []string
		for v := range d.Graph.Vertices() {
			got = append(got, d.Label(v))
		}
		if !slices.Equal(got, want) {
			t.Errorf("the labels are %q, want %q, in:\n%s", got, want, content)
		}
	}
}
