package glsl

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// How tightly each operator binds.
var precedence = map[string]int{
	"||": 1, "^^": 2, "&&": 3, "|": 4, "^": 5, "&": 6, "==": 7, "!=": 7, "<": 8, ">": 8, "<=": 8, ">=": 8,
	"<<": 9, ">>": 9, "+": 10, "-": 10, "*": 11, "/": 11, "%": 11,
}

var assignSigns = wordSet("= += -= *= /= %= &= |= ^= <<= >>=")

// sequence reads expressions with commas between them.
func (p *parser) sequence() *expr {
	e := p.expression()
	for at := p.peek(); p.accept(","); at = p.peek() {
		p.onlyInSnippets(at.position, "the comma operator")
		last := p.expression()
		e = p.node(exprComma, e.at, last.typ, "", e, last)
	}
	return e
}

// expression reads one that has no comma outside its brackets.
func (p *parser) expression() *expr {
	p.enter()
	defer p.leave()
	e := p.operators(1)
	switch sign := p.peek(); {
	case p.accept("?"):
		yes := p.sequence()
		p.expect(":")
		return p.choice(sign.position, e, yes, p.expression())
	case assignSigns[sign.text]:
		p.next++
		return p.assignment(sign, e, p.expression())
	}
	return e
}

// assignment checks `target sign value`. For ++ and -- the value is nil.
func (p *parser) assignment(sign *token, target, value *expr) *expr {
	op := sign.text[:len(sign.text)-1]
	if value == nil {
		value = literal(sign.position, intType, 1)
	}
	p.assign(sign.position, op, target, value)
	return p.node(exprAssign, sign.position, target.typ, op, target, value)
}

func (p *parser) operators(least int) *expr {
	e := p.unary()
	for precedence[p.peek().text] >= least {
		sign := p.take()
		e = p.binary(sign.position, sign.text, e, p.operators(precedence[sign.text]+1))
	}
	return e
}

func (p *parser) unary() *expr {
	switch sign := p.peek(); sign.text {
	case "+", "-", "!", "~":
		p.enter()
		defer p.leave()
		p.next++
		return p.prefix(sign.position, sign.text, p.unary())
	case "++", "--":
		p.enter()
		defer p.leave()
		p.next++
		return p.assignment(sign, p.unary(), nil)
	}
	e := p.primary()
	for {
		switch {
		case p.accept("."):
			e = p.member(e, p.take())
		case p.accept("["):
			e = p.index(e, p.sequence())
			p.expect("]")
		case p.peek().text == "++" || p.peek().text == "--":
			e = p.assignment(p.take(), e, nil)
			e.postfix = true
		default:
			return e
		}
	}
}

func (p *parser) primary() *expr {
	t := p.take()
	typ, isType := p.typeNamed(t.text)
	switch {
	case t.kind == tokenNumber:
		return number(t)
	case t.text == "true":
		return literal(t.position, boolType, 1)
	case t.text == "false":
		return literal(t.position, boolType, 0)
	case t.text == "(":
		e := p.sequence()
		p.expect(")")
		return e
	case t.kind != tokenWord || keywords[t.text]:
		t.fail("expected a value, not %s", t)
	case isType:
		typ = p.brackets(typ)
		p.expect("(")
		return p.construct(t.position, typ, p.arguments()...)
	case p.accept("("):
		if p.snippet && unsupported[t.text] != "" && p.functions[t.text] == nil {
			unknown(t, "function", nil)
		}
		return p.call(t, p.arguments())
	}
	v := p.lookup(t.text)
	if v == nil {
		unknown(t, "name", p.visible())
	} else if v.missing != "" || v.names != nil {
		t.fail("%s", cmp.Or(v.missing, "expected a value, not "+t.String()))
	}
	return use(t.position, v)
}

func (p *parser) arguments() (args []*expr) {
	if p.peek().text == "void" && p.ahead(1).text == ")" {
		p.next++
	}
	if p.accept(")") {
		return nil
	}
	for more := true; more; more = p.accept(",") {
		args = append(args, p.expression())
	}
	p.expect(")")
	return args
}

var (
	wholeNumber   = regexp.MustCompile(`^(0x[0-9a-f]+|[0-9]+)u?$`)
	decimalNumber = regexp.MustCompile(`^([0-9]+\.?[0-9]*|\.[0-9]+)(e[+-]?[0-9]+)?f?$`)
)

func number(t *token) *expr {
	text := strings.ToLower(t.text)
	if wholeNumber.MatchString(text) {
		digits, unsigned := strings.CutSuffix(text, "u")
		n, err := strconv.ParseUint(digits, 0, 32)
		if err != nil {
			t.fail("%s is not a whole number of 32 bits", t)
		}
		if !unsigned {
			return literal(t.position, intType, float64(int32(n)))
		}
		e := literal(t.position, intType.of(baseUint), float64(n))
		if strings.HasPrefix(text, "0x") {
			e.text = text
		}
		return e
	}
	if !decimalNumber.MatchString(text) {
		t.fail("%s is not a number", t)
	}
	// Shaders write numbers such as 1e100 for "far away".
	x, _ := strconv.ParseFloat(strings.TrimSuffix(text, "f"), 64)
	return literal(t.position, floatType, min(x, math.MaxFloat32))
}

