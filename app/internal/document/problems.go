package document

import (
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/flat"
	"noiseloom/internal/recipe"
	"noiseloom/internal/warning"
	"noiseloom/nodes"
)

// Problems returns what is wrong with one node of the graph that is shown, or for "" with that graph
// as a whole. A node that uses a group has the problems of the nodes within it.
func (d *Document) Problems(node string) graph.Problems {
	c := d.analysed()
	if c.problems == nil {
		c.problems = d.findProblems()
	}
	return c.problems[node]
}

func (d *Document) findProblems() map[string]graph.Problems {
	found := map[string]graph.Problems{}
	for _, p := range d.check() {
		switch id := d.LocalID(p.Node); {
		case d.Node(id) != nil:
			p.Message = d.Explain(p)
			if p.Node != d.FlatID(id) {
				p.Input = ""
			}
			found[id] = append(found[id], p)
		case !d.InGroup() && p.Node != "":
			// It lies in a group that nothing uses.
			p.Message = graph.Problem{Node: p.Node, Message: p.Message}.Error()
			found[""] = append(found[""], p)
		case !d.InGroup(), flat.Inside(p.Node, "") == d.FlatID(""):
			found[""] = append(found[""], p)
		}
	}
	if _, inExport := recipe.Of(d.whole); len(inExport) > 0 && !d.InGroup() {
		found[""] = append(found[""], inExport...)
	}
	if len(d.whole.Groups) > 0 && len(d.check()) > 0 {
		d.addSharedProblems(found)
	}
	return found
}

// addSharedProblems gives a group's faults to every node that uses it. A check tells them only for the first.
func (d *Document) addSharedProblems(found map[string]graph.Problems) {
	within := map[*graph.Group]string{}
	var faultWithin func(n *graph.Node) string
	faultWithin = func(n *graph.Node) string {
		t := d.TypeOf(n)
		if !IsOwnGroup(t) {
			return ""
		}
		if fault, known := within[t.Group]; known {
			return fault
		}
		within[t.Group] = ""
		wiring := nodes.NewWiring(d.graph.WithNodes(t.Group.Nodes))
		for _, inner := range t.Group.Nodes {
			if problems := wiring.CheckNode(inner); len(problems) > 0 {
				within[t.Group] = d.Title(inner) + ": " + problems[0].Message
				break
			}
			if fault := faultWithin(inner); fault != "" {
				within[t.Group] = d.Title(inner) + " › " + fault
				break
			}
		}
		return within[t.Group]
	}
	wiring := nodes.NewWiring(d.graph)
	for _, n := range d.graph.Nodes {
		if found[n.ID] == nil && d.InGroup() {
			found[n.ID] = wiring.CheckNode(n)
		}
		if fault := faultWithin(n); fault != "" && found[n.ID] == nil {
			found[n.ID] = graph.Problems{{Node: n.ID, Message: "In " + fault}}
		}
	}
}

// Explain returns a problem's message. For one that lies within a node of the graph that is shown, it starts with the way there.
func (d *Document) Explain(p graph.Problem) string {
	if d.LocalID(p.Node) == "" {
		return p.Message
	}
	path := flat.Path(p.Node)
	var titles []string
	for depth := len(d.entered) + 2; depth <= len(path); depth++ {
		if n := d.NodeAt(strings.Join(path[:depth], graph.PathSeparator)); n != nil && n.ID == path[depth-1] {
			titles = append(titles, d.Title(n))
		}
	}
	if titles == nil {
		return p.Message
	}
	return "In " + strings.Join(titles, " › ") + ": " + p.Message
}

// Warnings returns what is valid in one node, and draws, but is probably a mistake.
func (d *Document) Warnings(node string) graph.Problems {
	c := d.analysed()
	if c.warnings == nil {
		c.warnings = map[string]graph.Problems{}
		for _, w := range warning.Find(d.graph) {
			// The editor says so by colour.
			w.Message = strings.TrimPrefix(w.Message, "warning: ")
			c.warnings[w.Node] = append(c.warnings[w.Node], w)
		}
		for _, w := range d.drawnWarnings {
			id := d.LocalID(w.Node)
			if w.Message = strings.TrimPrefix(w.Message, "warning: "); w.Node != d.FlatID(id) {
				w.Message, w.Input = d.Explain(w), ""
			}
			c.warnings[id] = append(c.warnings[id], w)
		}
	}
	return c.warnings[node]
}

// SetDrawnWarnings takes the warnings that only drawing finds, by flat id, and reports whether they are new.
func (d *Document) SetDrawnWarnings(found graph.Problems) bool {
	if slices.Equal(found, d.drawnWarnings) {
		return false
	}
	d.drawnWarnings, d.analysis.warnings = found, nil
	return true
}

// Recheck forgets the problems found, after a linked file has changed.
func (d *Document) Recheck() { d.analysis.problems, d.settled.checked = nil, false }
