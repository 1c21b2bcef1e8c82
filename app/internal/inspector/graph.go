package inspector

import (
	"fmt"
	"image"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/theme"
	"noiseloom/app/internal/ui"
	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

// graphControls edit what belongs to the graph as a whole.
type graphControls struct {
	size        ui.SizeBox
	loop        ui.NumberField
	sampling    ui.Select
	updateLooks ui.Button
}

func (ins *Inspector) layoutGraph(c *column) {
	gtx, h, g := c.gtx, c.host, ins.doc.Graph()
	c.heading(theme.Accent, "Graph", "", "Select a node to see its parameters.")
	for _, p := range ins.doc.Problems("") {
		c.problem(p.Message)
	}

	_, label, field := c.row()
	h.Theme.Text(gtx, theme.Body.In(theme.Soft), label, "Size")
	ins.graphControls.size.Layout(gtx, h, field, image.Pt(g.Width, g.Height), ins.undoGroup("Change Size"), func(size image.Point) {
		ins.doc.ChangeSettings("Change Size", func(g *graph.Graph) { g.Width, g.Height = size.X, size.Y })
	})

	_, label, field = c.row()
	h.Theme.Text(gtx, theme.Body.In(theme.Soft), label, "Loop")
	loop := ui.NumberModel{Name: "Loop", Unit: "s", Value: g.Loop, Slider: spec.Range{Max: 20}, Bar: true, Undo: ins.undoGroup("Change Loop"), Set: ins.setLoop}
	if g.Loop == 0 {
		loop.Prefix = "No loop"
	}
	ins.graphControls.loop.Layout(gtx, h, field, loop)
	if ins.graphControls.loop.Area.Hot() {
		h.Hint("Loop: the length of the animation, for the timeline and exports; 0 for none. " + howToSlide)
	}
	ins.layoutSampling(c)
	if document.KeepsFirstLooks(g) {
		ins.layoutLooks(c)
	}
	ins.layoutParameters(c)
}

var samplings = []struct {
	sampling   graph.Sampling
	label, doc string
}{
	{graph.SampleAuto, "Automatic", "A costly source is drawn once as a picture, which warps, slopes and scatters then read. Deep graphs stay fast."},
	{graph.SampleExact, "Exact", "Every source is computed again at each place that is read. The time multiplies with each warp, slope or scatter."},
}

func (ins *Inspector) layoutSampling(c *column) {
	_, label, field := c.row()
	c.host.Theme.Text(c.gtx, theme.Body.In(theme.Soft), label, "Sampling")
	chosen := samplings[1]
	if ins.doc.Graph().Sampling == graph.SampleAuto {
		chosen = samplings[0]
	}
	box := &ins.graphControls.sampling
	box.Name = "Sampling"
	box.Layout(c.gtx, c.host, field, chosen.label, func() (items []ui.MenuItem) {
		for _, s := range samplings {
			items = append(items, ui.MenuItem{Label: s.label, Hint: s.doc, Checked: s == chosen, Run: func() { ins.doc.SetSampling(s.sampling) }})
		}
		return items
	})
	if box.Area.Hovered() {
		c.host.Hint("Sampling: " + chosen.doc)
	}
}

// layoutLooks offers a graph from format version 1 the corrections made since.
func (ins *Inspector) layoutLooks(c *column) {
	_, label, field := c.row()
	c.host.Theme.Text(c.gtx, theme.Body.In(theme.Soft), label, "Looks")
	b := &ins.graphControls.updateLooks
	b.Label, b.OnClick = "Update", ins.doc.UpdateLooks
	b.Hint = "Some nodes draw more correctly in new graphs, such as turned normals. Updating may change the picture; Undo takes it back."
	b.Layout(c.gtx, c.host, ui.CutRight(&field, b.Width(c.gtx, c.host)))
	c.host.Theme.Text(c.gtx, theme.Body.In(theme.Dim), field, "As in version 1")
}

func (ins *Inspector) setLoop(seconds float64) error {
	if seconds < 0 || seconds > graph.MaxLoop {
		return fmt.Errorf("a loop is from 0 to %d seconds long", graph.MaxLoop)
	}
	ins.doc.ChangeSettings("Change Loop", func(g *graph.Graph) { g.Loop = seconds })
	return nil
}
