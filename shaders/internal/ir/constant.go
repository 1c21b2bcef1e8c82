package ir

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"noiseloom/graph"
	"noiseloom/internal/conversion"
	"noiseloom/internal/flat"
	"noiseloom/internal/glsl"
	"noiseloom/nodes"
	"noiseloom/nodes/spec"
)

// A count, a seed and a filter's radius hold for the whole picture, and the
// planner needs their values. Where one is wired, the fields behind it are worked
// out here on the CPU, by running their own GLSL.

// holdsForPicture reports whether an input is a number that is the same at every place.
func holdsForPicture(in *spec.Input) bool {
	return in.Kind == spec.KindCount || in.Kind == spec.KindSeed || in.Kind == spec.KindValue && in.Fixed
}

// foldWires works out the node's wired inputs that hold for the whole picture, or says why one cannot be.
func (n *instance) foldWires() *graph.Problem {
	for i := range n.spec.Inputs {
		in := &n.spec.Inputs[i]
		if _, wired := n.node.Inputs[in.ID]; !wired || !holdsForPicture(in) || n.source(in.ID).Node == nil {
			continue
		}
		from := n.program.field(n.source(in.ID))
		refuse := func(why string) *graph.Problem {
			return new(n.program.Wiring.Problem(n.node, in.ID, fmt.Sprintf("input %s cannot be wired from %s, %s", graph.Quote(in.ID), flat.Quote(from.Node.ID), why)))
		}
		value := []float64{in.Limit.Max}
		switch {
		case from.Problem != nil:
			return from.Problem
		case !from.Sampled.Uniform:
			return refuse("which differs from place to place: it takes only what is the same everywhere, such as a Number")
		case from.Timed && (in.Fixed || n.spec.Filter != nil):
			return refuse("which moves with time: a filter's settings stand still")
		case !from.Timed:
			var err error
			value, err = evaluateArg(&Arg{Input: in, Type: in.Type, From: from})
			if err != nil {
				return refuse("whose value is needed before the picture is drawn: " + err.Error())
			}
		}
		if n.folded == nil {
			n.folded = map[string]folded{}
		}
		n.folded[in.ID] = folded{from, settled(in, value)}
	}
	return nil
}

// folded is a wired input that has been worked out. If the field moves with time, the value is the most that the input allows.
type folded struct {
	from  *Field
	value graph.Value
}

// settled returns some numbers as a constant that an input could hold.
func settled(in *spec.Input, value []float64) graph.Value {
	for i, x := range value {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			x = 0
		}
		if in.Kind == spec.KindSeed {
			x = math.Mod(x, 1<<32)
		} else {
			x = min(max(x, in.Limit.Min), in.Limit.Max)
		}
		value[i] = x
	}
	if len(value) == 1 {
		return graph.Number(value[0])
	}
	return graph.Numbers(value...)
}

// staysWired reports whether a folded input is still computed by the shader: if it
// moves with time, or if it can follow a parameter of an exported shader.
func (n *instance) staysWired(in *spec.Input, f folded) bool {
	// A float holds whole numbers exactly up to here, which arithmetic on a seed may pass.
	const exact = 1 << 24
	switch {
	case f.from.Timed:
		return true
	case in.Kind == spec.KindSeed && n.program.reseeding != 0:
		return false
	case !n.program.mode.Constants || n.spec.Filter != nil || !f.from.Sampled.Adjustable:
		return false
	}
	return in.Kind == spec.KindCount || f.from.Spec.Has(spec.IsParameter) && f.from.Depth == 0 && math.Abs(f.value.Number) < exact
}

// Folded returns the fields whose values have been worked into f as constants.
func (f *Field) Folded() (fields []*Field) {
	for i := range f.Spec.Inputs {
		in := &f.Spec.Inputs[i]
		if c, has := f.instance.folded[in.ID]; has && !f.instance.staysWired(in, c) {
			fields = append(fields, c.from)
		}
	}
	return fields
}

