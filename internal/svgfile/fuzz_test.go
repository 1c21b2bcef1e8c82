package svgfile

import (
	"math"
	"testing"
)

// Whatever is read must lie on the page, so that nothing after it need guard against NaN or vast numbers.
func FuzzParse(f *testing.F) {
	f.Add([]byte(`<svg viewBox="0 0 9 9"><path d="M1 1a3 2 9 014 4q1 1 2 0t1 1zl2 2" stroke="red" stroke-dasharray="1 2" stroke-linejoin="round"/></svg>`))
	f.Add([]byte(`<svg width="9" height="4"><style>.a{fill:url(#g)}</style><radialGradient id="g"><stop stop-color="hsl(9,5%,50%)"/></radialGradient>
<g id="b" transform="skewX(30) scale(2 0.5)"><circle class="a" r="3"/></g><use href="#b" x="2"/></svg>`))
	f.Add([]byte(`<svg viewBox="0 0 1e999 1"><rect width="1" height="1" transform="scale(1e999)"/></svg>`))
	f.Add([]byte(`<svg viewBox="0 0 9 9"><path d="M1 1a3 3 0 0 1 0 0h3v3" transform="translate(1e308) translate(1e308)" stroke="#000"/></svg>`))
	f.Fuzz(func(t *testing.T, data []byte) {
		art, err := Parse(data)
		if err != nil {
			return
		}
		for i, patch := range art.Patches {
			low, high := patch.Bounds()
			if !(max(-low.X, -low.Y, high.X, high.Y) <= 0.501) || math.IsNaN(art.Inks[i].At(low)[3]) {
				t.Errorf("patch %d reaches from %v to %v, in %v", i, low, high, art.Inks[i].At(low))
			}
		}
	})
}
