package emit

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"noiseloom/nodes/spec"
	"noiseloom/shaders/internal/ir"
)

// Scope is the body of a function of a place. Each field is computed once in it.
type Scope struct {
	// Rescaled says that the place's pixel may be of another size than the image's own.
	Rescaled bool

	emitter *Emitter
	body    strings.Builder
	// variables holds the variable of each field that the body has computed.
	variables map[*ir.Field]string
	fetch     func(f *ir.Field) string
}

// NewScope returns an empty body. Fetch, if set, returns the code for a field
// that has been drawn already, or "" for one that is to be computed here.
func (e *Emitter) NewScope(fetch func(*ir.Field) string) *Scope {
	return &Scope{emitter: e, variables: map[*ir.Field]string{}, fetch: fetch}
}

// Body returns the statements so far.
func (s *Scope) Body() string { return s.body.String() }

// Value returns a variable that holds a field at the scope's place.
func (s *Scope) Value(f *ir.Field) string {
	e := s.emitter
	if name := s.variables[f]; name != "" {
		return name
	}
	if name := e.binding.Parameter(f); name != "" {
		return name
	}
	var code string
	if s.fetch != nil {
		code = s.fetch(f)
	}
	if code == "" {
		code = s.compute(f)
	}
	if e.locals[f] == "" {
		preferred := f.Label()
		if f.StretchCode() != "" {
			preferred += "_raw"
		}
		e.locals[f] = e.binding.Name(preferred)
	}
	s.variables[f] = e.locals[f]
	s.body.WriteString(f.Type.GLSL() + " " + s.variables[f] + " = " + code + ";\n")
	return s.variables[f]
}

// Argument returns the code for an input, which needs no brackets round it.
func (s *Scope) Argument(a *ir.Arg) string {
	switch {
	case a.Follows != "":
		return map[string]string{"uv": "place.uv", "u": "place.uv.x", "v": "place.uv.y"}[a.Follows]
	case a.Input.Kind == spec.KindToggle:
		return strconv.FormatBool(a.Value[0] != 0)
	case a.From == nil:
		return s.emitter.binding.Number(a.Input.Kind, a.Type, a.Value)
	}
	code := a.FromWire("value")
	switch a.Input.Kind {
	case spec.KindCount:
		code = "int(" + code + ")"
	case spec.KindSeed:
		code = "uint(int(" + code + "))"
	}
	return s.emitter.ExpandText(code, map[string]string{"value": s.Value(a.From)})
}

// Call is the parameters of a function that is being put together, and the arguments that it will be called with.
type Call struct {
	parameters, arguments []string
	// Replacements holds the code that stands for the variables that are not parameters.
	Replacements map[string]string
}

// Add appends a parameter and its argument.
func (c *Call) Add(glslType, name, argument string) {
	c.parameters, c.arguments = append(c.parameters, glslType+" "+name), append(c.arguments, argument)
}

// Invoke defines a function with a call's parameters and some body, and returns the code that calls it.
func (e *Emitter) Invoke(c *Call, result spec.Type, preferredName, body string) string {
	return e.Define(result, preferredName, strings.Join(c.parameters, ", "), body) + "(" + strings.Join(c.arguments, ", ") + ")"
}

// Prepare returns a call that hands over the place and some of a field's inputs.
func (s *Scope) Prepare(f *ir.Field, args []*ir.Arg) *Call {
	c := &Call{Replacements: map[string]string{}}
	if f.Mentions("place") {
		c.Add("Place", "place", "place")
	}
	for _, a := range args {
		if a.Inline {
			c.Replacements[a.Name] = s.Argument(a)
		} else {
			c.Add(a.GLSLType(), a.Name, s.Argument(a))
		}
	}
	for _, a := range f.Lookups {
		c.Replacements[a.Name] = s.lookup(a)
	}
	if f.Measured != nil {
		low, high := s.emitter.binding.Extremes(f.Measured)
		c.Add(f.Type.GLSL(), "low", low)
		c.Add(f.Type.GLSL(), "high", high)
	}
	if f.Helpers != nil {
		maps.Copy(c.Replacements, s.emitter.declareHelpers(f, c.Replacements))
	}
	return c
}

// Result returns the code that runs some statements and then a field's own code.
// Where that is just one expression, it is written in place, without a function.
func (s *Scope) Result(f *ir.Field, c *Call, result spec.Type, before string) string {
	e := s.emitter
	if before == "" && f.Code.Expression != nil {
		replacements := maps.Clone(c.Replacements)
		for i, parameter := range c.parameters {
			replacements[parameter[strings.IndexByte(parameter, ' ')+1:]] = c.arguments[i]
		}
		return e.Expand(f.Code.Expression, replacements)
	}
	preferred := f.Spec.Type
	if len(f.Stages) > 0 || len(c.Replacements) > 0 || f.Helpers != nil {
		preferred = f.Label()
	} else if f.Output != f.Spec.Outputs[0].ID {
		preferred += "_" + f.Output
	}
	return e.Invoke(c, result, "make_"+preferred, before+e.Expand(f.Code.Spans, c.Replacements))
}

// compute returns the code for a field, from its inputs.
func (s *Scope) compute(f *ir.Field) string {
	switch {
	case f.Sources != nil:
		return s.emitter.readFilter(readingOf(f, s.Rescaled))
	case f.Spec.PerChannel && f.AnyType != spec.Float:
		return s.perChannel(f)
	}
	c := s.Prepare(f, f.Args)
	return s.Result(f, c, f.Type, s.taps(f, c))
}

// perChannel runs a node's code for floats on each channel, and keeps alpha.
func (s *Scope) perChannel(f *ir.Field) string {
	whole := s.Prepare(f, f.Args)
	channels := make([]string, min(f.AnyType.Size(), 3))
	for i := range channels {
		c := &Call{parameters: slices.Clone(whole.parameters), arguments: slices.Clone(whole.arguments), Replacements: whole.Replacements}
		for _, a := range f.Args {
			if at := slices.Index(c.parameters, a.GLSLType()+" "+a.Name); a.Input.Type == spec.Any {
				c.parameters[at], c.arguments[at] = "float "+a.Name, s.component(a, c.arguments[at], i)
			}
		}
		channels[i] = s.Result(f, c, spec.Float, "")
	}
	if f.Alpha != nil {
		at := slices.Index(whole.parameters, "vec4 "+f.Alpha.Name)
		channels = append(channels, s.component(f.Alpha, whole.arguments[at], 3))
	}
	return f.Type.GLSL() + "(" + strings.Join(channels, ", ") + ")"
}

// component returns one component of an input whose code is given, as plainly as it can be said.
func (s *Scope) component(a *ir.Arg, code string, i int) string {
	switch {
	case a.From != nil && a.From.Type == spec.Float:
		return s.Value(a.From)
	case a.From == nil && strings.HasPrefix(code, "vec"):
		return floatLiteral(a.Value[i])
	}
	return code + "." + "xyzw"[i:i+1]
}