func (p *parser) member(e *expr, name *token) *expr {
	if name.text == "length" && e.typ.indexes() > 0 && p.accept("(") {
		p.expect(")")
		return literal(name.position, intType, float64(e.typ.indexes()))
	}
	if fields := e.typ.fields(); fields != nil {
		var names []string
		for _, f := range fields {
			names = append(names, f.name)
			if f.name == name.text {
				return p.node(exprField, e.at, f.typ, f.name, e)
			}
		}
		unknown(name, "field", names)
	}
	if e.typ.scalar() && name.kind == tokenWord && len(name.text) <= 4 && strings.Trim(name.text, "xrs") == "" {
		return p.spread(e, len(name.text))
	}
	for _, letters := range []string{"xyzw", "rgba", "stpq"} {
		if !e.typ.vector() || name.kind != tokenWord || len(name.text) > 4 || strings.Trim(name.text, letters[:e.typ.size]) != "" {
			continue
		}
		if letters == "stpq" {
			return p.swizzle(e, strings.Map(func(r rune) rune { return rune("xyzw"[component(byte(r))]) }, name.text))
		}
		return p.swizzle(e, name.text)
	}
	name.fail("%s has no component %s", e.typ, name)
	return nil
}

func component(letter byte) int { return strings.IndexByte("xyzwrgbastpq", letter) % 4 }

func (p *parser) swizzle(e *expr, letters string) *expr {
	if inner := e; e.kind == exprSwizzle {
		letters = strings.Map(func(r rune) rune { return rune(inner.text[component(byte(r))]) }, letters)
		e = e.args[0]
	}
	return p.node(exprSwizzle, e.at, e.typ.sized(len(letters)), letters, e)
}

// indexes returns how many elements, columns or components an index chooses among, or 0.
func (t dataType) indexes() int {
	if t.scalar() {
		return 0
	}
	columns, _ := t.shape()
	return cmp.Or(t.length, columns, t.size)
}

func (p *parser) index(e, i *expr) *expr {
	count := e.typ.indexes()
	if count == 0 {
		i.at.fail("%s cannot be indexed", e.typ)
	}
	if e.typ.oblong() {
		columns := e.typ.fields()[0]
		e = p.node(exprField, e.at, columns.typ, columns.name, e)
	}
	if !i.typ.scalar() || !i.typ.integer() {
		i.at.fail("an index must be an int, not %s", i.typ)
	}
	i = p.cast(i, baseInt)
	switch {
	case i.known && (i.value < 0 || int(i.value) >= count):
		i.at.fail("the index %d is outside 0 to %d", int(i.value), count-1)
	case i.known && e.typ.vector():
		return p.swizzle(e, "xyzw"[int(i.value):][:1])
	case !i.known && p.snippet:
		// GPUs disagree on what lies outside an array.
		i = p.node(exprBuiltin, i.at, intType, "clamp", i, literal(i.at, intType, 0), literal(i.at, intType, float64(count-1)))
	}
	return p.node(exprIndex, e.at, e.typ.element(), "", e, i)
}

func use(at position, v *variable) *expr {
	e := &expr{kind: exprVariable, typ: v.typ, at: at, variable: v}
	if c := v.value; c != nil {
		e.constant, e.plain, e.known, e.value = c.constant, c.plain, c.known, c.value
	}
	return e
}

// node returns a checked expression, with what is known of its value.
func (p *parser) node(kind exprKind, at position, t dataType, text string, args ...*expr) *expr {
	e := &expr{kind: kind, at: at, typ: t, text: text, args: args}
	e.plain = (kind == exprUnary || kind == exprBinary || kind == exprConstruct) && t.record == nil
	e.constant = kind != exprCall && kind != exprAssign && kind != exprComma && derivatives[text] == nil
	known := e.constant && t.scalar()
	for _, arg := range args {
		e.depth = max(e.depth, arg.depth+1)
		e.constant, e.plain, known = e.constant && arg.constant, e.plain && arg.plain, known && arg.known
	}
	p.checkDepth(at, e.depth, maxChain)
	p.parts += len(args)
	if p.snippet && p.parts > maxExpansion {
		at.fail("the code is too large: it has more than %d values", maxExpansion)
	}
	if known {
		e.value, e.known = evaluate(e)
		e.known = e.known && isFinite(e.value)
	}
	// No constant of WGSL can be infinite.
	e.plain = e.plain && (kind != exprBinary || e.known || !overflows(e))
	return e
}
