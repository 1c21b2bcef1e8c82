// Package emit writes fields as GLSL. The planner uses it for each pass, and the
// exporter for a whole graph; what differs between the two is their Binding.
package emit

import (
	"slices"
	"strconv"
	"strings"

	"noiseloom/internal/codenode"
	"noiseloom/internal/conversion"
	"noiseloom/internal/glsl"
	"noiseloom/internal/pass"
	"noiseloom/nodes/spec"
	"noiseloom/shaders/internal/ir"
)

// Binding says how numbers and pictures reach the code, and what things are called.
type Binding interface {
	// Number returns the code for a constant of a type, a count or a seed.
	Number(kind spec.Kind, t spec.Type, value [4]float64) string
	// Parameter returns the code for a field that is a parameter of the graph, or "".
	Parameter(f *ir.Field) string
	// Extremes returns the code for a field's least and greatest values.
	Extremes(f *ir.Field) (low, high string)
	// Filter returns how a filter's finished picture is read: at the image's own scale, or at any.
	Filter(f *ir.Field, rescaled bool) Filtered
	// Source returns the picture that one of a field's stages reads.
	Source(f *ir.Field, stage int) SampledPicture
	// SuitsSoftware says that loops are to be written for a software renderer, and not for a reader.
	// That runs both sides of every branch, so culled taps are left out of their loop.
	SuitsSoftware() bool
	// Name returns an unused identifier, as near to the preferred one as can be.
	Name(preferred string) string
	// Symbol returns what a symbol of the library is called.
	Symbol(name string) string
}

// Texels is the code that reads a picture.
type Texels struct {
	// Size is a vec2.
	Size string
	// At returns the vec4 at an ivec2, counted from the bottom left.
	At func(xy string) string
}

// Emitter gathers the functions of one shader.
type Emitter struct {
	binding Binding
	// symbols lists what the code uses of the library.
	symbols []string
	// functions holds the pieces of all that has been defined, and names what each function is called.
	functions []string
	names     map[function]string
	// locals, samplers and filters hold a field's variable, its function of a place, and the code that reads its picture.
	locals            map[*ir.Field]string
	samplers, filters map[reading]string
	// helperNames holds what each Code node's declarations are called here.
	helperNames map[pass.Key]map[string]string
}

// function is all of a function but its name.
type function struct {
	result           spec.Type
	parameters, body string
}

// New returns an emitter with no functions yet.
func New(b Binding) *Emitter {
	return &Emitter{
		binding: b, symbols: []string{"Place"}, names: map[function]string{}, helperNames: map[pass.Key]map[string]string{},
		locals: map[*ir.Field]string{}, samplers: map[reading]string{}, filters: map[reading]string{},
	}
}

// Functions returns the text of all that has been defined.
func (e *Emitter) Functions() string { return strings.Join(e.functions, "") }

// Symbols returns what the code so far uses of the library.
func (e *Emitter) Symbols() []string { return e.symbols }

// Declare adds finished top-level text.
func (e *Emitter) Declare(text string) { e.functions = append(e.functions, text) }

// use notes that the code needs a symbol of the library, and returns its name.
func (e *Emitter) use(name string) string {
	if !slices.Contains(e.symbols, name) {
		e.symbols = append(e.symbols, name)
	}
	return e.binding.Symbol(name)
}

// Expand joins spans up again, with some of their variables replaced by other code.
func (e *Emitter) Expand(spans []glsl.Span, replacements map[string]string) string {
	var b strings.Builder
	length := 0
	for _, s := range spans {
		length += len(s.Text)
	}
	b.Grow(length)
	for _, s := range spans {
		if !s.Name {
			b.WriteString(s.Text)
			continue
		}
		switch text, replaced := replacements[s.Text]; {
		case replaced && (!s.Call || strings.HasPrefix(s.Text, codenode.HelperPrefix) || strings.HasSuffix(s.Text, ir.LookupSuffix)):
			b.WriteString(text)
		case isSymbol(s):
			b.WriteString(e.use(s.Text))
		default:
			b.WriteString(s.Text)
		}
	}
	return b.String()
}

// ExpandText is Expand for code that is not split yet.
func (e *Emitter) ExpandText(code string, replacements map[string]string) string {
	return e.Expand(ir.FragmentOf(code).Spans, replacements)
}

// Define adds a function, unless there is one with the same text, and returns its name.
func (e *Emitter) Define(result spec.Type, preferredName, parameters, body string) string {
	f := function{result, parameters, body}
	name, known := e.names[f]
	if !known {
		name = e.binding.Name(preferredName)
		e.names[f] = name
		e.functions = append(e.functions, result.GLSL(), " ", name, "(", parameters, ") {\n", body, "\n}\n\n")
	}
	return name
}

// declareHelpers adds a Code node's declarations, and returns the names that they were given.
// Replacements holds the names of the node's lookups, which they may call.
func (e *Emitter) declareHelpers(f *ir.Field, replacements map[string]string) map[string]string {
	h, names := pass.Hash("helpers").Key(f.Helpers.Hash), map[string]string{}
	for _, a := range f.Lookups {
		h, names[a.Name] = h.Text(replacements[a.Name]), replacements[a.Name]
	}
	key := h.Sum()
	if known, declared := e.helperNames[key]; declared {
		return known
	}
	for _, s := range f.Helpers.Spans {
		own, declared := strings.CutPrefix(s.Text, codenode.HelperPrefix)
		// The new name must not be one that the artist's code hides.
		for s.Name && declared && (names[s.Text] == "" || f.Helpers.Mentions(names[s.Text]) || f.Code.Mentions(names[s.Text])) {
			names[s.Text] = e.binding.Name(f.Node.ID + "_" + own)
		}
	}
	e.helperNames[key] = names
	e.Declare(e.Expand(f.Helpers.Spans, names) + "\n")
	return names
}

// Convert returns code of one type as another, by the rules for wires.
func (e *Emitter) Convert(code string, from, to spec.Type) string {
	if from == to {
		return code
	}
	return e.ExpandText(conversion.GLSL("value", from, to), map[string]string{"value": code})
}

// sampler returns the name of a function that computes a field at any place.
func (e *Emitter) sampler(r reading) string {
	if e.samplers[r] == "" {
		f, s := r.field, e.NewScope(nil)
		s.Rescaled = r.rescaled
		result := s.Value(f)
		e.samplers[r] = e.Define(f.Type, f.Label()+"_at", "Place place", s.Body()+"return "+result+";")
	}
	return e.samplers[r]
}

// Literal returns a constant as GLSL spells it.
func Literal(kind spec.Kind, t spec.Type, value [4]float64) string {
	switch kind {
	case spec.KindCount:
		return strconv.Itoa(int(value[0]))
	case spec.KindSeed:
		return strconv.FormatUint(uint64(uint32(int64(value[0]))), 10) + "u"
	}
	parts := make([]string, t.Size())
	for i := range parts {
		parts[i] = strconv.FormatFloat(value[i], 'g', -1, 32)
		if !strings.ContainsAny(parts[i], ".e") {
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

// floatLiteral returns one number as GLSL spells it.
func floatLiteral(x float64) string { return Literal(spec.KindValue, spec.Float, [4]float64{x}) }
