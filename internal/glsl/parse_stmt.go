package glsl

import (
	"slices"
	"strings"
)

var changeSigns = wordSet("= += -= *= /= %= &= |= ^= <<= >>= ++ --")

// statements reads up to and past the closing brace.
func (p *parser) statements() (list []*stmt) {
	for !p.accept("}") {
		if p.peek().kind == tokenEnd {
			p.expect("}")
		}
		list = extend(list, p.statement())
	}
	return list
}

// extend appends statements unless they cannot be reached, which some compilers complain of.
func extend(list, more []*stmt) []*stmt {
	if leaves(list) {
		return list
	}
	return append(list, more...)
}

// scoped reads the body of an if or a loop.
func (p *parser) scoped() []*stmt {
	p.open()
	defer p.close()
	if p.accept("{") {
		return p.statements()
	}
	return p.statement()
}

func (p *parser) statement() []*stmt {
	p.enter()
	defer p.leave()
	first := p.peek()
	list := p.bareStatement()
	if len(list) > 0 {
		list[0].notes = first.notes().above
		if list[0].body == nil {
			list[0].notes = slices.Concat(first.notes().above, p.tokens[p.next-1].notes().after)
		}
	}
	return list
}

func (p *parser) bareStatement() []*stmt {
	var list []*stmt
	switch t := p.peek(); t.text {
	case "{":
		return []*stmt{{kind: stmtBlock, body: p.scoped()}}
	case "if":
		p.next++
		s := &stmt{kind: stmtIf, value: p.condition(), body: p.scoped()}
		if p.accept("else") {
			s.otherwise = p.scoped()
		}
		return []*stmt{s}
	case "for", "while", "do":
		return []*stmt{p.loop()}
	case "break", "continue":
		p.next++
		if p.loops == 0 {
			t.fail("%s is not inside a loop", t)
		}
		list = []*stmt{{kind: stmtBreak}}
		if t.text == "continue" {
			list[0].kind = stmtContinue
		}
	case "return":
		p.next++
		list = []*stmt{{kind: stmtReturn}}
		if p.current.result != voidType {
			list[0].value = p.result(p.expression())
		} else if p.peek().text != ";" {
			t.fail("a void function cannot return a value")
		}
	case "struct":
		t.fail("structs inside functions are not supported: move it to the top")
	case "switch", "discard":
		t.fail("%s", unsupported[t.text])
	case ";":
	default:
		list = p.simple()
	}
	if p.peek().kind != tokenEnd || p.current != p.body {
		p.expect(";")
	}
	return list
}

func (p *parser) result(e *expr) *expr {
	if p.current == p.body {
		return p.wire(e, p.current.result)
	}
	return p.convert(e, p.current.result)
}

func (p *parser) condition() *expr {
	p.expect("(")
	e := p.convert(p.expression(), boolType)
	p.expect(")")
	return e
}

// simple reads a declaration, or assignments and calls with commas between them.
func (p *parser) simple() []*stmt {
	if p.atDeclaration() {
		return p.declaration()
	}
	return p.actions()
}

func (p *parser) actions() (list []*stmt) {
	for more := true; more; more = p.accept(",") {
		if t := p.peek(); p.accept("++") || p.accept("--") {
			list = append(list, p.assign(t, p.unary(), nil))
			continue
		}
		e := p.expression()
		switch {
		case changeSigns[p.peek().text]:
			list = append(list, p.assignments(e)...)
		case p.atResult() && e.typ != voidType:
			list = append(list, &stmt{kind: stmtReturn, value: p.result(e)})
		case e.kind == exprCall:
			list = append(list, &stmt{kind: stmtCall, value: e})
		case p.peek().text != ";" && p.peek().text != ",":
			p.expect(";")
			fallthrough
		default:
			e.at.fail("this value is not used: assign it or return it")
		}
	}
	return list
}

// atResult reports whether a snippet ends here, which makes the expression just read its result.
func (p *parser) atResult() bool {
	end := p.peek().kind == tokenEnd || p.peek().text == ";" && p.ahead(1).kind == tokenEnd
	return end && p.current == p.body && p.depth == 1
}

// assignments reads the rest of `a = b = c`, which becomes `b = c; a = b`.
func (p *parser) assignments(target *expr) []*stmt {
	p.enter()
	defer p.leave()
	sign := p.take()
	if sign.text == "++" || sign.text == "--" {
		return []*stmt{p.assign(sign, target, nil)}
	}
	var before []*stmt
	value := p.expression()
	if next := p.peek().text; changeSigns[next] && strings.HasSuffix(next, "=") {
		before = p.assignments(value)
	}
	return append(before, p.assign(sign, target, value))
}

// assign checks `target sign value`. For ++ and -- the value is nil.
func (p *parser) assign(sign *token, target, value *expr) *stmt {
	p.change(target)
	if target.typ.length != 0 {
		sign.fail("assigning a whole array is not supported: copy it in a loop")
	}
	op := sign.text[:len(sign.text)-1]
	if value == nil {
		value = literal(sign.position, intType, 1)
	}
	if op != "" {
		value = p.binary(sign.position, op, target, value)
	}
	s := &stmt{kind: stmtAssign, target: target, value: p.convert(value, target.typ)}
	s.compound = op != "" && s.value.kind == exprBinary && s.value.args[0] == target && !target.typ.matrix && !s.value.args[1].typ.matrix
	return s
}

// change checks that e can be written to.
func (p *parser) change(e *expr) {
	v := e.root()
	if v == nil {
		e.at.fail("only a variable can be changed")
	}
	if v.readOnly {
		e.at.fail("%s cannot be changed", quote(v.name))
	}
	v.written = true
	for i := range len(e.text) {
		if e.kind == exprSwizzle && strings.IndexByte(e.text, e.text[i]) != i {
			e.at.fail("a swizzle that is written to cannot repeat a component")
		}
	}
	if e.kind == exprIndex && e.args[0].kind == exprSwizzle {
		e.at.fail("writing to an index of a swizzle is not supported")
	}
}

// loop reads any loop as a for loop.
func (p *parser) loop() *stmt {
	p.open()
	defer p.close()
	s := &stmt{kind: stmtLoop}
	word := p.take()
	switch word.text {
	case "while":
		s.value = p.condition()
	case "for":
		p.loopHead(s)
	}
	p.loops++
	s.body = p.scoped()
	p.loops--
	if word.text == "do" {
		p.expect("while")
		at := word.position
		first := &variable{name: "first", typ: boolType, written: true}
		s.start = []*stmt{{kind: stmtDeclare, variable: first, value: literal(at, boolType, 1)}}
		s.step = []*stmt{{kind: stmtAssign, target: use(at, first), value: literal(at, boolType, 0)}}
		s.value = p.binary(at, "||", use(at, first), p.condition())
		p.expect(";")
	}
	if len(s.start) > 1 || len(s.start) == 1 && (s.start[0].kind != stmtDeclare || s.start[0].variable.readOnly || !s.start[0].variable.typ.simple()) {
		before := s.start
		s.start = nil
		return &stmt{kind: stmtBlock, body: append(before, s)}
	}
	return s
}

func (p *parser) loopHead(s *stmt) {
	p.enter()
	defer p.leave()
	p.expect("(")
	if p.peek().text != ";" {
		s.start = p.simple()
	}
	p.expect(";")
	if p.peek().text != ";" {
		s.value = p.convert(p.expression(), boolType)
	}
	p.expect(";")
	if p.peek().text != ")" {
		s.step = p.actions()
	}
	p.expect(")")
}
