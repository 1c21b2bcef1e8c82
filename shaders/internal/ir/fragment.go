package ir

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"sync"

	"noiseloom/internal/glsl"
	"noiseloom/internal/pass"
)

// Fragment is a piece of a node's GLSL, split so that it can be put together
// again with other names in it.
type Fragment struct {
	Spans []glsl.Span
	// Expression is what it returns, if it does nothing else.
	Expression []glsl.Span
	Hash       pass.Key
	names      map[string]bool
}

// Mentions reports whether the fragment has an identifier.
func (f *Fragment) Mentions(name string) bool { return f.names[name] }

// text returns the code as it was written. A nil fragment has none.
func (f *Fragment) text() string {
	var b strings.Builder
	for i := 0; f != nil && i < len(f.Spans); i++ {
		b.WriteString(f.Spans[i].Text)
	}
	return b.String()
}

// newFragment splits code that the library or the GLSL printer wrote, so a fault in it is a bug.
func newFragment(code string) *Fragment {
	spans, err := glsl.Split(code)
	if err != nil {
		panic(fmt.Sprintf("%v, in this node code:\n%s", err, code))
	}
	f := &Fragment{Spans: spans, names: map[string]bool{}, Hash: sha256.Sum256([]byte(code))}
	for _, s := range spans {
		if s.Name {
			f.names[s.Text] = true
		}
	}
	if text := strings.TrimSpace(code); strings.HasPrefix(text, "return ") && strings.Index(text, ";") == len(text)-1 {
		// The first two spans are the space before "return", and that word.
		f.Expression = slices.Clone(spans[2:])
		first, last := &f.Expression[0], &f.Expression[len(f.Expression)-1]
		first.Text = first.Text[1:]
		last.Text = last.Text[:strings.IndexByte(last.Text, ';')]
	}
	return f
}

var fragments struct {
	sync.Mutex
	byCode map[string]*Fragment
}

// FragmentOf returns code as a fragment. They are cached, since every edit asks again for the same few.
func FragmentOf(code string) *Fragment {
	const most = 4096
	fragments.Lock()
	defer fragments.Unlock()
	if f := fragments.byCode[code]; f != nil {
		return f
	}
	if fragments.byCode == nil || len(fragments.byCode) >= most {
		fragments.byCode = map[string]*Fragment{}
	}
	f := newFragment(code)
	fragments.byCode[code] = f
	return f
}
