package preview

import (
	"image"
	"image/color"

	"gioui.org/layout"
	"gioui.org/op/paint"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/shaders"
)

// previewTarget is the output, or the port of a node, that the preview shows.
type previewTarget struct {
	opened int
	graph  *graph.Graph
	tab    Tab
	// node is "" for the first output, and port "" for a node's first.
	node, port, target string
	// resolved is target, with the first output's id in place of "".
	resolved string
	label    string
	animated bool
	channel  shownChannel
	menu     ui.Select
}

// syncTarget updates the target after an edit, a change of tab, or a newly opened graph.
func (p *Preview) syncTarget() {
	s, g := &p.subject, p.doc.Settled()
	fresh := s.opened != p.doc.OpenCount()
	if fresh {
		s.opened, s.channel = p.doc.OpenCount(), allChannels
		p.clock.time, p.clock.playing = 0, false
		p.flat.viewport.reset()
		p.tiled.reset()
		p.scene.slot.drop(p.renderer)
	}
	if node := p.shownNode(); node != s.node || fresh {
		s.node, s.port = node, ""
	}
	target := graph.Wire{Node: s.node, Port: s.port}.String()
	if target != s.target || fresh {
		for _, f := range []*renderSlot{&p.whole, &p.flat.detail, &p.code.slot} {
			f.drop(p.renderer)
		}
	} else if g == s.graph && p.tab == s.tab {
		return
	}
	s.graph, s.tab, s.target = g, p.tab, target
	s.label, s.resolved = describe(p.doc, s.node, s.port)
	target = s.resolved
	if p.tab == Scene {
		target = ""
	}
	s.animated = shaders.UsesTime(g, target)
	p.clock.playing = p.clock.playing && s.animated
}

// describe returns what a picture is called, and its target with the first output spelt out.
func describe(doc *document.Document, node, port string) (label, target string) {
	outputs := nodes.Outputs(doc.Settled())
	if node == "" && len(outputs) > 0 {
		node = outputs[0].Node
	}
	n := doc.NodeAt(node)
	if n == nil {
		return "Output", ""
	}
	label = doc.Title(n)
	for _, o := range outputs {
		if o.Node == node && len(outputs) > 1 {
			label = o.Name
		}
	}
	if t := doc.TypeOf(n); t != nil && port != "" && t.Output(port) != nil {
		label += " " + t.Output(port).Label
	}
	return label, graph.Wire{Node: node, Port: port}.String()
}

func (p *Preview) layoutSubject(gtx layout.Context, r image.Rectangle) {
	s := &p.subject
	shown := s.label
	if p.tab != Code {
		shown += " · " + channels[s.channel].short
	}
	s.menu.Name, s.menu.Quiet = "Showing", true
	s.menu.Layout(gtx, p.host, ui.CutRight(&r, s.menu.Width(gtx, p.host, shown)), shown, p.subjectMenu)
	if s.menu.Area.Hovered() {
		p.host.Hint("Choose an output or a single channel. Double-click any node to preview it.")
	}
}

func (p *Preview) subjectMenu() (items []ui.MenuItem) {
	s, isOutput := &p.subject, false
	for i, o := range nodes.Outputs(p.doc.Whole()) {
		isOutput = isOutput || o.Node == s.node
		items = append(items, ui.MenuItem{Label: "Output " + graph.Quote(o.Name), Checked: o.Node == s.node || s.node == "" && i == 0, Run: func() {
			if i == 0 {
				p.doc.SetPreviewTarget("")
			} else {
				p.doc.SetPreviewTarget(o.Node)
			}
		}})
	}
	if n := p.doc.NodeAt(s.node); n != nil && !isOutput && p.doc.TypeOf(n) != nil {
		for i, out := range p.doc.TypeOf(n).Outputs {
			items = append(items, ui.MenuItem{
				Label: p.doc.Title(n) + " · " + out.Label, Hint: out.Doc, Checked: out.ID == s.port || s.port == "" && i == 0,
				Run: func() { s.port = out.ID },
			})
		}
	}
	if p.tab == Code {
		return items
	}
	if len(items) > 0 {
		items = append(items, ui.MenuItem{})
	}
	for i, c := range channels {
		items = append(items, ui.MenuItem{Label: c.long, Checked: s.channel == shownChannel(i), Run: func() { s.channel = shownChannel(i) }})
	}
	return items
}

// shownChannel is all of a picture, or one of red, green, blue and alpha as grey.
type shownChannel int

const allChannels shownChannel = 0

var channels = [...]struct{ short, long string }{{"RGB", "All Channels"}, {"R", "Red"}, {"G", "Green"}, {"B", "Blue"}, {"A", "Alpha"}}

// screenImage is a picture made ready for the screen.
type screenImage struct {
	of      *image.NRGBA
	channel shownChannel
	image   paint.ImageOp
}

// draw stretches the slot's picture over r.
func (f *renderSlot) draw(gtx layout.Context, r image.Rectangle, c shownChannel) {
	img, s := f.picture.Image, &f.shown
	if img == nil || r.Empty() {
		return
	}
	if img != s.of || c != s.channel {
		s.of, s.channel = img, c
		if c == allChannels {
			s.image = paint.NewImageOp(theme.Flatten(img, (gtx.Dp(8)*img.Rect.Dx()+r.Dx()/2)/r.Dx()))
		} else {
			s.image = paint.NewImageOp(theme.Paint(img.Rect.Size(), 1, func(x, y int) color.NRGBA {
				level := img.Pix[y*img.Stride+4*x+int(c)-1]
				return color.NRGBA{R: level, G: level, B: level, A: 0xff}
			}))
		}
	}
	ui.Stretch(gtx, r, s.image)
}
