package glsl

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// Float writes x as a float literal that reads back as the same 32-bit number.
func Float(x float64) string {
	format := byte('f')
	if size := math.Abs(x); size != 0 && (size < 1e-5 || size >= 1e10) {
		format = 'e'
	}
	digits, exponent, scientific := strings.Cut(strconv.FormatFloat(x, format, -1, 32), "e")
	if !strings.Contains(digits, ".") {
		digits += ".0"
	}
	if scientific {
		return digits + "e" + strings.TrimPrefix(exponent, "+")
	}
	return digits
}

func literal(at position, t dataType, value float64) *expr {
	e := &expr{kind: exprLiteral, at: at, typ: t, value: fit(value, t.base), known: true, plain: true, constant: true}
	switch t.base {
	case baseBool:
		e.text = strconv.FormatBool(e.value != 0)
	case baseInt:
		e.text = strconv.FormatInt(int64(e.value), 10)
	case baseUint:
		e.text = strconv.FormatInt(int64(e.value), 10) + "u"
	default:
		// The greatest float, written short, is out of range to a strict compiler.
		e.text = Float(max(-3.402823e38, min(e.value, 3.402823e38)))
	}
	return e
}

// fit returns x as a GPU would hold it.
func fit(x float64, b base) float64 {
	switch b {
	case baseBool:
		return truth(x != 0)
	case baseInt:
		return float64(int32(int64(x)))
	case baseUint:
		return float64(uint32(int64(x)))
	}
	return float64(float32(x))
}

func truth(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

var constantFunctions = map[string]func(float64) float64{
	"abs": math.Abs, "floor": math.Floor, "ceil": math.Ceil, "sqrt": math.Sqrt, "exp": math.Exp, "exp2": math.Exp2,
	"log": math.Log, "log2": math.Log2, "sin": math.Sin, "cos": math.Cos, "tan": math.Tan,
	"asin": math.Asin, "acos": math.Acos, "atan": math.Atan, "acosh": math.Acosh, "atanh": math.Atanh,
	"inversesqrt": func(x float64) float64 { return 1 / math.Sqrt(x) },
	"radians":     func(x float64) float64 { return x * math.Pi / 180 },
}

// evaluate works out a scalar whose operands are known.
func evaluate(e *expr) (value float64, known bool) {
	a, b := e.args[0].value, e.args[len(e.args)-1].value
	switch {
	case e.kind == exprConstruct:
		value = a
	case e.kind == exprChoice && a != 0:
		value = e.args[1].value
	case e.kind == exprChoice:
		value = b
	case e.kind == exprUnary:
		value = map[string]float64{"-": -a, "!": 1 - a, "~": -a - 1}[e.text]
	case e.kind == exprBinary:
		value = operate(e.text, a, b, e.args[0].typ.base)
	case len(e.args) == 1 && constantFunctions[e.text] != nil:
		value = constantFunctions[e.text](a)
	case e.text == "min":
		value = min(a, b)
	case e.text == "max":
		value = max(a, b)
	case e.text == "pow" && a < 0:
		value = math.NaN()
	case e.text == "pow":
		value = math.Pow(a, b)
	default:
		return 0, false
	}
	return fit(value, e.typ.base), isFinite(value)
}

// isFinite reports whether a float of 32 bits can hold x.
func isFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat32 }

// worked returns the scalars of a constant, or nil if it cannot be worked out here.
func worked(e *expr) (value []float64) {
	var fault error
	defer catch(&fault)
	if e.constant {
		value = (&interpreter{variables: map[*variable][]float64{}}).value(e)
	}
	return value
}

// overflows reports whether e is a constant that is infinite, or no number.
func overflows(e *expr) bool {
	return e.typ.base == baseFloat && slices.ContainsFunc(worked(e), func(x float64) bool { return !isFinite(x) })
}

// folded returns a scalar constant as a known one, even where it is a part of a vector or an array.
func folded(e *expr) *expr {
	if value := worked(e); !e.known && e.typ.scalar() && value != nil && isFinite(value[0]) {
		return literal(e.at, e.typ, value[0])
	}
	return e
}

func operate(op string, a, b float64, of base) float64 {
	i, j := int64(a), int64(b)
	switch op {
	case "+":
		return a + b
	case "-":
		return a - b
	case "*":
		if of == baseFloat {
			return a * b
		}
		return float64(int32(i * j))
	case "/":
		return a / b
	case "%":
		return math.Mod(a, b)
	case "&", "&&":
		return float64(i & j)
	case "|", "||":
		return float64(i | j)
	case "^":
		return float64(i ^ j)
	case "<<":
		return float64(int32(i << (j & 31)))
	case ">>":
		return float64(i >> (j & 31))
	}
	return truth(a < b && strings.Contains(op, "<") || a > b && strings.Contains(op, ">") ||
		a == b && op != "!=" && strings.Contains(op, "=") || a != b && op == "!=")
}
