package glsl

import (
	"maps"
	"slices"
)

// This file holds how a sequencer writes to variables: by assignments, and through calls.

// assignmentOf returns the statement for an assignment, having added what its operands need.
func (q *sequencer) assignmentOf(e *expr) *stmt {
	q.place(e.args[0], changedBy(e.args[1]))
	return q.assign(e.at, e.text, e.args[0], q.value(e.args[1]))
}

// perform adds an assignment, and returns its value.
func (q *sequencer) perform(e *expr) (value *expr) {
	s := q.assignmentOf(e)
	switch {
	case e.postfix:
		value = q.hold("before", s.target)
	case s.target.has(func(part *expr) bool { return part.kind == exprIndex }):
		// The assignment might change its own index.
		value = q.hold("result", s.value)
		s.value, s.compound = use(e.at, value.variable), false
	default:
		value = new(*s.target)
		q.stored[value] = true
	}
	q.store(s)
	return value
}

// place works out the indices in something that is written to, before some variables are changed.
func (q *sequencer) place(target *expr, changed map[*variable]bool) {
	if target.busy = false; target.kind == exprVariable {
		return
	}
	if target.kind != exprIndex {
		q.place(target.args[0], changed)
		return
	}
	q.place(target.args[0], merged(changed, changedBy(target.args[1])))
	if target.args[1] = q.value(target.args[1]); reads(target.args[1], changed) {
		target.args[1] = q.hold("index", target.args[1])
	}
}

func merged(a, b map[*variable]bool) map[*variable]bool {
	both := map[*variable]bool{}
	maps.Copy(both, a)
	maps.Copy(both, b)
	return both
}

// picksLoosely reports whether a target is in a vector or a matrix at an index that varies, which Microsoft's FXC cannot write to.
func picksLoosely(target *expr) bool {
	for e := target; e.kind != exprVariable; e = e.args[0] {
		if e.kind == exprIndex && e.args[0].typ.length == 0 && !e.args[1].known {
			return true
		}
	}
	return false
}

// store adds an assignment whose operands need no statement.
func (q *sequencer) store(s *stmt) {
	if !picksLoosely(s.target) {
		q.add(s)
		return
	}
	at, whole := s.target.at, s.target.args[0]
	var changed *expr
	if s.target.kind == exprIndex {
		t, count := whole.typ, whole.typ.indexes()
		with := q.helper("%s with_part(%[1]s whole, int i, %s part) { return %[1]s(%[3]s); }", t, t.element(), listOf(count, "i == # ? part : whole[#]", ", "))
		changed = q.invoke(at, with, whole, s.target.args[1], s.value)
	} else {
		changed = q.hold("part", whole)
		q.add(q.assign(at, "", q.swizzle(use(at, changed.variable), s.target.text), s.value))
	}
	q.store(q.assign(at, "", whole, changed))
}

// call returns a call whose arguments need no statement, or else its result. An argument that
// cannot be handed over in place is copied in and back, which is what GLSL means by inout.
func (q *sequencer) call(e *expr) *expr {
	changed := changedBy(e)
	for i, arg := range e.args {
		if later := changedBy(e.args[i+1:]...); e.function.params[i].reference {
			q.place(arg, changed)
		} else {
			e.args[i] = q.keep(q.value(arg), later)
		}
	}
	var back []*stmt
	// Shared variables come last, and must be the ones that stay in place.
	taken := map[*variable]bool{}
	for i, arg := range slices.Backward(e.args) {
		if !e.function.params[i].reference {
			continue
		}
		if taken[arg.root()] || picksLoosely(arg) {
			e.args[i] = q.hold("copy", arg)
			e.args[i].variable.written = true
			back = append(back, q.assign(e.at, "", arg, use(e.at, e.args[i].variable)))
		}
		taken[arg.root()] = true
	}
	if e.busy = e.references() != nil; back == nil && !q.derives[e.function] {
		return e
	}
	result := literal(e.at, boolType, 0)
	if e.typ == voidType {
		q.add(&stmt{kind: stmtCall, value: e})
	} else {
		result = q.hold("result", e)
	}
	for _, s := range slices.Backward(back) {
		q.store(s)
	}
	return result
}
