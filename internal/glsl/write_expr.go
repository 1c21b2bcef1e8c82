package glsl

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// binding says how tightly a written expression holds together: an operator's
// precedence, or one of these.
const (
	bindsLoosely = 0
	bindsPrefix  = 12
	bindsTightly = 13
)

func (w *Writer) expr(e *expr) string {
	text, _ := w.written(e)
	return text
}

// operand returns e, in parentheses unless it binds at least so tightly.
func (w *Writer) operand(e *expr, least int) string {
	text, binding := w.written(e)
	if binding < least {
		return "(" + text + ")"
	}
	return text
}

func (w *Writer) written(e *expr) (text string, binding int) {
	if w.dialect.finite && (e.kind == exprBinary || e.kind == exprBuiltin) && !e.known && overflows(e) {
		first := &expr{kind: exprBuiltin, typ: e.args[0].typ, text: "unfolded", args: e.args[:1]}
		e = &expr{kind: e.kind, typ: e.typ, text: e.text, args: append([]*expr{first}, e.args[1:]...)}
	}
	switch e.kind {
	case exprLiteral:
		if e.text[0] == '-' {
			return e.text, bindsPrefix
		}
		text = e.text
		if w.dialect.decimals && e.typ.base == baseUint {
			text = literal(e.at, e.typ, e.value).text
		}
	case exprVariable:
		text = w.names[e.variable]
		if w.dialect.pointers && e.variable.reference {
			return "*" + text, bindsPrefix - 1
		}
	case exprUnary:
		return e.text + w.operand(e.args[0], bindsTightly), bindsPrefix
	case exprBinary:
		return w.binary(e)
	case exprChoice:
		if w.dialect.selects {
			return "select(" + w.arguments(e.args[2], e.args[1], e.args[0]) + ")", bindsTightly
		}
		return w.operand(e.args[0], 1) + " ? " + w.operand(e.args[1], 1) + " : " + w.operand(e.args[2], 1), bindsLoosely
	case exprConstruct:
		return w.construct(e)
	case exprBuiltin:
		return w.builtin(e)
	case exprCall:
		text = w.call(e)
	case exprSwizzle:
		text = w.operand(e.args[0], bindsTightly) + "." + e.text
	case exprField:
		text = w.operand(e.args[0], bindsTightly) + "." + w.field(e.args[0].typ.record, e.text)
	case exprIndex:
		text = w.operand(e.args[0], bindsTightly) + "[" + w.expr(e.args[1]) + "]"
	}
	return text, bindsTightly
}

func (w *Writer) field(r *record, name string) string {
	if r.outside {
		return name
	}
	return w.names[r.fields[slices.IndexFunc(r.fields, func(v *variable) bool { return v.name == name })]]
}

func (w *Writer) arguments(args ...*expr) string {
	texts := make([]string, len(args))
	for i, arg := range args {
		texts[i] = w.argument(arg, i == len(args)-1)
	}
	return strings.Join(texts, ", ")
}

// argument keeps WGSL from reading `a < b, c > d` as a template.
func (w *Writer) argument(e *expr, last bool) string {
	if w.dialect.selects && !last {
		return w.operand(e, precedence["<<"])
	}
	return w.expr(e)
}

func wrap(e *expr, t dataType) *expr {
	if e.typ == t {
		return e
	}
	return &expr{kind: exprConstruct, typ: t, args: []*expr{e}}
}

// rightOperand returns a binary expression's second operand, as the dialect wants it.
func (w *Writer) rightOperand(e *expr) *expr {
	b := e.args[1]
	if !w.dialect.strictShifts || !isShift(e.text) {
		return b
	}
	if b.kind == exprLiteral {
		b = literal(b.at, b.typ.of(baseUint), b.value)
	}
	return wrap(wrap(b, b.typ.of(baseUint)), e.typ.of(baseUint))
}

func (w *Writer) binary(e *expr) (string, int) {
	a, b, op := e.args[0], w.rightOperand(e), e.text
	if w.dialect.rowMatrices && op == "*" && (a.typ.matrix || b.typ.matrix) && !a.typ.scalar() && !b.typ.scalar() {
		return "mul(" + w.arguments(b, a) + ")", bindsTightly
	}
	// Beyond arithmetic, parentheses stand wherever any language or reader wants them.
	own := precedence[op]
	left, right := own, own+1
	switch {
	case isBitwise(op):
		left, right = bindsPrefix, bindsPrefix
	case isCompare(op):
		left, right = precedence["+"], precedence["+"]
	case op == "&&" || op == "||":
		left, right = precedence["=="], precedence["=="]
	}
	if a.kind == exprBinary && a.text == op && !isShift(op) && !isCompare(op) {
		left = own
	}
	return w.operand(a, left) + " " + op + " " + w.operand(b, right), own
}

