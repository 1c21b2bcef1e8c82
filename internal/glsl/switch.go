package glsl

import "slices"

// The languages disagree on falling through a switch, and on what break leaves, so each becomes ifs.

// switchArm is the statements after one run of labels.
type switchArm struct {
	labels    []*expr
	isDefault bool
	body      []*stmt
	// declared holds the body's own declarations, even those that are never reached.
	declared []*stmt
}

func (p *parser) switchStatement() *stmt {
	at := p.take().position
	p.onlyInSnippets(at, "switch")
	p.expect("(")
	value := p.sequence()
	if !value.typ.scalar() || !value.typ.integer() {
		value.at.fail("a switch needs an int, not %s", value.typ)
	}
	p.expect(")")
	arms := p.switchArms(value.typ)

	chosen, running := &variable{name: "chosen", typ: value.typ}, &variable{name: "running", typ: boolType}
	body := append([]*stmt{declare(chosen, value)}, p.sharedDeclarations(at, arms)...)
	simple, labels := true, []*expr{}
	for i, arm := range arms {
		simple = simple && !jumps(withoutLastBreak(arm.body), stmtBreak) && (leaves(arm.body) || i == len(arms)-1)
		labels = append(labels, arm.labels...)
	}
	if !simple {
		body = append(body, declare(running, literal(at, boolType, 0)))
	}
	for _, arm := range arms {
		test := p.isAmong(at, chosen, arm.labels)
		if arm.isDefault {
			others := slices.DeleteFunc(slices.Clone(labels), func(label *expr) bool { return slices.Contains(arm.labels, label) })
			test = p.prefix(at, "!", p.isAmong(at, chosen, others))
		}
		branch := &stmt{kind: stmtIf, value: test, body: withoutLastBreak(arm.body)}
		if !simple {
			branch.value = p.binary(at, "||", use(at, running), test)
			branch.body = append([]*stmt{set(running, literal(at, boolType, 1))}, p.withoutBreaks(at, arm.body, running)...)
		}
		body = append(body, branch)
	}
	return &stmt{kind: stmtBlock, body: body}
}

func (p *parser) switchArms(t dataType) (arms []*switchArm) {
	p.expect("{")
	p.open()
	defer p.close()
	p.switches++
	defer func() { p.switches-- }()
	seen, seenDefault, inLabels := map[float64]bool{}, false, false
	for !p.accept("}") {
		word := p.peek()
		isLabel := word.text == "case" || word.text == "default"
		switch {
		case isLabel && !inLabels:
			arms = append(arms, &switchArm{})
		case word.kind == tokenEnd:
			p.expect("}")
		case arms == nil:
			word.fail(`expected "case" before %s`, word)
		}
		arm := arms[len(arms)-1]
		if inLabels = isLabel; !isLabel {
			list := p.statement()
			arm.body = extend(arm.body, list)
			arm.declared = append(arm.declared, slices.DeleteFunc(slices.Clone(list), func(s *stmt) bool { return s.kind != stmtDeclare })...)
			continue
		}
		twice := seenDefault
		if p.take().text == "default" {
			arm.isDefault, seenDefault = true, true
		} else if label := folded(p.expression()); !label.known || !label.typ.integer() {
			label.at.fail("a case needs a constant whole number")
		} else {
			label = literal(label.at, t, label.value)
			twice, seen[label.value], arm.labels = seen[label.value], true, append(arm.labels, label)
		}
		if twice {
			word.fail("the switch has this case already")
		}
		p.expect(":")
	}
	return arms
}

// sharedDeclarations takes the variables that a later arm uses out of the arms that declare them.
func (p *parser) sharedDeclarations(at position, arms []*switchArm) (list []*stmt) {
	used := map[*variable]bool{}
	for _, arm := range slices.Backward(arms) {
		for _, s := range arm.declared {
			if v := s.variable; used[v] && s.value.known {
				list = append(list, declare(v, literal(at, v.typ, s.value.value)))
			} else if used[v] {
				list, v.readOnly = append(list, declare(v, p.zero(at, v.typ))), false
			}
			if used[s.variable] {
				s.variable.readOnly = false
				*s = *set(s.variable, s.value)
			}
		}
		walkExprs(arm.body, func(e *expr) { used[e.variable] = true })
	}
	return list
}

// isAmong returns the test of a variable against some labels, as a shallow tree.
func (p *parser) isAmong(at position, v *variable, labels []*expr) *expr {
	switch half := len(labels) / 2; len(labels) {
	case 0:
		return literal(at, boolType, 0)
	case 1:
		return p.binary(at, "==", use(at, v), labels[0])
	default:
		return p.binary(at, "||", p.isAmong(at, v, labels[:half]), p.isAmong(at, v, labels[half:]))
	}
}

// withoutLastBreak returns some statements without the break that ends them, if one does.
func withoutLastBreak(list []*stmt) []*stmt {
	if len(list) == 0 {
		return nil
	}
	switch rest, last := list[:len(list)-1], list[len(list)-1]; last.kind {
	case stmtBreak:
		return rest
	case stmtBlock:
		return append(slices.Clone(rest), &stmt{kind: stmtBlock, body: withoutLastBreak(last.body)})
	}
	return list
}

// withoutBreaks returns an arm's statements with each break clearing a flag, on which all that follows then depends.
func (p *parser) withoutBreaks(at position, list []*stmt, running *variable) []*stmt {
	i := slices.IndexFunc(list, func(s *stmt) bool { return jumps([]*stmt{s}, stmtBreak) })
	if i < 0 {
		return list
	}
	p.enter()
	defer p.leave()
	s, done, rest := list[i], list[:i+1:i+1], list[i+1:]
	if s.kind == stmtBreak {
		*s = *set(running, literal(at, boolType, 0))
	}
	s.body, s.otherwise = p.withoutBreaks(at, s.body, running), p.withoutBreaks(at, s.otherwise, running)
	if len(rest) == 0 {
		return done
	}
	return append(done, &stmt{kind: stmtIf, value: use(at, running), body: p.withoutBreaks(at, rest, running)})
}
