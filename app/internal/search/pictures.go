package search

import (
	"image"

	"gioui.org/layout"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/internal/grouping"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
	"noiseloom/render"
)

// pictureSide suits the rows at up to 200% scale.
const pictureSide = 52

// samplePicture is the picture of one type of node. It is rendered when its row first shows, and again if the type changes.
type samplePicture struct {
	of    *spec.Node
	view  ui.ImageView
	image *image.NRGBA
	done  bool
}

// sample returns a graph that shows an entry off.
func (c *Catalog) sample(e NodeEntry) *graph.Graph {
	if !document.IsOwnGroup(e.Type) {
		return nodes.Sample(e.Type)
	}
	t := *e.Type
	t.SampleWires = map[string]string{}
	if in := t.Through(); in != nil && in.Type == spec.Any {
		t.SampleWires[in.ID] = "clouds"
	}
	g := nodes.Sample(&t)
	if e.File != nil {
		g.Groups = e.File.Groups
	} else {
		whole := c.doc.Whole()
		g.Groups, g.Dir, g.Compatibility = grouping.UsedBy(whole, g.Nodes), whole.Dir, whole.Compatibility
	}
	g.Sampling = graph.SampleAuto
	return g
}

func (c *Catalog) request(e NodeEntry) render.Request {
	r := render.Request{Graph: c.sample(e), Targets: []string{""}, Size: image.Pt(pictureSide, pictureSide), Priority: render.Background}
	// A whole tile of any noise is grey grain at this size, so a quarter of it stands in.
	if e.Type.Category == spec.Noise {
		r.Size, r.Crop = r.Size.Mul(2), image.Rectangle{Max: r.Size}
	}
	return r
}

// DrawPicture fills r with an entry's picture, or for a damaged file with a warning sign.
func (c *Catalog) DrawPicture(gtx layout.Context, th *theme.Theme, e NodeEntry, r image.Rectangle) {
	if e.Damaged() {
		th.Box(gtx, r, 3, theme.ErrorFill)
		th.SizedIcon(gtx, theme.Alert, r, 14, theme.Error)
		return
	}
	if e.Annotation != AddsNode {
		th.Icon(gtx, map[Annotation]*theme.Icon{AddsFrame: theme.Fit, AddsNote: theme.File}[e.Annotation], r, theme.Dim)
		return
	}
	slot := "library/" + e.Source()
	p := c.pictures[slot]
	if p == nil {
		p = &samplePicture{}
		c.pictures[slot] = p
	}
	// A drag inside a group changes its type at every step.
	if p.of == nil || p.of != e.Type && !c.doc.Editing() {
		p.of, p.done = e.Type, false
		c.renderer.Want(slot, c.request(e))
	}
	if !p.done {
		answer := c.renderer.Picture(slot, "")
		p.done = !answer.Stale && (answer.Problem != nil || answer.Image != nil && !answer.Coarse)
		if p.done || answer.Image != nil {
			p.image = answer.Image
		}
		if p.done {
			c.renderer.Drop(slot)
		}
	}
	p.view.LayoutStill(gtx, r, p.image)
}
