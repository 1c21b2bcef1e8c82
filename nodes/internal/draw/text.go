package draw

import (
	"noiseloom/graph"
	"noiseloom/internal/cpustep"
	"noiseloom/internal/lettering"
	"noiseloom/internal/planar"
	"noiseloom/internal/role"
	"noiseloom/nodes/internal/port"
	"noiseloom/nodes/spec"
)

// Text draws lettering.
var Text = &spec.Node{
	Type: "text", Label: "Text", Category: spec.Pattern,
	Doc:      "Lettering in an embedded font or a font file, as a mask and as a distance.",
	Synonyms: []string{"font", "letters", "lettering", "label", "words", "type", "number plate", "stencil", "engrave"},
	Inputs: append([]spec.Input{
		port.Of(spec.KindLines, "text", graph.Text("Text"), "What is written, on one line or several."),
		port.Choice("typeface", "bold", "The embedded font. With a font file, it stands in for the letters that the file lacks.", []string{"regular", "bold", "mono"}),
		port.Link("font", role.FontFile, "A TrueType, OpenType or WOFF 1 file. It is read again whenever it changes."),
		port.Float("size", 0.25, "The height of the capitals, in pictures.", port.Fixed, port.Slide(0.01, 1), port.Limit(0, 4), port.As(role.Height)),
		port.Choice("align", "center", "How the lines lie under each other.", []string{"left", "center", "right"}),
		port.Float("spacing", 0, "Room added between letters, as a share of the size.", port.Fixed, port.Slide(-0.2, 1), port.Limit(-0.5, 16)),
		port.Float("line_spacing", 1.6, "The step from one line to the next, as a multiple of the size.", port.Fixed, port.Slide(1, 3), port.Limit(0.25, 16)),
	}, placement("text")...),
	Outputs: figureOutputs(),
	Filter: func(canvas spec.Canvas) spec.Picture {
		c := cpustep.Of(canvas)
		text, file, typeface, at := c.Value("text").Text, c.Path("font"), c.Choice("typeface"), poseOf(c)
		setting := lettering.Typesetting{
			Size: c.Number("size"), Spacing: c.Number("spacing"), LineSpacing: c.Number("line_spacing"),
			Align: map[string]float64{"center": 0.5, "right": 1}[c.Choice("align")],
		}
		return filled(c, func() []planar.Patch {
			setting.Fonts = lettering.FontsFor(file, typeface)
			return at.place(setting.Outlines(text), 1)
		})
	},
	Cost:   4,
	Sample: map[string]graph.Value{"text": graph.Text("Aa"), "size": graph.Number(0.45)},
}
