package glsl

import (
	"slices"
)

// WGSL has no assignment inside an expression and works out both sides of ?:, HLSL does that too and has arrays
// only in declarations, and no two agree on the order of operands. So whatever changes a variable gets a
// statement of its own, in order from the left, and what remains of its expression changes nothing.

// sequencer does that to functions whose shared variables have become parameters.
type sequencer struct {
	*parser
	// derives marks the functions that take derivatives. Their calls get statements of their own too.
	derives map[*function]bool
	// stored marks the targets that stand for the value of an assignment.
	stored map[*expr]bool
	out    []*stmt
}

func (p *parser) sequenceAll(derives map[*function]bool) {
	q, done := &sequencer{parser: p, derives: derives, stored: map[*expr]bool{}}, map[*function]bool{}
	// Sequencing may call for new helpers.
	for more := true; more; {
		more = false
		for _, f := range calledFrom([]*function{p.body}) {
			if !done[f] {
				f.body, done[f], more = q.statements(f.body), true, true
			}
		}
	}
}

// checkSequenced refuses, in code that is not sequenced, what some language would refuse or misread.
func checkSequenced(list []*stmt) {
	walkStmts(list, func(s *stmt) {
		if s.target != nil && picksLoosely(s.target) {
			s.target.at.fail("writing to a component by a variable index is not supported here")
		}
	})
	walkExprs(list, func(e *expr) {
		if e.kind == exprAssign || e.kind == exprChoice && !e.typ.simple() {
			e.at.fail("this needs a statement of its own here")
		}
	})
}

func (q *sequencer) add(list ...*stmt) { q.out = append(q.out, list...) }

// apart returns the statements that some work adds, instead of adding them.
func (q *sequencer) apart(work func()) []*stmt {
	outer := q.out
	q.out = nil
	work()
	inner := q.out
	q.out = outer
	return inner
}

func (q *sequencer) statements(list []*stmt) []*stmt {
	return q.apart(func() {
		for _, s := range list {
			first, notes := len(q.out), s.notes
			s.notes = nil
			if q.statement(s); len(q.out) > first {
				q.out[first].notes = notes
			}
		}
	})
}

func (q *sequencer) statement(s *stmt) {
	q.mark(s.value)
	switch s.kind {
	case stmtAssign:
		q.place(q.mark(s.target), changedBy(s.value))
		if picksLoosely(s.target) || s.value.typ.length > 0 {
			s.value = q.value(s.value)
		} else {
			s.value = q.whole(s.value)
		}
		s.compound = s.compound && s.value.kind == exprBinary && s.value.args[0] == s.target
		q.store(s)
		return
	case stmtCall:
		q.forEffect(s.value)
		return
	case stmtLoop:
		q.loop(s)
		return
	case stmtIf:
		s.value = q.value(s.value)
	case stmtDeclare, stmtReturn:
		s.value = q.whole(s.value)
	}
	s.body, s.otherwise = q.statements(s.body), q.statements(s.otherwise)
	q.add(s)
}

// mark finds which parts of an expression are busy, and returns it.
func (q *sequencer) mark(e *expr) *expr {
	e.walk(func(e *expr) {
		e.busy = e.kind == exprComma || e.references() != nil || q.takesDerivative(e) || e.kind == exprChoice && !e.typ.simple() ||
			e.kind == exprConstruct && e.typ.length > 0 || slices.ContainsFunc(e.args, func(arg *expr) bool { return arg.busy })
	})
	return e
}

func (q *sequencer) takesDerivative(e *expr) bool { return isDerivative(e) || q.derives[e.function] }

// changedBy returns the variables that some marked expressions change.
func changedBy(list ...*expr) (changed map[*variable]bool) {
	var acting []*stmt
	for _, e := range list {
		if e.busy {
			acting = append(acting, &stmt{kind: stmtCall, value: e})
		}
	}
	if acting == nil {
		return nil
	}
	return writes(acting)
}

