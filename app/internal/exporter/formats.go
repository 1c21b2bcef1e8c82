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

// layoutEncodings draws the format and the depth of every picture at once, and under them each output's own.
func (d *exportDialog) layoutEncodings(f *form) {
	c, o, all := &d.controls, &d.options, outputNames(d.manager.doc.Whole())
	r := f.row("File type")
	format, _ := recipe.FindFormat(o.Format)
	if mixesFormats(*o) {
		format.Label = "Each output's own"
	}
	c.format.Name = "File type"
	c.format.Layout(f.gtx, f.host, f.half(r, 0), format.Label, func() (items []ui.MenuItem) {
		for _, other := range recipe.Formats {
			items = append(items, ui.MenuItem{Label: other.Label, Key: "." + other.Name, Hint: formatHints[other.Name], Checked: other.Label == format.Label, Run: func() {
				d.setFormat(other.Name)
				d.changed()
			}})
		}
		return items
	})
	if !mixesFormats(*o) {
		d.layoutDepths(f, f.half(r, 1))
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
		box, now := &c.encodings[i], encodingsOf(*o).Encoding(name)
		box.Name, box.Prefix = "Format of "+name, name
		box.Layout(f.gtx, f.host, f.half(row, shown%2), now.String(), func() []ui.MenuItem {
			return ui.EncodingMenu(now, func(e recipe.Encoding) {
				d.setEncoding(name, e)
				*o = withCommonFormat(d.manager.doc.Whole(), *o)
				d.changed()
			})
		})
		if box.Area.Hovered() {
			f.host.Hint("How " + name + " is written. The graph keeps it, and noiseloom render follows it.")
		}
		shown++
	}
}

var formatHints = map[string]string{
	recipe.PNG:  "Lossless, and read by everything.",
	recipe.JPEG: "Small but lossy, with no alpha: for colour, not for normals or heights.",
	recipe.TGA:  "Lossless, in 8 bits, as many game pipelines expect.",
	recipe.TIFF: "Lossless, in 8 or 16 bits or in floats.",
	recipe.EXR:  "Floats, neither clamped nor rounded to levels: for heights and light.",
}

var depthHints = map[string]string{
	"8 bits":  "256 levels a channel: enough for colour.",
	"16 bits": "65,536 levels a channel: for heights and normals.",
	"half":    "16-bit floats: any range, to about three digits.",
	"float":   "32-bit floats: exactly what was computed.",
}

// layoutDepths offers the depths of the chosen format, for every picture at once.
func (d *exportDialog) layoutDepths(f *form, r image.Rectangle) {
	o, g := &d.options, d.manager.doc.Whole()
	offered := slices.DeleteFunc(recipe.Encodings(), func(e recipe.Encoding) bool { return e.Format != recipe.Default(o.Format).Format })
	buttons, common := d.controls.depths[:len(offered)], commonDepth(g, *o)
	for i, e := range offered {
		buttons[i].Label, buttons[i].Hint = e.DepthLabel(), depthHints[e.DepthLabel()]
	}
	clicked := f.segments(r, buttons, slices.IndexFunc(offered, func(e recipe.Encoding) bool { return e.Depth == common }))
	if clicked >= 0 {
		o.Depth, o.Deep = offered[clicked].Depth, false
		for _, name := range outputNames(g) {
			d.setEncoding(name, offered[clicked])
		}
	}
}

// setFormat gives every picture one format, and each the depth there that is nearest to its own.
func (d *exportDialog) setFormat(format string) {
	o, before, node := &d.options, encodingsOf(d.options), nodeEncoding(d.options)
	o.Format, o.Maps, o.Depth, o.Deep = format, nil, 0, false
	if node != recipe.Default(before.Format) {
		o.Depth = node.As(format).Depth
	}
	if format == recipe.GLB {
		o.Preset, o.Frames, o.Sheet = "", 0, [2]int{}
	}
	for _, name := range outputNames(d.manager.doc.Whole()) {
		// An output that was left to the old format's default takes the new one's.
		if own := before.Encoding(name); own != recipe.Default(before.Format) {
			o.Maps = encodingsOf(*o).WithEncoding(name, own.As(format)).Maps
		}
	}
}

func (d *exportDialog) setEncoding(output string, e recipe.Encoding) {
	if writesOutputs(d.options) {
		d.options.Maps = encodingsOf(d.options).WithEncoding(output, e).Maps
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
