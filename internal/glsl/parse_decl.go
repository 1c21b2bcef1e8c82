package glsl

import (
	"maps"
	"slices"
)

var (
	precisions     = wordSet("highp mediump lowp")
	parameterWords = wordSet("const in out inout")
)

// typeNamed returns the type that a word stands for here, if it does.
func (p *parser) typeNamed(name string) (dataType, bool) {
	if t, ok := namedTypes[name]; ok {
		return t, true
	}
	r := p.records[name]
	switch v := p.lookup(name); {
	case v != nil && (v.names == nil || v.names.outside && p.functions[name] != nil):
		return dataType{}, false
	case v != nil:
		r = v.names
	case name == "sampler2D" && !p.snippet:
		return dataType{base: baseSampler}, true
	case name == "sampler2D":
		// Not every language can hand a texture on, so a snippet's sampler is its number among the inputs.
		r = p.ownRecord("Sampler", "the_sampler", &variable{name: "index", typ: intType})
	case p.snippet || p.isHelper:
		if m := oblongName.FindStringSubmatch(name); m != nil {
			return p.matrixType(int(m[1][0]-'0'), int(m[2][0]-'0')), true
		}
	}
	if r == nil || p.lookup(name) == nil && !p.isHelper && name != "sampler2D" {
		return dataType{}, false
	}
	return r.typ(), true
}

// unsized is the length of an array that takes it from its initialiser.
const unsized = -1

func (p *parser) dataType() dataType {
	if precisions[p.peek().text] {
		p.next++
	}
	if p.peek().text == "struct" {
		return p.brackets(p.record())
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
		case t.size == 0 && t.record == nil:
			at.fail("there are no arrays of %s", t)
		}
		t.length = unsized
		if p.peek().text != "]" {
			e := folded(p.expression())
			if !e.known || !e.typ.integer() || e.value < 1 || e.value > maxArray {
				e.at.fail("an array's length must be a constant whole number from 1 to %d", maxArray)
			}
			t.length = int(e.value)
		}
		p.expect("]")
		checkLeaves(at.position, t)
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
	case p.snippet && p.atExternal():
		p.bindExternals(p.externals())
	case p.snippet && engineLines[t.text] && (p.ahead(1).kind == tokenWord || p.ahead(1).text == ";"):
		p.skipStatement()
	case p.accept("uniform"):
		v, at := p.variableOf(p.dataType())
		p.expect(";")
		v.storage, v.readOnly = storeUniform, true
		p.declare(at, v)
		p.unit.uniforms = append(p.unit.uniforms, v)
	case t.text == "struct" && !p.snippet:
		p.record()
		p.expect(";")
	case p.atFunction():
		p.function()
	default:
		return false
	}
	return true
}

func (p *parser) atFunction() bool {
	n := 0
	if p.peek().text == "const" {
		n++
	}
	if precisions[p.ahead(n).text] {
		n++
	}
	if t := p.ahead(n); t.kind != tokenWord || keywords[t.text] {
		return false
	}
	if p.ahead(n+1).text == "[" {
		for n++; p.ahead(n).text != "]" && p.ahead(n).text != ";" && p.ahead(n).kind != tokenEnd; {
			n++
		}
	}
	return p.ahead(n+1).kind == tokenWord && p.ahead(n+2).text == "("
}

func (p *parser) function() {
	f := &function{notes: p.peek().notes().above}
	p.accept("const")
	f.result = p.dataType()
	name := p.name()
	f.name, f.at = name.text, name.position
	if f.result.length == unsized {
		name.fail("an array that is returned needs a length")
	} else if f.result.length > 0 {
		// HLSL cannot return an array, but can a struct that holds one.
		p.onlyInSnippets(f.at, "returning an array")
		key := "boxed_" + Identifier(f.result.spelt())
		f.result, f.boxed = p.ownRecord("Array", key, &variable{name: "values", typ: f.result}).typ(), true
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
	if !p.snippet && !p.isHelper {
		checkSequenced(f.body)
	}
	p.current = p.body
	p.unit.functions = append(p.unit.functions, f)
}

// register returns the function to fill in: f, or its prototype.
func (p *parser) register(f *function) *function {
	for i, other := range p.functions[f.name] {
		if !slices.EqualFunc(f.params, other.params, func(a, b *variable) bool { return a.typ == b.typ }) {
			continue
		}
		if other.given {
			p.functions[f.name][i] = f
			return f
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
	var readOnly, reference bool
	for ; parameterWords[p.peek().text] || precisions[p.peek().text]; p.next++ {
		word := p.peek().text
		readOnly, reference = readOnly || word == "const", reference || word == "out" || word == "inout"
	}
	t := p.dataType()
	if next := p.peek().text; (next == "," || next == ")") && t != voidType && t.length != unsized {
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
	if len(list) > 0 {
		list[0].notes = notes
	}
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
	return t.text == "const" || t.text == "struct" || precisions[t.text] || t.kind == tokenWord && !keywords[t.text] && p.ahead(1).kind == tokenWord && !p.ahead(1).first
}

func (p *parser) declaration() (list []*stmt) {
	readOnly := p.accept("const")
	t := p.dataType()
	for more := p.peek().text != ";"; more; more = p.accept(",") {
		v, at := p.variableOf(t)
		s := &stmt{kind: stmtDeclare, variable: v}
		switch {
		case p.peek().text == "(":
			at.fail("a function cannot be defined inside another: is a \"}\" missing above?")
		case p.accept("="):
			s.value = p.initialiser(v.typ)
			v.typ = s.value.typ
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

// initialiser reads the first value of a variable of a type. An array of no stated length takes the value's.
func (p *parser) initialiser(t dataType) *expr {
	at := p.peek().position
	if !p.accept("{") {
		e := p.expression()
		if t.length == unsized && e.typ.length > 0 {
			t.length = e.typ.length
		} else if t.length != 0 && e.typ.length == 0 {
			at.fail("an array starts from a list, such as %s[](a, b, c)", t.member(0))
		}
		return p.convert(e, t)
	}
	p.enter()
	defer p.leave()
	var items []*expr
	for !p.accept("}") {
		items = append(items, p.initialiser(t.member(len(items))))
		if p.peek().text != "}" {
			p.expect(",")
		}
	}
	return p.construct(at, t, items...)
}
