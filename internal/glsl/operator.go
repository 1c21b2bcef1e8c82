package glsl

// convert returns e as a want, by the conversions that GLSL makes unasked.
func (p *parser) convert(e *expr, want dataType) *expr {
	if p.directive && want == boolType {
		return p.cast(e, baseBool)
	}
	if !e.typ.fits(want) {
		e.at.fail("expected %s, not %s", want, e.typ)
	}
	return p.cast(e, want.base)
}

// cast returns a scalar or vector with another base.
func (p *parser) cast(e *expr, b base) *expr {
	if e.typ.base == b {
		return e
	}
	if e.kind == exprLiteral || e.known && e.value < 0 && b == baseUint {
		return literal(e.at, e.typ.of(b), e.value)
	}
	return p.node(exprConstruct, e.at, e.typ.of(b), "", e)
}

// spread returns a scalar as a vector of the given size, and a vector as it is.
func (p *parser) spread(e *expr, size int) *expr {
	if e.typ.size == size {
		return e
	}
	return p.node(exprConstruct, e.at, e.typ.sized(size), "", e)
}

// wire converts a snippet's result as a wire between two nodes would.
func (p *parser) wire(e *expr, want dataType) *expr {
	if !e.typ.simple() {
		e.at.fail("the result must be a number or a vector, not %s", e.typ)
	}
	e = p.cast(e, baseFloat)
	value := func(x float64) *expr { return literal(e.at, floatType, x) }
	switch size := e.typ.size; {
	case size == 4 && want.size == 1:
		weights := p.construct(e.at, want.sized(3), value(0.2126), value(0.7152), value(0.0722))
		return p.node(exprBuiltin, e.at, want, "dot", p.swizzle(e, "rgb"), weights)
	case size < 4 && want.size == 4:
		return p.construct(e.at, want, p.wire(e, want.sized(3)), value(1))
	case size == 2 && want.size == 3:
		return p.construct(e.at, want, e, value(0))
	}
	return p.construct(e.at, want, e)
}

func (p *parser) prefix(at position, op string, e *expr) *expr {
	switch {
	case op == "!":
		e = p.convert(e, boolType)
	case e.typ.oblong() && op != "~":
		return p.binary(at, "*", e, literal(at, floatType, 1-2*truth(op == "-")))
	case !e.typ.numeric() || op == "~" && !e.typ.integer():
		at.fail("%s does not work on %s", quote(op), e.typ)
	case op == "+":
		return e
	case op == "-" && e.kind == exprLiteral:
		return literal(at, e.typ, -e.value)
	case op == "-" && e.kind == exprUnary && e.text == "-":
		// Godot drops the parentheses from -(-x), which makes it --x.
		return e.args[0]
	case op == "-" && e.typ.matrix:
		return p.binary(at, "*", e, literal(at, floatType, -1))
	case op == "-" && e.typ.base == baseUint:
		return p.binary(at, "-", literal(at, e.typ.sized(1), 0), e)
	}
	return p.node(exprUnary, at, e.typ, op, e)
}

func isShift(op string) bool   { return op == "<<" || op == ">>" }
func isBitwise(op string) bool { return op == "&" || op == "|" || op == "^" || isShift(op) }
func isCompare(op string) bool {
	return precedence[op] == precedence["=="] || precedence[op] == precedence["<"]
}

// unify gives two numbers one base.
func (p *parser) unify(a, b *expr) (*expr, *expr) {
	if !a.typ.numeric() || !b.typ.numeric() {
		return a, b
	}
	wider := max(a.typ.base, b.typ.base)
	return p.cast(a, wider), p.cast(b, wider)
}

