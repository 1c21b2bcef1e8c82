package glsl

import (
	"slices"
	"strings"
)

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
		return []*stmt{p.branches()}
	case "for", "while", "do":
		return []*stmt{p.loop()}
	case "switch":
		return []*stmt{p.switchStatement()}
	case "break", "continue":
		p.next++
		list = []*stmt{{kind: stmtContinue}}
		if t.text == "break" {
			list[0].kind = stmtBreak
		}
		if p.loops == 0 && (p.switches == 0 || t.text == "continue") {
			t.fail("%s is not inside a loop", t)
		}
	case "return":
		list = p.returnStatement()
	case "discard":
		p.onlyInSnippets(p.take().position, "discard")
		list = []*stmt{set(p.discarded, literal(t.position, boolType, 1)), {kind: stmtReturn}}
		if p.current.result != voidType {
			list[1].value = p.zero(t.position, p.current.result)
		}
	case "precision":
		p.skipStatement()
		return nil
	case ";":
	default:
		list = p.simple()
	}
	if p.peek().kind != tokenEnd || p.current != p.body {
		p.expect(";")
	}
	return list
}

// branches reads an if with all of its else ifs.
func (p *parser) branches() *stmt {
	arm := func() *stmt {
		p.next++
		return &stmt{kind: stmtIf, value: p.condition(), body: p.scoped()}
	}
	first := arm()
	for last, arms := first, 1; p.accept("else"); arms++ {
		if p.peek().text != "if" {
			last.otherwise = p.scoped()
			break
		}
		p.checkDepth(p.peek().position, arms, maxChain)
		last.otherwise = []*stmt{arm()}
		last = last.otherwise[0]
	}
	return first
}

func (p *parser) returnStatement() []*stmt {
	word := p.take()
	if p.current.result != voidType {
		return []*stmt{{kind: stmtReturn, value: p.result(p.sequence())}}
	}
	var list []*stmt
	if p.peek().text != ";" {
		e := p.sequence()
		if e.typ != voidType {
			word.fail("a void function cannot return a value")
		}
		list = append(list, p.action(e))
	}
	return append(list, &stmt{kind: stmtReturn})
}

// skipStatement passes all up to and including the next semicolon.
func (p *parser) skipStatement() {
	for p.peek().text != ";" && p.peek().kind != tokenEnd {
		p.next++
	}
	p.expect(";")
}

func (p *parser) result(e *expr) *expr {
	if p.current.boxed {
		return p.construct(e.at, p.current.result, e)
	}
	if p.current == p.body {
		return p.wire(e, p.current.result)
	}
	return p.convert(e, p.current.result)
}

func (p *parser) condition() *expr {
	p.expect("(")
	e := p.convert(p.sequence(), boolType)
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
		e := p.expression()
		switch {
		case p.atResult() && e.typ != voidType && e.kind != exprAssign:
			list = append(list, &stmt{kind: stmtReturn, value: p.result(e)})
		case e.has(acts) || p.snippet && p.current != p.body:
			list = append(list, p.action(e))
		case p.peek().text != ";" && p.peek().text != ",":
			p.expect(";")
			fallthrough
		default:
			e.at.fail("this value is not used: assign it or return it")
		}
	}
	return list
}

// acts reports whether an expression may change something.
func acts(e *expr) bool { return e.kind == exprAssign || e.kind == exprCall }

// action returns the statement that works an expression out for what it changes.
func (p *parser) action(e *expr) *stmt {
	// The target of += is read too, so it must first be made to change nothing.
	if e.kind == exprAssign && (!p.snippet || !e.args[0].has(acts)) {
		return p.assign(e.at, e.text, e.args[0], e.args[1])
	}
	return &stmt{kind: stmtCall, value: e}
}

// atResult reports whether a snippet ends here, which makes the expression just read its result.
func (p *parser) atResult() bool {
	end := p.peek().kind == tokenEnd || p.peek().text == ";" && p.ahead(1).kind == tokenEnd
	return end && p.current == p.body && p.depth == 1
}

// assign checks `target op= value`.
func (p *parser) assign(at position, op string, target, value *expr) *stmt {
	p.change(target)
	if op != "" {
		value = p.binary(at, op, target, value)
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
		s.start, s.step = []*stmt{declare(first, literal(at, boolType, 1))}, []*stmt{set(first, literal(at, boolType, 0))}
		s.value = p.binary(at, "||", use(at, first), p.condition())
		p.expect(";")
	}
	return withPlainStart(s)
}

// withPlainStart returns a loop, or a block that holds what not every language can start it with and then the loop.
func withPlainStart(s *stmt) *stmt {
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
		s.value = p.convert(p.sequence(), boolType)
	}
	p.expect(";")
	if p.peek().text != ")" {
		s.step = p.actions()
	}
	p.expect(")")
}