func (w *Writer) construct(e *expr) (string, int) {
	t := e.typ
	switch {
	case t.length > 0 && (w.dialect.casts || w.dialect.bracedStructs && t.record != nil):
		return "{" + w.arguments(e.args...) + "}", bindsTightly
	case !w.dialect.casts:
	case t.record != nil:
		lines := []string{w.typeName(t) + " value;"}
		for i, field := range t.record.fields {
			lines = append(lines, fmt.Sprintf("value.%s = %s;", w.names[field], shimParameter(i)))
		}
		return w.shim("make_"+t.record.name, t, t.record.fields, append(lines, "return value;")...) + "(" + w.arguments(e.args...) + ")", bindsTightly
	case len(e.args) == 1 && e.args[0].typ.size < t.size:
		return "(" + w.typeName(t) + ")" + w.operand(e.args[0], bindsTightly), bindsPrefix
	}
	return w.typeName(t) + "(" + w.arguments(e.args...) + ")", bindsTightly
}

// operands returns parameters that take the given arguments.
func operands(args ...*expr) (params []*variable) {
	for _, arg := range args {
		params = append(params, &variable{typ: arg.typ})
	}
	return params
}

func (w *Writer) call(e *expr) string {
	name := w.functions[e.function]
	if !w.dialect.pointers {
		return name + "(" + w.arguments(e.args...) + ")"
	}
	// A swizzle has no address, so a shim takes the whole vector and copies the part.
	var texts, before, inner, after []string
	params := operands(e.args...)
	for i, arg := range e.args {
		own := shimParameter(i)
		params[i].reference = e.function.params[i].reference
		if !params[i].reference {
			texts, inner = append(texts, w.argument(arg, i == len(e.args)-1)), append(inner, own)
			continue
		}
		if arg.kind == exprSwizzle {
			whole, part := "(*"+own+")", own+"_part"
			before = append(before, fmt.Sprintf("var %s = %s.%s;", part, whole, arg.text))
			after = append(after, scatter(whole, arg.text, part)...)
			own, arg = "&"+part, arg.args[0]
			params[i].typ = arg.typ
		}
		inner = append(inner, own)
		if arg.kind == exprVariable && arg.variable.reference {
			texts = append(texts, w.names[arg.variable])
		} else {
			texts = append(texts, "&"+w.operand(arg, bindsTightly))
		}
	}
	if len(before) > 0 {
		call := name + "(" + strings.Join(inner, ", ") + ");"
		if e.typ != voidType {
			call, after = "let result = "+call, append(after, "return result;")
		}
		name = w.shim(e.function.name+"_on_part", e.typ, params, slices.Concat(before, []string{call}, after)...)
	}
	return name + "(" + strings.Join(texts, ", ") + ")"
}

var comparisons = map[string]string{
	"lessThan": "<", "lessThanEqual": "<=", "greaterThan": ">", "greaterThanEqual": ">=", "equal": "==", "notEqual": "!=",
}

// spreadArguments lists the built-ins that GLSL lets take a scalar beside vectors.
var spreadArguments = wordSet("mod min max clamp mix step smoothstep")

func (w *Writer) builtin(e *expr) (string, int) {
	name, args := e.text, e.args
	if w.dialect.builtins == nil {
		return name + "(" + w.arguments(args...) + ")", bindsTightly
	}
	if op := comparisons[name]; op != "" {
		return w.binary(&expr{kind: exprBinary, typ: e.typ, text: op, args: args})
	}
	switch last := args[len(args)-1]; {
	case name == "not":
		return "!" + w.operand(last, bindsTightly), bindsPrefix
	case name == "atan" && len(args) == 2:
		name = "atan2"
	case name == "mix" && last.typ.base == baseBool:
		name = "select"
	}
	if spreadArguments[e.text] && (name != "mix" || !w.dialect.selects) {
		args = slices.Clone(args)
		for i, arg := range args {
			args[i] = wrap(arg, arg.typ.sized(e.typ.size))
		}
	}
	return w.spell(name, cmp.Or(w.dialect.builtins[name], name), e.typ, args), bindsTightly
}

// spell writes a call by an entry of Dialect.builtins.
func (w *Writer) spell(name, spelling string, result dataType, args []*expr) string {
	spelling = strings.NewReplacer("$T", w.typeName(result), "$U", w.typeName(result.of(baseUint))).Replace(spelling)
	if pattern, ok := strings.CutPrefix(spelling, "each "); ok {
		var parts []string
		for _, letter := range "xyzw"[:result.size] {
			parts = append(parts, strings.ReplaceAll(pattern, "$c", string(letter)))
		}
		spelling = "return " + w.typeName(result) + "(" + strings.Join(parts, ", ") + ");"
	}
	switch {
	case strings.HasSuffix(spelling, ";"):
		name += "_" + w.typeName(args[0].typ)
		spelling = w.shim(name, result, operands(args...), strings.Split(spelling, "\n")...)
	case strings.Contains(spelling, "$1"):
		var pairs []string
		for i, arg := range args {
			pairs = append(pairs, fmt.Sprint("$", i+1), w.argument(arg, false))
		}
		return strings.NewReplacer(pairs...).Replace(spelling)
	}
	return spelling + "(" + w.arguments(args...) + ")"
}
