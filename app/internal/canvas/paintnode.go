package canvas

import (
	"image"
	"image/color"
	"path"
	"strconv"
	"strings"
	"time"

	"gioui.org/op"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/raster"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

const (
	portRadius = 4.6
	// minDetailZoom is the zoom below which a node is a plain box with its picture.
	minDetailZoom = 0.25
	// dimAfter is how long an outdated picture has only a small mark, before it is dimmed too.
	dimAfter = 500 * time.Millisecond
)

// fault returns why a node is red, or "".
func (p *painter) fault(b *nodeBox) string {
	if problems := p.canvas.doc.Problems(b.node.ID); len(problems) > 0 {
		return problems[0].Message
	}
	return p.failures[b.node.ID]
}

func (p *painter) warned(b *nodeBox) bool { return len(p.canvas.doc.Warnings(b.node.ID)) > 0 }

// outdated reports whether the library has a newer version of the group that a node uses.
func (p *painter) outdated(b *nodeBox) bool {
	return b.isGroup() && p.canvas.catalog.Shelf().Newer(b.spec.Group) != nil
}

func (p *painter) node(b *nodeBox) {
	corner := document.Add(b.node.Position, p.shift(b))
	r, radius, fault := p.view.pixels(document.Rect{Min: corner, Max: document.Add(corner, b.geometry.Size)}), p.length(7), p.fault(b)
	fill, edge, border := theme.Node, theme.Line, p.hairline()
	if b.geometry.Reroute {
		radius = r.Dy() / 2
	}
	if p.hovered.port.box == b {
		edge = theme.Faint
	}
	if p.warned(b) {
		edge = theme.Warning
	}
	if fault != "" {
		fill, edge = theme.ErrorFill, theme.Error
	}
	if p.selection.Has(b.node.ID) {
		edge, border = theme.Accent, max(p.length(2), border)
	}
	if p.view.zoom >= minDetailZoom {
		// The node hides all of its shadow but the foot.
		foot := image.Rect(r.Min.X, max(r.Max.Y-2*radius, r.Min.Y+p.length(2)), r.Max.X, r.Max.Y+p.length(2))
		p.add(raster.Box{Rect: foot, Radius: radius, Color: theme.Alpha(theme.Shadow, 0x50)})
	}
	p.add(raster.Box{Rect: r, Radius: radius, Color: fill})
	switch {
	case b.geometry.Jump:
		p.text(raster.Text{Text: b.title, Rect: ui.Inset(r, p.length(9), 0), Size: 12, Face: theme.Medium, Align: raster.Middle, Color: theme.Text})
	case b.geometry.Reroute:
		p.passThroughWire(b, corner, b.ports(true)[0].color())
	default:
		p.header(b, corner, r, fault != "")
		p.thumbnail(b, p.view.pixels(b.geometry.Thumbnail().Moved(corner)), fault)
		if fault == "" {
			p.cost(b, p.view.pixels(b.geometry.Thumbnail().Moved(corner)))
		}
	}
	if b.node.Bypass && !b.geometry.Reroute {
		p.add(raster.Box{Rect: r, Radius: radius, Color: theme.Alpha(theme.Canvas, 0x98)})
		p.passThroughWire(b, corner, theme.Warning)
		p.caption(p.view.pixels(b.geometry.Thumbnail().Moved(corner)), "Bypassed", theme.Warning)
	}
	p.add(raster.Box{Rect: r, Radius: radius, Border: border, Color: edge})
	if p.view.zoom >= minDetailZoom {
		p.ports(b, corner, r)
	}
}

// passThroughWire draws the wire that runs inside a node that only hands on its input.
func (p *painter) passThroughWire(b *nodeBox, corner graph.Point, c color.NRGBA) {
	if b.spec == nil || b.spec.Through() == nil || len(b.geometry.Outputs) == 0 {
		return
	}
	for _, in := range b.ports(false) {
		if in.info().ID == b.spec.Through().ID {
			curve := p.view.curve(document.Add(corner, b.geometry.InputAt(in.index)), document.Add(corner, b.geometry.OutputAt(0)))
			p.add(raster.Stroke{Curve: curve, Width: p.wireWidth(), Color: c})
		}
	}
}

func (p *painter) header(b *nodeBox, corner graph.Point, r image.Rectangle, faulty bool) {
	mark, line := theme.Error, theme.Mix(theme.ErrorFill, theme.Error, 0.25)
	if !faulty {
		line = theme.Line
	}
	if b.spec != nil {
		mark = theme.CategoryColor(b.spec.Category)
	}
	head := ui.CutTop(&r, p.length(document.HeaderHeight))
	p.add(raster.Box{Rect: ui.CutTop(&r, p.hairline()), Color: line})
	head = ui.Inset(head, p.length(9), 0)
	side := p.length(9)
	p.add(raster.Box{Rect: ui.Center(ui.CutLeft(&head, side), image.Pt(side, side)), Radius: p.length(3), Color: mark})
	ui.CutLeft(&head, p.length(6))
	if b.isGroup() && p.view.zoom >= minDetailZoom {
		head.Max.X = p.enterButton(b, corner).Min.X - p.length(5)
	}
	if p.outdated(b) {
		sign := ui.Center(ui.CutRight(&head, p.length(12)), image.Pt(p.length(9), p.length(9)))
		p.add(raster.Box{Rect: sign, Radius: sign.Dy() / 2, Color: theme.Good})
		ui.CutRight(&head, p.length(4))
	}
	if p.warned(b) {
		sign := ui.Center(ui.CutRight(&head, p.length(16)), image.Pt(p.length(14), p.length(14)))
		p.add(raster.Box{Rect: sign, Radius: sign.Dy() / 2, Color: theme.Warning})
		p.text(raster.Text{Text: "!", Rect: sign, Size: 12, Face: theme.Medium, Align: raster.Middle, Color: theme.Field})
		ui.CutRight(&head, p.length(4))
	}
	if p.previewed == b.node.ID {
		eye := ui.CutRight(&head, p.length(14))
		centre := eye.Min.Add(eye.Max).Div(2)
		p.add(raster.Dot{Centre: centre, Radius: 6.5 * p.view.scale(), Border: 1.5 * p.view.scale(), Color: theme.Accent},
			raster.Dot{Centre: centre, Radius: 3 * p.view.scale(), Color: theme.Accent})
	} else {
		head.Max.X += p.length(4)
	}
	p.text(raster.Text{Text: b.title, Rect: head, Size: 13, Face: theme.Medium, Color: theme.Text})
}

func (p *painter) ports(b *nodeBox, corner graph.Point, r image.Rectangle) {
	for _, s := range append(b.ports(false), b.ports(true)...) {
		about, hot := s.info(), p.hovered.kind == onPort && p.hovered.port == s
		dot := raster.Dot{Centre: p.view.pixel(document.Add(corner, document.Sub(s.at(), b.node.Position))), Radius: portRadius * p.view.scale(), Diamond: about.Sampled}
		switch kind := s.flow().Kind; {
		case kind == spec.KindMaterial:
			dot.Radius *= 1.3
		case kind > spec.KindSeed:
			dot.Square = true
		}
		label := raster.Text{Text: about.Label, Size: 12, Color: theme.Mix(theme.Dim, theme.Soft, 0.3)}
		if hot {
			dot.Radius, label.Color = 1.3*dot.Radius, theme.Text
		}
		p.add(raster.Dot{Centre: dot.Centre, Radius: dot.Radius + 1.3*p.view.scale(), Diamond: dot.Diamond, Square: dot.Square, Color: theme.Canvas})
		dot.Color = s.color()
		if about.Unknown {
			dot.Color = theme.Error
		}
		if !s.wired() || s == p.detached {
			dot.Border = max(1.6*p.view.scale(), 1)
		}
		p.add(dot)
		// The first row of a reroute or a bypassed node has a wire through it, and so no labels.
		if s.index > 0 || !b.geometry.Reroute && !b.node.Bypass {
			label.Rect, label.Align = p.labelRoom(s, image.Rect(r.Min.X, dot.Centre.Y, r.Max.X, dot.Centre.Y))
			p.text(label)
		}
	}
}

// labelRoom shares a row between an input's label and an output's, by their lengths.
func (p *painter) labelRoom(s portRef, row image.Rectangle) (image.Rectangle, raster.Align) {
	row = ui.Inset(row, p.length(12), 0)
	row.Min.Y, row.Max.Y = row.Min.Y-p.length(document.RowHeight/2), row.Max.Y+p.length(document.RowHeight/2)
	left := row
	if s.box.geometry.FirstInputRow == 0 && s.index < min(len(s.box.geometry.Inputs), len(s.box.geometry.Outputs)) {
		in, out := len(s.box.geometry.Inputs[s.index].Label)+1, len(s.box.geometry.Outputs[s.index].Label)+1
		left = ui.CutLeft(&row, row.Dx()*in/(in+out))
	}
	if s.output {
		return row, raster.Right
	}
	return left, raster.Left
}

func (p *painter) thumbnail(b *nodeBox, r image.Rectangle, fault string) {
	t := p.canvas.thumbs.pictures[b.node.ID]
	if fault != "" {
		p.message(r, fault, theme.Mix(theme.Error, theme.White, 0.35))
		return
	}
	if !showsThumbnails(p.view.scale()) && b.spec != nil {
		p.add(raster.Box{Rect: r, Color: theme.Alpha(theme.CategoryColor(b.spec.Category), 0xb0)})
		return
	}
	p.add(raster.Box{Rect: r, Color: theme.Field})
	switch {
	case t == nil:
	case t.problem != nil:
		p.message(r, p.upstreamFault(t.problem), theme.Dim)
	case t.image == nil:
		p.busyMark(r)
	default:
		p.picture(b, r, t.image)
		if t.current {
			return
		}
		if due := t.since.Add(dimAfter); p.gtx.Now.Before(due) {
			p.gtx.Execute(op.InvalidateCmd{At: due})
		} else {
			p.add(raster.Box{Rect: r, Color: theme.Alpha(theme.Field, 0xa0)})
		}
		p.busyMark(r)
	}
}

// picture fits a thumbnail into r. That of a constant is a swatch, beside its value.
func (p *painter) picture(b *nodeBox, r image.Rectangle, img *image.NRGBA) {
	where := ui.Center(r, ui.FitInside(img.Rect.Size(), r.Size()))
	switch {
	case !b.geometry.Constant:
	case b.spec.Input("value").Kind == spec.KindGradient || b.spec.Input("value").Kind == spec.KindCurve:
		where = r
	default:
		where = ui.CutLeft(&r, r.Dy())
		p.slider(b, r)
		p.text(raster.Text{Text: p.shownValue(b), Rect: ui.Inset(r, p.length(8), 0), Size: 13, Align: raster.Right, Color: theme.Soft})
	}
	p.add(raster.Bitmap{Image: img, Rect: where, Light: theme.CheckerLight, Dark: theme.CheckerDark})
}

// shownValue returns the words on a constant. In a group they are what the node that was entered gives it.
func (p *painter) shownValue(b *nodeBox) string {
	in := b.spec.Input("value")
	v, wired, given := p.canvas.doc.Given(b.node)
	if !given {
		v = in.Value(b.node)
	}
	switch {
	case wired:
		return "Wired"
	case in.Kind == spec.KindToggle && v.Bool:
		return "On"
	case in.Kind == spec.KindToggle:
		return "Off"
	case in.Kind == spec.KindPoints:
		return "Points: " + strconv.Itoa(len(v.List))
	case in.Kind == spec.KindLines:
		return strings.Join(strings.Fields(v.Text), " ")
	case in.Kind == spec.KindFile && v.Text != "":
		return path.Base(v.Text)
	}
	return formatValue(v)
}

func formatValue(v graph.Value) string {
	if v.Kind == graph.KindNumber {
		return strconv.FormatFloat(v.Number, 'g', 4, 64)
	}
	var parts []string
	for _, item := range v.List {
		parts = append(parts, formatValue(item))
	}
	return v.Text + strings.Join(parts, ", ")
}

// upstreamFault says why a node that has no fault of its own has no picture.
func (p *painter) upstreamFault(cause *graph.Problem) string {
	doc := p.canvas.doc
	if culprit := p.canvas.diagram().byID[doc.LocalID(cause.Node)]; culprit != nil {
		return "No picture until " + culprit.title + " is mended"
	}
	if outside := doc.NodeAt(cause.Node); outside != nil {
		return "No picture until " + doc.Title(outside) + ", outside, is mended"
	}
	if doc.InGroup() && cause.Node == "" {
		return "No picture until the group is mended"
	}
	return cause.Message
}

// busyMark marks a picture that is not the current one.
func (p *painter) busyMark(r image.Rectangle) {
	r = r.Inset(p.length(4))
	r = ui.CutBottom(&r, p.length(12))
	pill := ui.CutRight(&r, p.length(26))
	p.add(raster.Box{Rect: pill, Radius: pill.Dy() / 2, Color: theme.Field})
	for i := range 3 {
		p.add(raster.Dot{Centre: pill.Min.Add(pill.Max).Div(2).Add(image.Pt((i-1)*p.length(6), 0)), Radius: 1.7 * p.view.scale(), Color: theme.Dim})
	}
}

func (p *painter) caption(r image.Rectangle, text string, c color.NRGBA) {
	r = ui.Center(r, image.Pt(p.length(80), p.length(22)))
	p.add(raster.Box{Rect: r, Radius: r.Dy() / 2, Color: theme.Field})
	p.text(raster.Text{Text: text, Rect: r, Size: 12, Face: theme.Medium, Align: raster.Middle, Color: c})
}

// message writes a few lines where the picture would be.
func (p *painter) message(r image.Rectangle, text string, c color.NRGBA) {
	const size, step = 11.5, 15
	if p.view.zoom < minDetailZoom {
		return
	}
	r = ui.Inset(r, p.length(4), 0)
	lines := p.canvas.sheet.Wrap(text, size*p.view.scale(), r.Dx(), max(r.Dy()/p.length(step), 1))
	ui.CutTop(&r, (r.Dy()-len(lines)*p.length(step))/2)
	for _, line := range lines {
		p.text(raster.Text{Text: line, Rect: ui.CutTop(&r, p.length(step)), Size: size, Align: raster.Middle, Color: c})
	}
}
