package glsl

import (
	"maps"
	"slices"
)

var precisions = wordSet("highp mediump lowp")

func (p *parser) typeNamed(name string) (dataType, bool) {
	if r := p.records[name]; r != nil {
		return dataType{base: baseStruct, record: r}, true
	}
	if name == "sampler2D" && !p.snippet {
		return dataType{base: baseSampler}, true
	}
	t, ok := namedTypes[name]
	return t, ok
}

// unsized is the length of an array that takes it from its initialiser.
const unsized = -1

func (p *parser) dataType() dataType {
	if precisions[p.peek().text] {
		p.next++
	}
	name := p.take()
	t, ok := p.typeNamed(name.text)
	if name.kind != tokenWord {
		name.fail("expected a type, not %s", name)
	} else if !ok {
		unknown(name, "type", slices.Collect(maps.Keys(namedTypes)))
	}
	return p.brackets(t)
}

// brackets reads an array's length, if one follows.
func (p *parser) brackets(t dataType) dataType {
	for at := p.peek(); p.accept("["); at = p.peek() {
		switch {
		case t.length != 0:
			at.fail("arrays of arrays are not supported")
		case t.record != nil:
			at.fail("arrays of structs are not supported")
		case t.size == 0:
			at.fail("there are no arrays of %s", t)
		}
		t.length = unsized
		if p.peek().text != "]" {
			e := p.expression()
			if !e.known || !e.typ.integer() || e.value < 1 || e.value > maxArray {
				e.at.fail("an array's length must be a constant whole number from 1 to %d", maxArray)
			}
			t.length = int(e.value)
		}
		p.expect("]")
	}
	return t
}

// variableOf reads a name with its brackets.
func (p *parser) variableOf(t dataType) (*variable, position) {
	name := p.name()
	if t == voidType {
		name.fail("a variable cannot be void")
	}
	return &variable{name: name.text, typ: p.brackets(t)}, name.position
}

// global reads what can only stand outside functions, if that comes next.
func (p *parser) global() bool {
	switch t := p.peek(); {
	case p.accept(";"):
	case p.accept("precision"):
		p.dataType()
		p.expect(";")
	case p.accept("uniform"):
		v, at := p.variableOf(p.dataType())
		p.expect(";")
		if !p.snippet {
			v.storage, v.readOnly = storeUniform, true
			p.declare(at, v)
			p.unit.uniforms = append(p.unit.uniforms, v)
		} else if known := p.lookup(v.name); known == nil || known.typ != v.typ {
			t.fail("uniforms are not supported: add %s to the node's inputs", quote(v.name))
		}
	case t.text == "in" || t.text == "out":
		t.fail("%s", unsupported["varying"])
	case t.text == "struct":
		p.record()
	case p.atFunction():
		p.function()
	default:
		return false
	}
	return true
}

func (p *parser) atFunction() bool {
	n := 0
	if precisions[p.peek().text] {
		n++
	}
	if t := p.ahead(n); t.kind != tokenWord || keywords[t.text] {
		return false
	}
	if p.ahead(n+1).text == "[" && p.ahead(n+3).text == "]" {
		n += 3
	}
	return p.ahead(n+1).kind == tokenWord && p.ahead(n+2).text == "("
}

func (p *parser) record() {
	r := &record{notes: p.take().notes().above}
	name := p.name()
	r.name = name.text
	p.expect("{")
	p.open()
	size := 0
	for len(r.fields) == 0 || !p.accept("}") {
		t := p.dataType()
		for more := true; more; more = p.accept(",") {
			v, at := p.variableOf(t)
			if v.typ.length != 0 {
				at.fail("arrays in structs are not supported")
			}
			size += v.typ.leafCount()
			if size > maxArray {
				at.fail("a struct can hold at most %d values", maxArray)
			}
			p.declare(at, v)
			r.fields = append(r.fields, v)
		}
		p.expect(";")
	}
	p.close()
	p.expect(";")
	p.records[r.name], p.unit.records = r, append(p.unit.records, r)
}

// leafCount returns how many values t holds, counting each struct as one more.
func (t dataType) leafCount() int {
	n := 1
	if t.record != nil {
		for _, f := range t.record.fields {
			n += f.typ.leafCount()
		}
	}
	return n
}

func (p *parser) function() {
	f := &function{notes: p.peek().notes().above, result: p.dataType()}
	name := p.name()
	f.name, f.at = name.text, name.position
	if f.result.length != 0 {
		name.fail("functions that return arrays are not supported: use an out parameter")
	}
	p.open()
	defer p.close()
	p.expect("(")
	if p.peek().text == "void" && p.ahead(1).text == ")" {
		p.next++
	}
	for !p.accept(")") {
		if len(f.params) > 0 {
			p.expect(",")
		}
		f.params = append(f.params, p.parameter())
	}
	f = p.register(f)
	if p.accept(";") {
		return
	}
	if f.defined {
		name.fail("the function %s is already defined", name)
	}
	p.current, f.defined = f, true
	p.expect("{")
	f.body = p.finish(f, p.statements())
	p.current = p.body
	p.unit.functions = append(p.unit.functions, f)
}

