package glsl

import (
	"cmp"
	"math"
	"slices"
)

// MaxRounds is how often the loops of one snippet may go round, all together.
const MaxRounds = 16384

// likelyRounds stands for a loop with no fixed count in estimates of work.
const likelyRounds = 512

// effort is what running some code takes. It is in floats, as ints would overflow.
type effort struct {
	// size and loops count operations and loops with every call inlined; work
	// and rounds count them with the loops multiplied out too.
	size, loops, work, rounds float64
	// depth is that of the calls. Open says that a loop has no fixed count.
	depth int
	open  bool
}

var operation = effort{size: 1, work: 1}

func (l *effort) add(m effort, times float64) {
	l.size, l.work, l.rounds = l.size+m.size, l.work+m.work*times, l.rounds+m.rounds*times
	l.loops, l.depth, l.open = l.loops+m.loops, max(l.depth, m.depth), l.open || m.open
}

// Size is how much code a driver must compile, once it has inlined every call.
type Size struct{ Operations, Loops float64 }

// Size returns the operations of the named functions together, and the most loops in any one.
func (u *Unit) Size(names ...string) (total Size) {
	for f, l := range measure(u.functions) {
		if slices.Contains(names, f.name) {
			total = Size{total.Operations + l.size, max(total.Loops, l.loops)}
		}
	}
	return total
}

// measure returns the load of each function. They come callees first.
func measure(functions []*function) meter {
	m := meter{}
	for _, f := range functions {
		l := m.statements(f.body)
		l.depth++
		m[f] = l
	}
	return m
}

type meter map[*function]effort

func (m meter) statements(list []*stmt) (total effort) {
	for i, s := range list {
		own := operation
		count := func(e *expr) {
			own.add(m[e.function], 1)
			if len(e.args) > 0 {
				own.add(operation, 1)
			}
		}
		s.target.walk(count)
		s.value.walk(count)
		for _, inner := range [][]*stmt{s.start, s.step, s.body, s.otherwise} {
			own.add(m.statements(inner), 1)
		}
		times := 1
		if s.kind == stmtLoop {
			var fixed bool
			times, fixed = rounds(s, list[max(0, i-4):i])
			if !fixed {
				times, own.open = cmp.Or(s.likely, likelyRounds), true
			}
			own.rounds++
			own.loops++
		}
		total.add(own, float64(times))
	}
	return total
}

// rounds counts how often a loop can run, if it steps one counter from a constant
// to a constant. The counter may be among the declarations just before it.
func rounds(loop *stmt, before []*stmt) (n int, fixed bool) {
	test := loop.value
	for test != nil && test.kind == exprBinary && test.text == "&&" {
		test = test.args[0]
	}
	if test == nil || test.kind != exprBinary || !isCompare(test.text) || !test.args[1].known {
		return 0, false
	}
	counter := test.args[0].variable
	start := startOf(counter, slices.Concat(before, loop.start))
	step := slices.IndexFunc(loop.step, func(s *stmt) bool { return s.compound && s.target.variable == counter })
	if start == nil || step < 0 || counter.storage != storeLocal {
		return 0, false
	}
	others := slices.Concat(loop.body, loop.step[:step], loop.step[step+1:], []*stmt{{kind: stmtCall, value: loop.value}})
	change := loop.step[step].value
	if !change.args[1].known || writes(others)[counter] {
		return 0, false
	}
	b := counter.typ.base
	// Floats round differently from GPU to GPU, so that only < and > are sure to end.
	if b == baseFloat && precedence[test.text] == precedence["=="] {
		return 0, false
	}
	for x := start.value; operate(test.text, x, test.args[1].value, b) != 0; n++ {
		if n > MaxRounds {
			break
		}
		x = fit(operate(change.text, x, change.args[1].value, b), b)
	}
	return n, true
}

// startOf returns the constant that a counter holds after the statements, or nil.
func startOf(counter *variable, list []*stmt) *expr {
	for i, s := range slices.Backward(list) {
		if s.kind != stmtDeclare {
			break
		}
		if s.variable == counter && s.value.known && !writes(list[i:])[counter] {
			return s.value
		}
	}
	return nil
}

// leastRounds holds how often the loops of each function go round for certain.
type leastRounds map[*function]float64

// surelyOverruns reports whether the last of some functions needs more than MaxRounds at every place. They come callees first.
func surelyOverruns(functions []*function) bool {
	least := leastRounds{}
	for _, f := range functions {
		least[f] = least.statements(f.body)
	}
	return least[functions[len(functions)-1]] > MaxRounds
}

func (least leastRounds) statements(list []*stmt) (total float64) {
	escapes := func(list []*stmt) bool { return jumps(list, stmtReturn) || jumps(list, stmtBreak) }
	for i, s := range list {
		switch s.kind {
		case stmtLoop:
			n, fixed := rounds(s, list[max(0, i-4):i])
			switch {
			case escapes(s.body):
			case s.value == nil || s.value.known && s.value.value != 0:
				return math.Inf(1)
			case fixed && n > 0 && s.value.text != "&&":
				total += float64(n) * (1 + least.statements(s.body))
			}
		case stmtBlock:
			total += least.statements(s.body)
		case stmtIf:
			total += least.expr(s.value) + min(least.statements(s.body), least.statements(s.otherwise))
		default:
			total += least.expr(s.value)
		}
		if escapes(list[i:i+1]) || jumps(list[i:i+1], stmtContinue) {
			break
		}
	}
	return total
}

func (least leastRounds) expr(e *expr) (total float64) {
	if e == nil {
		return 0
	}
	for i, arg := range e.args {
		if i == 0 || !isConditional(e) {
			total += least.expr(arg)
		}
	}
	return total + least[e.function]
}

// bound makes all loops share one allowance of rounds, which the last function holds, and returns that.
func (p *parser) bound(functions []*function) *variable {
	at := position{1, 1}
	left := &variable{name: "rounds_left", typ: intType, written: true}
	for _, f := range functions {
		walkStmts(f.body, func(s *stmt) {
			if s.kind != stmtLoop {
				return
			}
			test := p.binary(at, ">", use(at, left), literal(at, intType, 0))
			if s.value != nil && (!s.value.known || s.value.value == 0) {
				test = p.binary(s.value.at, "&&", s.value, test)
			}
			s.value = test
			s.body = slices.Insert(s.body, 0, p.assign(at, "-", use(at, left), literal(at, intType, 1)))
		})
	}
	p.body.body = slices.Insert(p.body.body, 0, &stmt{
		kind: stmtDeclare, variable: left, value: literal(at, intType, MaxRounds),
		notes: []string{"The loops below share this allowance, so that none can hang the GPU."},
	})
	thread(functions, func(v *variable) bool { return v == left }, func(f *function) bool { return f == p.body })
	return left
}
