package ir

import (
	"slices"

	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// part returns one of the node's spec.Node.Parts as an input of its other fields, or nil if it has none by that id.
func (n *instance) part(id string) *Arg {
	i := slices.IndexFunc(n.spec.Parts, func(part spec.Output) bool { return part.ID == id })
	if i < 0 {
		return nil
	}
	s, p := nodes.Socket{Node: n.node, Output: &n.spec.Parts[i]}, n.program
	if p.fields[s] == nil {
		p.fields[s] = n.fieldOf(s)
	}
	return &Arg{Input: &spec.Input{}, Name: id, Type: p.Wiring.Type(s), From: p.fields[s]}
}

// parts returns the node's parts that some code mentions.
func (n *instance) parts(mentioned func(name string) bool) (args []*Arg) {
	for _, part := range n.spec.Parts {
		if mentioned(part.ID) {
			args = append(args, n.part(part.ID))
		}
	}
	return args
}

// output returns the output or the part that a field is, or nil.
func (f *Field) output() *spec.Output {
	if i := slices.IndexFunc(f.Spec.Parts, func(part spec.Output) bool { return part.ID == f.Output }); i >= 0 {
		return &f.Spec.Parts[i]
	}
	return f.Spec.Output(f.Output)
}
