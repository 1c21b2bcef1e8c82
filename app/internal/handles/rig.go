// Package handles lets the selected node's places, lengths, angles and points be
// dragged on the picture. Which inputs have a handle follows from their roles and kinds.
package handles

import (
	"noiseloom/app/internal/document"
	"noiseloom/graph"
	"noiseloom/internal/planar"
	"noiseloom/internal/role"
	"noiseloom/nodes/spec"
)

// glyph is the look of a handle, which says what it changes.
type glyph uint8

const (
	placeGlyph glyph = iota
	firstPointGlyph
	lengthGlyph
	angleGlyph
)

// handle is one thing to drag. It keeps the values that its node had when it was made.
type handle struct {
	name  string
	in    *spec.Input
	glyph glyph
	// at is where it lies, in uv.
	at planar.Vec
	// moved returns the input's value once the handle has been dragged somewhere.
	moved func(m motion) graph.Value
	// removed, if set, returns the value without the handle's point.
	removed func() graph.Value
}

// rig is the handles of one node, and the guide lines that go with them.
type rig struct {
	handles []handle
	guides  [][]planar.Vec
	lines   []editableLine
	// pivot is the node's middle, which lengths and angles are measured from.
	pivot planar.Vec
}

// rigBuilder reads one node.
type rigBuilder struct {
	rig
	doc  *document.Document
	node *graph.Node
	spec *spec.Node
	// dp is the length of a dp in uv units, along each axis.
	dp planar.Vec
}

// rigOf returns the handles of the document's active node.
func rigOf(doc *document.Document, dp planar.Vec) rig {
	n := doc.Node(doc.Active())
	if n == nil || n.Bypass || doc.TypeOf(n) == nil {
		return rig{}
	}
	b := &rigBuilder{doc: doc, node: n, spec: doc.TypeOf(n), dp: dp}
	for i := range b.spec.Inputs {
		if in := &b.spec.Inputs[i]; in.Kind == spec.KindPoints && b.editable(in) {
			b.addPoints(in)
		}
	}
	b.addPlane()
	b.addPose()
	return b.rig
}

// withRole returns the input that has a role and counts under the node's choices, or nil.
func (b *rigBuilder) withRole(r role.Role) *spec.Input {
	for i := range b.spec.Inputs {
		if in := &b.spec.Inputs[i]; in.Role == r && (in.Used == nil || in.Used(b)) {
			return in
		}
	}
	return nil
}

// Choice and Flag make the builder a spec.Settings that follows wires from parameters.
func (b *rigBuilder) Choice(id string) string {
	v, _ := b.value(b.spec.Input(id))
	return v.Text
}

func (b *rigBuilder) Flag(id string) bool {
	v, _ := b.value(b.spec.Input(id))
	return v.Bool
}

// editable reports whether changing an input's constant would show.
func (b *rigBuilder) editable(in *spec.Input) bool {
	if in == nil {
		return false
	}
	_, wired := b.node.Inputs[in.ID]
	_, _, overridden := b.doc.Given(b.node)
	return !wired && !overridden
}

// value returns an input's constant, or that of the parameter that it is wired from. Any other wire's is not known.
func (b *rigBuilder) value(in *spec.Input) (v graph.Value, known bool) {
	if in == nil {
		return v, false
	}
	wire, wired := b.node.Inputs[in.ID]
	if !wired {
		return in.Value(b.node), true
	}
	from := b.doc.Node(wire.Node)
	if from == nil || !b.doc.TypeOf(from).Has(spec.IsParameter) || len(from.Inputs) > 0 {
		return in.Value(b.node), false
	}
	v, wired, given := b.doc.Given(from)
	if !given {
		v = b.doc.TypeOf(from).Input("value").Value(from)
	}
	return v, !wired
}

// vector is value for one or two numbers. One counts for both.
func (b *rigBuilder) vector(in *spec.Input) (v planar.Vec, known bool) {
	value, known := b.value(in)
	c, _ := spec.Vector(value)
	return planar.Vec{X: c[0], Y: c[1]}, known
}

// add gives an input a handle, unless it is wired.
func (b *rigBuilder) add(h handle) {
	if b.editable(h.in) {
		if h.name == "" {
			h.name = h.in.Label
		}
		b.handles = append(b.handles, h)
	}
}
