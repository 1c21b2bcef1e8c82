package shaders

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"noiseloom/nodes/spec"
)

// scope is the body of a function of a place. Each field is computed once in it.
type scope struct {
	*writer
	body strings.Builder
	done map[*field]string
	// fetch returns the code for a field that another pass has drawn, or "".
	fetch func(f *field) string
}

func (w *writer) scope(fetch func(*field) string) *scope {
	return &scope{writer: w, done: map[*field]string{}, fetch: fetch}
}

// value returns a variable that holds a field at the scope's place.
func (s *scope) value(f *field) string {
	if name := s.done[f]; name != "" {
		return name
	}
	if name := s.parameter(f); name != "" {
		return name
	}
	var code string
	if s.fetch != nil {
		code = s.fetch(f)
	}
	if code == "" {
		code = s.compute(f)
	}
	if s.locals[f] == "" {
		wish := f.label()
		if f.measured == nil && f.spec.Stretch != nil && f.spec.Stretch(variant{f.instance, f.output}) != "" {
			wish += "_raw"
		}
		s.locals[f] = s.name(wish)
	}
	s.done[f] = s.locals[f]
	s.body.WriteString(f.typ.GLSL() + " " + s.done[f] + " = " + code + ";\n")
	return s.done[f]
}

// argument returns the code for an input, which needs no brackets round it.
func (s *scope) argument(a *arg) string {
	switch {
	case a.follows != "":
		return map[string]string{"uv": "place.uv", "u": "place.uv.x", "v": "place.uv.y"}[a.follows]
	case a.in.Kind == spec.KindToggle:
		return strconv.FormatBool(a.value[0] != 0)
	case a.from == nil:
		return s.number(a.in.Kind, a.typ, a.value)
	}
	code := s.convert(s.value(a.from), a.from.typ, a.typ)
	// A wire is held to what could be typed, so that node code need guard only its limits.
	if a.in.Whole {
		code = "floor(" + code + " + 0.5)"
	}
	if limit := a.in.Limit; limit != (spec.Range{}) && limit.Max < 1e9 {
		bound := func(x float64) string { return literal(spec.KindValue, spec.Float, [4]float64{x}) }
		code = "clamp(" + code + ", " + bound(limit.Min) + ", " + bound(limit.Max) + ")"
	}
	return code
}

// call is a function being put together, with what it is called with.
type call struct {
	parameters, arguments []string
	// given holds the text that stands for variables that are not parameters.
	given map[string]string
}

func (c *call) pass(glslType, name, argument string) {
	c.parameters, c.arguments = append(c.parameters, glslType+" "+name), append(c.arguments, argument)
}

func (a *arg) glslType() string {
	switch a.in.Kind {
	case spec.KindCount:
		return "int"
	case spec.KindSeed:
		return "uint"
	case spec.KindToggle:
		return "bool"
	}
	return a.typ.GLSL()
}

// prepare returns a call that hands over the place and some of a field's inputs.
func (s *scope) prepare(f *field, args []*arg) *call {
	c := &call{given: map[string]string{}}
	if f.mentions("place") {
		c.pass("Place", "place", "place")
	}
	for _, a := range args {
		if a.row {
			c.given[a.name] = s.argument(a)
		} else {
			c.pass(a.glslType(), a.name, s.argument(a))
		}
	}
	if f.measured != nil {
		low, high := s.extremes(f.measured)
		c.pass(f.typ.GLSL(), "low", low)
		c.pass(f.typ.GLSL(), "high", high)
	}
	if f.helpers != nil {
		maps.Copy(c.given, s.declareHelpers(f))
	}
	return c
}

