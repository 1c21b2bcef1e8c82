package shaders

import (
	"cmp"
	"errors"
	"slices"

	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// ownPrefix starts the names that a Code node declares, until a writer gives them their own.
const ownPrefix = "own0_"

// Program is a graph whose fields are worked out as they are asked for.
type Program struct {
	graph  *graph.Graph
	wiring *nodes.Wiring
	// export says that numbers will be written as constants.
	export bool
	fields map[nodes.Socket]*field
	// path holds the nodes being worked out, each read by the one before.
	path  []string
	open  map[*graph.Node]bool
	loads map[*field]load
	// barred gives the reason for each node that must not be drawn.
	barred map[string]string
}

// Compile prepares a clean graph for planning. Barred gives a reason for each
// node, by id, that is to be treated as faulty.
func Compile(g *graph.Graph, barred map[string]string) *Program {
	return &Program{
		graph: g, wiring: nodes.NewWiring(g), barred: barred,
		fields: map[nodes.Socket]*field{}, open: map[*graph.Node]bool{}, loads: map[*field]load{},
	}
}

// target returns the field that "ID" or "ID.PORT" shows, or why it cannot be drawn.
func (p *Program) target(target string) (*field, *graph.Problem) {
	s, problem := p.wiring.Target(target)
	if problem != nil {
		return nil, problem
	}
	if s.Node == nil {
		// A bypassed generator shows what an unwired output does.
		s.Node = &graph.Node{ID: graph.ParseWire(target).Node, Type: "output"}
	}
	f := p.field(s)
	if f.problem != nil {
		return nil, f.problem
	}
	return f, p.load(f).problem
}

func (p *Program) field(s nodes.Socket) *field {
	if f := p.fields[s]; f != nil {
		return f
	}
	if p.open[s.Node] {
		loop := slices.Clone(p.path[slices.Index(p.path, s.Node.ID):])
		slices.Reverse(loop[1:])
		return &field{problem: new(p.wiring.Loop(loop))}
	}
	p.open[s.Node], p.path = true, append(p.path, s.Node.ID)
	f := p.newField(s)
	p.open[s.Node], p.path = false, p.path[:len(p.path)-1]
	p.fields[s] = f
	return f
}

func (p *Program) newField(s nodes.Socket) *field {
	if problems := p.wiring.CheckNode(s.Node); len(problems) > 0 {
		return &field{problem: &problems[0]}
	}
	if reason, barred := p.barred[s.Node.ID]; barred {
		return &field{problem: new(p.wiring.Problem(s.Node, "", reason))}
	}
	t := p.wiring.Of(s.Node)
	n := &instance{Settings: t.SettingsOf(s.Node), program: p, node: s.Node, spec: t, anyType: p.wiring.Any(s.Node)}
	f := &field{instance: n, typ: p.wiring.Type(s), cost: max(t.Cost, 1)}
	if s.Output != nil {
		f.output = s.Output.ID
	}
	if f.problem = f.describe(); f.problem != nil {
		return f
	}
	if f.finish(); f.problem != nil {
		return f
	}
	f.opaque = f.typ != spec.Color || f.proveOpaque(s.Output)
	if t.Stretch != nil {
		if code := t.Stretch(variant{n, f.output}); code != "" {
			return f.stretched(code)
		}
	}
	return f
}

// describe takes the field's code and inputs from the node's description.
func (f *field) describe() *graph.Problem {
	t, v := f.spec, variant{f.instance, f.output}
	switch {
	case t.Filter != nil:
		f.describeFilter()
		return nil
	case t.Type == "code":
		helpers, body, cost, err := compileCode(f.node, t, ownPrefix)
		if problem, failed := errors.AsType[graph.Problem](err); failed {
			problem.File = f.program.graph.Name
			return &problem
		}
		f.code, f.helpers, f.cost = parse(body), parse(helpers), cost
	case t.Code == nil:
		f.code = parse("return " + t.Inputs[0].ID + ";")
	default:
		f.code = parse(t.Code(v))
	}
	if t.Taps != nil {
		sampling := t.Taps(v)
		f.state = sampling.State
		for _, s := range sampling.Stages {
			f.stages = append(f.stages, f.stage(s))
		}
	}
	if t.PerChannel && f.anyType == spec.Color {
		first := slices.IndexFunc(t.Inputs, func(in spec.Input) bool {
			return in.Type == spec.Any && f.program.wiring.Given(f.node, &in) == spec.Color
		})
		f.alpha = f.arg(&t.Inputs[first])
	}
	f.args = f.instance.args(func(name string) bool {
		return f.mentions(name) || f.alpha != nil && name == f.alpha.name ||
			slices.ContainsFunc(f.stages, func(s stage) bool { return s.times != nil && name == s.times.name })
	})
	return nil
}

func (n *instance) stage(s spec.Stage) stage {
	out := stage{
		source: n.arg(n.spec.Input(s.Input)), count: s.Count, each: s.Count,
		place: parse(s.Place), when: parse(s.When), fold: parse(s.Fold),
	}
	if s.Times != "" {
		out.times = n.arg(n.spec.Input(s.Times))
		out.count *= int(out.times.value[0])
	}
	return out
}

func (f *field) describeFilter() {
	f.code, f.whole, f.sources = parse(""), true, map[string]*arg{}
	for i := range f.spec.Inputs {
		if in := &f.spec.Inputs[i]; in.Sampled && (in.Used == nil || in.Used(f)) {
			f.sources[in.ID] = f.arg(in)
		}
	}
}

// finish works out what follows from the field's code and the fields that it reads.
func (f *field) finish() {
	f.work = f.cost
	if f.spec.Repeats != "" {
		f.work *= int(f.value(f.spec.Repeats).Number)
	}
	f.timed = f.mentions("u_time") || f.helpers != nil && f.helpers.names["u_time"]
	for _, from := range f.upstream() {
		f.problem = cmp.Or(f.problem, from.problem)
		f.timed, f.whole, f.depth = f.timed || from.timed, f.whole || from.whole, max(f.depth, from.depth+1)
	}
	if f.problem != nil {
		return
	}
	h := hashOf(f.spec.Type).text(f.output).ints(int(f.typ), int(f.anyType)).key(f.code.hash).args(f.args)
	if f.helpers != nil {
		h = h.key(f.helpers.hash)
	}
	if f.alpha != nil {
		h = h.text(f.alpha.name)
	}
	for _, v := range f.state {
		h = h.text(v.Init)
	}
	for _, s := range f.stages {
		h = h.ints(s.count).key(s.place.hash).key(s.when.hash).key(s.fold.hash).args([]*arg{s.source})
	}
	if f.sources != nil {
		h = f.hashFilter(h)
	}
	f.key = h.sum()
}

// hashFilter adds every input, since a filter's steps are not known until its size is.
func (f *field) hashFilter(h hasher) hasher {
	for i := range f.spec.Inputs {
		switch in := &f.spec.Inputs[i]; {
		case f.sources[in.ID] != nil:
			h = h.args([]*arg{f.sources[in.ID]})
		case in.Kind == spec.KindFile:
			h = h.key(fileKey(f.file(in.ID)))
		default:
			h = h.text(in.Value(f.node).String())
		}
	}
	return h
}

func (f *field) proveOpaque(out *spec.Output) bool {
	switch {
	case out != nil && out.Opaque != nil:
		return out.Opaque(f.instance)
	case out != nil && out.Type != spec.Any:
		return false
	case f.alpha != nil:
		return f.Opaque(f.alpha.in.ID)
	}
	return !slices.ContainsFunc(f.spec.Inputs, func(in spec.Input) bool { return in.Type == spec.Any && !f.Opaque(in.ID) })
}

// stretched returns the field that finishes f by its extremes.
func (f *field) stretched(code string) *field {
	s := &field{instance: f.instance, output: f.output, typ: f.typ, opaque: f.opaque, code: parse(code), measured: f, cost: 1}
	s.args = append(f.instance.args(s.mentions), &arg{in: &spec.Input{}, name: "raw", typ: f.typ, from: f})
	s.finish()
	s.work = 1
	return s
}
