package glsl

import (
	"fmt"
	"slices"
	"strings"
)

// Naming says how a Writer names things.
type Naming struct {
	// Prefix starts the name of every struct, constant and function.
	Prefix string
	// Reserved, if set, reports names that the code around the unit uses.
	Reserved func(name string) bool
}

// Writer prints a unit in one dialect, renaming whatever would clash there.
type Writer struct {
	unit    *Unit
	dialect *Dialect
	options Naming

	taken, inScope, verdicts map[string]bool
	locals                   []string
	suffix                   map[string]int
	bound                    map[string]string
	names                    map[*variable]string
	records                  map[*record]string
	functions                map[*function]string
	functionNames            map[string]string

	// shims holds the functions that stand in for what the dialect lacks.
	shims     []string
	shimNames map[string]string
	out       *strings.Builder
	indent    int
}

// NewWriter returns a writer for u. Bind the uniforms, then ask for the Source.
func NewWriter(u *Unit, d *Dialect, o Naming) *Writer {
	return &Writer{
		unit: u, dialect: d, options: o,
		taken: map[string]bool{}, inScope: map[string]bool{}, suffix: map[string]int{}, bound: map[string]string{},
		names: map[*variable]string{}, records: map[*record]string{}, functions: map[*function]string{},
		functionNames: map[string]string{}, shimNames: map[string]string{}, verdicts: map[string]bool{},
	}
}

// Source returns the unit's structs, constants and functions.
func (w *Writer) Source() string {
	w.nameGlobals()
	var head, functions []string
	for _, r := range w.unit.records {
		if !r.outside {
			head = append(head, w.capture(func() { w.record(r) }))
		}
	}
	if len(w.unit.constants) > 0 {
		head = append(head, w.capture(func() { w.statements(w.unit.constants) }))
	}
	for _, f := range w.unit.functions {
		functions = append(functions, w.capture(func() { w.function(f) }))
	}
	return strings.Join(slices.Concat(head, w.shims, functions), "\n")
}

func (w *Writer) nameGlobals() {
	for _, v := range w.unit.uniforms {
		if text, ok := w.bound[v.name]; ok {
			w.names[v] = text
		} else if w.names[v] == "" {
			w.names[v], w.taken[v.name] = v.name, true
		}
	}
	for _, r := range w.unit.records {
		w.records[r] = r.name
		if !r.outside {
			w.records[r] = w.Own(r.name)
		}
	}
	for _, s := range w.unit.constants {
		w.names[s.variable] = w.Own(s.variable.name)
	}
	for _, f := range w.unit.functions {
		w.functions[f] = w.Own(f.name)
		w.functionNames[f.name] = w.functions[f]
	}
}

func (w *Writer) capture(write func()) string {
	w.out = &strings.Builder{}
	write()
	return w.out.String()
}

func (w *Writer) line(parts ...string) {
	w.out.WriteString(strings.Repeat("    ", w.indent))
	for _, part := range parts {
		w.out.WriteString(part)
	}
	w.out.WriteByte('\n')
}

func (w *Writer) notes(notes []string, first bool) {
	for i, note := range notes {
		if note != "" {
			w.line("// ", note)
		} else if i > 0 || !first {
			w.out.WriteByte('\n')
		}
	}
}

func (w *Writer) typeName(t dataType) string {
	switch {
	case t.length > 0 && w.dialect.typeLast:
		return fmt.Sprintf("array<%s, %d>", w.typeName(t.element()), t.length)
	case t.length > 0:
		return fmt.Sprintf("%s[%d]", w.typeName(t.element()), t.length)
	case t.record != nil:
		return w.records[t.record]
	}
	return w.dialect.typeName(t)
}

// typed returns a name with its type, as in a declaration.
func (w *Writer) typed(t dataType, name string) string {
	switch {
	case w.dialect.typeLast:
		return name + ": " + w.typeName(t)
	case t.length > 0:
		return fmt.Sprintf("%s %s[%d]", w.typeName(t.element()), name, t.length)
	}
	return w.typeName(t) + " " + name
}

func (w *Writer) record(r *record) {
	w.notes(r.notes, true)
	w.line("struct ", w.records[r], " {")
	w.scope(func() {
		for _, field := range r.fields {
			w.line("    ", w.typed(field.typ, w.declare(field)), w.dialect.fieldEnd)
		}
	})
	w.line("}", strings.Trim(w.dialect.fieldEnd, ","))
}

// signature returns the start of a function, up to its brace.
func (w *Writer) signature(result dataType, name string, params []string) string {
	list := name + "(" + strings.Join(params, ", ") + ")"
	switch {
	case !w.dialect.typeLast:
		return w.typeName(result) + " " + list
	case result == voidType:
		return "fn " + list
	}
	return "fn " + list + " -> " + w.typeName(result)
}

func (w *Writer) parameter(v *variable, name string) string {
	switch {
	case !v.reference:
		return w.typed(v.typ, name)
	case w.dialect.pointers:
		return name + ": ptr<function, " + w.typeName(v.typ) + ">"
	}
	return "inout " + w.typed(v.typ, name)
}

func (w *Writer) function(f *function) {
	w.notes(f.notes, true)
	w.scope(func() {
		var params []string
		var copies []*stmt
		for _, v := range f.params {
			if w.dialect.pointers && v.written && !v.reference {
				given := &variable{name: v.name + "_in", typ: v.typ}
				copies, v = append(copies, &stmt{kind: stmtDeclare, variable: v, value: use(f.at, given)}), given
			}
			params = append(params, w.parameter(v, w.declare(v)))
		}
		w.line(w.signature(f.result, w.functions[f], params), " {")
		w.block(append(copies, f.body...))
		w.line("}")
	})
}

// shim returns the name of a small function in the dialect's own words, and adds
// it on first use. Its parameters are a, b, c and so on.
func (w *Writer) shim(name string, result dataType, params []*variable, lines ...string) string {
	var list []string
	for i, v := range params {
		list = append(list, w.parameter(v, shimParameter(i)))
	}
	body := " {\n    " + strings.Join(lines, "\n    ") + "\n}\n"
	key := w.signature(result, name, list) + body
	if w.shimNames[key] == "" {
		w.shimNames[key] = w.Own(name)
		w.shims = append(w.shims, w.signature(result, w.shimNames[key], list)+body)
	}
	return w.shimNames[key]
}

func shimParameter(i int) string {
	if i < 16 {
		return string(rune('a' + i))
	}
	return fmt.Sprint("a", i)
}
