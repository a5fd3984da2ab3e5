package xlsx

import (
	"archive/zip"
	"bufio"
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/limit"
	"example.com/pipeline/loaders/internal/scan"
	"example.com/pipeline/loaders/internal/xmlwalk"
)

// The parts that cells depend on. The shared strings come first, since sheets refer to them.
var neededParts = []*regexp.Regexp{
	regexp.MustCompile(`(?i)^xl/sharedStrings\.xml$`),
	regexp.MustCompile(`(?i)^(?:\[Content_Types]\.xml|_rels/\.rels|xl/(?:_rels/workbook\.xml\.rels|workbook\.xml|styles\.xml|(?:work|chart)sheets/[^/]+\.xml))$`),
}

// checkedParts returns a workbook with only the needed parts, each of them
// checked. The library takes a sheet that is cut short for a whole one, reads a
// lost string as an empty cell, and holds whatever the other parts unpack to.
func checkedParts(in *format.Input) (io.Reader, error) {
	file, err := in.File.Spool()
	if err != nil {
		return nil, err
	}
	archive, err := zip.NewReader(file, file.Size())
	if err != nil {
		return nil, fmt.Errorf("the XLSX file is damaged: %w", err)
	}
	var kept bytes.Buffer
	w, c := zip.NewWriter(&kept), &checker{in: in}
	for _, needed := range neededParts {
		for _, part := range archive.File {
			if !needed.MatchString(strings.ReplaceAll(part.Name, `\`, "/")) {
				continue
			}
			if err := c.checkPart(part); err != nil {
				// A line of a part's XML is no place that the user can find.
				return nil, fmt.Errorf("the workbook's part %s: %s", fault.Quote(part.Name), err.Error())
			}
			if err := w.Copy(part); err != nil {
				return nil, fmt.Errorf("the XLSX file is damaged: %w", err)
			}
		}
	}
	return &kept, w.Close()
}

// A checker counts what the library will make of a workbook.
type checker struct {
	*xmlwalk.Walker
	in       *format.Input
	unpacked int64 // bytes of XML, and of the cells that it stands for
	inMemory uint64
	held     int // elements that are in memory at once
	strings  []int32
	text     int // bytes in the present row or shared string
	column   int // of the last cell
}

func (c *checker) spend(bytes int64) error {
	if c.unpacked += bytes; c.unpacked > maxUnpacked {
		return fmt.Errorf("the workbook unpacks to more than the limit of %d MiB; save the sheet as CSV", maxUnpacked>>20)
	}
	return c.in.File.Allow(c.unpacked)
}

func (c *checker) checkPart(part *zip.File) error {
	if err := c.spend(int64(min(part.UncompressedSize64, math.MaxInt32))); err != nil {
		return err
	}
	name := strings.ToLower(part.Name)
	if part.UncompressedSize64 <= diskBytes || !strings.HasPrefix(name, "xl/worksheets/sheet") && name != "xl/sharedstrings.xml" {
		if c.inMemory += part.UncompressedSize64; c.inMemory > maxInMemory {
			return fmt.Errorf("the styles and the small sheets are larger than the limit of %d MiB", maxInMemory>>20)
		}
	}
	r, err := part.Open()
	if err != nil {
		return err
	}
	defer r.Close()
	text, err := scan.Decode(bufio.NewReader(r), "")
	if err != nil {
		return err
	}
	c.Walker = xmlwalk.New(text)
	_, err = c.Children(c.visit)
	return err
}

func (c *checker) visit(e xml.StartElement) error {
	if c.held++; c.held > maxElements {
		return fmt.Errorf("it has more than the limit of %d elements in a row, a string or the styles", maxElements)
	}
	switch e.Name.Local {
	case "row", "si", "mergeCell", "hyperlink": // the library holds one at a time
		held := c.held - 1
		c.text, c.column = 0, 0
		_, err := c.Children(c.visit)
		if c.held = held; e.Name.Local == "si" {
			if c.strings = append(c.strings, int32(c.text)); len(c.strings) > maxStrings {
				return fmt.Errorf("it has more than the limit of %d strings", maxStrings)
			}
		}
		return err
	case "c":
		return c.visitCell(e)
	}
	text, err := c.Children(c.visit)
	if err != nil {
		return err
	}
	return c.addText(len(text))
}

func (c *checker) addText(size int) error {
	if size > limit.Name {
		size = limit.Token // the walker keeps only the start of a longer text
	}
	if c.text += size; c.text > limit.Line {
		return fmt.Errorf("a row is longer than the limit of %d MiB", limit.Line>>20)
	}
	return nil
}

func (c *checker) visitCell(cell xml.StartElement) error {
	_, err := c.Children(func(e xml.StartElement) error {
		const paddingBytes = 8 // the library makes a cell for each column that is left out
		if column, _, err := excelize.CellNameToCoordinates(xmlwalk.Attribute(cell, "r")); err == nil && column > c.column {
			c.unpacked, c.column = c.unpacked+paddingBytes*int64(column-c.column), column
		}
		if e.Name.Local != "v" || xmlwalk.Attribute(cell, "t") != "s" {
			return c.visit(e)
		}
		text, err := c.Children(c.visit)
		if err != nil || len(text) == 0 {
			return err
		}
		i, err := strconv.Atoi(string(text))
		if err != nil || i < 0 || i >= len(c.strings) {
			return fmt.Errorf("cell %s refers to a string that the workbook lacks", fault.Quote(xmlwalk.Attribute(cell, "r")))
		}
		c.unpacked += int64(c.strings[i])
		return c.addText(int(c.strings[i]))
	})
	if err != nil {
		return err
	}
	return c.spend(0)
}
