package glsl

import (
	"maps"
	"slices"

	"noiseloom/graph"
)

// How deep statements and expressions may nest. An artist's code gets the lesser
// limit, which leaves room for what is built around it and suits every engine.
const (
	maxDepth        = 400
	maxSnippetDepth = 60
	maxArray        = 256
)

// parser reads and checks in one pass.
type parser struct {
	tokens []token
	next   int
	unit   *Unit
	// snippet says that an artist wrote the code, and directive that it is an #if's condition.
	snippet, directive bool

	scopes    []map[string]*variable
	records   map[string]*record
	functions map[string][]*function
	// helpers holds the functions made so far for what some language lacks, by source.
	helpers map[string]*function
	// current is the function being read; body is a snippet's own.
	current, body *function
	depth, loops  int
	// parts counts operands, as a short declaration can stand for many zeros.
	parts int
}

func newParser(snippet bool) *parser {
	return &parser{
		unit: &Unit{}, snippet: snippet, scopes: []map[string]*variable{{}},
		records: map[string]*record{}, functions: map[string][]*function{}, helpers: map[string]*function{},
	}
}

// Parse reads structs, constants and functions. A uniform in it stands for a
// variable that the code around it provides.
func Parse(source string) (u *Unit, err error) {
	defer catch(&err)
	p := newParser(false)
	p.declarations(source)
	p.unit.functions = calledFrom(p.unit.functions)
	return p.unit, nil
}

func (p *parser) declarations(source string) {
	for s := newScanner(source); s.rest != ""; {
		p.tokens, p.next = s.scan(true), 0
		for p.peek().kind != tokenEnd {
			if !p.global() {
				p.constants()
			}
		}
	}
}

func (p *parser) peek() *token       { return &p.tokens[p.next] }
func (p *parser) ahead(n int) *token { return &p.tokens[min(p.next+n, len(p.tokens)-1)] }

func (p *parser) take() *token {
	t := p.peek()
	if t.kind != tokenEnd {
		p.next++
	}
	return t
}

func (p *parser) accept(text string) bool {
	if p.peek().text != text {
		return false
	}
	p.next++
	return true
}

func (p *parser) expect(text string) {
	if p.accept(text) {
		return
	}
	t := p.peek()
	if changeSigns[t.text] && text != "(" {
		refuseChange(t)
	}
	at := t.position
	if last := p.tokens[max(p.next-1, 0)]; t.position.line > last.position.line {
		at = position{last.position.line, last.position.column + len(last.text)}
	}
	at.fail("expected %s before %s", quote(text), t)
}

func refuseChange(sign *token) {
	sign.fail("%s inside an expression is not supported: give it a statement of its own", sign)
}

// enter counts one more level of nesting, until leave.
func (p *parser) enter() {
	p.depth++
	p.checkDepth(p.peek().position, p.depth)
}

func (p *parser) leave() { p.depth-- }

func (p *parser) checkDepth(at position, depth int) {
	limit := maxDepth
	if p.snippet {
		limit = maxSnippetDepth
	}
	if depth > limit {
		at.fail("the code is nested more than %d deep: split it into steps", limit)
	}
}

var keywords = wordSet(`const uniform in out inout struct if else for while do break continue return true false
	highp mediump lowp precision`)

// unsupported names what is GLSL but outside the subset.
var unsupported = func() map[string]string {
	all := map[string]string{}
	for names, why := range map[string]string{
		"switch case default":      "switch is not supported: use if and else",
		"discard":                  "discard is not supported: return a colour with an alpha of 0",
		"double dvec2 dvec3 dvec4": "double precision is not supported: use float",
		"varying attribute layout": "shader inputs and outputs are not supported: name the node's inputs, and return the result",
		"gl_FragCoord":             "gl_FragCoord is not supported: use uv",
		"gl_FragColor":             "gl_FragColor is not supported: return the result",
		"dFdx dFdy fwidth":         "derivatives are not supported: pixel is the width of a pixel in uv units",
		"modf frexp":               "modf and frexp are not supported: use floor and fract",
		"mat2x3 mat2x4 mat3x2 mat3x4 mat4x2 mat4x3": "matrices that are not square are not supported",
		`sampler2D sampler3D samplerCube texture texture2D textureLod texelFetch textureSize textureGrad
			iChannel0 iChannel1 iChannel2 iChannel3`: `textures are not supported but as inputs: add "sampler NAME" to those, and read it with texture(NAME, uv)`,
	} {
		for name := range wordSet(names) {
			all[name] = why
		}
	}
	return all
}()

// Keyword reports whether a word is part of the subset's grammar. Any other can name a variable.
func Keyword(word string) bool {
	_, isType := namedTypes[word]
	return isType || keywords[word] || word == "sampler2D" || word == "switch" || word == "discard"
}

func (p *parser) name() *token {
	t := p.take()
	if t.kind != tokenWord || Keyword(t.text) || p.records[t.text] != nil {
		t.fail("expected a name, not %s", t)
	}
	return t
}

func (p *parser) open()  { p.scopes = append(p.scopes, map[string]*variable{}) }
func (p *parser) close() { p.scopes = p.scopes[:len(p.scopes)-1] }

func (p *parser) declare(at position, v *variable) {
	scope := p.scopes[len(p.scopes)-1]
	if scope[v.name] != nil {
		at.fail("%s is already declared", quote(v.name))
	}
	scope[v.name] = v
}

func (p *parser) lookup(name string) *variable {
	for _, scope := range slices.Backward(p.scopes) {
		if v := scope[name]; v != nil {
			return v
		}
	}
	return nil
}

// unknown refuses a name, with the reason or with the nearest of the known ones.
func unknown(t *token, what string, known []string) {
	if why := unsupported[t.text]; why != "" {
		t.fail("%s", why)
	}
	slices.Sort(known)
	if len(t.text) < 3 {
		known = nil
	}
	t.fail("unknown %s %s%s", what, t, graph.Suggest(t.text, known))
}

func (p *parser) visible() (names []string) {
	for _, scope := range p.scopes {
		names = slices.AppendSeq(names, maps.Keys(scope))
	}
	return names
}

// helper returns a function, written in the subset, that stands in for
// something that a language lacks.
func (p *parser) helper(source string) *function {
	if p.helpers[source] == nil {
		sub := newParser(false)
		sub.records, sub.helpers, sub.unit = p.records, p.helpers, p.unit
		sub.declarations(source)
		p.helpers[source] = p.unit.functions[len(p.unit.functions)-1]
	}
	return p.helpers[source]
}
