package glsl

import (
	"fmt"
	"maps"
	"slices"

	"noiseloom/graph"
)

// How deep statements and expressions may nest. An artist's code gets the lesser
// limit, which leaves room for what is built around it and suits every engine.
const (
	maxDepth        = 400
	maxSnippetDepth = 60
	// maxChain bounds a run of operators, or of else ifs, which nests without looking so.
	maxChain = 120
	// maxArray bounds an array's length, and maxLeaves all the values in a variable.
	maxArray  = 1024
	maxLeaves = 4096
)

// parser reads and checks in one pass.
type parser struct {
	tokens []token
	next   int
	unit   *Unit
	// snippet says that an artist wrote the code, and directive that it is an #if's condition.
	snippet, directive bool
	// isHelper says that the code is ours, and names structs by their keys.
	isHelper bool

	scopes []map[string]*variable
	// records holds every struct by its key.
	records   map[string]*record
	functions map[string][]*function
	// helpers holds the functions made so far for what some language lacks, by source.
	helpers map[string]*function
	// current is the function being read; body is a snippet's own.
	current, body *function
	// loops and switches count those round the statement being read.
	depth, loops, switches int
	// discarded is the variable that a discard sets.
	discarded *variable
	// output is the given variable that a shader's out stands for, until one is declared.
	output *variable
	// declared holds what has been read at the top and is yet to join the body.
	declared []*stmt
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
	if t.kind == tokenStray {
		t.fail("")
	}
	at := t.position
	if last := p.tokens[max(p.next-1, 0)]; t.position.line > last.position.line {
		at = position{last.position.line, last.position.column + len(last.text)}
	}
	at.fail("expected %s before %s", quote(text), t)
}

// enter counts one more level of nesting, until leave.
func (p *parser) enter() {
	p.depth++
	p.checkDepth(p.peek().position, p.depth, maxSnippetDepth)
}

func (p *parser) leave() { p.depth-- }

func (p *parser) checkDepth(at position, depth, inSnippets int) {
	limit := maxDepth
	if p.snippet {
		limit = inSnippets
	}
	if depth > limit {
		at.fail("the code is nested more than %d deep: split it into steps", limit)
	}
}

// onlyInSnippets refuses, in other code, what only the lowering of a snippet can make plain.
func (p *parser) onlyInSnippets(at position, what string) {
	if !p.snippet {
		at.fail("%s is not supported here", what)
	}
}

var keywords = wordSet(`const uniform in out inout struct if else for while do break continue return true false
	highp mediump lowp precision`)

// unsupported names what is GLSL but outside the subset.
var unsupported = func() map[string]string {
	all := map[string]string{}
	for names, why := range map[string]string{
		"double dvec2 dvec3 dvec4 dmat2 dmat3 dmat4":                           "double precision is not supported: use float",
		"sampler1D sampler3D samplerCube sampler2DArray isampler2D usampler2D": "only flat pictures can be read: use a sampler2D",
		"texture texture2D textureLod textureGrad textureSize":                 `there is no picture to read: add "sampler NAME" to the inputs, and read it with texture(NAME, uv)`,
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
	if t.kind != tokenWord || Keyword(t.text) {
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
func (p *parser) helper(format string, args ...any) *function {
	source := fmt.Sprintf(format, args...)
	if p.helpers[source] == nil {
		sub := newParser(false)
		sub.isHelper = true
		sub.records, sub.helpers, sub.unit = p.records, p.helpers, p.unit
		sub.declarations(source)
		p.helpers[source] = p.unit.functions[len(p.unit.functions)-1]
	}
	return p.helpers[source]
}
