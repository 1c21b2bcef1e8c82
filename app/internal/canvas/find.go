package canvas

import (
	"image"
	"strings"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/search"
	"noiseloom/app/internal/theme"
	"noiseloom/graph"
	"noiseloom/internal/flat"
)

// destination is something that a list can lead to, with the words that find it.
type destination struct {
	keywords search.Keywords
	row      search.ResultRow
}

// choose opens a searchable list at the top of the canvas.
func (c *GraphView) choose(prompt string, targets []destination) {
	at := image.Pt(int(c.view.middle().X-float32(search.Width)*float32(c.view.dp)/2), c.view.window.Min.Y+int(40*c.view.dp))
	search.Open(c.host, at, prompt, func(query string) search.Results {
		found := search.Rank(query, targets, func(t destination) search.Keywords { return t.keywords })
		return search.Results{Count: len(found), Row: func(i int) search.ResultRow { return found[i].row }}
	})
}

// Find asks for a name, and goes to that node, frame or note. Nodes in the graph's own groups are found too.
func (c *GraphView) Find() {
	targets := c.nodeTargets(c.doc.Graph().Nodes, c.doc.FlatID(""), "")
	for i, f := range c.doc.Graph().Frames {
		label, kind := f.Title, "frame"
		if document.IsNote(f) {
			label, kind = strings.Join(strings.Fields(f.Note), " "), "note"
		}
		targets = append(targets, destination{search.Keywords{Label: label}, search.ResultRow{Label: label, Note: kind, Mark: frameColor(f), Run: func() {
			c.doc.SetSelection(new(document.Selection).WithFrames(i))
			c.FitSelection()
		}}})
	}
	// Each group is listed once, by way of the first node that uses it.
	type level struct {
		nodes      []*graph.Node
		way, title string
	}
	seen := map[*graph.Group]bool{}
	for todo := []level{{c.doc.Graph().Nodes, c.doc.FlatID(""), ""}}; len(todo) > 0; todo = todo[1:] {
		for _, n := range todo[0].nodes {
			if t := c.doc.TypeOf(n); document.IsOwnGroup(t) && !seen[t.Group] {
				inner := level{t.Group.Nodes, flat.Inside(todo[0].way+n.ID, ""), c.doc.Title(n)}
				seen[t.Group], todo = true, append(todo, inner)
				targets = append(targets, c.nodeTargets(inner.nodes, inner.way, inner.title)...)
			}
		}
	}
	c.choose("Find a node", targets)
}

// nodeTargets lists some nodes whose flat ids start with a way. Group is the title of the node that they are in, if any.
func (c *GraphView) nodeTargets(list []*graph.Node, way, group string) (targets []destination) {
	for _, n := range list {
		row := search.ResultRow{Label: c.doc.Title(n), Note: n.ID, Mark: theme.Error, Run: func() { c.goTo(way + n.ID) }}
		words := search.Keywords{Label: row.Label, Synonyms: []string{n.ID}}
		if t := c.doc.TypeOf(n); t != nil {
			row.Mark, row.Doc, words.Synonyms = theme.CategoryColor(t.Category), t.Label+": "+t.Doc, append(words.Synonyms, t.Label)
		}
		if group != "" {
			row.Note = "in " + group
		}
		targets = append(targets, destination{words, row})
	}
	return targets
}

// goTo selects the node with a flat id, and puts it in the middle of the view, large enough to read.
func (c *GraphView) goTo(flatID string) {
	const readable = 0.7
	c.doc.Reveal(flatID)
	c.followLevel()
	if r, found := document.Extent(c.doc.Graph(), c.doc.Selection()); found {
		c.view.zoom = max(c.view.zoom, readable)
		c.view.pin(r.Center(), c.view.middle())
	}
}

// WireTo asks for an input by name, and wires the active node to it.
func (c *GraphView) WireTo() {
	source := c.diagram().byID[c.doc.Active()]
	if source == nil {
		return
	}
	var targets []destination
	upstream := c.doc.Upstream(source.node.ID)
	for _, out := range source.ports(true) {
		for _, b := range c.diagram().boxes {
			if upstream[b.node.ID] {
				continue
			}
			for _, in := range b.ports(false) {
				label := b.title + " · " + in.info().Label
				row := search.ResultRow{Label: label, Note: "from " + out.info().Label, Doc: in.info().Doc, Mark: in.color(), Run: func() {
					c.report("Not wired", c.doc.Wire(out.wire(), in.inputRef()))
				}}
				targets = append(targets, destination{search.Keywords{Label: label, Synonyms: []string{label + " from " + out.info().Label, b.node.ID + " " + in.info().ID}}, row})
			}
		}
	}
	c.choose("Wire "+source.title+" to", targets)
}

// JumpLongWires makes a named jump of every long wire.
func (c *GraphView) JumpLongWires() {
	long := c.doc.LongWires()
	if len(long) == 0 {
		c.host.Say("No wire is long. Right-click any wire to make a jump of it.")
	}
	c.report("No jump was made", c.doc.MakeJumps(long...))
}
