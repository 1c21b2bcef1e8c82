package glsl

import (
	"math"
	"slices"
)

// Run works out a function of a unit on the CPU. Every value is its scalars in
// order, with a bool as 0 or 1. Floats keep 64 bits, so whole numbers stay exact.
func (u *Unit) Run(name string, args [][]float64) (result []float64, err error) {
	defer catch(&err)
	i := slices.IndexFunc(u.functions, func(f *function) bool { return f.name == name })
	m := &interpreter{variables: map[*variable][]float64{}}
	m.statements(u.constants)
	return m.call(u.functions[i], args), nil
}

// interpreter is one Run. GLSL has no recursion, so each variable needs just one value.
type interpreter struct {
	variables map[*variable][]float64
	returned  []float64
	rounds    int
}

func (m *interpreter) call(f *function, args [][]float64) []float64 {
	for i, v := range f.params {
		m.variables[v] = slices.Clone(args[i])
	}
	m.statements(f.body)
	return m.returned
}

// statements runs some, and returns the one that left them early, or nil.
func (m *interpreter) statements(list []*stmt) *stmt {
	for _, s := range list {
		if exit := m.statement(s); exit != nil {
			return exit
		}
	}
	return nil
}

func (m *interpreter) statement(s *stmt) (exit *stmt) {
	switch s.kind {
	case stmtDeclare:
		m.variables[s.variable] = slices.Clone(m.value(s.value))
	case stmtAssign:
		m.store(s.target, m.value(s.value))
	case stmtCall:
		m.value(s.value)
	case stmtIf:
		if m.value(s.value)[0] == 0 {
			return m.statements(s.otherwise)
		}
		return m.statements(s.body)
	case stmtBlock:
		return m.statements(s.body)
	case stmtLoop:
		return m.loop(s)
	case stmtReturn:
		if s.value != nil {
			m.returned = m.value(s.value)
		}
		return s
	default:
		return s
	}
	return nil
}

func (m *interpreter) loop(s *stmt) (exit *stmt) {
	for m.statements(s.start); s.value == nil || m.value(s.value)[0] != 0; m.statements(s.step) {
		m.rounds++
		if m.rounds > 2*MaxRounds {
			position{1, 1}.fail("its loops run too long")
		}
		switch exit := m.statements(s.body); {
		case exit != nil && exit.kind == stmtBreak:
			return nil
		case exit != nil && exit.kind == stmtReturn:
			return exit
		}
	}
	return nil
}

// scalars returns how many a value of the type is made of.
func (t dataType) scalars() (n int) {
	switch {
	case t.length > 0 || t.matrix:
		return max(t.length, t.size*int(truth(t.length == 0))) * t.element().scalars()
	case t.record != nil:
		for _, f := range t.record.fields {
			n += f.typ.scalars()
		}
		return n
	}
	return t.size
}

// parts returns which scalars of its first operand a swizzle, a field or an index picks.
func (m *interpreter) parts(e *expr) (picked []int) {
	first := 0
	switch whole := e.args[0].typ; e.kind {
	case exprSwizzle:
		for _, letter := range []byte(e.text) {
			picked = append(picked, component(letter))
		}
		return picked
	case exprIndex:
		first = min(max(int(m.value(e.args[1])[0])*e.typ.scalars(), 0), whole.scalars()-e.typ.scalars())
	default:
		for _, f := range whole.record.fields[:slices.IndexFunc(whole.record.fields, func(f *variable) bool { return f.name == e.text })] {
			first += f.typ.scalars()
		}
	}
	for i := range e.typ.scalars() {
		picked = append(picked, first+i)
	}
	return picked
}

func (m *interpreter) store(target *expr, value []float64) {
	if target.kind == exprVariable {
		m.variables[target.variable] = slices.Clone(value)
		return
	}
	whole := slices.Clone(m.value(target.args[0]))
	for i, at := range m.parts(target) {
		whole[at] = value[i]
	}
	m.store(target.args[0], whole)
}

// value returns what an expression gives. The result must not be changed.
func (m *interpreter) value(e *expr) []float64 {
	switch e.kind {
	case exprLiteral:
		return []float64{e.value}
	case exprVariable:
		if m.variables[e.variable] == nil && e.constant {
			m.variables[e.variable] = m.value(e.variable.value)
		} else if m.variables[e.variable] == nil {
			e.at.fail("%s has no value until the picture is drawn", quote(e.variable.name))
		}
		return m.variables[e.variable]
	case exprChoice:
		return m.value(e.args[2-int(m.value(e.args[0])[0])])
	case exprSwizzle, exprField, exprIndex:
		whole, picked := m.value(e.args[0]), m.parts(e)
		return each(len(picked), func(i int) float64 { return whole[picked[i]] })
	}
	args := make([][]float64, len(e.args))
	for i, arg := range e.args {
		args[i] = m.value(arg)
	}
	if e.kind != exprCall {
		return compute(e, args)
	}
	result := m.call(e.function, args)
	for i, v := range e.function.params {
		if v.reference {
			m.store(e.args[i], m.variables[v])
		}
	}
	return result
}

func each(n int, scalar func(i int) float64) []float64 {
	value := make([]float64, n)
	for i := range value {
		value[i] = scalar(i)
	}
	return value
}