// FromWire returns the code for a wired input, given that of its source. The wire is
// converted, and held to what could be typed, so that node code need guard only its limits.
func (a *Arg) FromWire(source string) string {
	code := conversion.GLSL(source, a.From.Type, a.Type)
	if a.Input.Whole {
		code = "floor(" + code + " + 0.5)"
	}
	if limit := a.Input.Limit; limit != (spec.Range{}) && limit.Max < 1e9 {
		code = "clamp(" + code + ", " + glsl.Float(limit.Min) + ", " + glsl.Float(limit.Max) + ")"
	}
	return code
}

// GLSLType returns the type of the input's variable.
func (a *Arg) GLSLType() string {
	switch a.Input.Kind {
	case spec.KindCount:
		return "int"
	case spec.KindSeed:
		return "uint"
	case spec.KindToggle:
		return "bool"
	}
	return a.Type.GLSL()
}

// evaluateArg returns the value of an input that is the same at every place and time.
func evaluateArg(a *Arg) ([]float64, error) {
	source, code, typ := a.Value[:a.Type.Size()], "source", a.Type
	if a.From != nil {
		var err error
		source, err = a.From.evaluate()
		if err != nil {
			return nil, err
		}
		code, typ = a.FromWire("source"), a.From.Type
	}
	if code == "source" {
		return slices.Clone(source), nil
	}
	return run(fmt.Sprintf("%s evaluated(%s source) { return %s; }", a.Type.GLSL(), typ.GLSL(), code), source)
}

// evaluate returns the value of a field that is the same at every place and time.
func (f *Field) evaluate() ([]float64, error) {
	if f.constant != nil {
		return f.constant, nil
	}
	channels, result := 1, f.Type
	if f.Spec.PerChannel && f.AnyType != spec.Float {
		channels, result = min(f.AnyType.Size(), 3), spec.Float
	}
	var value []float64
	for channel := range channels {
		var parameters []string
		var args [][]float64
		for _, a := range f.Args {
			arg, err := evaluateArg(a)
			if err != nil {
				return nil, err
			}
			typ := a.GLSLType()
			if channels > 1 && a.Input.Type == spec.Any {
				typ, arg = "float", arg[channel:channel+1]
			}
			parameters, args = append(parameters, typ+" "+a.Name), append(args, arg)
		}
		part, err := run(f.Helpers.text()+result.GLSL()+" evaluated("+strings.Join(parameters, ", ")+") {\n"+f.Code.text()+"\n}", args...)
		if err != nil {
			return nil, err
		}
		value = append(value, part...)
	}
	if f.Alpha != nil {
		// It is one of the arguments above, so it has no fault.
		color, _ := evaluateArg(f.Alpha)
		value = append(value, color[3])
	}
	f.constant = value
	return value, nil
}

// units holds the library with each of some functions `evaluated`, parsed.
var units struct {
	sync.Mutex
	bySource map[string]*glsl.Unit
}

// run calls the function `evaluated` of some source, which may use the library.
func run(source string, args ...[]float64) ([]float64, error) {
	const most = 256
	units.Lock()
	defer units.Unlock()
	if units.bySource == nil || len(units.bySource) >= most {
		units.bySource = map[string]*glsl.Unit{}
	}
	if units.bySource[source] == nil {
		// Most arithmetic needs nothing of the library, which takes far longer to parse.
		u, err := glsl.Parse(source)
		if err != nil {
			u, err = glsl.Parse(nodes.GLSL() + "uniform vec2 u_resolution;\n" + source)
		}
		if err != nil {
			return nil, errors.New("it depends on the picture")
		}
		u.Keep("evaluated")
		units.bySource[source] = u
	}
	value, err := units.bySource[source].Run("evaluated", args)
	if fault, placed := errors.AsType[*glsl.Error](err); placed {
		err = errors.New(fault.Message) // Its line is not one that the artist sees.
	}
	return slices.Clone(value), err
}
