package shaders

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"noiseloom/nodes/spec"
)

// binding is what differs between a pass and an export: how numbers and
// pictures reach the code, and what things are called.
type binding interface {
	// number returns the code for a constant of a type, count or seed.
	number(kind spec.Kind, t spec.Type, value [4]float64) string
	// parameter returns the code for a field that is a parameter of the graph, or "".
	parameter(f *field) string
	// extremes returns the code for a field's least and greatest values.
	extremes(f *field) (low, high string)
	// picture returns how a filter's result is read.
	picture(f *field) texels
	// name returns an unused identifier, as near to the wish as can be.
	name(wish string) string
	// symbol returns what a symbol of the library is called.
	symbol(name string) string
}

// texels is the code that reads a picture: its size as a vec2, and the texel at an ivec2.
type texels struct {
	size string
	at   func(xy string) string
}

// writer turns fields into GLSL.
type writer struct {
	binding
	// symbols are the library's that the code uses, and functions holds our own.
	symbols   []string
	functions strings.Builder
	byText    map[string]string
	locals    map[*field]string
	samplers  map[*field]string
	pictures  map[*field]string
	owned     map[Key]map[string]string
}

func newWriter(b binding) *writer {
	return &writer{
		binding: b, symbols: []string{"Place"}, byText: map[string]string{}, owned: map[Key]map[string]string{},
		locals: map[*field]string{}, samplers: map[*field]string{}, pictures: map[*field]string{},
	}
}

// use notes that the code calls on a symbol of the library, and returns its name.
func (w *writer) use(name string) string {
	if !slices.Contains(w.symbols, name) {
		w.symbols = append(w.symbols, name)
	}
	return w.symbol(name)
}

// spell puts code together, with some of its variables given other text.
func (w *writer) spell(parts []part, given map[string]string) string {
	return join(parts, func(p part) string {
		if text, ok := given[p.text]; ok && (!p.call || strings.HasPrefix(p.text, ownPrefix)) {
			return text
		}
		if library()[p.text].is(p) {
			return w.use(p.text)
		}
		return p.text
	})
}

// define adds a function, unless there is one with the same text, and returns its name.
func (w *writer) define(result spec.Type, wish, parameters, body string) string {
	text := "(" + parameters + ") {\n" + body + "\n}\n\n"
	name, known := w.byText[result.GLSL()+text]
	if !known {
		name = w.name(wish)
		w.byText[result.GLSL()+text] = name
		w.functions.WriteString(result.GLSL() + " " + name + text)
	}
	return name
}

// declareHelpers adds a Code node's declarations, and returns the names that they were given.
func (w *writer) declareHelpers(f *field) map[string]string {
	names, known := w.owned[f.helpers.hash]
	if !known {
		names = map[string]string{}
		for _, p := range f.helpers.parts {
			if own, ok := strings.CutPrefix(p.text, ownPrefix); ok && p.name && names[p.text] == "" {
				// The new name must not be one that the artist's code hides.
				for names[p.text] == "" || f.helpers.names[names[p.text]] || f.code.names[names[p.text]] {
					names[p.text] = w.name(f.node.ID + "_" + own)
				}
			}
		}
		w.owned[f.helpers.hash] = names
		w.functions.WriteString(w.spell(f.helpers.parts, names) + "\n")
	}
	return names
}

// convert returns code of one type as another, by the rules for wires.
func (w *writer) convert(code string, from, to spec.Type) string {
	switch {
	case from == to:
		return code
	case from == spec.Color && to == spec.Float:
		return w.use("luminance") + "(" + code + ")"
	case from > to:
		return code + "." + "xyz"[:to.Size()]
	case from == spec.Float && to == spec.Color:
		return "vec4(vec3(" + code + "), 1.0)"
	case from == spec.Float:
		return to.GLSL() + "(" + code + ")"
	}
	return to.GLSL() + "(" + code + strings.Join([]string{"", "", ", 0.0", ", 1.0"}[from.Size():to.Size()], "") + ")"
}

// sampler returns the name of a function that computes a field at any place.
func (w *writer) sampler(f *field) string {
	if w.samplers[f] == "" {
		s := w.scope(nil)
		result := s.value(f)
		w.samplers[f] = w.define(f.typ, f.label()+"_at", "Place place", s.body.String()+"return "+result+";")
	}
	return w.samplers[f]
}

// blendTexels returns the name of a function that reads a filter's picture at any uv.
func (w *writer) blendTexels(f *field) string {
	if w.pictures[f] == "" {
		t := w.picture(f)
		corners := strings.Join([]string{t.at("sides.xy"), t.at("sides.zy"), t.at("sides.xw"), t.at("sides.zw")}, ", ")
		var blend string
		if f.typ == spec.Float {
			blend = w.use("blend_corners") + "(vec4(" + strings.Join([]string{
				t.at("sides.xy") + ".x", t.at("sides.zy") + ".x", t.at("sides.xw") + ".x", t.at("sides.zw") + ".x",
			}, ", ") + "), p - floor(p))"
		} else {
			blend = w.convert(w.use("blend_texels")+"("+corners+", p - floor(p))", spec.Color, f.typ)
		}
		w.pictures[f] = w.define(f.typ, f.label()+"_picture", "vec2 uv", fmt.Sprintf(
			"vec2 size = %s;\nvec2 p = uv * size - 0.5;\nivec4 sides = %s(p, size);\nreturn %s;", t.size, w.use("texels_round"), blend))
	}
	return w.pictures[f]
}

// label returns what the graph calls a field.
func (f *field) label() string {
	if f.output == "" || f.output == f.spec.Outputs[0].ID {
		return f.node.ID
	}
	return f.node.ID + "_" + f.output
}

// literal returns a constant as GLSL spells it.
func literal(kind spec.Kind, t spec.Type, value [4]float64) string {
	switch kind {
	case spec.KindCount:
		return strconv.Itoa(int(value[0]))
	case spec.KindSeed:
		return strconv.FormatUint(uint64(uint32(int64(value[0]))), 10) + "u"
	}
	parts := make([]string, t.Size())
	for i := range parts {
		if parts[i] = strconv.FormatFloat(value[i], 'g', -1, 32); !strings.ContainsAny(parts[i], ".e") {
			parts[i] += ".0"
		}
	}
	switch {
	case t != spec.Float && len(slices.Compact(slices.Clone(parts))) == 1:
		return t.GLSL() + "(" + parts[0] + ")"
	case t != spec.Float:
		return t.GLSL() + "(" + strings.Join(parts, ", ") + ")"
	case parts[0][0] == '-':
		return "(" + parts[0] + ")"
	}
	return parts[0]
}
