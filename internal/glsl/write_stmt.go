package glsl

import (
	"fmt"
	"strings"
)

func (w *Writer) block(list []*stmt) {
	w.indent++
	w.scope(func() { w.statements(list) })
	w.indent--
}

func (w *Writer) statements(list []*stmt) {
	for i, s := range list {
		w.notes(s.notes, i == 0)
		switch s.kind {
		case stmtBlock:
			w.line("{")
			w.block(s.body)
			w.line("}")
		case stmtIf:
			w.branch("", s)
		case stmtLoop:
			w.scope(func() { w.loop(s) })
		default:
			w.line(w.simple(s), ";")
		}
	}
}

func (w *Writer) branch(lead string, s *stmt) {
	w.line(lead, "if (", w.expr(s.value), ") {")
	w.block(s.body)
	if len(s.otherwise) == 1 && s.otherwise[0].kind == stmtIf {
		w.branch("} else ", s.otherwise[0])
		return
	}
	if len(s.otherwise) > 0 {
		w.line("} else {")
		w.block(s.otherwise)
	}
	w.line("}")
}

func (w *Writer) loop(s *stmt) {
	start, test := w.list(s.start), "true"
	if s.value != nil {
		test = w.expr(s.value)
	}
	// Godot takes a clause that starts with a type for a declaration.
	if first, _, _ := strings.Cut(test, "("); Keyword(first) && first != test {
		test = "(" + test + ")"
	}
	switch {
	case len(s.start)+len(s.step) == 0:
		w.line("while (", test, ") {")
	case len(s.step) > 1 && w.dialect.oneStep:
		w.line("{")
		w.indent++
		w.line(start, ";")
		w.line("loop {")
		w.line("    if (!(", test, ")) { break; }")
		w.block(s.body)
		w.line("    continuing { ", strings.Join(w.each(s.step), "; "), "; }")
		w.line("}")
		w.indent--
		w.line("}")
		return
	default:
		w.line("for (", start, "; ", test, "; ", w.list(s.step), ") {")
	}
	w.block(s.body)
	w.line("}")
}

func (w *Writer) each(list []*stmt) (texts []string) {
	for _, s := range list {
		texts = append(texts, w.simple(s))
	}
	return texts
}

func (w *Writer) list(list []*stmt) string { return strings.Join(w.each(list), ", ") }

// simple returns a statement that holds no others, without its semicolon.
func (w *Writer) simple(s *stmt) string {
	switch s.kind {
	case stmtDeclare:
		return w.declaration(s.variable, s.value)
	case stmtAssign:
		return w.assignment(s)
	case stmtCall:
		return w.expr(s.value)
	case stmtBreak:
		return "break"
	case stmtContinue:
		return "continue"
	}
	if s.value == nil {
		return "return"
	}
	return "return " + w.expr(s.value)
}

func (w *Writer) declaration(v *variable, value *expr) string {
	text := " = " + w.expr(value)
	switch {
	case v.storage == storeConstant:
		return w.dialect.constant + w.typed(v.typ, w.names[v]) + text
	case w.dialect.typeLast && (v.written || v.typ.length > 0):
		return "var " + w.declare(v) + text
	case w.dialect.typeLast:
		return "let " + w.declare(v) + text
	case v.readOnly && value.plain:
		return "const " + w.typed(v.typ, w.declare(v)) + text
	}
	return w.typed(v.typ, w.declare(v)) + text
}

func (w *Writer) assignment(s *stmt) string {
	target, value := s.target, s.value
	if w.dialect.pointers && target.kind == exprSwizzle && len(target.text) > 1 {
		whole := target.args[0]
		lines := append([]string{"var v = a;"}, scatter("v", target.text, "b")...)
		with := w.shim("with_"+target.text, whole.typ, operands(whole, value), append(lines, "return v;")...)
		return fmt.Sprintf("%s = %s(%[1]s, %[3]s)", w.expr(whole), with, w.arguments(value))
	}
	if !s.compound {
		return w.expr(target) + " = " + w.expr(value)
	}
	by := w.rightOperand(value)
	if op := value.text; (op == "+" || op == "-") && target.typ == intType && by.kind == exprLiteral && by.value == 1 {
		return w.expr(target) + op + op
	}
	return w.expr(target) + " " + value.text + "= " + w.expr(by)
}

// scatter returns statements that write a value to a swizzle, a component at a time.
func scatter(whole, letters, value string) (lines []string) {
	if len(letters) == 1 {
		return []string{fmt.Sprintf("%s.%s = %s;", whole, letters, value)}
	}
	for i, letter := range letters {
		lines = append(lines, fmt.Sprintf("%s.%c = %s.%c;", whole, letter, value, "xyzw"[i]))
	}
	return lines
}
