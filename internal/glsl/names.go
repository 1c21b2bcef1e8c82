package glsl

import (
	"regexp"
	"strconv"
	"strings"
)

var (
	identifier = regexp.MustCompile(`^[A-Za-z_][A-Za-z0-9_]{0,99}$`)
	notAName   = regexp.MustCompile(`[^A-Za-z0-9]+`)
)

// Identifier returns the letters and digits of any text, joined by underscores.
func Identifier(text string) string {
	name := notAName.ReplaceAllString(text, "_")
	name = strings.Trim(name[:min(len(name), 80)], "_")
	if name == "" || isDigit(name[0]) {
		return strings.TrimSuffix("n_"+name, "_")
	}
	return name
}

// reserved reports whether a name is not legal, or has another use.
func (w *Writer) reserved(name string) bool {
	verdict, known := w.verdicts[name]
	if !known {
		verdict = !identifier.MatchString(name) || w.dialect.reserved(name) || w.options.Reserved != nil && w.options.Reserved(name)
		w.verdicts[name] = verdict
	}
	return verdict
}

// Free reports whether a new global can have exactly this name.
func (w *Writer) Free(name string) bool {
	return !w.taken[name] && !w.inScope[name] && !w.reserved(name)
}

// Local returns a name like the wanted one that hides no global.
func (w *Writer) Local(wanted string) string {
	if w.Free(wanted) {
		return wanted
	}
	stem := Identifier(wanted)
	if w.reserved(stem + "_2") {
		// A whole family of names is reserved, such as gl_*.
		stem = "n_" + strings.ReplaceAll(stem, "dus", "du_s")
	}
	name := stem
	for n := max(2, w.suffix[stem]); !w.Free(name); n++ {
		name = stem + "_" + strconv.Itoa(n)
		// Many clashes on one stem must not take quadratic time.
		if n > 8 {
			w.suffix[stem] = n
		}
	}
	return name
}

// Global takes a name like the wanted one, for good.
func (w *Writer) Global(wanted string) string {
	name := w.Local(wanted)
	w.taken[name] = true
	return name
}

// Own takes a global name with the prefix.
func (w *Writer) Own(wanted string) string {
	if w.options.Prefix != "" {
		wanted = w.options.Prefix + strings.TrimLeft(wanted, "_")
	}
	return w.Global(wanted)
}

// Bind says what to write for a uniform: a name, or anything as tightly bound as one.
func (w *Writer) Bind(uniform, text string) { w.bound[uniform] = text }

// Bound returns what is written for a uniform.
func (w *Writer) Bound(uniform string) string { return w.bound[uniform] }

// Function returns the name that Source gave to a function.
func (w *Writer) Function(name string) string { return w.functionNames[name] }

// declare names a local variable. It hides nothing, which Godot forbids and
// which would change the meaning of `float x = x` in HLSL.
func (w *Writer) declare(v *variable) string {
	name := w.Local(v.name)
	w.names[v], w.inScope[name], w.locals = name, true, append(w.locals, name)
	return name
}

// scope runs write, and then forgets the locals that it declared.
func (w *Writer) scope(write func()) {
	outer := len(w.locals)
	write()
	for _, name := range w.locals[outer:] {
		delete(w.inScope, name)
	}
	w.locals = w.locals[:outer]
}
