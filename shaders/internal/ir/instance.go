package ir

import (
	"cmp"
	"fmt"
	"slices"

	"noiseloom/graph"
	"noiseloom/internal/role"
	"noiseloom/nodes"
	"noiseloom/nodes/imagefile"
	"noiseloom/nodes/spec"
)

// instance is one node of the graph. It answers what the node's description asks
// about it, as a spec.Proof and, with an output chosen, as a spec.Variant.
type instance struct {
	program *Program
	node    *graph.Node
	spec    *spec.Node
	anyType spec.Type
	// folded holds the wired inputs that hold for the whole picture, by id.
	folded map[string]folded
}

// variant is an instance with one of its outputs chosen.
type variant struct {
	*instance
	output string
	green  int
}

func (v variant) Output() string { return v.output }

// newField returns a field of the node, with no code yet.
func (n *instance) newField(t spec.Type) *Field {
	return &Field{Node: n.node, Spec: n.spec, Type: t, AnyType: n.anyType, Cost: 1, instance: n}
}

func (n *instance) Choice(id string) string { return n.value(id).Text }

func (n *instance) Flag(id string) bool { return n.value(id).Bool }

func (n *instance) Type() spec.Type { return n.anyType }

func (n *instance) value(id string) graph.Value {
	in := n.spec.Input(id)
	value := in.Value(n.node)
	if f, wired := n.folded[id]; wired {
		value = f.value
	}
	if in.Kind == spec.KindSeed {
		return n.program.shifted(value)
	}
	return value
}

func (n *instance) source(id string) nodes.Socket { return n.program.Wiring.Source(n.node, id) }

// Rows pads a preview's lists, so that most new stops need no new program.
func (n *instance) Rows(id string) int {
	const step = 8
	rows := len(n.value(id).List)
	if n.program.mode.Constants {
		return rows
	}
	return (rows + step - 1) / step * step
}

func (n *instance) Zero(id string) bool {
	_, set := n.node.Params[id]
	if n.source(id).Node != nil || set && !n.program.mode.Constants {
		return false
	}
	v, _ := spec.Vector(n.value(id))
	return v[0] == 0 && v[1] == 0 && v[2] == 0
}

// Wired and Given tell a node's code whether an input is wired, and whether it is that or has been set.
func (n *instance) Wired(id string) bool { return n.source(id).Node != nil }

func (n *instance) Given(id string) bool {
	_, set := n.node.Params[id]
	return set || n.Wired(id)
}

func (n *instance) Constant(id string) (float64, bool) {
	v, _ := spec.Vector(n.value(id))
	return v[0], n.source(id).Node == nil
}

func (n *instance) Opaque(id string) bool {
	in := n.spec.Input(id)
	switch s := n.source(id); {
	case s.Node != nil:
		return n.program.Wiring.Type(s) != spec.Color || n.program.field(s).Opaque
	case in.Kind == spec.KindGradient:
		return !slices.ContainsFunc(spec.Stops(n.value(id)), func(s spec.Stop) bool { return s.Color[3] != 1 })
	case in.Kind == spec.KindFile:
		_, info := n.file(id)
		return info.Opaque
	}
	v, _ := spec.Vector(n.value(id))
	return v[3] == 1
}

// file returns a link's path, and its header if it is an image. Without a link the path is empty.
func (n *instance) file(id string) (string, imagefile.Info) {
	link := n.value(id).Text
	if link == "" {
		return "", imagefile.Info{Opaque: true}
	}
	path := nodes.Resolve(n.program.Graph, link)
	if n.spec.Input(id).Role != role.None {
		return path, imagefile.Info{}
	}
	// The node's check has reported any fault.
	info, _ := imagefile.Probe(path)
	return path, info
}

