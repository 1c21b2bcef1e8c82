package export

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"noiseloom/internal/glsl"
)

// namer hands out identifiers that are safe in every target.
type namer struct {
	taken map[string]bool
	// next holds the number to try first for a name that was handed out before.
	next map[string]int
}

func newNamer() *namer {
	return &namer{taken: map[string]bool{"place": true, "Place": true, "at": true}, next: map[string]int{}}
}

// name takes the identifier that is nearest to some text.
func (n *namer) name(preferred string) string {
	stem := identifier(preferred)
	name := stem
	// Some reserved words are prefixes, which no ending can cure.
	if glsl.Reserved(stem + "_2") {
		stem = "the_" + strings.ReplaceAll(stem, "dus", "du_s")
		name = stem
	} else if glsl.Reserved(stem) {
		stem += "_value"
		name = stem
	}
	for n.taken[name] {
		n.next[stem] = max(n.next[stem]+1, 2)
		name = stem + "_" + strconv.Itoa(n.next[stem])
	}
	n.taken[name] = true
	return name
}

// identifier returns the ASCII letters and digits of any text, with _ between its words.
func identifier(text string) string {
	const longest = 48
	plain := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, norm.NFKD.String(strings.ReplaceAll(text, "ß", "ss")))
	name := strings.Join(strings.FieldsFunc(plain, func(r rune) bool {
		return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r)
	}), "_")
	if name == "" || unicode.IsDigit(rune(name[0])) {
		name = "node_" + name
	}
	return strings.TrimRight(name[:min(len(name), longest)], "_")
}
