package codenode

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"noiseloom/graph"
	"noiseloom/internal/glsl"
	"noiseloom/internal/role"
	"noiseloom/nodes/spec"
)

const (
	// mostInputs bounds those of the list and the code together, and mostPorts how many values show as ports from the start.
	mostInputs = 64
	mostPorts  = 6
)

// reading is what a node's two texts ask for.
type reading struct {
	glsl.Survey
	// godot says that the code is in that engine's language, and derives that it may take derivatives.
	godot, derives bool
	inputs         []spec.Input
	// bindings holds the variable in code for each of the inputs.
	bindings []binding
	// mouse names the variable that holds the mouse, in uv, if the code uses that.
	mouse string
	// channels holds the ids of the pictures that have no meaning unless they are given.
	channels []string
	fault    *Fault
}

// binding is a variable that holds an input. In its value, $ stands for the input's.
type binding struct{ typ, name, value string }

var (
	inputName  = regexp.MustCompile(`^[A-Za-z](_?[A-Za-z0-9])*$`)
	numberType = regexp.MustCompile(`^(float|u?int|[iu]?vec[234])$`)
)

func read(code, list string) *reading {
	r := &reading{Survey: glsl.Examine(code)}
	r.godot = r.wants("shader_type") || r.Voids["fragment"] && !r.Voids["mainImage"] && (r.wants("COLOR") || r.wants("ALBEDO"))
	for word := range r.Mentions {
		r.derives = r.derives || glsl.IsDerivative(word)
	}
	own := []spec.Input{{ID: codeID}, {ID: listID}, {ID: resultID}}
	listed, err := spec.Declare(own, list)
	for _, in := range listed[len(own):] {
		clashes := func(other spec.Input) bool {
			return other.Var == in.ID || r.derives && other.Var+LookupSuffix == in.Var
		}
		if glsl.Keyword(in.ID) || slices.Contains([]string{"place", "Place", "u_time", "u_resolution"}, in.ID) || slices.ContainsFunc(listed, clashes) {
			err = cmp.Or(err, fmt.Errorf("the name %s has another use in code", graph.Quote(in.ID)))
		}
		r.inputs, r.bindings = append(r.inputs, in), append(r.bindings, binding{in.Type.GLSL(), in.ID, "$"})
	}
	if err != nil {
		r.fault = &Fault{listID, err}
	}
	for _, x := range r.Externals {
		if x.Uniform && !r.binds(x.Name) && !r.provides(x) {
			r.addUniform(x)
		}
	}
	r.addUndeclared()
	return r
}

// binds reports whether an input has a name in code.
func (r *reading) binds(name string) bool {
	return slices.ContainsFunc(r.bindings, func(b binding) bool { return b.name == name })
}

// wants reports whether the code uses a name that neither it nor an input gives a value.
func (r *reading) wants(name string) bool {
	return r.Mentions[name] && !r.Declares[name] && !r.binds(name)
}

// add appends an input, under the free id that is nearest to its own, and returns that.
func (r *reading) add(in spec.Input, b binding) string {
	stem := in.ID
	if !inputName.MatchString(stem) {
		stem = glsl.Identifier(stem)
	}
	taken := func(id string) bool {
		return slices.Contains([]string{codeID, listID, resultID}, strings.ToLower(id)) || slices.ContainsFunc(r.inputs, func(other spec.Input) bool {
			return strings.EqualFold(other.ID, id) || other.ID+LookupSuffix == id || other.ID == id+LookupSuffix
		})
	}
	in.ID = stem
	for n := 2; taken(in.ID); n++ {
		in.ID = fmt.Sprint(stem, "_", n)
	}
	for in.Var = "in_" + in.ID; r.Mentions[in.Var]; {
		in.Var += "0"
	}
	in.Label, in.Limit, in.Main = in.ID, spec.Range{Min: -1e30, Max: 1e30}, in.Sampled || len(r.inputs) < mostPorts && in.Kind == spec.KindValue
	if len(r.inputs) < mostInputs {
		r.inputs, r.bindings = append(r.inputs, in), append(r.bindings, b)
	} else if r.fault == nil {
		r.fault = &Fault{codeID, fmt.Errorf("it has more uniforms than the limit of %d: make some of them const", mostInputs)}
	}
	return in.ID
}

