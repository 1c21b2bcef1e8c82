package canvas

import (
	"image"
	"image/color"
	"strconv"
	"strings"
	"time"

	"gioui.org/op"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/raster"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
)

const (
	portRadius = 4.6
	// leastDetail is the zoom below which a node is a plain box with its picture.
	leastDetail = 0.25
	// patience is how long an outdated picture has only a small mark, before it is dimmed too.
	patience = 500 * time.Millisecond
)

// fault returns why a node is red, or "".
func (p *painter) fault(b *box) string {
	if problems := p.c.doc.Problems(b.ID); len(problems) > 0 {
		return problems[0].Message
	}
	return p.failures[b.ID]
}

func (p *painter) node(b *box) {
	corner := document.Add(b.Position, p.shift(b))
	r, radius, fault := p.pixels(document.Rect{Min: corner, Max: document.Add(corner, b.Size)}), p.length(7), p.fault(b)
	fill, edge, border := theme.Node, theme.Line, p.hairline()
	if b.Reroute {
		radius = r.Dy() / 2
	}
	if p.hot.port.box == b {
		edge = theme.Faint
	}
	if fault != "" {
		fill, edge = theme.ErrorFill, theme.Error
	}
	if p.selection.Has(b.ID) {
		edge, border = theme.Accent, max(p.length(2), border)
	}
	if p.zoom >= leastDetail {
		p.add(raster.Box{Rect: r.Add(image.Pt(0, p.length(2))), Radius: radius, Color: theme.Alpha(theme.Shadow, 0x50)})
	}
	p.add(raster.Box{Rect: r, Radius: radius, Color: fill})
	if b.Reroute {
		p.through(b, corner, theme.PortColor(b.wide))
	} else {
		p.header(b, r, fault != "")
		p.thumbnail(b, p.pixels(b.Thumbnail().Moved(corner)), fault)
	}
	if b.Bypass && !b.Reroute {
		p.add(raster.Box{Rect: r, Radius: radius, Color: theme.Alpha(theme.Canvas, 0x98)})
		p.through(b, corner, theme.Warning)
		p.caption(p.pixels(b.Thumbnail().Moved(corner)), "Bypassed", theme.Warning)
	}
	p.add(raster.Box{Rect: r, Radius: radius, Border: border, Color: edge})
	if p.zoom >= leastDetail {
		p.sockets(b, corner, r)
	}
}

// through draws the wire that runs inside a node that only hands on its input.
func (p *painter) through(b *box, corner graph.Point, c color.NRGBA) {
	if b.spec == nil || b.spec.Through() == nil || len(b.Outputs) == 0 {
		return
	}
	for _, in := range b.ports(false) {
		if in.about().ID == b.spec.Through().ID {
			curve := p.curve(document.Add(corner, b.InputAt(in.index)), document.Add(corner, b.OutputAt(0)))
			p.add(raster.Stroke{Curve: curve, Width: p.wireWidth(), Color: c})
		}
	}
}

func (p *painter) header(b *box, r image.Rectangle, faulty bool) {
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
	if p.c.doc.Previewed() == b.ID {
		eye := ui.CutRight(&head, p.length(14))
		centre := eye.Min.Add(eye.Max).Div(2)
		p.add(raster.Dot{Centre: centre, Radius: 6.5 * p.scale(), Border: 1.5 * p.scale(), Color: theme.Accent},
			raster.Dot{Centre: centre, Radius: 3 * p.scale(), Color: theme.Accent})
	} else {
		head.Max.X += p.length(4)
	}
	p.text(raster.Text{Text: b.title, Rect: head, Size: 13, Face: theme.Medium, Color: theme.Text})
}

func (p *painter) sockets(b *box, corner graph.Point, r image.Rectangle) {
	for _, s := range append(b.ports(false), b.ports(true)...) {
		about, hot := s.about(), p.hot.part == onPort && p.hot.port == s
		dot := raster.Dot{Centre: p.pixel(document.Add(corner, document.Sub(s.at(), b.Position))), Radius: portRadius * p.scale(), Diamond: about.Sampled}
		label := raster.Text{Text: about.Label, Size: 12, Color: theme.Mix(theme.Dim, theme.Soft, 0.3)}
		if hot {
			dot.Radius, label.Color = 1.3*dot.Radius, theme.Text
		}
		p.add(raster.Dot{Centre: dot.Centre, Radius: dot.Radius + 1.3*p.scale(), Diamond: dot.Diamond, Color: theme.Canvas})
		if dot.Color = theme.PortColor(s.flows()); about.Unknown {
			dot.Color = theme.Error
		}
		if !s.wired() || s == p.lifted {
			dot.Border = max(1.6*p.scale(), 1)
		}
		p.add(dot)
		// A wire runs through the first row of a knot or a bypassed node.
		if s.index > 0 || !b.Reroute && !b.Bypass {
			label.Rect, label.Align = p.labelRoom(s, image.Rect(r.Min.X, dot.Centre.Y, r.Max.X, dot.Centre.Y))
			p.text(label)
		}
	}
}