// arg returns an input as code sees it.
func (n *instance) arg(in *spec.Input) *Arg {
	a := &Arg{Input: in, Name: cmp.Or(in.Var, in.ID), Type: in.Type}
	if a.Type == spec.Any {
		a.Type = n.anyType
	}
	_, set := n.node.Params[in.ID]
	f, isFolded := n.folded[in.ID]
	switch s := n.source(in.ID); {
	case isFolded:
		a.Value, _ = spec.Vector(n.value(in.ID))
		if n.staysWired(in, f) {
			a.From = f.from
		}
	case s.Node != nil:
		a.From = n.program.field(s)
	case in.Follows != "" && !set:
		a.Follows = in.Follows
	case in.Kind == spec.KindToggle:
		if n.Flag(in.ID) {
			a.Value[0] = 1
		}
	default:
		a.Value, _ = spec.Vector(n.value(in.ID))
	}
	return a
}

// bounds returns the range of an input's components. A wire is taken to stay
// within the slider's range, unless it is the same at every place.
func (n *instance) bounds(id string) spec.Range {
	in := n.spec.Input(id)
	a := n.arg(in)
	switch from := a.From; {
	case from == nil:
	case from.Problem != nil:
		return in.Slider
	case !from.Sampled.Uniform:
		return in.Slider
	case from.Timed:
		return in.Limit
	default:
		value, err := evaluateArg(a)
		if err != nil {
			return in.Slider
		}
		copy(a.Value[:], value)
	}
	components := a.Value[:a.Type.Size()]
	return spec.Range{Min: slices.Min(components), Max: slices.Max(components)}
}

// stage returns one of the field's runs of taps, with its inputs resolved.
func (f *Field) stage(s spec.Stage) Stage {
	n := f.instance
	out := Stage{
		Source: n.part(s.Input), Count: s.Count, Each: s.Count,
		Place: FragmentOf(s.Place), Cull: FragmentOf(s.Cull), When: FragmentOf(s.When), Fold: FragmentOf(s.Fold),
	}
	switch p := n.program; {
	case out.Source == nil:
		reseeded := *n
		reseeded.program = p.reseeded(s.Reseed)
		out.Source = reseeded.arg(n.spec.Input(s.Input))
	case !p.automates() && !p.mode.OneShader && out.Source.From.Problem == nil:
		// A part's own taps would multiply with these, however light the artist's graph is.
		out.Source.From = n.drawnSquare(out.Source.From)
	}
	if f.Spec.Output(f.Output) == nil {
		s.Input = f.Output + "." + s.Input
	}
	out.Footprint = n.spec.Footprint(s.Input, n.bounds)
	if s.Times != "" {
		out.Times = n.arg(n.spec.Input(s.Times))
		out.Count *= int(out.Times.Value[0])
	}
	return out
}

// args returns the value inputs whose names in code are mentioned.
func (n *instance) args(mentioned func(name string) bool) []*Arg {
	var args []*Arg
	for i := range n.spec.Inputs {
		switch in := &n.spec.Inputs[i]; {
		case in.Kind == spec.KindGradient || in.Kind == spec.KindCurve:
			args = append(args, slices.DeleteFunc(n.rows(in), func(a *Arg) bool { return !mentioned(a.Name) })...)
		case in.Kind <= spec.KindToggle && (!in.Sampled || in.Follows != "") && mentioned(cmp.Or(in.Var, in.ID)):
			args = append(args, n.arg(in))
		}
	}
	return args
}

// rows returns the parts of a gradient or curve in order, the last repeated as padding.
func (n *instance) rows(in *spec.Input) []*Arg {
	var args []*Arg
	add := func(name string, i int, t spec.Type, value [4]float64) {
		args = append(args, &Arg{Input: in, Name: fmt.Sprintf("%s%s_%d", in.ID, name, i), Type: t, Value: value, Inline: true})
	}
	if in.Kind == spec.KindCurve {
		points := spec.Points(n.value(in.ID))
		for i := range n.Rows(in.ID) {
			p := points[min(i, len(points)-1)]
			add("", i, spec.Vec3, [4]float64{p[0], p[1], p[2]})
		}
		return args
	}
	stops := spec.Stops(n.value(in.ID))
	slices.SortStableFunc(stops, func(a, b spec.Stop) int { return cmp.Compare(a.At, b.At) })
	for i := range n.Rows(in.ID) {
		s := stops[min(i, len(stops)-1)]
		add("_at", i, spec.Float, [4]float64{s.At})
		add("_color", i, spec.Color, s.Color)
	}
	return args
}