// compute returns what a constructor, an operator or a built-in function gives.
func compute(e *expr, args [][]float64) []float64 {
	if e.kind == exprConstruct {
		args = [][]float64{slices.Concat(args...)}
	}
	first, last := args[0], args[len(args)-1]
	if e.kind == exprBuiltin && geometric[e.text] != nil {
		return geometric[e.text](first, last)
	}
	if e.kind != exprConstruct && slices.ContainsFunc(e.args, func(arg *expr) bool { return arg.typ.matrix }) {
		e.at.fail("matrices cannot be worked out before the picture is drawn")
	}
	// A scalar among vectors stands for each of their components.
	return each(e.typ.scalars(), func(i int) float64 {
		var operands [3]float64
		for k, arg := range args {
			operands[k] = arg[min(i, len(arg)-1)]
		}
		x := scalar(e, operands[0], operands[1], operands[2])
		if e.typ.base == baseFloat || e.typ.record != nil {
			return x
		}
		return fit(x, e.typ.base)
	})
}

// scalar returns one component of an operation that works on each by itself.
func scalar(e *expr, a, b, c float64) float64 {
	switch {
	case e.kind == exprConstruct:
		return a
	case e.kind == exprUnary:
		return map[string]float64{"-": -a, "+": a, "!": 1 - a, "~": -a - 1}[e.text]
	case e.kind == exprBinary:
		return operate(e.text, a, b, e.args[0].typ.base)
	case len(e.args) == 1 && constantFunctions[e.text] != nil:
		return constantFunctions[e.text](a)
	case comparisons[e.text] != "":
		return operate(comparisons[e.text], a, b, baseFloat)
	case componentwise[e.text] == nil:
		e.at.fail("%s cannot be worked out before the picture is drawn", quote(e.text))
	}
	return componentwise[e.text](a, b, c)
}

// componentwise holds the built-in functions that constantFunctions lacks.
var componentwise = map[string]func(a, b, c float64) float64{
	"min":       func(a, b, _ float64) float64 { return min(a, b) },
	"max":       func(a, b, _ float64) float64 { return max(a, b) },
	"pow":       func(a, b, _ float64) float64 { return math.Pow(a, b) },
	"atan":      func(a, b, _ float64) float64 { return math.Atan2(a, b) },
	"mod":       func(a, b, _ float64) float64 { return a - b*math.Floor(a/b) },
	"step":      func(a, b, _ float64) float64 { return truth(b >= a) },
	"fract":     func(a, _, _ float64) float64 { return a - math.Floor(a) },
	"sign":      func(a, _, _ float64) float64 { return truth(a > 0) - truth(a < 0) },
	"trunc":     func(a, _, _ float64) float64 { return math.Trunc(a) },
	"round":     func(a, _, _ float64) float64 { return math.RoundToEven(a) },
	"roundEven": func(a, _, _ float64) float64 { return math.RoundToEven(a) },
	"degrees":   func(a, _, _ float64) float64 { return a * 180 / math.Pi },
	"sinh":      func(a, _, _ float64) float64 { return math.Sinh(a) },
	"cosh":      func(a, _, _ float64) float64 { return math.Cosh(a) },
	"tanh":      func(a, _, _ float64) float64 { return math.Tanh(a) },
	"not":       func(a, _, _ float64) float64 { return 1 - a },
	"isnan":     func(a, _, _ float64) float64 { return truth(math.IsNaN(a)) },
	"isinf":     func(a, _, _ float64) float64 { return truth(math.IsInf(a, 0)) },
	"clamp":     func(a, b, c float64) float64 { return min(max(a, b), c) },
	"mix":       func(a, b, c float64) float64 { return a*(1-c) + b*c },
	"smoothstep": func(a, b, c float64) float64 {
		t := min(max((c-a)/(b-a), 0), 1)
		return t * t * (3 - 2*t)
	},
}

func dot(a, b []float64) (sum float64) {
	for i := range a {
		sum += a[i] * b[i]
	}
	return sum
}

// geometric holds the built-in functions that take whole vectors, by their first and last argument.
var geometric = map[string]func(a, b []float64) []float64{
	"dot":    func(a, b []float64) []float64 { return []float64{dot(a, b)} },
	"length": func(a, _ []float64) []float64 { return []float64{math.Sqrt(dot(a, a))} },
	"distance": func(a, b []float64) []float64 {
		apart := each(len(a), func(i int) float64 { return a[i] - b[i] })
		return []float64{math.Sqrt(dot(apart, apart))}
	},
	"normalize": func(a, _ []float64) []float64 {
		return each(len(a), func(i int) float64 { return a[i] / math.Sqrt(dot(a, a)) })
	},
	"reflect": func(a, n []float64) []float64 {
		return each(len(a), func(i int) float64 { return a[i] - 2*dot(a, n)*n[i] })
	},
	"cross": func(a, b []float64) []float64 {
		return each(3, func(i int) float64 { return a[(i+1)%3]*b[(i+2)%3] - a[(i+2)%3]*b[(i+1)%3] })
	},
	"any": func(a, _ []float64) []float64 { return []float64{slices.Max(a)} },
	"all": func(a, _ []float64) []float64 { return []float64{slices.Min(a)} },
}