// hold returns a new variable that has e's value as it is now.
func (q *sequencer) hold(name string, e *expr) *expr {
	v := &variable{name: name, typ: e.typ}
	q.add(declare(v, e))
	return use(e.at, v)
}

// keep returns an operand with its calls, constructors and assignments worked out before some variables change.
// A variable that only operators work on is read afterwards. Mesa does that, and terse shaders rely on it.
func (q *sequencer) keep(e *expr, changed map[*variable]bool) *expr {
	converts := e.kind == exprConstruct && len(e.args) == 1 && e.args[0].typ.size == e.typ.size
	switch {
	case !reads(e, changed):
		return e
	case q.stored[e] || e.kind == exprCall || e.kind == exprBuiltin || e.kind == exprConstruct && !converts || e.kind == exprChoice:
		return q.hold("before", e)
	}
	for i, arg := range e.args {
		e.args[i] = q.keep(arg, changed)
	}
	return e
}

func reads(e *expr, variables map[*variable]bool) bool {
	return len(variables) > 0 && e.has(func(part *expr) bool { return variables[part.variable] })
}

// value returns a marked expression as one that needs no statement.
func (q *sequencer) value(e *expr) *expr {
	if e = q.whole(e); e.busy {
		return q.hold("result", e)
	}
	return e
}

// whole is value for all of a statement's expression, which may itself be a call that changes something, or an array.
// It is then still marked busy.
func (q *sequencer) whole(e *expr) *expr {
	switch {
	case e == nil || !e.busy:
		return e
	case e.kind == exprComma:
		q.forEffect(e.args[0])
		return q.whole(e.args[1])
	case e.kind == exprAssign:
		return q.perform(e)
	case e.kind == exprCall:
		return q.call(e)
	case isConditional(e):
		return q.conditional(e)
	}
	for i, arg := range e.args {
		later := changedBy(e.args[i+1:]...)
		e.args[i] = q.keep(q.value(arg), later)
	}
	if e.busy = e.kind == exprConstruct && e.typ.length > 0; isDerivative(e) {
		return q.hold("slope", e)
	}
	return e
}

// isConditional reports whether the first operand of e says if the others are worked out.
func isConditional(e *expr) bool {
	return e.kind == exprChoice || e.kind == exprBinary && (e.text == "&&" || e.text == "||")
}

// branch returns the if that does what a conditional expression does, given what to do with an operand that is chosen.
func (q *sequencer) branch(e, test *expr, each func(operand *expr)) *stmt {
	s := &stmt{kind: stmtIf, value: test, body: q.apart(func() { each(e.args[1]) })}
	if e.kind == exprChoice {
		s.otherwise = q.apart(func() { each(e.args[2]) })
	} else if e.text == "||" {
		s.value = q.prefix(e.at, "!", test)
	}
	return s
}

func (q *sequencer) conditional(e *expr) *expr {
	e.args[0] = q.value(e.args[0])
	if e.typ.simple() && !e.args[1].busy && !e.args[len(e.args)-1].busy {
		e.busy = false
		return e
	}
	start, test := e.args[0], e.args[0]
	if e.kind == exprChoice {
		start = q.whole(q.mark(q.zero(e.at, e.typ)))
	}
	result := q.hold("chosen", start)
	if e.kind != exprChoice {
		test = use(e.at, result.variable)
	}
	q.add(q.branch(e, test, func(operand *expr) { q.add(set(result.variable, q.value(operand))) }))
	return result
}

// forEffect adds the statements that do what a marked expression does, whose value is not wanted.
func (q *sequencer) forEffect(e *expr) {
	switch {
	case e.kind == exprAssign:
		q.store(q.assignmentOf(e))
	case e.kind == exprCall:
		if e = q.call(e); e.kind == exprCall {
			q.add(&stmt{kind: stmtCall, value: e})
		}
	case !e.busy:
	case isConditional(e):
		q.add(q.branch(e, q.value(e.args[0]), q.forEffect))
	default:
		for _, arg := range e.args {
			q.forEffect(arg)
		}
	}
}
