package document

import (
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/nodes"
)

// edit changes a copy of one node, and applies it if change reports a difference.
func (d *Document) edit(label, id string, change func(n *graph.Node) bool) {
	n := d.Node(id)
	if n == nil {
		return
	}
	if n = n.Clone(); change(n) {
		d.Apply(label, d.graph.With(n))
	}
}

func (d *Document) inputLabel(node, input string) string {
	if n := d.Node(node); n != nil {
		if t := nodes.Of(n); t != nil && t.Input(input) != nil {
			return t.Input(input).Label
		}
	}
	return input
}

// SetParam gives an input a constant.
func (d *Document) SetParam(node, input string, v graph.Value) {
	d.edit("Change "+d.inputLabel(node, input), node, func(n *graph.Node) bool {
		old, had := n.Params[input]
		n.Params[input] = v
		return !had || !old.Equal(v)
	})
}

// ResetParam returns an input to its default. It also removes a parameter that the node does not know.
func (d *Document) ResetParam(node, input string) {
	d.edit("Reset "+d.inputLabel(node, input), node, func(n *graph.Node) bool {
		_, had := n.Params[input]
		delete(n.Params, input)
		return had
	})
}

// TogglePort puts a parameter on the node as a port, or takes it off along with its wire.
func (d *Document) TogglePort(node, input string) {
	d.edit("Toggle Port", node, func(n *graph.Node) bool {
		if _, wired := n.Inputs[input]; wired || slices.Contains(n.Ports, input) {
			n.Ports = slices.DeleteFunc(n.Ports, func(id string) bool { return id == input })
			delete(n.Inputs, input)
		} else {
			n.Ports = append(n.Ports, input)
		}
		return true
	})
}

// Rename gives a node a title. An empty one brings back its type's.
func (d *Document) Rename(node, title string) {
	d.edit("Rename", node, func(n *graph.Node) bool {
		old := n.Label
		n.Label = ""
		if title = strings.TrimSpace(title); title != Title(n) {
			n.Label = title
		}
		return n.Label != old
	})
}

// Title returns what a node is called on the canvas: its label, the operation
// that it was searched for by, or its type's name.
func Title(n *graph.Node) string {
	if n.Label != "" {
		return n.Label
	}
	t := nodes.Of(n)
	if t == nil {
		return n.Type
	}
	for i := range t.Inputs {
		in := &t.Inputs[i]
		for _, o := range in.Choices {
			if o.Synonyms != nil && t.Type == "math" && in.Value(n).Text == o.ID {
				return o.Label
			}
		}
	}
	return t.Label
}
