package document

import (
	"slices"

	"noiseloom/graph"
	"noiseloom/nodes"
)

// edit changes a copy of one node, and applies it if change reports a difference.
func (d *Document) edit(label, id string, change func(n *graph.Node) bool) {
	n := d.Node(id)
	if n == nil {
		return
	}
	n = n.Clone()
	changed := change(n)
	if changed {
		d.Apply(label, d.graph.With(d.respelled(n)))
	}
}

// respelled follows a change in the letter case of inputs that the artist declares,
// as in a Code node: their values and wires move to the new spelling. Left
// behind, they could end up beside it, and no file may hold both.
func (d *Document) respelled(n *graph.Node) *graph.Node {
	if t := d.Library().Lookup(n.Type); t == nil || t.Adapt == nil {
		return n
	}
	return nodes.Clean(&graph.Graph{Compatibility: d.graph.Compatibility, Nodes: []*graph.Node{n}}).Nodes[0]
}

func (d *Document) inputLabel(node, input string) string {
	if n := d.Node(node); n != nil {
		if t := d.TypeOf(n); t != nil && t.Input(input) != nil {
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
