package glsl

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	tokenEnd tokenKind = iota
	tokenWord
	tokenNumber
	tokenSign
	// tokenStray is a character that has no meaning. It may stand in code that is left out.
	tokenStray
)

type token struct {
	position position
	text     string
	// end is the offset in the source of the byte after the token.
	end  int32
	kind tokenKind
	// first marks the first token of a line, and spaced one that follows white space.
	first, spaced bool
	// spent marks a macro's name inside its own expansion, which is never expanded again.
	spent bool
	// comments is nil for most tokens, which keeps them small.
	comments *comments
}

// comments holds the lines above a token, and those that end its own line.
type comments struct{ above, after []string }

// fail abandons the reading with a fault at the token.
func (t token) fail(format string, args ...any) {
	if t.kind == tokenStray {
		t.position.fail("the character %q has no meaning in GLSL", []rune(t.text)[0])
	}
	t.position.fail(format, args...)
}

func (t *token) notes() comments {
	if t.comments == nil {
		return comments{}
	}
	return *t.comments
}

func (t *token) annotate() *comments {
	if t.comments == nil {
		t.comments = &comments{}
	}
	return t.comments
}

func (t token) String() string {
	if t.kind == tokenEnd {
		return "the end of the code"
	}
	return quote(t.text)
}

func quote(text string) string {
	if len(text) > 40 {
		text = text[:40] + "…"
	}
	return `"` + text + `"`
}

var (
	longSigns  = wordSet("<<= >>= ++ -- << >> <= >= == != && || ^^ += -= *= /= %= &= |= ^= ##")
	lineBreaks = strings.NewReplacer("\r\n", "\n", "\r", "\n")
)

type scanner struct {
	// source has LF for every line end, and rest is the part of it not yet read.
	source, rest string
	at           position
	// next gathers what lies before the coming token.
	next   token
	tokens []token
}

func newScanner(source string) *scanner {
	source = lineBreaks.Replace(source)
	return &scanner{source: source, rest: source, at: position{1, 1}, next: token{first: true}}
}

func scan(source string) []token { return newScanner(source).scan(false) }

// scan returns the remaining tokens, or only those up to the first line that
// ends a declaration. The next call reuses their memory.
func (s *scanner) scan(oneDeclaration bool) []token {
	s.tokens = s.tokens[:0]
	depth, last := 0, ""
	for s.skip(); s.rest != ""; s.skip() {
		if oneDeclaration && depth == 0 && s.next.first && (last == ";" || last == "}") {
			break
		}
		s.token()
		last = s.tokens[len(s.tokens)-1].text
		switch last {
		case "{":
			depth++
		case "}":
			depth--
		}
	}
	return append(s.tokens, token{position: s.at, first: true})
}

func (s *scanner) take(n int) string {
	text := s.rest[:n]
	for _, r := range text {
		s.at.column++
		if r == '\n' {
			s.at = position{s.at.line + 1, 1}
		}
	}
	s.rest = s.rest[n:]
	return text
}

// skip passes white space and comments. Code copied from web pages brings
// no-break spaces and byte-order marks along.
func (s *scanner) skip() {
	for blank := false; s.rest != ""; s.next.spaced = true {
		r, size := utf8.DecodeRuneInString(s.rest)
		switch {
		case r == '\n':
			if above := s.next.notes().above; blank && (len(above) == 0 || above[len(above)-1] != "") {
				c := s.next.annotate()
				c.above = append(c.above, "")
			}
			s.next.first, blank = true, true
			s.take(1)
		case unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b':
			s.take(size)
		case r == '\\' && strings.HasPrefix(strings.TrimLeft(s.rest[1:], " \t"), "\n"):
			s.take(strings.IndexByte(s.rest, '\n') + 1)
		case strings.HasPrefix(s.rest, "//"):
			line, _, _ := strings.Cut(s.rest, "\n")
			s.comment(s.take(len(line))[2:])
			blank = false
		case strings.HasPrefix(s.rest, "/*"):
			text, _, closed := strings.Cut(s.rest[2:], "*/")
			if !closed {
				s.at.fail("this comment is never closed")
			}
			s.take(len(text) + 4)
			s.comment(text)
			blank = false
		default:
			return
		}
	}
}

func (s *scanner) comment(text string) {
	list := &s.next.annotate().above
	if !s.next.first {
		list = &s.tokens[len(s.tokens)-1].annotate().after
	}
	for line := range strings.Lines(text) {
		line = Comment(strings.Trim(line, " \t\n*/"))
		if line != "" {
			*list = append(*list, line)
		}
	}
}

var commentSigns = strings.NewReplacer("*/", "* /", "/*", "/ *", "${", "$ {", "</", "< /", "`", "'", `\`, "|")

// Comment makes text safe after // in every language, and inside JavaScript's
// template strings. Some drivers read only ASCII, even there.
func Comment(text string) string {
	text = strings.Map(func(r rune) rune {
		if r < ' ' || r > '~' {
			return '?'
		}
		return r
	}, text)
	// Twice, as the signs can overlap.
	return commentSigns.Replace(commentSigns.Replace(text))
}

func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return c == '_' || 'a' <= c|0x20 && c|0x20 <= 'z' }

func (s *scanner) token() {
	t, n := s.next, 1
	t.position = s.at
	switch c := s.rest[0]; {
	case isLetter(c):
		t.kind = tokenWord
		for n < len(s.rest) && (isLetter(s.rest[n]) || isDigit(s.rest[n])) {
			n++
		}
	case isDigit(c) || c == '.' && len(s.rest) > 1 && isDigit(s.rest[1]):
		t.kind, n = tokenNumber, numberLength(s.rest)
	case strings.IndexByte("+-*/%<>=!&|^~?:;,.(){}[]#", c) >= 0:
		t.kind = tokenSign
		for n < len(s.rest) && longSigns[s.rest[:n+1]] {
			n++
		}
	default:
		t.kind = tokenStray
		_, n = utf8.DecodeRuneInString(s.rest)
	}
	t.text = s.take(n)
	t.end = int32(len(s.source) - len(s.rest))
	if len(s.tokens) == cap(s.tokens) {
		s.tokens = slices.Grow(s.tokens, len(s.tokens))
	}
	s.tokens, s.next = append(s.tokens, t), token{}
}

func numberLength(text string) int {
	hex := len(text) > 1 && text[1]|0x20 == 'x'
	n := 1
	for ; n < len(text); n++ {
		c := text[n]
		exponent := (c == '+' || c == '-') && text[n-1]|0x20 == 'e' && !hex
		if !isDigit(c) && !isLetter(c) && c != '.' && !exponent {
			break
		}
	}
	return n
}
