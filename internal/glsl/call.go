package glsl

import (
	"maps"
	"slices"
	"strings"
)

// signature is one form of a built-in function.
type signature struct {
	result dataType
	params []dataType
}

// builtinForms gives each form as its result and parameters. F, I, U and B are a
// scalar or a vector of float, int, uint and bool, and M is a matrix, all of one
// size; f, i, u and b are scalars. A leading "v" allows only vectors.
var builtinForms = map[string]string{
	`radians degrees sin cos tan asin acos sinh cosh tanh asinh acosh atanh exp log exp2 log2 sqrt inversesqrt
		floor ceil trunc round roundEven fract`: "FF",
	"dFdx dFdy fwidth dFdxFine dFdyFine fwidthFine dFdxCoarse dFdyCoarse fwidthCoarse": "FF",
	"atan":              "FF FFF",
	"pow":               "FFF",
	"normalize":         "vFF",
	"abs sign":          "II FF",
	"mod":               "FFF FFf",
	"min max":           "III IIi UUU UUu FFF FFf",
	"clamp":             "IIII IIii UUUU UUuu FFFF FFff",
	"mix":               "FFFF FFFf FFFB",
	"step":              "FFF FfF",
	"smoothstep":        "FFFF FffF",
	"isnan isinf":       "BF",
	"floatBitsToInt":    "IF",
	"floatBitsToUint":   "UF",
	"intBitsToFloat":    "FI",
	"uintBitsToFloat":   "FU",
	"length":            "fF",
	"distance dot":      "fFF",
	"cross":             "3FFF",
	"reflect":           "vFFF",
	"refract":           "vFFFf",
	"faceforward":       "vFFFF",
	"transpose inverse": "vMM",
	"determinant":       "vfM",
	"any all":           "vbB",
	"not":               "vBB",
	"equal notEqual":    "vBII vBUU vBFF vBBB",
	"lessThan lessThanEqual greaterThan greaterThanEqual": "vBII vBUU vBFF",
}

var builtins = func() map[string][]signature {
	all := map[string][]signature{
		"texelFetch": {{floatType.sized(4), []dataType{{base: baseSampler}, intType.sized(2), intType}}},
	}
	for names, forms := range builtinForms {
		for name := range wordSet(names) {
			for form := range strings.FieldsSeq(forms) {
				all[name] = append(all[name], signatures(form)...)
			}
		}
	}
	return all
}()

func signatures(form string) (list []signature) {
	sizes := []int{1, 2, 3, 4}
	if only, ok := map[byte][]int{'v': {2, 3, 4}, '3': {3}}[form[0]]; ok {
		sizes, form = only, form[1:]
	}
	for _, size := range sizes {
		var types []dataType
		for _, letter := range form {
			t := dataType{base: baseBool + base(min(strings.IndexRune("biufm", letter|0x20), 3)), size: 1, matrix: letter == 'M'}
			if letter < 'a' {
				t.size = size
			}
			types = append(types, t)
		}
		list = append(list, signature{types[0], types[1:]})
	}
	return list
}

// best returns the index of the form that needs the least conversion, or -1.
func best(forms []signature, args []*expr) int {
	index, steps := -1, 0
	for i, form := range forms {
		if !slices.EqualFunc(args, form.params, func(arg *expr, t dataType) bool { return arg.typ.fits(t) }) {
			continue
		}
		n := 0
		for j, arg := range args {
			n += int(form.params[j].base - arg.typ.base)
		}
		if index < 0 || n < steps {
			index, steps = i, n
		}
	}
	return index
}

func (f *function) signature() signature {
	form := signature{result: f.result}
	for _, param := range f.params {
		form.params = append(form.params, param.typ)
	}
	return form
}

func (p *parser) call(name *token, args []*expr) *expr {
	var forms []signature
	own := slices.Concat(p.functions[name.text], p.standIns(name.text))
	for _, f := range own {
		forms = append(forms, f.signature())
	}
	forms = append(forms, builtins[name.text]...)
	i := best(forms, args)
	if i < 0 {
		if e := p.matrixFunction(name, args); e != nil {
			return e
		}
		if len(forms) == 0 && name.text != "matrixCompMult" && name.text != "outerProduct" {
			unknown(name, "function", slices.AppendSeq(slices.Collect(maps.Keys(builtins)), maps.Keys(p.functions)))
		}
		var types []string
		for _, arg := range args[:min(len(args), 8)] {
			types = append(types, arg.typ.String())
		}
		name.fail("%s does not take (%s)", name, strings.Join(types, ", "))
	}
	if i < len(own) {
		return p.invoke(name.position, own[i], args...)
	}
	for j, t := range forms[i].params {
		args[j] = p.convert(args[j], t)
	}
	return p.builtin(name, forms[i].result, args)
}

func (p *parser) invoke(at position, f *function, args ...*expr) *expr {
	for i, param := range f.params {
		if arg := args[i]; param.reference {
			p.change(arg)
			if arg.typ != param.typ {
				arg.at.fail("expected a variable of type %s, not %s", param.typ, arg.typ)
			}
		}
		args[i] = p.convert(args[i], param.typ)
	}
	e := p.node(exprCall, at, f.result, "", args...)
	e.function = f
	if f.boxed {
		values := f.result.fields()[0]
		return p.node(exprField, at, values.typ, values.name, e)
	}
	return e
}

// eitherWay is smoothstep with its edges in any order, which people rely on and GLSL leaves undefined.
const eitherWay = `%s smooth_step(%s start, %[2]s end, %[1]s x) {
	%[1]s t = clamp((x - start) / (end - start), 0.0, 1.0);
	return t * t * (3.0 - 2.0 * t);
}`

func inOrder(low, high *expr) bool { return low.known && high.known && low.value < high.value }

func (p *parser) builtin(name *token, result dataType, args []*expr) *expr {
	at := name.position
	switch last := args[len(args)-1]; {
	case name.text == "inverse":
		return p.invoke(at, p.helper("%s", inverses[result.size]), args...)
	case derivatives[name.text] != nil:
		p.onlyInSnippets(at, "a derivative")
	case name.text == "mix" && last.typ == boolType:
		return p.choice(at, last, args[1], args[0])
	case name.text == "clamp" && p.snippet && !inOrder(args[1], args[2]):
		return p.node(exprBuiltin, at, result, "min", p.node(exprBuiltin, at, result, "max", args[0], args[1]), args[2])
	case name.text == "smoothstep" && p.snippet && !inOrder(args[0], args[1]):
		return p.invoke(at, p.helper(eitherWay, result, args[0].typ), args...)
	case name.text == "dot" && last.typ.scalar():
		return p.binary(at, "*", args[0], last)
	}
	return p.node(exprBuiltin, at, result, name.text, args...)
}
