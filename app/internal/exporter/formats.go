package exporter

import (
	"image"
	"slices"
	"strings"

	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/internal/recipe"
	"noiseloom/nodes"
)

// layoutDepths draws the depth of every picture at once, and under it each output's own format and depth.
func (d *exportDialog) layoutDepths(f *form) {
	c, o, g := &d.controls, &d.options, d.manager.doc.Whole()
	c.depths[0].Label, c.depths[0].Hint = "8 bits", "256 levels a channel: enough for colour."
	c.depths[1].Label, c.depths[1].Hint = "16 bits", "65,536 levels a channel: for heights and normals."
	all, common := outputNames(g), commonDepth(g, *o)
	clicked := f.segments(f.row("Depth"), c.depths[:], common == 8, common == 16)
	if clicked >= 0 {
		o.Deep = clicked == 1
		for _, name := range all {
			d.setEncoding(name, recipe.Encoding{Format: recipe.Usual.Format, Depth: 8 << clicked})
		}
	}
	if len(all) < 2 || !writesOutputs(*o) {
		return
	}
	if len(c.encodings) != len(all) {
		c.encodings = make([]ui.Select, len(all))
	}
	var row image.Rectangle
	shown := 0
	for i, name := range all {
		if o.Preset == "" && !slices.Contains(o.Outputs, name) {
			continue
		}
		if shown%2 == 0 {
			row = f.row("")
		}
		box, now := &c.encodings[i], recipe.ExportSettings{Maps: o.Maps}.Encoding(name)
		box.Name, box.Prefix = "Format of "+name, name
		box.Layout(f.gtx, f.host, f.half(row, shown%2), now.String(), func() []ui.MenuItem {
			return ui.EncodingMenu(now, func(e recipe.Encoding) { d.setEncoding(name, e) })
		})
		if box.Area.Hovered() {
			f.host.Hint("How " + name + " is written. The graph keeps it, and noiseloom render follows it.")
		}
		shown++
	}
}

func (d *exportDialog) setEncoding(output string, e recipe.Encoding) {
	if writesOutputs(d.options) {
		d.options.Maps = recipe.ExportSettings{Maps: d.options.Maps}.WithEncoding(output, e).Maps
	}
}

// layoutUnplaced points out the outputs that a preset knows no map for.
func (d *exportDialog) layoutUnplaced(f *form) {
	var unplaced []string
	for _, out := range nodes.Outputs(d.manager.doc.Whole()) {
		if d.manager.doc.MapOf(out.Node) == "" {
			unplaced = append(unplaced, graph.Quote(out.Name))
		}
	}
	if unplaced == nil {
		return
	}
	r := f.rest
	ui.CutLeft(&r, f.gtx.Dp(labelWidth))
	text := "The preset has no place for " + strings.Join(unplaced, ", ") + ", and writes that as it is. An Output's inspector lists the maps."
	ui.CutTop(&f.rest, f.host.Theme.Paragraph(f.gtx, theme.Small.In(theme.Warning), r, text, 4)+f.gtx.Dp(theme.Gap))
}
