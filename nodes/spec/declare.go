package spec

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"noiseloom/graph"
)

// maxDeclared keeps a node's inputs within what a GPU can bind to one pass.
const maxDeclared = 12

var (
	declaration  = regexp.MustCompile(`^(?:(\w+)\s+)?([^\s=]+)\s*(?:=\s*(\S+))?$`)
	declaredName = regexp.MustCompile(`^[A-Za-z](_?[A-Za-z0-9])*$`)
	declaredType = map[string]Type{"": Float, "float": Float, "vec2": Vec2, "vec3": Vec3, "vec4": Color, "color": Color}
)

// Declare reads inputs that an artist names, such as "a, vec2 p = uv, float
// size = 4", and returns them after a node's own. It leaves out those that it
// cannot read, and reports the first.
func Declare(own []Input, text string) (inputs []Input, err error) {
	inputs = slices.Clone(own)
	for entry := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || r == ';' }) {
		entry = strings.TrimSpace(entry)
		if entry == "" {
			continue
		}
		if len(inputs) == len(own)+maxDeclared {
			return inputs, fmt.Errorf("there can be at most %d inputs", maxDeclared)
		}
		in, fault := declare(entry)
		if slices.ContainsFunc(inputs, func(other Input) bool { return strings.EqualFold(other.ID, in.ID) }) {
			fault = fmt.Errorf("the name %s is taken", graph.Quote(in.ID))
		}
		if fault == nil {
			inputs = append(inputs, in)
		} else if err == nil {
			err = fault
		}
	}
	return inputs, err
}

func declare(entry string) (Input, error) {
	m := declaration.FindStringSubmatch(entry)
	if m == nil {
		return Input{}, fmt.Errorf(`cannot read %s: write inputs like "a, vec2 p, float size = 4"`, graph.Quote(entry))
	}
	name, start := m[2], m[3]
	typ, known := declaredType[m[1]]
	sampled := m[1] == "sampler" || m[1] == "sampler2D"
	if sampled {
		typ = Color
	} else if !known {
		return Input{}, fmt.Errorf("an input cannot be of type %s: use float, vec2, vec3, color or sampler", graph.Quote(m[1]))
	}
	if _, isType := declaredType[name]; isType || !declaredName.MatchString(name) {
		return Input{}, fmt.Errorf("%s cannot name an input: start with a letter, and use letters, digits and _", graph.Quote(name))
	}
	in := Input{
		ID: name, Label: name, Doc: "The variable " + name + " in the code.", Type: typ, Main: true,
		Var: "in_" + name, Limit: Range{-1e30, 1e30}, Sampled: sampled,
	}
	if sampled {
		in.Doc = "The picture that texture(" + name + ", uv) reads in the code."
	}
	value := 0.0
	if !sampled && (start == "uv" || start == "" && name == "uv") {
		in.Type, in.Follows = Vec2, "uv"
	} else if start != "" {
		var err error
		value, err = strconv.ParseFloat(start, 64)
		if err != nil || !(math.Abs(value) <= in.Limit.Max) {
			return Input{}, fmt.Errorf("the default of %s must be one number, or uv", graph.Quote(name))
		}
	}
	in.Slider = Range{min(0, 2*value), max(1, 2*value)}
	in.Default = graph.Number(value)
	if in.Type != Float {
		in.Default = graph.Numbers([]float64{value, value, value, 1}[:in.Type.Size()]...)
	}
	return in, nil
}