// register returns the function to fill in: f, or its prototype.
func (p *parser) register(f *function) *function {
	for _, other := range p.functions[f.name] {
		if !slices.EqualFunc(f.params, other.params, func(a, b *variable) bool { return a.typ == b.typ }) {
			continue
		}
		sameWay := func(a, b *variable) bool { return a.reference == b.reference }
		if other.result != f.result || !slices.EqualFunc(f.params, other.params, sameWay) {
			f.at.fail("the function %s was declared differently on line %d", quote(f.name), other.at.line)
		}
		if !other.defined {
			other.params, other.notes = f.params, f.notes
		}
		return other
	}
	p.functions[f.name] = append(p.functions[f.name], f)
	return f
}

func (p *parser) parameter() *variable {
	readOnly := p.accept("const")
	reference := !p.accept("in") && (p.accept("out") || p.accept("inout"))
	t := p.dataType()
	if next := p.peek().text; (next == "," || next == ")") && t != voidType && t.length == 0 {
		return &variable{name: "unused", typ: t, reference: reference}
	}
	v, at := p.variableOf(t)
	if v.typ.length == unsized {
		at.fail("an array parameter needs a length")
	}
	v.readOnly, v.reference = readOnly, reference
	p.declare(at, v)
	return v
}

// finish makes every path through a function return, as some languages insist.
func (p *parser) finish(f *function, body []*stmt) []*stmt {
	if f.result == voidType || leaves(body) {
		return body
	}
	returns := false
	walkStmts(body, func(s *stmt) { returns = returns || s.kind == stmtReturn })
	if !returns && f == p.body {
		p.peek().fail("the code gives no result: end it with an expression, or with return")
	} else if !returns {
		f.at.fail("the function %s never returns its %s", quote(f.name), f.result)
	}
	return append(body, &stmt{kind: stmtReturn, value: p.zero(f.at, f.result)})
}

func (p *parser) constants() {
	at, notes := p.peek(), p.peek().notes().above
	list := p.declaration()
	p.expect(";")
	list[0].notes = notes
	for _, s := range list {
		if !p.hoist(s) {
			at.fail("%s must be const, and made of numbers", quote(s.variable.name))
		}
	}
}

// hoist makes a declaration a constant of the unit, if it can be one.
func (p *parser) hoist(s *stmt) bool {
	if !s.variable.readOnly || !s.value.plain {
		return false
	}
	s.variable.storage = storeConstant
	p.unit.constants = append(p.unit.constants, s)
	return true
}

func (p *parser) atDeclaration() bool {
	t := p.peek()
	if _, isType := p.typeNamed(t.text); isType {
		return p.ahead(1).text != "("
	}
	return t.text == "const" || precisions[t.text] || t.kind == tokenWord && !keywords[t.text] && p.ahead(1).kind == tokenWord && !p.ahead(1).first
}

func (p *parser) declaration() (list []*stmt) {
	readOnly := p.accept("const")
	t := p.dataType()
	for more := true; more; more = p.accept(",") {
		v, at := p.variableOf(t)
		s := &stmt{kind: stmtDeclare, variable: v}
		switch {
		case p.peek().text == "(":
			at.fail("a function cannot be defined inside another: is a \"}\" missing above?")
		case p.accept("="):
			s.value = p.initialiser(v)
		case readOnly || v.typ.length == unsized:
			at.fail("%s needs a value", quote(v.name))
		default:
			s.value = p.zero(at, v.typ)
		}
		v.readOnly = readOnly
		if readOnly {
			if s.value.known && !s.value.plain {
				s.value = literal(at, v.typ, s.value.value)
			}
			v.value = s.value
		}
		p.declare(at, v)
		list = append(list, s)
	}
	return list
}

func (p *parser) initialiser(v *variable) *expr {
	if v.typ.length == 0 {
		return p.convert(p.expression(), v.typ)
	}
	at, element, closer := p.peek(), v.typ, "}"
	element.length = 0
	if !p.accept("{") {
		if t, _ := p.typeNamed(at.text); t != element {
			at.fail("an array starts from a list, such as %s[](a, b, c)", element)
		}
		if t := p.dataType(); v.typ.length == unsized && t.length > 0 {
			v.typ = t
		}
		p.expect("(")
		closer = ")"
	}
	items := p.arguments(closer)
	if v.typ.length == unsized {
		v.typ.length = min(max(len(items), 1), maxArray)
	}
	if len(items) != v.typ.length {
		at.fail("%s holds %d values, not %d", quote(v.name), v.typ.length, len(items))
	}
	for i, item := range items {
		items[i] = p.convert(item, element)
	}
	return p.node(exprConstruct, at.position, v.typ, "", items...)
}
