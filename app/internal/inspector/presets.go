package inspector

import (
	"image"
	"slices"
	"strings"

	"gioui.org/layout"

	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

// gradientPresets gives each gradient's colours, spread evenly unless it gives their places.
var gradientPresets = []struct {
	name, colors string
	at           []float64
}{
	{"Black to White", "#000000 #ffffff", nil},
	{"Fade Out", "#ffffff #ffffff00", nil},
	{"Fire", "#000000 #5c0a00 #e03c00 #ffb020 #fffbe0", nil},
	{"Lava", "#fff2b0 #ffb020 #e04a08 #6a1408 #1e1414 #38343a", []float64{0, 0.03, 0.08, 0.17, 0.32, 1}},
	{"Ice", "#06142e #1b5a96 #7cc8e8 #ffffff", nil},
	{"Ocean", "#02101f #064663 #11999e #c8f4e4", nil},
	{"Terrain", "#0b2a52 #2a7ab0 #dccb94 #4c8a3a #5e5142 #ffffff", []float64{0, 0.4, 0.45, 0.52, 0.76, 0.92}},
	{"Moss", "#14190c #3a5418 #7f9a35 #d5dc8c", nil},
	{"Wood", "#2e180a #6b3d1c #a56f3a #d9b077", nil},
	{"Rust", "#1f120e #612a14 #b0561f #dba063", nil},
	{"Stone", "#1d1d20 #54524f #8d8880 #d2cdc2", nil},
	{"Gold", "#2b1a04 #8f6414 #e6b93f #fff6c9", nil},
	{"Sunset", "#1a1040 #7a2a78 #ee5f55 #ffd27a", nil},
	{"Nebula", "#03020c #2b1466 #b02a9c #5fd0f5 #ffffff", nil},
	{"Rainbow", "#ff3030 #ffd030 #40d050 #30c0f0 #5040f0 #f040d0", nil},
}

func gradientMenu(p boundInput) []ui.MenuItem {
	now := gradientOf(p)
	items := []ui.MenuItem{
		{Label: "Reverse", Run: func() {
			stops := gradientOf(p).stops
			slices.Reverse(stops)
			for i := range stops {
				stops[i].At = ui.Round(1-stops[i].At, 9)
			}
			p.setOrWarn(spec.GradientValue(stops))
		}},
		{Label: "Space Evenly", Disabled: len(now.stops) < 2, Run: func() { p.setOrWarn(spec.GradientValue(spread(gradientOf(p).stops))) }},
		{},
	}
	for _, preset := range gradientPresets {
		var stops []spec.Stop
		for hex := range strings.FieldsSeq(preset.colors) {
			c, _ := spec.Vector(graph.Text(hex))
			stops = append(stops, spec.Stop{Color: c})
		}
		spread(stops)
		for i, at := range preset.at {
			stops[i].At = at
		}
		var picture gradientStrip
		items = append(items, ui.MenuItem{
			Label: preset.name, Checked: slices.Equal(stops, now.stops),
			Run:     func() { p.setOrWarn(spec.GradientValue(stops)) },
			Picture: func(gtx layout.Context, r image.Rectangle) { picture.draw(gtx, r, gradient{stops, now.interpolation}) },
		})
	}
	return items
}

func spread(stops []spec.Stop) []spec.Stop {
	for i := range stops {
		stops[i].At = ui.Round(float64(i)/float64(max(len(stops)-1, 1)), 3)
	}
	return stops
}

var curvePresets = []struct {
	name   string
	points [][2]float64
}{
	{"Straight", [][2]float64{{0, 0}, {1, 1}}},
	{"Inverted", [][2]float64{{0, 1}, {1, 0}}},
	{"More Contrast", [][2]float64{{0, 0}, {0.3, 0.15}, {0.7, 0.85}, {1, 1}}},
	{"Brighter", [][2]float64{{0, 0}, {0.35, 0.6}, {1, 1}}},
	{"Darker", [][2]float64{{0, 0}, {0.65, 0.4}, {1, 1}}},
	{"Hill", [][2]float64{{0, 0}, {0.5, 1}, {1, 0}}},
	{"Terraces", [][2]float64{{0, 0}, {0.25, 0}, {0.35, 0.5}, {0.65, 0.5}, {0.75, 1}, {1, 1}}},
}

func curveMenu(p boundInput) (items []ui.MenuItem) {
	for _, preset := range curvePresets {
		v := spec.CurveValue(preset.points)
		items = append(items, ui.MenuItem{Label: preset.name, Checked: v.Equal(p.value()), Run: func() { p.setOrWarn(v) }})
	}
	return items
}
