// Package xlsx reads a table of edges from a sheet of an Excel workbook.
package xlsx

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/table"
)

// Format is XLSX. Any other zip file has been unpacked by the time it is asked.
var Format = format.Format{
	Name: "xlsx", Aliases: []string{"excel"}, Options: slices.Concat(table.CellOptions, []string{"header", "sheet"}), Binary: true, Read: read,
	Recognise: func(in *format.Input) bool { return bytes.HasPrefix(in.File.Head, []byte("PK\x03\x04")) },
}

// Limits on a workbook, stated in docs/inputs.md. Together they keep the library under 1 GB.
const (
	maxUnpacked = 1 << 30
	maxInMemory = 128 << 20 // bytes in the parts that the library does not keep on disk
	maxElements = 1 << 19   // in a row, in a string, or in the styles
	maxStrings  = 1 << 22
	maxSheets   = 1000
	// diskBytes is the size above which the library keeps a sheet, or the shared strings, on disk.
	diskBytes = 4 << 20
)

func read(in *format.Input) (err error) {
	defer fault.Survive("XLSX", &err)
	checked, err := checkedParts(in)
	if err != nil {
		return err
	}
	book, err := excelize.OpenReader(checked, excelize.Options{UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: diskBytes})
	if book != nil {
		defer func() { _ = book.Close() }() // only removes temporary files
	}
	if err != nil {
		return fmt.Errorf("the XLSX file is damaged: %s", fault.Quote(err.Error()))
	}
	sheet, err := chooseSheet(in, book)
	if err != nil {
		return err
	}
	in.Reading.Sheet = sheet
	dates := hasDateStyle(book)
	if err := table.ReadCells(in, nil, func([]int) iter.Seq2[[][]byte, error] { return rows(book, sheet, dates) }); err != nil {
		return fmt.Errorf("sheet %s: %w", fault.Quote(sheet), err)
	}
	return nil
}

var edgeSheet = regexp.MustCompile(`(?i)edge|link|interaction|\bties\b|\barcs\b`)

// chooseSheet returns the sheet that is asked for, or the only one that can be meant.
func chooseSheet(in *format.Input, book *excelize.File) (string, error) {
	all := book.GetSheetList()
	if wanted := in.Options.Sheet; wanted != "" {
		i := slices.IndexFunc(all, func(name string) bool { return strings.EqualFold(name, wanted) })
		if n, err := strconv.Atoi(wanted); i < 0 && err == nil && n >= 1 && n <= len(all) {
			i = n - 1
		}
		if i < 0 {
			return "", fmt.Errorf("sheet: the workbook has no %s, only %s", fault.Quote(wanted), fault.QuoteAll(all))
		}
		return all[i], nil
	}
	if len(all) > maxSheets {
		return "", fmt.Errorf("the workbook has more than %d sheets; set sheet to one of them", maxSheets)
	}
	filled := slices.DeleteFunc(all, func(name string) bool { return isEmpty(book, name) })
	named := slices.DeleteFunc(slices.Clone(filled), func(name string) bool { return !edgeSheet.MatchString(name) })
	switch {
	case len(filled) == 0:
		return "", fmt.Errorf("%w: every sheet is empty", fault.ErrNoEdges)
	case len(filled) == 1:
		return filled[0], nil
	case len(named) == 1:
		others := slices.DeleteFunc(filled, func(name string) bool { return name == named[0] })
		in.Warn("read the sheet %s and passed over %s; set sheet to choose", fault.Quote(named[0]), fault.QuoteAll(others))
		return named[0], nil
	}
	return "", errors.New("the workbook has several sheets; set sheet to one of " + fault.QuoteAll(filled))
}

func isEmpty(book *excelize.File, sheet string) bool {
	for cells, err := range rows(book, sheet, false) {
		if err != nil || len(cells) > 0 {
			return false
		}
	}
	return true
}
