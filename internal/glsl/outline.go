package glsl

import "strings"

// Declaration is one function, constant or struct of some source.
type Declaration struct {
	Name     string
	Function bool
	// Source is its text as it was written, with the comment above it.
	Source string
}

// Declarations checks some source as Parse does, and returns what it declares, in order.
func Declarations(source string) (list []Declaration, err error) {
	defer catch(&err)
	p, s := newParser(false), newScanner(source)
	p.tokens = s.scan(false)
	start := int32(0)
	for p.peek().kind != tokenEnd {
		before, first := *p.unit, p.peek()
		if !p.global() {
			p.constants()
		}
		end := p.tokens[p.next-1].end
		d := Declaration{Source: strings.TrimSpace(s.source[start:end])}
		switch u := p.unit; {
		case len(u.functions) > len(before.functions):
			d.Name, d.Function = u.functions[len(u.functions)-1].name, true
		case len(u.records) > len(before.records):
			d.Name = u.records[len(u.records)-1].name
		case len(u.constants) == len(before.constants)+1:
			d.Name = u.constants[len(u.constants)-1].variable.name
		default:
			first.fail("expected one function, struct or constant")
		}
		list, start = append(list, d), end
	}
	return list, nil
}

// Span is a run of source text: one name, or whatever lies between two names.
type Span struct {
	Text string
	// Name marks an identifier that is not a field or a swizzle, and Call one that a "(" follows.
	Name, Call bool
}

// Split cuts any statements or expression into spans, which join up to the same text.
func Split(code string) (spans []Span, err error) {
	defer catch(&err)
	s := newScanner(code)
	tokens, done := s.scan(false), 0
	for i, t := range tokens {
		if t.kind != tokenWord || i > 0 && tokens[i-1].text == "." {
			continue
		}
		spans = append(spans, Span{Text: s.source[done : int(t.end)-len(t.text)]}, Span{Text: t.text, Name: true, Call: tokens[i+1].text == "("})
		done = int(t.end)
	}
	return append(spans, Span{Text: s.source[done:]}), nil
}
