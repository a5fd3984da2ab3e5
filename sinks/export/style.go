package export

// palette is that of Okabe and Ito (2008), which stays apart for colour-blind
// readers, without its black. Modules take its colours in turn.
var palette = []string{"#E69F00", "#56B4E9", "#009E73", "#F0E442", "#0072B2", "#D55E00", "#CC79A7"}

const (
	faintGrey = "#DDDDDD"
	darkGrey  = "#888888"
	vermilion = "#D55E00"
)

// style returns CX2's visual properties: a colour for each side or module, and
// grey for the other vertices. The edges that cross a cut stand out, as they are
// the result. Those that leave a module fade, as they would hide it.
func (r *Result) style() object {
	discrete := func(attribute, datatype string, cases ...object) object {
		return object{"type": "DISCRETE", "definition": object{"attribute": attribute, "type": datatype, "map": cases}}
	}
	ifCrossing := func(value any) object { return discrete("crossing", "boolean", object{"v": true, "vp": value}) }
	colours := make([]object, len(r.sets))
	for i, set := range r.sets {
		colours[i] = object{"v": set.Rank, "vp": palette[i%len(palette)]}
	}
	attribute, edges := "rank", object{"EDGE_LINE_COLOR": ifCrossing(faintGrey), "EDGE_WIDTH": ifCrossing(1)}
	if r.isCut {
		attribute, edges = "side", object{"EDGE_LINE_COLOR": ifCrossing(vermilion), "EDGE_WIDTH": ifCrossing(5)}
	}
	return object{
		"default": object{
			"network": object{"NETWORK_BACKGROUND_COLOR": "#FFFFFF"},
			"node": object{
				"NODE_SHAPE": "ellipse", "NODE_WIDTH": 35, "NODE_HEIGHT": 35, "NODE_BACKGROUND_COLOR": faintGrey,
				"NODE_BORDER_WIDTH": 0, "NODE_LABEL_COLOR": "#000000", "NODE_LABEL_FONT_SIZE": 12,
			},
			"edge": object{"EDGE_LINE_COLOR": darkGrey, "EDGE_WIDTH": 2},
		},
		"nodeMapping": object{
			"NODE_LABEL":            object{"type": "PASSTHROUGH", "definition": object{"attribute": "name", "type": "string"}},
			"NODE_BACKGROUND_COLOR": discrete(attribute, "integer", colours...),
		},
		"edgeMapping": edges,
	}
}
