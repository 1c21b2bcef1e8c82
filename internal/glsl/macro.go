package glsl

import "slices"

// Macros can double the code at each level, so their work is limited.
const (
	maxExpansion  = 200_000
	maxMacroDepth = 32
)

type macro struct {
	at position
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
	// The tersest shaders make even their entry point a macro.
	if m := p.macros["mainImage"]; m != nil && len(m.params) == 2 {
		words := func(code string) []token { list := placed(code, m.at); return list[:len(list)-1] }
		out = slices.Concat(out, words("void mainImage(out vec4 fragColor, vec2 fragCoord) {"), p.expand(words("mainImage(fragColor, fragCoord); }")))
	}
	return append(out, tokens[0])
}

// placed returns the tokens of some code of ours, as if all stood at one place in the artist's.
func placed(code string, at position) []token {
	tokens := scan(code)
	for i := range tokens {
		tokens[i].position = at
	}
	return tokens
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
		defined := macroName(name, rest)
		p.macros[defined] = newMacro(name.position, rest[1:])
	case "error":
		name.fail("the code stops itself here, with #error")
	case "include":
		name.fail(`"#include" is not supported: paste that file's text in its place`)
	case "undef":
		delete(p.macros, macroName(name, rest))
	case "version":
		p.macros["__VERSION__"] = &macro{body: rest[:min(len(rest), 1)]}
	case "extension", "pragma", "line":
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

func newMacro(at position, body []token) *macro {
	m := &macro{at: at, body: body}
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
	for len(tokens) > 0 {
		t, m := tokens[0], p.macros[tokens[0].text]
		tokens, t.spent = tokens[1:], t.spent || m != nil && m.active
		opens := len(tokens) > 0 && tokens[0].text == "("
		if m == nil || t.spent || m.params != nil && !opens {
			out = append(out, t)
			continue
		}
		// What a macro stands for may end in the name of another, whose arguments come next.
		for {
			var n int
			var args [][]token
			if m.params != nil {
				args, n = m.arguments(t, tokens)
			}
			body := p.substitute(t, m, args)
			out, tokens = append(out, body...), tokens[n:]
			if len(body) == 0 || len(tokens) == 0 || tokens[0].text != "(" {
				break
			}
			t = body[len(body)-1]
			if m = p.macros[t.text]; m == nil || m.params == nil || m.active || t.spent {
				break
			}
			out = out[:len(out)-1]
		}
	}
	return out
}

// arguments is macroArguments for a use of m.
func (m *macro) arguments(use token, tokens []token) (args [][]token, n int) {
	args, n = macroArguments(tokens)
	if len(args) == 0 && len(m.params) == 1 {
		args = [][]token{nil}
	}
	if len(args) != len(m.params) {
		use.fail("the macro %s takes %d arguments, not %d", use, len(m.params), len(args))
	}
	return args, n
}

func (p *preprocessor) substitute(use token, m *macro, args [][]token) []token {
	p.depth++
	if p.depth > maxMacroDepth {
		use.fail("macros are nested more than %d deep", maxMacroDepth)
	}
	expanded := make([][]token, len(args))
	for i, arg := range args {
		expanded[i] = p.expand(arg)
	}
	pastes := func(i int) bool { return i >= 0 && i < len(m.body) && m.body[i].text == "##" }
	var body []token
	last := 0
	for i, t := range m.body {
		if pastes(i) {
			continue
		}
		part := []token{{position: use.position, kind: t.kind, text: t.text}}
		if k := slices.Index(m.params, t.text); k >= 0 && (pastes(i-1) || pastes(i+1)) {
			part = args[k]
		} else if k >= 0 {
			part = expanded[k]
		}
		p.work += len(part) + 1
		if !pastes(i - 1) {
			last = len(body)
		} else if len(part) > 0 && len(body) > last {
			joined := body[len(body)-1].text + part[0].text
			p.work += len(joined)
			words := placed(joined, use.position)
			body, part = append(body[:len(body)-1], words[:len(words)-1]...), part[1:]
		}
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
