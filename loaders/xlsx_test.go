package loaders

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

type sheet struct {
	name string
	rows [][]any
}

func workbookOf(sheets ...sheet) string {
	book := excelize.NewFile() // its first sheet stays empty
	rounded, day := must(book.NewStyle(&excelize.Style{NumFmt: 3})), must(book.NewStyle(&excelize.Style{NumFmt: 16}))
	for _, s := range sheets {
		must(book.NewSheet(s.name))
		for i, row := range s.rows {
			for j, value := range row {
				cell, style := must(excelize.CoordinatesToCellName(j+1, i+1)), rounded
				if _, ok := value.(time.Time); ok {
					style = day
				}
				check(book.SetCellValue(s.name, cell, value))
				check(book.SetCellStyle(s.name, cell, cell, style))
			}
		}
	}
	return must(book.WriteToBuffer()).String()
}

// workbookOfParts has one sheet with the given XML, and the given shared strings.
func workbookOfParts(sheetXML, sharedXML string) string {
	const relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	const spreadsheet = ` xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
	link := func(kind, target string) string {
		return fmt.Sprintf(`<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="a" Type="%s/%s" Target="%s"/></Relationships>`, relationships, kind, target)
	}
	return zipOf(
		"_rels/.rels", link("officeDocument", "xl/workbook.xml"),
		"xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/sheet1.xml"),
		"xl/workbook.xml", `<workbook`+spreadsheet+` xmlns:r="`+relationships+`"><sheets><sheet name="s" sheetId="1" r:id="a"/></sheets></workbook>`,
		"xl/sharedStrings.xml", "<sst"+spreadsheet+">"+sharedXML+"</sst>",
		"xl/worksheets/sheet1.xml", sheetXML,
	)
}

func sheetOf(rows string) string { return "<worksheet><sheetData>" + rows + "</sheetData></worksheet>" }

const (
	twoRows    = `<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c><c><v>0.69999999999999996</v></c></row><row><c t="s"><v>1</v></c><c t="inlineStr"><is><t>c</t></is></c><c><v>2</v></c></row>`
	twoStrings = `<si><t>a</t></si><si><r><t>b</t></r></si>`
)

func TestWorkbooks(t *testing.T) {
	edges := [][]any{{"Source", "Target"}, {"a", "b"}, {}, {"b", "c"}}
	nodes := sheet{"Nodes", [][]any{{"Id", "Label"}, {"a", "A"}}}
	march := time.Date(2024, 3, 1, 0, 0, 0, 0, time.UTC)
	conform(t, []form{
		{about: "the only filled sheet", content: workbookOf(sheet{"x", edges}), format: "xlsx", edges: pathABC},
		{about: "numbers as stored, not as shown", content: workbookOf(sheet{"x", [][]any{{"from", "to", "w"}, {1007, 123456789012345, 0.25}}}), options: Options{Weight: "w"}, edges: "1007~123456789012345=0.25"},
		{about: "a table that starts at B3", content: workbookOf(sheet{"x", [][]any{{}, {}, {nil, "from", "to"}, {nil, "a", "b"}, {nil, "b", "c"}}}), edges: pathABC},
		{about: "a gene that became a date", content: workbookOf(sheet{"x", [][]any{{"gene1", "gene2"}, {"TP53", march}, {"TP53", "MDM2"}}}), edges: "1-Mar~TP53 MDM2~TP53", warning: "date"},
		{about: "a sheet named for edges", content: workbookOf(nodes, sheet{"Edges", edges}), edges: pathABC, warning: `passed over "Nodes"`},
		{about: "several sheets", content: workbookOf(sheet{"x", edges}, sheet{"y", edges}), refusal: `set sheet to one of "x", "y"`},
		{about: "a sheet by name", content: workbookOf(nodes, sheet{"y", edges}), options: Options{Sheet: "Y"}, edges: pathABC},
		{about: "a sheet by number", content: workbookOf(nodes, sheet{"y", edges}), options: Options{Sheet: "3"}, edges: pathABC},
		{about: "no such sheet", content: workbookOf(nodes), options: Options{Sheet: "0"}, refusal: `has no "0"`},
		{about: "nothing", content: workbookOf(), refusal: "every sheet is empty"},
		{about: "no header", content: workbookOfParts(sheetOf(twoRows), twoStrings), options: Options{Weight: "3"}, edges: "a~b=0.7 b~c=2"},
		{about: "a sheet cut short", content: workbookOfParts("<worksheet><sheetData>"+twoRows, twoStrings), refusal: "cut short"},
		{about: "a lost string", content: workbookOfParts(sheetOf(twoRows), "<si><t>a</t></si>"), refusal: "a string that the workbook lacks"},
	})
}

func TestWorkbookBombsAreRefusedCheaply(t *testing.T) {
	long := "<si><t>" + strings.Repeat("x", 30_000) + "</t></si>"
	for about, bomb := range map[string]string{
		"a sheet of spaces":       workbookOfParts(sheetOf(strings.Repeat(" ", 70<<20)), ""),
		"a string used often":     workbookOfParts(sheetOf(strings.Repeat(`<row><c t="s"><v>0</v></c></row>`, 3000)), long),
		"cells in the far column": workbookOfParts(sheetOf(strings.Repeat(`<row><c r="XFD1"><v>1</v></c></row>`, 3000)), ""),
		"a string of many runs":   workbookOfParts(sheetOf(""), "<si>"+strings.Repeat("<r/>", 600_000)+"</si>"),
	} {
		var err error
		if used := allocated(func() { _, err = load(bomb, "f", Options{}) }); used > 256<<20 {
			t.Errorf("%s: allocated %d bytes", about, used)
		}
		wantError(t, err, "limit")
	}
}

func FuzzXLSX(f *testing.F) {
	f.Add(sheetOf(twoRows), twoStrings)
	f.Add(sheetOf(`<row r="3"><c r="B3" t="e"><v>#N/A</v></c><c r="D3" t="b"><v>1</v></c></row>`), "")
	f.Fuzz(func(t *testing.T, sheetXML, sharedXML string) {
		if d, err := load(workbookOfParts(sheetXML, sharedXML), "f", Options{}); err == nil {
			checkDataset(t, d)
		}
	})
}
