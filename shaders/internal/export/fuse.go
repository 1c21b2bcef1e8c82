package export

import (
	"cmp"
	"image"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/material"
	"noiseloom/internal/pass"
	"noiseloom/internal/pbr"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
	"noiseloom/shaders/internal/emit"
	"noiseloom/shaders/internal/ir"
	"noiseloom/shaders/internal/plan"
	"noiseloom/shaders/internal/target"
)

// fuser writes a graph as one piece of GLSL, with its numbers as constants and
// its own names. It is that shader's emit.Binding.
type fuser struct {
	program *ir.Program
	// planner makes the passes for what is baked or measured, and baker draws them.
	planner *plan.Planner
	baker   Baker
	emitter *emit.Emitter
	names   *namer
	// reach is how far outside the tile the outputs read pictures.
	reach ir.Reach
	// renamed holds the library's symbols that gave way to a parameter.
	renamed    map[string]string
	parameters map[*ir.Field]target.Uniform
	// declared lists the parameters in the graph's order, and read marks the names of those that the code has.
	declared []target.Uniform
	read     map[string]bool
	ranges   map[*ir.Field][2]string
	roots    []*ir.Field

	module target.Module
	bakes  []bake
	// baked holds how each of those is read, and stilled lists the nodes among them that moved with time.
	baked   map[*pass.Pass]emit.Texels
	stilled []string
	// filters holds how each filter's baked picture is read.
	filters map[filterBake]emit.Texels
	// measured lists the nodes whose ranges are written into the shader.
	measured []*graph.Node
	// frozen names the parameters that went into something baked or measured, and frozenFields marks all that did.
	frozen       []string
	frozenFields map[*ir.Field]bool
	err          error
}

// fuse compiles some targets into one module. With no baker, nothing is drawn:
// ranges are 0 to 1 and pictures have no pixels.
func fuse(p *ir.Program, targets []string, baker Baker) (*fuser, error) {
	g := p.Graph
	u := &fuser{
		program: p, baker: baker, names: newNamer(), renamed: map[string]string{}, parameters: map[*ir.Field]target.Uniform{},
		ranges: map[*ir.Field][2]string{}, frozenFields: map[*ir.Field]bool{}, baked: map[*pass.Pass]emit.Texels{},
		filters: map[filterBake]emit.Texels{}, read: map[string]bool{},
	}
	roots := make([]*ir.Field, len(targets))
	for i, id := range targets {
		f, problem := p.Target(id)
		if problem != nil {
			return nil, *problem
		}
		roots[i], u.reach = f, u.reach.Union(f.Sampled.OpenReach)
	}
	size := image.Pt(g.Width, g.Height)
	u.planner = plan.New(p, plan.Options{Budget: plan.Balanced, Whole: size, Resolution: size}, roots)
	u.roots = roots
	u.nameParameters(roots)

	e := emit.New(u)
	u.emitter = e
	for i, f := range roots {
		s := e.NewScope(u.fetch)
		result := e.Convert(s.Value(f), f.Type, spec.Color)
		output := outputName(g, targets[i])
		// Each output has a function of its own, even if two show the same.
		name := u.Name("texture_" + output)
		e.Declare("vec4 " + name + "(Place place) {\n" + s.Body() + "return " + result + ";\n}\n\n")
		if m, found := pbr.Find(strings.ToLower(output)); found {
			output = m.Name
		} else if material.KnowsSynonyms(g) {
			output = cmp.Or(material.MapsOf(g)[targets[i]], output)
		}
		u.module.Entries = append(u.module.Entries, target.EntryPoint{Output: output, Function: name, Type: f.Type, Opaque: f.Opaque})
	}
	var source strings.Builder
	for _, d := range emit.Needed(e.Symbols()) {
		source.WriteString(e.ExpandText(d.Source, nil) + "\n\n")
	}
	u.module.Source, u.module.Parameters = source.String()+e.Functions(), u.uniforms()
	return u, u.err
}

func outputName(g *graph.Graph, id string) string {
	for _, out := range nodes.Outputs(g) {
		if id == "" || id == out.Node {
			return out.Name
		}
	}
	return "color"
}

func (u *fuser) Name(preferred string) string { return u.names.name(preferred) }

func (u *fuser) Number(kind spec.Kind, t spec.Type, value [4]float64) string {
	return emit.Literal(kind, t, value)
}

func (u *fuser) SuitsSoftware() bool { return false }

func (u *fuser) Symbol(name string) string { return cmp.Or(u.renamed[name], name) }
