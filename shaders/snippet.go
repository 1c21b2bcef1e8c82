package shaders

import (
	"crypto/sha256"
	"regexp"
	"slices"
	"strings"
	"sync"

	"noiseloom/nodes"
)

// snippet is a piece of node code, split so that it can be put together again
// with other names in it.
type snippet struct {
	parts []part
	// names holds the identifiers in it, and symbols those of them that the library defines.
	names   map[string]bool
	symbols []string
	hash    Key
	// expression is what it returns, if it does nothing else.
	expression []part
}

// part is an identifier, or a run of anything else.
type part struct {
	text       string
	name, call bool
}

var token = regexp.MustCompile(`//.*|\.\s*[A-Za-z_]\w*|\d[\w.]*|[A-Za-z_]\w*`)

func split(code string) []part {
	var parts []part
	done := 0
	for _, span := range token.FindAllStringIndex(code, -1) {
		if c := code[span[0]]; c == '/' || c == '.' || c >= '0' && c <= '9' {
			continue
		}
		parts = append(parts, part{text: code[done:span[0]]},
			part{text: code[span[0]:span[1]], name: true, call: strings.HasPrefix(code[span[1]:], "(")})
		done = span[1]
	}
	return append(parts, part{text: code[done:]})
}

func newSnippet(code string, library map[string]*symbol) *snippet {
	s := &snippet{parts: split(code), names: map[string]bool{}, hash: sha256.Sum256([]byte(code))}
	for _, p := range s.parts {
		if p.name {
			s.names[p.text] = true
			if library[p.text].is(p) && !slices.Contains(s.symbols, p.text) {
				s.symbols = append(s.symbols, p.text)
			}
		}
	}
	if rest, ok := strings.CutPrefix(strings.TrimSpace(code), "return "); ok && strings.Index(rest, ";") == len(rest)-1 {
		s.expression = split(rest[:len(rest)-1])
	}
	return s
}

var snippets struct {
	sync.Mutex
	byCode map[string]*snippet
}

// parse returns code as a snippet. Every edit asks again for the same few.
func parse(code string) *snippet {
	const most = 4096
	snippets.Lock()
	defer snippets.Unlock()
	if s := snippets.byCode[code]; s != nil {
		return s
	}
	if snippets.byCode == nil || len(snippets.byCode) >= most {
		snippets.byCode = map[string]*snippet{}
	}
	s := newSnippet(code, library())
	snippets.byCode[code] = s
	return s
}

// symbol is a function, constant or struct of the node library.
type symbol struct {
	function bool
	code     *snippet
}

// is reports whether an identifier with the symbol's name means the symbol, and not a variable.
func (s *symbol) is(p part) bool { return s != nil && (p.call || !s.function) }

// declaration matches one top-level item of the library with its comment. The
// library keeps to one layout: such an item ends at the first line that starts with }.
var declaration = regexp.MustCompile(`(?m)^(?://.*\n)*(?:const \w+ (\w+) = .*;|struct (\w+) \{\n(?s:.*?)^\};|\w+ (\w+)\((?s:.*?)^\})`)

var library = sync.OnceValue(func() map[string]*symbol {
	symbols := map[string]*symbol{}
	items := declaration.FindAllStringSubmatch(nodes.GLSL(), -1)
	for _, m := range items {
		name := m[1] + m[2] + m[3]
		if symbols[name] != nil {
			panic("the node library defines " + name + " twice")
		}
		symbols[name] = &symbol{function: m[3] != ""}
	}
	for _, m := range items {
		symbols[m[1]+m[2]+m[3]].code = newSnippet(m[0], symbols)
	}
	return symbols
})

// needed returns the symbols with all that they use, each after what it uses.
func needed(names []string) []string {
	var order []string
	seen := map[string]bool{}
	var visit func(names []string)
	visit = func(names []string) {
		for _, name := range names {
			if !seen[name] {
				seen[name] = true
				visit(library()[name].code.symbols)
				order = append(order, name)
			}
		}
	}
	visit(names)
	return order
}

// join puts parts together, with each identifier as rename spells it.
func join(parts []part, rename func(part) string) string {
	var b strings.Builder
	for _, p := range parts {
		if p.name {
			b.WriteString(rename(p))
		} else {
			b.WriteString(p.text)
		}
	}
	return b.String()
}
