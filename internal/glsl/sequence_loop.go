package glsl

import "slices"

// loop sequences a loop. What its test and its step need statements for moves into the body.
func (q *sequencer) loop(s *stmt) {
	s.start, s.step, s.body = q.statements(s.start), q.statements(s.step), q.statements(s.body)
	var lead []*stmt
	test := s.value
	if slices.ContainsFunc(s.step, func(step *stmt) bool { return step.kind != stmtAssign && step.kind != stmtCall }) {
		if s.likely = boundIn(test); !jumps(s.body, stmtContinue) {
			s.body = extend(s.body, s.step)
		} else {
			// A continue must not pass the step over, so that starts every round but the first.
			at, again := position{1, 1}, &variable{name: "again", typ: boolType}
			s.start, s.value = append(s.start, declare(again, literal(at, boolType, 0))), nil
			lead = []*stmt{{kind: stmtIf, value: use(at, again), body: s.step}, set(again, literal(at, boolType, 1))}
		}
		s.step = nil
	}
	if test != nil && (test.busy || s.value == nil) {
		s.likely = boundIn(test)
		if s.value != nil && test.text == "&&" && !test.args[0].busy {
			s.value, test = test.args[0], test.args[1]
		} else {
			s.value = nil
		}
		lead = append(lead, q.apart(func() {
			q.add(&stmt{kind: stmtIf, value: q.prefix(test.at, "!", q.value(test)), body: []*stmt{{kind: stmtBreak}}})
		})...)
	}
	s.body = append(lead, s.body...)
	q.add(withPlainStart(s))
}

// boundIn returns the number that a loop's test counts up to, as in i++ < 80., or 0 if it shows none.
func boundIn(test *expr) int {
	for test != nil && test.text == "&&" {
		test = test.args[0]
	}
	if test == nil || test.text != "<" && test.text != "<=" || !test.args[1].known {
		return 0
	}
	return int(min(max(test.args[1].value, 0), MaxRounds))
}
