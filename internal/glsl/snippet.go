package glsl

import (
	"slices"
)

// Limits on a snippet: its text, and its operations once every call is inlined.
const (
	maxSnippetBytes = 64 << 10
	maxSnippetSize  = 20_000
	maxParameters   = 64
)

// Snippet is code that an artist wrote: an expression or statements, among which
// functions, structs and macros may be defined.
type Snippet struct {
	Code string
	// Outside declares the structs, uniforms and functions that the lowered body can see.
	// Given declares variables and functions made from those. Code may use or hide both.
	Outside, Given string
	// Samplers names those of the given functions that Code may also call through texture.
	Samplers []string
	// Result is float, vec2, vec3 or vec4.
	Result string
	// Prefix starts the name of everything declared beside the body.
	Prefix string
}

// Lowered is a snippet in plain GLSL that cannot run for ever.
type Lowered struct {
	Helpers, Body string
	// Work estimates the operations for one pixel.
	Work int
	// Lookups holds the functions from outside that it calls, by name.
	Lookups map[string]Lookup
}

// Lower checks a snippet and writes it without macros, overloads, global
// variables or implicit conversions.
func Lower(s Snippet) (l Lowered, err error) {
	defer catch(&err)
	start := position{1, 1}
	if len(s.Code) > maxSnippetBytes {
		start.fail("the code is longer than the limit of %d KiB", maxSnippetBytes>>10)
	}
	p := newParser(false)
	p.declarations(s.Outside)
	for _, r := range p.unit.records {
		r.outside = true
	}
	for _, f := range p.unit.functions {
		f.outside = true
	}
	p.snippet = true
	p.body = &function{at: start, result: namedTypes[s.Result], defined: true}
	p.current = p.body
	given := p.topLevel(scan(s.Given))
	body := p.topLevel(callTextures(preprocess(scan(s.Code)), s.Samplers))
	if p.functions["mainImage"] != nil && !leaves(body) {
		body = append(body, p.mainImage()...)
	}
	p.body.body = p.finish(p.body, body)

	functions := calledFrom([]*function{p.body})
	p.share(functions, given)
	load := measure(functions)[p.body]
	l.Lookups = lookups(functions)
	switch {
	case load.depth > maxCallDepth:
		start.fail("calls are nested more than %d deep", maxCallDepth)
	case load.size > maxSnippetSize:
		start.fail("the code is too large: with its calls written out it has more than %d operations", maxSnippetSize)
	case load.open || load.rounds > MaxRounds:
		p.bound(functions)
		load.work *= min(1, MaxRounds/max(load.rounds, 1))
	}
	l.Work = int(min(load.work, load.size*MaxRounds))
	l.Helpers, l.Body = p.write(functions, s.Prefix)
	return l, nil
}

// topLevel reads a mix of statements and definitions in a scope of its own.
func (p *parser) topLevel(tokens []token) (body []*stmt) {
	p.open()
	p.tokens, p.next = tokens, 0
	for p.peek().kind != tokenEnd {
		if p.global() {
			continue
		}
		list := slices.DeleteFunc(p.statement(), func(s *stmt) bool { return s.kind == stmtDeclare && p.hoist(s) })
		for _, s := range list {
			if s.kind == stmtDeclare {
				s.variable.storage = storeTop
			}
		}
		body = extend(body, list)
	}
	return body
}

// mainImage calls a pasted Shadertoy shader, whose alpha that site ignores.
func (p *parser) mainImage() []*stmt {
	tokens := scan("{ vec4 color; mainImage(color, uv * u_resolution); return color.rgb; }")
	for i := range tokens {
		tokens[i].position = p.functions["mainImage"][0].at
	}
	return p.topLevel(tokens)[0].body
}

// share hands the body's variables to the functions that use them, and declares
// the given ones that are used.
func (p *parser) share(functions []*function, given []*stmt) {
	shared := func(v *variable) bool { return v.storage == storeTop || v.storage == storeUniform }
	thread(functions, shared, func(f *function) bool { return f == p.body })
	used := map[*variable]bool{}
	walkExprs(p.body.body, func(e *expr) { used[e.variable] = true })
	p.body.body = append(slices.DeleteFunc(given, func(s *stmt) bool { return !used[s.variable] }), p.body.body...)

	declared := map[*variable]bool{}
	for _, s := range p.body.body {
		walkExprs([]*stmt{s}, func(e *expr) {
			if v := e.variable; v != nil && v.storage == storeTop && !declared[v] {
				e.at.fail("this call uses %s before it is declared", quote(v.name))
			}
		})
		declared[s.variable] = true
	}
	for _, f := range functions {
		if len(f.params) > maxParameters {
			f.at.fail("%s has more than %d parameters and outer variables", quote(f.name), maxParameters)
		}
		walkExprs(f.body, checkChanges)
		walkStmts(f.body, func(s *stmt) { refuseChanges("on the left of an assignment: put its result in a variable", s.target) })
	}
}

// checkChanges refuses the uses of out parameters on which languages disagree.
func checkChanges(e *expr) {
	if e.kind == exprChoice || e.kind == exprBinary && (e.text == "&&" || e.text == "||") {
		refuseChanges(whenChosen, e.args[1:]...)
	}
	seen := map[*variable]bool{}
	for _, arg := range e.references() {
		if seen[arg.root()] {
			e.at.fail("a call that changes %s in two ways is not supported: use a copy", quote(arg.root().name))
		}
		seen[arg.root()] = true
	}
}

func (p *parser) write(functions []*function, prefix string) (helpers, body string) {
	u := p.unit
	u.functions = functions
	outside := slices.Clone(u.uniforms)
	u.keep([]*function{p.body})
	u.functions = slices.DeleteFunc(u.functions, func(f *function) bool { return f == p.body })

	w := NewWriter(u, GLSL, Naming{Prefix: prefix, Reserved: func(name string) bool { return Reserved(name) || p.records[name] != nil }})
	for _, v := range outside {
		w.names[v], w.taken[v.name] = v.name, true
	}
	for _, f := range u.functions {
		if f.outside {
			w.functions[f], w.taken[f.name] = f.name, true
		}
	}
	u.functions = slices.DeleteFunc(u.functions, func(f *function) bool { return f.outside })
	helpers = w.Source()
	return helpers, w.capture(func() { w.statements(p.body.body) })
}
