package glsl

import (
	"slices"
)

// Limits on a snippet: its text, and its operations once every call is inlined.
const (
	maxSnippetBytes = 64 << 10
	maxSnippetSize  = 100_000
	maxParameters   = 240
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
	// Entry, if set, is the statements that run a whole shader by its function EntryPoint. They see Code's functions,
	// but only the given variables. Output names the given variable that the shader's out stands for.
	Entry, EntryPoint, Output string
	// LeftOut names a function of Code that is not even read.
	LeftOut string
	// Neighbors say, for a derivative, where the pixel beside this one and the one above or below it lie. Each declares
	// anew the uniforms that differ there, and the float slope_sign, by which a difference from there is multiplied.
	Neighbors [2]string
	// Probe asks, in place of the result, for 1 wherever the loops are cut short and else 0.
	Probe bool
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
	// Bounded says that its loops might need more than MaxRounds, and Overruns that they do so at every place.
	Bounded, Overruns bool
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
	neighbors := p.read(s)
	derives := deriving(calledFrom([]*function{p.body}))
	p.sequenceAll(derives)

	functions := calledFrom([]*function{p.body})
	load := measure(functions)[p.body]
	switch {
	case load.depth > maxCallDepth:
		start.fail("calls are nested more than %d deep", maxCallDepth)
	case load.size > maxSnippetSize:
		start.fail("the code is too large: with its calls written out it has more than %d operations", maxSnippetSize)
	case load.open || load.rounds > MaxRounds:
		l.Bounded, l.Overruns = true, surelyOverruns(functions)
		left := p.bound(functions)
		load.work *= min(1, MaxRounds/max(load.rounds, 1))
		if s.Probe {
			p.mapResults(func(at position, _ *expr) *expr {
				return p.result(p.binary(at, "<=", use(at, left), literal(at, intType, 0)))
			})
		}
	}
	l.Work = int(min(load.work, load.size*MaxRounds))
	if derives[p.body] {
		if neighbors[0] == nil {
			start.fail("there are no derivatives here")
		}
		(&tripler{parser: p, derives: derives, neighbors: neighbors}).rewrite(functions)
		functions, l.Work = calledFrom([]*function{p.body}), 3*l.Work
	}
	for _, f := range functions {
		if len(f.params) > maxParameters {
			f.at.fail("%s has more than %d parameters and outer variables", quote(f.name), maxParameters)
		}
	}
	l.Lookups = lookups(functions)
	l.Helpers, l.Body = p.write(functions, s.Prefix)
	return l, nil
}

// read checks a snippet, and makes the body that holds all of its variables.
func (p *parser) read(s Snippet) (neighbors [2]*neighbor) {
	start := position{1, 1}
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
	if s.Neighbors[0] != "" {
		neighbors = [2]*neighbor{p.newNeighbor(s.Neighbors[0], "_x"), p.newNeighbor(s.Neighbors[1], "_y")}
	}
	p.discarded = &variable{name: "discarded", typ: boolType, storage: storeTop}
	given := append(p.topLevel(scan(s.Given)), declare(p.discarded, literal(start, boolType, 0)))
	for _, f := range p.unit.functions {
		f.given = true
	}
	p.output = p.lookup(s.Output)

	body := p.topLevel(callTextures(without(preprocess(scan(s.Code)), s.LeftOut), s.Samplers))
	if entry := p.functions[s.EntryPoint]; entry != nil && !leaves(body) {
		p.close()
		body = append(body, p.topLevel(placed("{"+s.Entry+"}", entry[0].at))[0].body...)
	}
	p.body.body = p.finish(p.body, body)
	if p.discarded.written {
		p.mapResults(func(at position, result *expr) *expr {
			return p.choice(at, use(at, p.discarded), p.zero(at, result.typ), result)
		})
	}
	p.share(calledFrom([]*function{p.body}), given)
	return neighbors
}

// without returns some tokens without the definition of a void function.
func without(tokens []token, name string) []token {
	for start := 0; name != "" && start+1 < len(tokens); start++ {
		if tokens[start].text != "void" || tokens[start+1].text != name {
			continue
		}
		for end, depth := start, 0; tokens[end].kind != tokenEnd; end++ {
			depth += int(truth(tokens[end].text == "{") - truth(tokens[end].text == "}"))
			if depth == 0 && tokens[end].text == "}" {
				return slices.Delete(tokens, start, end+1)
			}
		}
		break
	}
	return tokens
}

// topLevel reads a mix of statements and definitions in a scope of its own.
func (p *parser) topLevel(tokens []token) (body []*stmt) {
	p.open()
	p.tokens, p.next = tokens, 0
	for p.peek().kind != tokenEnd {
		if !p.global() {
			p.declared = p.statement()
		}
		list := slices.DeleteFunc(p.declared, func(s *stmt) bool { return s.kind == stmtDeclare && p.hoist(s) })
		for _, s := range list {
			if s.kind == stmtDeclare {
				s.variable.storage = storeTop
			}
		}
		body, p.declared = extend(body, list), nil
	}
	return body
}

// mapResults changes what the body returns, once that has been worked out.
func (p *parser) mapResults(change func(at position, result *expr) *expr) {
	var returns []*stmt
	walkStmts(p.body.body, func(s *stmt) {
		if s.kind == stmtReturn {
			returns = append(returns, s)
		}
	})
	for _, s := range returns {
		at, result := s.value.at, &variable{name: "result", typ: s.value.typ}
		*s = stmt{kind: stmtBlock, body: []*stmt{declare(result, s.value), {kind: stmtReturn, value: change(at, use(at, result))}}}
	}
}

// share hands the body's variables to the functions that use them, and declares
// the given ones that are used.
func (p *parser) share(functions []*function, given []*stmt) {
	shared := func(v *variable) bool { return v.storage == storeTop || v.storage == storeUniform }
	thread(functions, shared, func(f *function) bool { return f == p.body })
	used := map[*variable]bool{}
	note := func(e *expr) { used[e.variable] = true }
	walkExprs(p.body.body, note)
	for _, s := range slices.Backward(given) {
		if used[s.variable] {
			s.value.walk(note)
		}
	}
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
}

func (p *parser) write(functions []*function, prefix string) (helpers, body string) {
	u := p.unit
	u.functions = functions
	outside := slices.Clone(u.uniforms)
	u.keep([]*function{p.body})
	u.functions = slices.DeleteFunc(u.functions, func(f *function) bool { return f == p.body })

	w := NewWriter(u, GLSL, Naming{Prefix: prefix, Reserved: func(name string) bool { return Reserved(name) || p.scopes[0][name] != nil }})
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