// invoke returns the code that runs a body through a call: the body itself, if it is one expression.
func (s *scope) invoke(f *field, c *call, result spec.Type, before string) string {
	if before == "" && f.code.expression != nil {
		given := maps.Clone(c.given)
		for i, parameter := range c.parameters {
			given[parameter[strings.IndexByte(parameter, ' ')+1:]] = c.arguments[i]
		}
		return s.spell(f.code.expression, given)
	}
	wish := f.spec.Type
	if len(f.stages) > 0 || len(c.given) > 0 || f.helpers != nil {
		wish = f.label()
	} else if f.output != f.spec.Outputs[0].ID {
		wish += "_" + f.output
	}
	name := s.define(result, "make_"+wish, strings.Join(c.parameters, ", "), before+s.spell(f.code.parts, c.given))
	return name + "(" + strings.Join(c.arguments, ", ") + ")"
}

// compute returns the code for a field, from its inputs.
func (s *scope) compute(f *field) string {
	switch {
	case f.sources != nil:
		return s.blendTexels(f) + "(place.uv)"
	case f.spec.PerChannel && f.anyType != spec.Float:
		return s.perChannel(f)
	}
	c := s.prepare(f, f.args)
	var taps strings.Builder
	for _, v := range f.state {
		taps.WriteString(v.Type.GLSL() + " " + v.Name + " = " + s.spell(parse(v.Init).parts, c.given) + ";\n")
	}
	for _, st := range f.stages {
		taps.WriteString(s.loop(f, st, c))
	}
	return s.invoke(f, c, f.typ, taps.String())
}

// loop returns the statements that take all of a stage's taps.
func (s *scope) loop(f *field, st stage, c *call) string {
	var tap string
	if from := st.source.from; from != nil {
		tap = s.convert(s.sampler(from)+"(at)", from.typ, st.source.typ)
	} else {
		tap = s.argument(st.source)
	}
	body := s.spell(st.place.parts, c.given) + "\n" + s.folding(st, c, tap)
	count := strconv.Itoa(st.each)
	switch {
	case st.times != nil && st.each == 1:
		count = st.times.name
	case st.times != nil:
		count += " * " + st.times.name
	case st.each == 1 && len(f.stages) == 1 && !st.place.names["i"] && !st.fold.names["i"]:
		return body
	}
	return fmt.Sprintf("for (int i = 0; i < %s; i++) {\n%s}\n", count, body)
}

// folding returns the statements that take one tap into the state.
func (s *scope) folding(st stage, c *call, tap string) string {
	code := st.source.typ.GLSL() + " tap = " + tap + ";\n" + s.spell(st.fold.parts, c.given) + "\n"
	if when := s.spell(st.when.parts, c.given); when != "" {
		return "if (" + when + ") {\n" + code + "}\n"
	}
	return code
}

// perChannel runs a node's code for floats on each channel, and keeps alpha.
func (s *scope) perChannel(f *field) string {
	whole := s.prepare(f, f.args)
	channels := make([]string, min(f.anyType.Size(), 3))
	for i := range channels {
		c := &call{parameters: slices.Clone(whole.parameters), arguments: slices.Clone(whole.arguments), given: whole.given}
		for _, a := range f.args {
			if at := slices.Index(c.parameters, a.glslType()+" "+a.name); a.in.Type == spec.Any {
				c.parameters[at], c.arguments[at] = "float "+a.name, s.component(a, c.arguments[at], i)
			}
		}
		channels[i] = s.invoke(f, c, spec.Float, "")
	}
	if f.alpha != nil {
		at := slices.Index(whole.parameters, "vec4 "+f.alpha.name)
		channels = append(channels, s.component(f.alpha, whole.arguments[at], 3))
	}
	return f.typ.GLSL() + "(" + strings.Join(channels, ", ") + ")"
}

// component returns one component of an input whose code is given, as plainly as it can be said.
func (s *scope) component(a *arg, code string, i int) string {
	switch {
	case a.from != nil && a.from.typ == spec.Float:
		return s.value(a.from)
	case a.from == nil && strings.HasPrefix(code, "vec"):
		return literal(spec.KindValue, spec.Float, [4]float64{a.value[i]})
	}
	return code + "." + "xyzw"[i:i+1]
}
