// Package ir turns a graph into its typed intermediate form: fields, which are
// functions of a place. It checks what it meets on the way, and says what each
// field costs. It writes no shader.
package ir

import (
	"cmp"
	"slices"

	"noiseloom/graph"
	"noiseloom/internal/material"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// Mode says what a graph is compiled for.
type Mode struct {
	// Barred gives a reason for each node, by id, that is to be treated as faulty.
	Barred map[string]string
	// Constants says that numbers will be written into the code, so that no slider can move them.
	Constants bool
	// OneShader samples exactly, whatever the graph says, but for what lies behind filters, which are baked anyway.
	OneShader bool
}

// Program is a graph whose fields are worked out as they are asked for.
type Program struct {
	// Graph is flat, as nodes.Expand makes it of the Unexpanded one.
	Graph, Unexpanded *graph.Graph
	library           *nodes.Library
	Wiring            *nodes.Wiring

	normals *material.Normals

	mode   Mode
	fields map[nodes.Socket]*Field
	// path holds the nodes being worked out, each read by the one before, and open marks them.
	path []string
	open map[*graph.Node]bool
	// loads and redraws remember the results of Load and of redraw.
	loads   map[*Field]Load
	redraws map[*Field]redraw
	// automatic and exact are the results of Automatic and oneShader, once they have been needed.
	automatic, exact *Program
	// refused says whether exact sampling is too costly for some output, once that has been asked.
	refused *bool
	// variants holds the results of reseeded. Each of those has its number in reseeding, and the original that it was made from.
	variants  map[int]*Program
	reseeding int
	original  *Program
}

// Compile returns the program of a clean graph.
func Compile(g *graph.Graph, mode Mode) *Program {
	unexpanded := g
	g = nodes.Expand(g)
	wiring := nodes.NewWiring(g)
	return &Program{
		Graph: g, Unexpanded: unexpanded, library: nodes.LibraryOf(g), Wiring: wiring, normals: material.NewNormals(wiring), mode: mode,
		fields: make(map[nodes.Socket]*Field, len(g.Nodes)), open: map[*graph.Node]bool{}, loads: map[*Field]Load{}, redraws: map[*Field]redraw{},
		variants: map[int]*Program{},
	}
}

// For returns the program of an edited graph, compiled for the same purpose.
func (p *Program) For(g *graph.Graph) *Program {
	if g == p.Graph || g == p.Unexpanded {
		return p
	}
	return Compile(g, p.mode)
}

// find returns the field that a target shows, with the graph's own sampling, and
// why it cannot be drawn. A field comes with a problem only if it is too costly.
func (p *Program) find(target string) (*Field, *graph.Problem) {
	s, problem := p.Wiring.Target(target)
	if problem != nil {
		return nil, problem
	}
	if s.Node == nil {
		// A bypassed generator shows what an unwired output does.
		types := p.library.All()
		output := types[slices.IndexFunc(types, func(t *spec.Node) bool { return t.Has(spec.IsOutput) })]
		s.Node = &graph.Node{ID: graph.ParseWire(target).Node, Type: output.Type}
	}
	f := p.field(s)
	if f.Problem != nil {
		return nil, f.Problem
	}
	return f, p.tooCostly(f)
}

func (p *Program) field(s nodes.Socket) *Field {
	if f := p.fields[s]; f != nil {
		return f
	}
	if p.original != nil && !p.original.field(s).seeded {
		return p.original.field(s)
	}
	if p.open[s.Node] {
		loop := slices.Clone(p.path[slices.Index(p.path, s.Node.ID):])
		slices.Reverse(loop[1:])
		return &Field{Problem: new(p.Wiring.Loop(loop))}
	}
	p.open[s.Node], p.path = true, append(p.path, s.Node.ID)
	f := p.newField(s)
	p.open[s.Node], p.path = false, p.path[:len(p.path)-1]
	p.fields[s] = f
	return f
}

func (p *Program) newField(s nodes.Socket) *Field {
	if problems := p.Wiring.CheckNode(s.Node); len(problems) > 0 {
		return &Field{Problem: &problems[0]}
	}
	if reason, barred := p.mode.Barred[s.Node.ID]; barred {
		return &Field{Problem: new(p.Wiring.Problem(s.Node, "", reason))}
	}
	t := p.Wiring.Of(s.Node)
	n := &instance{program: p, node: s.Node, spec: t, anyType: p.Wiring.Any(s.Node)}
	if problem := n.foldWires(); problem != nil {
		return &Field{Problem: problem}
	}
	return n.fieldOf(s)
}

// fieldOf returns the field of one of the node's outputs or parts.
func (n *instance) fieldOf(s nodes.Socket) *Field {
	p := n.program
	f := n.newField(p.Wiring.Type(s))
	f.Cost = max(n.spec.Cost, 1)
	if s.Output != nil {
		f.Output = s.Output.ID
	}
	f.Green = p.normals.Green(s)
	f.describe()
	if f.Problem == nil {
		f.matchGreens()
		f.finish()
	}
	if f.Problem != nil {
		return f
	}
	f.Opaque = f.Type != spec.Color || f.provesOpaque(s.Output)
	if code := f.StretchCode(); code != "" {
		return f.stretched(code)
	}
	return f
}

// describe takes the field's code and inputs from the node's description.
func (f *Field) describe() {
	t, n := f.Spec, f.instance
	switch {
	case t.Filter != nil:
		f.describeFilter()
		return
	case t.Has(spec.IsCode):
		f.describeCode()
		if f.Problem != nil {
			return
		}
	case t.Code == nil:
		f.Code = FragmentOf("return " + t.Inputs[0].ID + ";")
	default:
		f.Code = FragmentOf(t.Code(f.Variant()))
	}
	if t.Taps != nil {
		sampling := t.Taps(f.Variant())
		f.State = sampling.State
		for _, s := range sampling.Stages {
			f.Stages = append(f.Stages, f.stage(s))
		}
	}
	if t.PerChannel && f.AnyType == spec.Color {
		first := slices.IndexFunc(t.Inputs, func(in spec.Input) bool {
			return in.Type == spec.Any && n.program.Wiring.Given(f.Node, &in) == spec.Color
		})
		f.Alpha = n.arg(&t.Inputs[first])
	}
	f.Args = n.args(func(name string) bool {
		return f.Mentions(name) || f.Alpha != nil && name == f.Alpha.Name ||
			slices.ContainsFunc(f.Stages, func(s Stage) bool { return s.Times != nil && name == s.Times.Name })
	})
	f.Lookups = f.lookups()
	parts := n.parts(f.Mentions)
	f.Args = append(f.Args, parts...)
	if len(parts) > 0 && f.Code.Expression != nil {
		f.Cost = 1 // The part has done the work.
	}
}

func (f *Field) describeFilter() {
	f.Code, f.Filtered, f.Sources = FragmentOf(""), true, map[string]*Arg{}
	n := *f.instance
	if n.program.mode.OneShader {
		n.program = n.program.withSameSeeds((*Program).Automatic)
	}
	for i := range f.Spec.Inputs {
		if in := &f.Spec.Inputs[i]; in.Sampled && (in.Used == nil || in.Used(f.instance)) {
			f.Sources[in.ID] = n.arg(in)
		}
	}
}

// finish works out what follows from the field's code and the fields that it reads.
func (f *Field) finish() {
	f.Work = f.Cost
	if f.Spec.Repeats != "" && f.Measured == nil {
		f.Work *= int(f.Setting(f.Spec.Repeats).Number)
	}
	f.Timed = f.Mentions("u_time") || f.Helpers != nil && f.Helpers.Mentions("u_time")
	f.Unguarded = f.Helpers != nil
	f.seeded = slices.ContainsFunc(f.Spec.Inputs, func(in spec.Input) bool { return in.Kind == spec.KindSeed })
	for _, from := range f.Upstream() {
		f.seeded = f.seeded || from.seeded
		f.Unguarded = f.Unguarded || from.Unguarded && f.Sources == nil
		f.Problem = cmp.Or(f.Problem, from.Problem)
		f.Timed, f.Filtered, f.Depth = f.Timed || from.Timed, f.Filtered || from.Filtered, max(f.Depth, from.Depth+1)
	}
	if f.Problem == nil {
		f.instance.program.route(f)
		f.summarize()
		f.Key = f.hash()
	}
}

// provesOpaque reports whether a colour's alpha is known to be 1.
func (f *Field) provesOpaque(out *spec.Output) bool {
	switch {
	case out != nil && out.Opaque != nil:
		return out.Opaque(f.instance)
	case out != nil && out.Type != spec.Any:
		return false
	case f.Alpha != nil:
		return f.instance.Opaque(f.Alpha.Input.ID)
	}
	return !slices.ContainsFunc(f.Spec.Inputs, func(in spec.Input) bool { return in.Type == spec.Any && !f.instance.Opaque(in.ID) })
}

// StretchCode returns the code that finishes a field from its own least and
// greatest values, or "" if it needs none.
func (f *Field) StretchCode() string {
	if f.Spec.Stretch == nil || f.Measured != nil {
		return ""
	}
	return f.Spec.Stretch(f.Variant())
}

// stretched returns the field that finishes f with its StretchCode.
func (f *Field) stretched(code string) *Field {
	s := f.instance.newField(f.Type)
	s.Output, s.Opaque, s.Code, s.Measured = f.Output, f.Opaque, FragmentOf(code), f
	s.Args = append(f.instance.args(s.Mentions), &Arg{Input: &spec.Input{}, Name: "raw", Type: f.Type, From: f})
	s.finish()
	return s
}

// Converted returns a field that is one of f's wired inputs, in the type that f takes it as.
func (f *Field) Converted(a *Arg) *Field {
	if a.From.Type == a.Type {
		return a.From
	}
	c := f.instance.newField(a.Type)
	c.Code, c.Args = FragmentOf("return "+a.Name+";"), []*Arg{a}
	c.finish()
	return c
}