// binary checks an operation, and writes it in a form that every language has.
func (p *parser) binary(at position, op string, a, b *expr) *expr {
	left, right := a.typ, b.typ
	refuse := func(advice string) { at.fail("%s does not work on %s and %s%s", quote(op), left, right, advice) }
	if op == "^^" {
		return p.node(exprBinary, at, boolType, "!=", p.convert(a, boolType), p.convert(b, boolType))
	}
	if op == "&&" || op == "||" {
		return p.node(exprBinary, at, boolType, op, p.convert(a, boolType), p.convert(b, boolType))
	}
	if isCompare(op) {
		return p.compare(at, op, a, b, refuse)
	}
	if left.oblong() || right.oblong() {
		return p.byColumns(at, op, a, b, refuse)
	}
	if !left.numeric() || !right.numeric() || left.size != right.size && left.size > 1 && right.size > 1 {
		refuse("")
	}
	if whole := left.integer() && right.integer(); !whole && op == "%" {
		refuse(": use mod(a, b)")
	} else if !whole && isBitwise(op) {
		refuse("")
	}
	if isShift(op) {
		if b.known && (b.value < 0 || b.value > 31) {
			b.at.fail("a shift must be by 0 to 31 bits")
		}
		b = p.cast(b, left.base)
	}
	a, b = p.unify(a, b)
	if left.matrix || right.matrix {
		return p.matrixOperation(at, op, a, b, refuse)
	}
	t := a.typ.sized(max(left.size, right.size))
	if (op == "/" || op == "%") && b.known && b.value == 0 && p.snippet && t.base != baseFloat {
		at.fail("this divides by zero")
	}
	if isBitwise(op) || op == "%" {
		a = p.spread(a, t.size)
	}
	if isBitwise(op) && !isShift(op) {
		// Neither Godot nor WGSL has these between a vector and a scalar.
		b = p.spread(b, t.size)
	}
	if op == "%" && t.base == baseInt && p.snippet && (!a.known || !b.known) {
		// GLSL leaves the remainder of a negative number to the GPU.
		return p.invoke(at, p.helper("%s remainder(%[1]s a, %s b) { return a - a / b * b; }", t, b.typ), a, b)
	}
	e := p.node(exprBinary, at, t, op, a, b)
	if e.known && t.integer() && (op == "<<" || op == "%" || t.base == baseInt && e.value != exact(op, a.value, b.value)) {
		// A strict compiler refuses a constant that wraps around.
		return literal(at, t, e.value)
	}
	return e
}

// exact returns a sum, difference or product of ints without wrapping it.
func exact(op string, a, b float64) float64 {
	if op == "+" || op == "-" || op == "*" {
		return operate(op, a, b, baseFloat)
	}
	return fit(operate(op, a, b, baseInt), baseInt)
}

func (p *parser) compare(at position, op string, a, b *expr, refuse func(string)) *expr {
	a, b = p.unify(a, b)
	equality := op == "==" || op == "!="
	switch {
	case a.typ == b.typ && !a.typ.simple() && a.typ != voidType && a.typ.base != baseSampler && equality:
		same := p.invoke(at, p.same(a.typ), a, b)
		if op == "!=" {
			return p.prefix(at, "!", same)
		}
		return same
	case a.typ != b.typ || !a.typ.simple() || !equality && !a.typ.numeric():
		refuse("")
	case a.typ.scalar():
		return p.node(exprBinary, at, boolType, op, a, b)
	case !equality:
		refuse(": use lessThan or greaterThan")
	}
	each, whole := "equal", "all"
	if op == "!=" {
		each, whole = "notEqual", "any"
	}
	return p.node(exprBuiltin, at, boolType, whole, p.node(exprBuiltin, at, a.typ.of(baseBool), each, a, b))
}

func (p *parser) matrixOperation(at position, op string, a, b *expr, refuse func(string)) *expr {
	t := a.typ
	switch {
	case op == "/" && b.typ.scalar():
		op, b = "*", p.binary(at, "/", literal(at, floatType, 1), b)
	case op == "*" && (a.typ.scalar() || b.typ.vector()):
		t = b.typ
	case op != "*" && (op == "/" || a.typ != b.typ):
		return p.byColumns(at, op, a, b, refuse)
	}
	return p.node(exprBinary, at, t, op, a, b)
}

func (p *parser) choice(at position, condition, yes, no *expr) *expr {
	condition = p.convert(condition, boolType)
	yes, no = p.unify(yes, no)
	if yes.typ != no.typ {
		at.fail("the two sides of ?: are %s and %s, but must be alike", yes.typ, no.typ)
	}
	return p.node(exprChoice, at, yes.typ, "", condition, yes, no)
}
