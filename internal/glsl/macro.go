package glsl

import "slices"

// Macros can double the code at each level, so their work is limited.
const (
	maxExpansion  = 200_000
	maxMacroDepth = 32
)

type macro struct {
	// params is nil unless the macro is written with parentheses.
	params []string
	body   []token
	active bool
}

// branch is one #if that has not ended.
type branch struct {
	at        position
	on, taken bool
}

type preprocessor struct {
	macros      map[string]*macro
	branches    []branch
	work, depth int
}

// preprocess carries out the # lines.
func preprocess(tokens []token) []token {
	p := preprocessor{macros: map[string]*macro{}}
	var out []token
	for tokens[0].kind != tokenEnd {
		directive := tokens[0].text == "#" && tokens[0].first
		n := 1 + slices.IndexFunc(tokens[1:], func(t token) bool {
			return t.kind == tokenEnd || t.first && (directive || t.text == "#")
		})
		if directive && n > 1 {
			p.directive(tokens[1], tokens[2:n])
		} else if !directive && p.on(len(p.branches)) {
			out = append(out, p.expand(tokens[:n])...)
		}
		tokens = tokens[n:]
	}
	if len(p.branches) > 0 {
		p.branches[0].at.fail("this #if has no #endif")
	}
	return append(out, tokens[0])
}

// on reports whether code counts inside the outermost n branches.
func (p *preprocessor) on(n int) bool { return n == 0 || p.branches[n-1].on }

func (p *preprocessor) directive(name token, rest []token) {
	switch name.text {
	case "if", "ifdef", "ifndef":
		p.branches = append(p.branches, branch{at: name.position})
		fallthrough
	case "elif", "else", "endif":
		p.branch(name, rest)
		return
	}
	if !p.on(len(p.branches)) {
		return
	}
	switch name.text {
	case "define":
		p.macros[macroName(name, rest)] = newMacro(rest[1:])
	case "undef":
		delete(p.macros, macroName(name, rest))
	case "version", "extension", "pragma", "line":
	default:
		name.fail("%s is not supported", quote("#"+name.text))
	}
}

func (p *preprocessor) branch(name token, rest []token) {
	last := len(p.branches) - 1
	if last < 0 {
		name.fail("this #%s has no #if", name.text)
	}
	if name.text == "endif" {
		p.branches = p.branches[:last]
		return
	}
	b := &p.branches[last]
	b.on = p.on(last) && !b.taken && p.holds(name, rest)
	b.taken = b.taken || b.on
}

func macroName(directive token, rest []token) string {
	if len(rest) == 0 || rest[0].kind != tokenWord {
		directive.fail("#%s needs a name", directive.text)
	}
	return rest[0].text
}

func (p *preprocessor) holds(name token, rest []token) bool {
	switch name.text {
	case "else":
		return true
	case "ifdef", "ifndef":
		return (p.macros[macroName(name, rest)] != nil) == (name.text == "ifdef")
	}
	tokens := slices.Clone(rest)
	asked := false
	for i, t := range tokens {
		if t.text == "defined" {
			tokens[i].kind, tokens[i].text, asked = tokenSign, "+", true
		} else if asked && t.kind == tokenWord {
			tokens[i].kind, tokens[i].text, asked = tokenNumber, "0", false
			if p.macros[t.text] != nil {
				tokens[i].text = "1"
			}
		}
	}
	tokens = p.expand(tokens)
	for i, t := range tokens {
		if t.kind == tokenWord {
			tokens[i].kind, tokens[i].text = tokenNumber, "0"
		}
	}
	tokens = append(tokens, token{position: name.position})
	sub := newParser(true)
	sub.directive, sub.tokens = true, tokens
	e := sub.expression()
	if !e.known || sub.peek().kind != tokenEnd {
		name.fail("#%s needs a condition made of whole numbers", name.text)
	}
	return e.value != 0
}

func newMacro(body []token) *macro {
	m := &macro{body: body}
	if len(body) > 0 && body[0].text == "(" && !body[0].spaced {
		params, n := macroArguments(body)
		m.params, m.body = []string{}, body[n:]
		for _, param := range params {
			if len(param) != 1 || param[0].kind != tokenWord {
				body[0].fail("a macro's parameters must be names")
			}
			m.params = append(m.params, param[0].text)
		}
	}
	if i := slices.IndexFunc(m.body, func(t token) bool { return t.text == "##" }); i >= 0 {
		m.body[i].fail("joining words with ## is not supported")
	}
	return m
}

// macroArguments splits a list in parentheses, and says how many tokens it spans.
func macroArguments(tokens []token) (args [][]token, n int) {
	depth, start := 0, 1
	for i, t := range tokens {
		switch t.text {
		case "(":
			depth++
		case ")":
			depth--
		}
		if depth == 1 && t.text == "," || depth == 0 && i > 1 {
			args, start = append(args, tokens[start:i]), i+1
		}
		if depth == 0 {
			return args, i + 1
		}
	}
	tokens[0].fail(`this "(" is never closed`)
	return nil, 0
}

func (p *preprocessor) expand(tokens []token) []token {
	var out []token
	for i := 0; i < len(tokens); i++ {
		t := tokens[i]
		m := p.macros[t.text]
		if m == nil || m.active || m.params != nil && (i+1 == len(tokens) || tokens[i+1].text != "(") {
			out = append(out, t)
			continue
		}
		var args [][]token
		if m.params != nil {
			var n int
			args, n = macroArguments(tokens[i+1:])
			if len(args) != len(m.params) {
				t.fail("the macro %s takes %d arguments, not %d", t, len(m.params), len(args))
			}
			i += n
		}
		out = append(out, p.substitute(t, m, args)...)
	}
	return out
}

func (p *preprocessor) substitute(use token, m *macro, args [][]token) []token {
	p.depth++
	if p.depth > maxMacroDepth {
		use.fail("macros are nested more than %d deep", maxMacroDepth)
	}
	for i, arg := range args {
		args[i] = p.expand(arg)
	}
	var body []token
	for _, t := range m.body {
		part := []token{{position: use.position, kind: t.kind, text: t.text}}
		if i := slices.Index(m.params, t.text); i >= 0 {
			part = args[i]
		}
		p.work += len(part) + 1
		if p.work > maxExpansion {
			use.fail("the macros expand to more than %d words", maxExpansion)
		}
		body = append(body, part...)
	}
	m.active = true
	body = p.expand(body)
	m.active = false
	p.depth--
	if len(body) > 0 {
		body[0].comments = use.comments
	}
	return body
}
