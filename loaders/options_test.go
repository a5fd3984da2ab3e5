package loaders

import (
	"math"
	"os"
	"strings"
	"testing"
)

func TestValidateNamesTheKey(t *testing.T) {
	for key, o := range map[string]Options{
		"format":        {Format: "xls"},
		"delimiter":     {Delimiter: "ab"},
		"source_column": {SourceColumn: "a"},
		"target_column": {SourceColumn: "1", TargetColumn: "1"},
		"weight":        {Weight: "0"},
		"min_score":     {MinScore: new(math.NaN())},
		"encoding":      {Encoding: "klingon"},
		"decimal":       {Decimal: "dot"},
		"comment":       {Comment: "# "},
		"taxon":         {Format: "csv", Taxon: 1},
		"header":        {Format: "gml", Header: new(true)},
	} {
		if err := o.Validate(); err == nil || !strings.HasPrefix(err.Error(), key+": ") {
			t.Errorf("%+v gives %v, want an error about %s", o, err, key)
		}
	}
	for _, o := range []Options{{}, {Format: "SNAP", Delimiter: `\t`}, {Encoding: "Latin-1"}, {Encoding: "cp1252"}, {Encoding: "utf-8-sig"}, {Format: "dip", Taxon: -1}} {
		if err := o.Validate(); err != nil {
			t.Errorf("%+v: %v", o, err)
		}
	}
}

func TestTheManualListsEveryFormat(t *testing.T) {
	manual := string(must(os.ReadFile("../docs/inputs.md")))
	for _, name := range Formats() {
		if !strings.Contains(manual, "`"+name+"`") {
			t.Errorf("%s is missing", name)
		}
	}
}
