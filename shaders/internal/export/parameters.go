package export

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/flat"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
	"noiseloom/shaders/internal/emit"
	"noiseloom/shaders/internal/ir"
	"noiseloom/shaders/internal/target"
)

// uniformOf describes the uniform that a field is, if it is a named number, vector or colour with no wire.
func uniformOf(f *ir.Field) (p target.Uniform, is bool) {
	if !f.Spec.Has(spec.IsParameter) || f.Spec.Input("value").Kind != spec.KindValue || f.Args[0].From != nil {
		return p, false
	}
	value := f.Args[0]
	p = target.Uniform{
		Label: strings.TrimSpace(f.Setting("name").Text), Doc: strings.TrimSpace(f.Setting("doc").Text),
		Type: value.Type, Whole: value.Input.Whole, Value: value.Value, Slider: value.Input.Slider,
	}
	numbers := p.Value[:p.Type.Size()]
	if least, most := slices.Min(numbers), slices.Max(numbers); least < p.Slider.Min || most > p.Slider.Max {
		p.Slider = spec.Range{Min: min(0, math.Floor(2*least)), Max: max(1, math.Ceil(2*max(most, -least)))}
	}
	return p, p.Label != ""
}

// nameParameters lets the graph's parameters pick their names before anything else does.
func (u *fuser) nameParameters(roots []*ir.Field) {
	order := map[*graph.Node]int{}
	for i, n := range u.program.Graph.Nodes {
		order[n] = i
	}
	fields := ir.Everything(roots...)
	slices.SortStableFunc(fields, func(a, b *ir.Field) int { return order[a.Node] - order[b.Node] })
	// Parameters that are alike in all but their node and their doc share one uniform.
	shared := map[target.Uniform]target.Uniform{}
	for _, f := range fields {
		p, is := uniformOf(f)
		if !is {
			continue
		}
		likeness := p
		likeness.Doc = ""
		if _, known := shared[likeness]; !known {
			p.Name = u.Name(p.Label)
			shared[likeness], u.declared = p, append(u.declared, p)
		}
		u.parameters[f] = shared[likeness]
	}
	var clashing []string
	for _, name := range emit.Symbols() {
		if u.names.taken[name] && name != "Place" {
			clashing = append(clashing, name)
		}
		u.names.taken[name] = true
	}
	for _, name := range clashing {
		u.renamed[name] = u.Name(name)
	}
}

func (u *fuser) Parameter(f *ir.Field) string {
	p, named := u.parameters[f]
	if !named {
		return ""
	}
	u.read[p.Name] = true
	// A Vector has an output of each length.
	switch {
	case p.Type == spec.Vec3 && f.Type == spec.Vec2:
		return p.Name + ".xy"
	case p.Type == spec.Vec2 && f.Type == spec.Vec3:
		return "vec3(" + p.Name + ", 0.0)"
	}
	return p.Name
}

// uniforms returns the parameters that the shader reads, in the graph's order.
func (u *fuser) uniforms() []target.Uniform {
	return slices.DeleteFunc(slices.Clone(u.declared), func(p target.Uniform) bool { return !u.read[p.Name] })
}

// fixedParameters names those of a graph's parameters behind some fields that no uniform can move: those whose kind selects
// code, and the numbers that were worked into a seed or a filter's setting.
func fixedParameters(g *graph.Graph, roots []*ir.Field) (selecting, folded []string) {
	withFolded := func(f *ir.Field) []*ir.Field { return append(f.Upstream(), f.Folded()...) }
	var constants []*ir.Field
	used := map[string]bool{}
	for _, f := range ir.Walk(roots, withFolded) {
		used[flat.Path(f.Node.ID)[0]], constants = true, append(constants, f.Folded()...)
	}
	inConstant := map[string]bool{}
	for _, f := range ir.Walk(constants, withFolded) {
		inConstant[f.Node.ID] = true
	}
	// The flat graph has lost the wires from toggles and their like, so those are followed in the artist's.
	index := g.Index()
	for queue := slices.Collect(maps.Keys(used)); len(queue) > 0; queue = queue[1:] {
		for _, w := range cmp.Or(index[queue[0]], &graph.Node{}).Inputs {
			if !used[w.Node] {
				used[w.Node], queue = true, append(queue, w.Node)
			}
		}
	}
	for _, parameter := range nodes.Parameters(g) {
		switch name := parameter.Name; {
		case slices.Contains(selecting, name) || slices.Contains(folded, name):
		case parameter.Input.Kind != spec.KindValue && used[parameter.Node]:
			selecting = append(selecting, name)
		case inConstant[parameter.Node]:
			folded = append(folded, name)
		}
	}
	return selecting, folded
}