func (r *reading) addUniform(x glsl.External) {
	in := spec.Input{ID: x.Name, Doc: cmp.Or(x.Doc, "The uniform "+x.Name+" in the code.")}
	value := [4]float64{3: 1}
	for i, v := range x.Default[:min(len(x.Default), 4)] {
		if math.Abs(v) <= 1e30 {
			value[i] = float32Rounded(v)
		}
	}
	switch {
	case x.Type == "sampler2D":
		r.addSampler(x.Name, x.Doc, r.samplerDefault(x))
	case x.Type == "bool":
		in.Kind, in.Default = spec.KindToggle, graph.Bool(value[0] != 0)
		r.add(in, binding{x.Type, x.Name, "$"})
	case numberType.MatchString(x.Type):
		r.add(numberInput(in, x, value))
	}
}

// float32Rounded returns the shortest number that a GPU holds as it does x, so that 0.1 is shown as 0.1.
func float32Rounded(x float64) float64 {
	short, _ := graph.ParseNumber(glsl.Float(x))
	return short
}

func numberInput(in spec.Input, x glsl.External, value [4]float64) (spec.Input, binding) {
	b := binding{x.Type, x.Name, "$"}
	in.Type = map[byte]spec.Type{'2': spec.Vec2, '3': spec.Vec3, '4': spec.Color}[x.Type[len(x.Type)-1]]
	if x.Type == "vec3" && (x.Hints["source_color"] != nil || x.Hints["hint_color"] != nil) {
		in.Type, b.value = spec.Color, "$.rgb"
	}
	if x.Type == "vec4" && x.Default == nil && x.Hints["source_color"] == nil {
		value[3] = 0
	}
	if in.Whole = x.Type[0] == 'i' || x.Type[0] == 'u'; in.Whole {
		b.value = x.Type + "(round($))"
	}
	components := value[:in.Type.Size()]
	in.Slider = spec.Range{Min: min(0, 2*slices.Min(components)), Max: max(1, 2*slices.Max(components))}
	if ends := x.Hints["hint_range"]; len(ends) >= 2 && ends[0] < ends[1] && max(-ends[0], ends[1]) <= 1e30 {
		in.Slider = spec.Range{Min: float32Rounded(ends[0]), Max: float32Rounded(ends[1])}
	} else if in.Whole {
		in.Slider.Max = max(in.Slider.Max, 10)
	}
	if in.Default = graph.Numbers(components...); in.Type == spec.Float {
		in.Default = graph.Number(value[0])
	}
	if x.Name == "mouse" && in.Type == spec.Vec2 {
		in.Role = role.Position
	}
	return in, b
}

// samplerDefault returns the colour of a picture that nothing is wired to.
func (r *reading) samplerDefault(x glsl.External) []float64 {
	switch {
	case !r.godot || x.Hints["hint_default_black"] != nil:
		return []float64{0, 0, 0, 1}
	case x.Hints["hint_default_transparent"] != nil:
		return []float64{0, 0, 0, 0}
	case x.Hints["hint_normal"] != nil:
		return []float64{0.5, 0.5, 1, 1}
	}
	return []float64{1, 1, 1, 1}
}

func (r *reading) addSampler(name, doc string, color []float64) {
	id := r.add(spec.Input{
		ID: name, Doc: cmp.Or(doc, "The picture that texture("+name+", uv) reads in the code."),
		Type: spec.Color, Sampled: true, Default: graph.Numbers(color...), Slider: spec.Range{Max: 1},
	}, binding{name: name})
	if name != godotTexture && r.Mentions[name] {
		r.channels = append(r.channels, id)
	}
}

// godotTexture is the picture of the sprite that a Godot shader draws.
const godotTexture = "TEXTURE"

// addUndeclared adds the inputs that a shader's site or engine declares for it.
func (r *reading) addUndeclared() {
	for i := range 4 {
		if name := fmt.Sprint("iChannel", i); r.wants(name) {
			r.addSampler(name, "", []float64{0, 0, 0, 1})
		}
	}
	if r.godot && r.wants(godotTexture) {
		r.addSampler(godotTexture, "", []float64{1, 1, 1, 1})
	}
	if !slices.ContainsFunc(mouseNames, r.wants) {
		return
	}
	if i := slices.IndexFunc(r.bindings, func(b binding) bool { return b.name == "mouse" && b.typ == "vec2" }); i >= 0 {
		r.mouse = "mouse"
		return
	}
	r.mouse = "gl_mouse" // No code can have a name of its own that starts so.
	r.add(spec.Input{
		ID: "mouse", Doc: "Where the shader's mouse is, in uv. Anywhere but at (0, 0), its button is down.",
		Type: spec.Vec2, Default: graph.Numbers(0, 0), Slider: spec.Range{Max: 1}, Role: role.Position,
	}, binding{"vec2", r.mouse, "$"})
}
