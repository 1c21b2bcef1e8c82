package ir

import (
	"cmp"

	"noiseloom/internal/codenode"
	"noiseloom/internal/cpustep"
	"noiseloom/nodes/spec"
)

// LookupSuffix ends the name of the function through which a node's code reads a sampled input at any Place.
const LookupSuffix = codenode.LookupSuffix

func lookupName(in *spec.Input) string { return cmp.Or(in.Var, in.ID) + LookupSuffix }

// lookups returns the sampled inputs and the lists of points whose functions the field's code mentions.
// An artist's code may look up any input, and says which.
func (f *Field) lookups() (args []*Arg) {
	n := f.instance
	for i := range n.spec.Inputs {
		switch in := &n.spec.Inputs[i]; {
		case in.Kind == spec.KindPoints && f.Mentions(lookupName(in)):
			args = append(args, n.waypoints(in))
		case in.Sampled && f.Mentions(lookupName(in)) || f.lookupUses[lookupName(in)].Sites > 0:
			a := n.arg(in)
			a.Name = lookupName(in)
			if a.From != nil && a.From.Problem == nil && n.program.tooMuchToLookUp(a.From) {
				a.From = n.drawnWhole(a.From, "picture", func(c spec.Canvas) spec.Picture { return c.Input("source") })
			}
			args = append(args, a)
		}
	}
	return args
}

// tooMuchToLookUp reports whether a field is better read from a picture than computed at each lookup.
// A lookup is never unrolled, so even with exact sampling its code must fit into its reader's shader.
func (p *Program) tooMuchToLookUp(f *Field) bool {
	const mostSize, mostTextures, mostUniforms = 128, 1, 32
	l := p.Load(f)
	switch {
	case f.Sources != nil || p.mode.OneShader:
		return false
	case p.automates() && (f.Sampled.Pictured || l.Usual > lightForStamps):
		return true
	}
	return l.Size > mostSize || l.Textures > mostTextures || l.Uniforms > mostUniforms
}

// drawnSquare returns a field that is read from a square picture of the tile, whatever the image's shape.
func (n *instance) drawnSquare(source *Field) *Field {
	return n.drawnWhole(source, "square picture", func(c spec.Canvas) spec.Picture {
		width, height := c.Size()
		side := max(width, height)
		return cpustep.Of(c).InputAt("source", side, side)
	})
}

// drawnWhole returns a filter that only draws its source, so that a field is read from a picture of the tile.
func (n *instance) drawnWhole(source *Field, name string, draw func(spec.Canvas) spec.Picture) *Field {
	t := &spec.Node{
		Type: name, Filter: draw, Inputs: []spec.Input{{ID: "source", Type: source.Type, Sampled: true}},
		Outputs: []spec.Output{{ID: "out", Type: source.Type, Discrete: source.Sampled.Discrete}},
	}
	f := (&instance{program: n.program, node: source.Node, spec: t, anyType: source.Type}).newField(source.Type)
	f.Code, f.Filtered, f.Opaque, f.Green = FragmentOf(""), true, source.Opaque, source.Green
	f.Sources = map[string]*Arg{"source": {Input: &t.Inputs[0], Name: "source", Type: source.Type, From: source}}
	f.finish()
	return f
}

// lookedUp returns the fields that f's lookups read.
func (f *Field) lookedUp() (fields []*Field) {
	for _, a := range f.Lookups {
		if a.From != nil {
			fields = append(fields, a.From)
		}
	}
	return fields
}
