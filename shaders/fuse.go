package shaders

import (
	"cmp"
	"fmt"
	"image"
	"math"
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// fuser writes a graph as one piece of GLSL, with its numbers as constants and its own names.
type fuser struct {
	*namer
	*planner
	baker  Baker
	module module
	// renamed holds the library's symbols that gave way to a parameter.
	renamed    map[string]string
	parameters map[*field]parameter
	ranges     map[*field][2]string
	// frozen holds the fields that went into something baked or measured.
	frozen map[*field]bool
	err    error
}

// fuse compiles some targets into one module. With no baker, nothing is drawn:
// ranges are 0 to 1 and textures have no pixels.
func fuse(g *graph.Graph, targets []string, baker Baker) (*module, error) {
	p, size := Compile(g, nil), image.Pt(g.Width, g.Height)
	p.export = true
	u := &fuser{
		namer: newNamer(), planner: p.planner(Options{Budget: Balanced(), Whole: size, Resolution: size}), baker: baker,
		renamed: map[string]string{}, parameters: map[*field]parameter{}, ranges: map[*field][2]string{}, frozen: map[*field]bool{},
	}
	roots := make([]*field, len(targets))
	for i, target := range targets {
		f, problem := p.target(target)
		if problem != nil {
			return nil, *problem
		}
		roots[i] = f
	}
	u.nameParameters(roots)

	w := newWriter(u)
	for i, f := range roots {
		s := w.scope(nil)
		result := w.convert(s.value(f), f.typ, spec.Color)
		output := outputName(g, targets[i])
		// Each output has a function of its own, even if two show the same.
		name := u.name("texture_" + output)
		w.functions.WriteString("vec4 " + name + "(Place place) {\n" + s.body.String() + "return " + result + ";\n}\n\n")
		u.module.entries = append(u.module.entries, entry{output: output, function: name, typ: f.typ, opaque: f.opaque})
	}
	var source strings.Builder
	for _, name := range needed(w.symbols) {
		source.WriteString(w.spell(library()[name].code.parts, nil) + "\n\n")
	}
	u.module.source = source.String() + w.functions.String()
	return &u.module, u.err
}

func outputName(g *graph.Graph, target string) string {
	for _, out := range nodes.Outputs(g) {
		if target == "" || target == out.Node {
			return out.Name
		}
	}
	return "color"
}

// everything visits the fields upstream of the roots that are not yet seen.
func everything(roots []*field, seen map[*field]bool, visit func(*field)) {
	for _, f := range roots {
		if !seen[f] {
			seen[f] = true
			everything(f.upstream(), seen, visit)
			visit(f)
		}
	}
}

// nameParameters lets the graph's parameters pick their names before anything else does.
func (u *fuser) nameParameters(roots []*field) {
	same := map[parameter]string{}
	everything(roots, map[*field]bool{}, func(f *field) {
		if f.spec.Type != "number" && f.spec.Type != "color" || f.args[0].from != nil {
			return
		}
		p := parameter{label: strings.TrimSpace(f.value("name").Text), typ: f.typ, value: f.args[0].value, slider: f.args[0].in.Slider}
		if p.label == "" {
			return
		}
		if x := p.value[0]; x < p.slider.Min || x > p.slider.Max {
			p.slider = spec.Range{Min: min(0, math.Floor(2*x)), Max: max(1, math.Ceil(2*math.Abs(x)))}
		}
		if same[p] == "" {
			same[p] = u.name(p.label)
		}
		p.name = same[p]
		u.parameters[f] = p
	})
	var clashing []string
	for name := range library() {
		if u.taken[name] && name != "Place" {
			clashing = append(clashing, name)
		}
		u.taken[name] = true
	}
	slices.Sort(clashing)
	for _, name := range clashing {
		u.renamed[name] = u.name(name)
	}
}

func (u *fuser) number(kind spec.Kind, t spec.Type, value [4]float64) string {
	return literal(kind, t, value)
}

func (u *fuser) symbol(name string) string { return cmp.Or(u.renamed[name], name) }

func (u *fuser) parameter(f *field) string {
	p, named := u.parameters[f]
	if named && !slices.Contains(u.module.parameters, p) {
		u.module.parameters = append(u.module.parameters, p)
	}
	return p.name
}

// freeze notes the parameters that a field depends on.
func (u *fuser) freeze(f *field) {
	everything([]*field{f}, u.frozen, func(f *field) {
		if p, named := u.parameters[f]; named && !slices.Contains(u.module.frozen, p.label) {
			u.module.frozen = append(u.module.frozen, p.label)
		}
	})
}

func (u *fuser) extremes(f *field) (low, high string) {
	if r, known := u.ranges[f]; known {
		return r[0], r[1]
	}
	u.freeze(f)
	least, most := [4]float32{}, [4]float32{1, 1, 1, 1}
	if u.baker != nil && u.err == nil {
		least, most, u.err = u.baker.Extremes(Input{Pass: u.whole(f), Whole: u.Whole})
	}
	u.ranges[f] = [2]string{constant(f.typ, least), constant(f.typ, most)}
	return u.ranges[f][0], u.ranges[f][1]
}

func constant(t spec.Type, v [4]float32) string {
	return literal(spec.KindValue, t, [4]float64{float64(v[0]), float64(v[1]), float64(v[2]), float64(v[3])})
}

func (u *fuser) picture(f *field) texels {
	if f.timed && u.err == nil {
		u.err = u.wiring.Problem(f.node, "", "its picture must be baked to an image file, but it moves with time: "+
			"apply it before whatever uses time, bypass it, or export frames as PNG")
	}
	u.freeze(f)
	in := u.filter(f)
	t := texture{name: u.name(f.label() + "_map"), node: f.node.ID, width: in.Whole.X, height: in.Whole.Y, typ: f.typ}
	for u.taken[t.name+"_texel"] {
		t.name = u.name(t.name)
	}
	u.taken[t.name+"_texel"] = true
	if u.baker != nil && u.err == nil {
		t.pixels, u.err = u.baker.Pixels(in)
	}
	u.module.textures = append(u.module.textures, t)

	restore := "%s_texel(%s)"
	if offset, scale := fit(t.pixels); offset != [4]float32{} || scale != [4]float32{1, 1, 1, 1} {
		restore = "(%s_texel(%s) * " + constant(spec.Color, scale) + " + " + constant(spec.Color, offset) + ")"
	}
	return texels{
		size: constant(spec.Vec2, [4]float32{float32(t.width), float32(t.height)}),
		at:   func(xy string) string { return fmt.Sprintf(restore, t.name, xy) },
	}
}

// fit brings each channel that leaves 0..1 into it, and returns what undoes that.
func fit(pixels []float32) (offset, scale [4]float32) {
	const slack = 1e-5
	top := [4]float32{1, 1, 1, 1}
	for i, x := range pixels {
		if x < -slack || x > 1+slack {
			offset[i%4], top[i%4] = min(offset[i%4], x), max(top[i%4], x)
		}
	}
	for c := range scale {
		scale[c] = top[c] - offset[c]
	}
	for i, x := range pixels {
		pixels[i] = (x - offset[i%4]) / scale[i%4]
	}
	return offset, scale
}
