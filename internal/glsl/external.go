package glsl

import (
	"math"
	"slices"
)

// External is a variable that a pasted shader expects its program to fill.
type External struct {
	Name, Type string
	// Uniform tells a uniform from a varying, and from the shader's output.
	Uniform, Output bool
	// Default holds the scalars of its first value, if it has one that can be worked out.
	Default []float64
	// Hints holds Godot's hints, each with its numbers.
	Hints map[string][]float64
	// Doc is the comment beside it, or else the line above.
	Doc string

	variable *variable
	at       position
	value    *expr
}

var (
	storageWords = wordSet("uniform varying attribute in out")
	// idleWords may stand before those, and change nothing here.
	idleWords = wordSet("flat smooth noperspective centroid invariant global instance")
	// engineLines start those lines of a Godot shader that say how it is used.
	engineLines = wordSet("shader_type render_mode stencil_mode group_uniforms")
)

// storageAhead returns how far ahead the word is that makes a declaration an External, or -1.
func (p *parser) storageAhead() int {
	n := 0
	if p.peek().text == "layout" && p.ahead(1).text == "(" {
		for p.ahead(n).text != ")" && p.ahead(n).kind != tokenEnd {
			n++
		}
		n++
	}
	for idleWords[p.ahead(n).text] {
		n++
	}
	if !storageWords[p.ahead(n).text] || p.ahead(n+1).kind != tokenWord {
		return -1
	}
	return n
}

func (p *parser) atExternal() bool { return p.storageAhead() >= 0 }

// externals reads one such declaration.
func (p *parser) externals() (list []External) {
	above := p.peek().notes().above
	p.next += p.storageAhead()
	word := p.take().text
	for idleWords[p.peek().text] && p.ahead(2).kind == tokenWord {
		p.next++
	}
	if why := unsupported[p.peek().text]; why != "" && p.ahead(1).kind == tokenWord {
		name := p.ahead(1)
		p.skipStatement()
		return []External{{Name: name.text, at: name.position, variable: &variable{name: name.text, missing: why}}}
	}
	t := p.dataType()
	for more := true; more; more = p.accept(",") {
		x := External{Uniform: word == "uniform", Output: word == "out"}
		x.variable, x.at = p.variableOf(t)
		if p.accept(":") {
			x.Hints = p.hints()
		}
		if p.accept("=") {
			x.value = p.initialiser(x.variable.typ)
			x.variable.typ, x.Default = x.value.typ, worked(x.value)
		}
		x.Name, x.Type = x.variable.name, x.variable.typ.String()
		if r := x.variable.typ.record; r != nil && r.key == "the_sampler" {
			x.Type = "sampler2D" + x.Type[len(r.name):]
		}
		list = append(list, x)
	}
	p.expect(";")
	if notes := slices.Concat(above, p.tokens[p.next-1].notes().after); len(notes) > 0 {
		list[0].Doc = notes[len(notes)-1]
	}
	return list
}

func (p *parser) hints() map[string][]float64 {
	hints := map[string][]float64{}
	for more := true; more; more = p.accept(",") {
		name := p.name().text
		hints[name] = []float64{}
		if name == "hint_range" && p.accept("(") {
			for _, arg := range p.arguments() {
				hints[name] = append(hints[name], worked(arg)...)
			}
		} else if p.accept("(") {
			for p.peek().kind != tokenEnd && p.take().text != ")" {
				// What it holds is passed over.
			}
		}
	}
	return hints
}

// bindExternals finds each among the given variables. One that is not there has its first value, or else none.
func (p *parser) bindExternals(list []External) {
	for _, x := range list {
		v := x.variable
		switch given := p.lookup(x.Name); {
		case x.Output && v.typ == floatType.sized(4) && p.output != nil:
			p.scopes[len(p.scopes)-1][x.Name], p.output = p.output, nil
			continue
		case x.Output:
			x.value = p.zero(x.at, v.typ)
		case v.missing != "":
		case given != nil && given.typ == v.typ:
			continue
		case given != nil && given.names == nil:
			x.at.fail("%s is a %s here, not a %s", quote(x.Name), given.typ, v.typ)
		case x.value == nil && x.Uniform:
			v.missing = "a uniform of type " + x.Type + " cannot be an input: give " + quote(x.Name) + " a value where it is declared"
		case x.value == nil:
			v.missing = quote(x.Name) + " would come from a vertex shader, and there is none: give it a value where it is declared"
		}
		if p.declare(x.at, v); x.value != nil {
			p.declared = append(p.declared, declare(v, x.value))
		}
	}
}

// Survey is what can be seen of a snippet without checking it.
type Survey struct {
	Externals []External
	// Mentions holds its words, once its macros are expanded. Declares holds those that follow a type, outside any External.
	Mentions, Declares map[string]bool
	// Voids holds the functions that return nothing, as an entry point does.
	Voids map[string]bool
}

// Examine surveys a snippet. It passes over what is faulty, so that a node keeps its inputs while its code is being typed.
func Examine(code string) Survey {
	s := Survey{Mentions: words{}, Declares: words{}, Voids: words{}}
	p, reader := newParser(true), newScanner(code[:min(len(code), maxSnippetBytes)])
	if !attempt(func() { p.tokens = reader.scan(false) }) {
		p.tokens = slices.Concat(reader.tokens, []token{{first: true}})
	}
	attempt(func() { p.tokens = preprocess(p.tokens) })
	p.declareMathConstants()
	depth, done := 0, 0
	for i, t := range p.tokens {
		s.Mentions[t.text] = true
		depth += int(truth(t.text == "{" || t.text == "(") - truth(t.text == "}" || t.text == ")"))
		if p.next, p.depth = i, 0; i < done || t.kind != tokenWord {
			continue
		}
		switch atTop := depth <= 0 || t.first && t.position.column == 1 && t.text == "uniform"; {
		case atTop && p.atExternal():
			attempt(func() { s.Externals = append(s.Externals, p.externals()...) })
			done = p.next
		case atTop && t.text == "const":
			// A uniform's first value may use it.
			attempt(func() { p.declaration() })
		case atTop && t.text == "void" && p.ahead(2).text == "(":
			s.Voids[p.ahead(1).text] = true
		case Keyword(t.text) && !keywords[t.text]:
			s.Declares[p.ahead(1).text] = true
		}
	}
	return s
}

// declareMathConstants declares the constants that a uniform's first value may use unasked.
func (p *parser) declareMathConstants() {
	for name, value := range map[string]float64{"PI": math.Pi, "TAU": 2 * math.Pi, "E": math.E} {
		p.scopes[0][name] = &variable{name: name, typ: floatType, readOnly: true, value: literal(position{1, 1}, floatType, value)}
	}
	p.open()
}

// attempt reports whether some reading met no fault.
func attempt(read func()) bool {
	var fault error
	func() {
		defer catch(&fault)
		read()
	}()
	return fault == nil
}