// labelRoom shares a row between an input's label and an output's, by their lengths.
func (p *painter) labelRoom(s port, row image.Rectangle) (image.Rectangle, raster.Align) {
	row = ui.Inset(row, p.length(12), 0)
	row.Min.Y, row.Max.Y = row.Min.Y-p.length(document.RowHeight/2), row.Max.Y+p.length(document.RowHeight/2)
	left := row
	if s.index < min(len(s.Shape.Inputs), len(s.Outputs)) {
		in, out := len(s.Shape.Inputs[s.index].Label)+1, len(s.Outputs[s.index].Label)+1
		left = ui.CutLeft(&row, row.Dx()*in/(in+out))
	}
	if s.output {
		return row, raster.Right
	}
	return left, raster.Left
}

func (p *painter) thumbnail(b *box, r image.Rectangle, fault string) {
	t := p.c.thumbs.pictures[b.ID]
	if fault != "" {
		p.message(r, fault, theme.Mix(theme.Error, theme.White, 0.35))
		return
	}
	if !showsThumbnails(p.scale()) && b.spec != nil {
		p.add(raster.Box{Rect: r, Color: theme.Alpha(theme.CategoryColor(b.spec.Category), 0xb0)})
		return
	}
	p.add(raster.Box{Rect: r, Color: theme.Field})
	switch {
	case t == nil:
	case t.problem != nil:
		p.message(r, p.waiting(t.problem), theme.Dim)
	case t.image == nil:
		p.busy(r)
	default:
		p.picture(b, r, t.image)
		if t.current {
			return
		}
		if due := t.since.Add(patience); p.gtx.Now.Before(due) {
			p.gtx.Execute(op.InvalidateCmd{At: due})
		} else {
			p.add(raster.Box{Rect: r, Color: theme.Alpha(theme.Field, 0xa0)})
		}
		p.busy(r)
	}
}

// picture fits a thumbnail into r. That of a constant is a swatch, beside its value.
func (p *painter) picture(b *box, r image.Rectangle, img *image.NRGBA) {
	where := ui.Center(r, ui.FitInside(img.Rect.Size(), r.Size()))
	if b.Constant {
		where = ui.CutLeft(&r, r.Dy())
		p.text(raster.Text{Text: spell(b.spec.Input("value").Value(b.Node)), Rect: ui.Inset(r, p.length(8), 0), Size: 13, Align: raster.Right, Color: theme.Soft})
	}
	p.add(raster.Picture{Image: img, Rect: where, Light: theme.CheckerLight, Dark: theme.CheckerDark})
}

func spell(v graph.Value) string {
	if v.Kind == graph.KindNumber {
		return strconv.FormatFloat(v.Number, 'g', 4, 64)
	}
	var parts []string
	for _, item := range v.List {
		parts = append(parts, spell(item))
	}
	return v.Text + strings.Join(parts, ", ")
}

// waiting says why a node that has no fault of its own has no picture.
func (p *painter) waiting(cause *graph.Problem) string {
	if culprit := p.c.scene().byID[cause.Node]; culprit != nil {
		return "No picture until " + culprit.title + " is mended"
	}
	return cause.Message
}

// busy marks a picture that is not the current one.
func (p *painter) busy(r image.Rectangle) {
	r = r.Inset(p.length(4))
	r = ui.CutBottom(&r, p.length(12))
	pill := ui.CutRight(&r, p.length(26))
	p.add(raster.Box{Rect: pill, Radius: pill.Dy() / 2, Color: theme.Field})
	for i := range 3 {
		p.add(raster.Dot{Centre: pill.Min.Add(pill.Max).Div(2).Add(image.Pt((i-1)*p.length(6), 0)), Radius: 1.7 * p.scale(), Color: theme.Dim})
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
	if p.zoom < leastDetail {
		return
	}
	r = ui.Inset(r, p.length(4), 0)
	lines := p.c.sheet.Wrap(text, size*p.scale(), r.Dx(), max(r.Dy()/p.length(step), 1))
	ui.CutTop(&r, (r.Dy()-len(lines)*p.length(step))/2)
	for _, line := range lines {
		p.text(raster.Text{Text: line, Rect: ui.CutTop(&r, p.length(step)), Size: size, Align: raster.Middle, Color: c})
	}
}
