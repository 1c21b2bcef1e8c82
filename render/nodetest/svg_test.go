package nodetest

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"noiseloom/graph"
	"noiseloom/internal/warning"
	"noiseloom/nodes"
	"noiseloom/render/internal/lab"
	"noiseloom/shaders"
)

var _ = addOwnTests("svg")

func onPage(shapes string) string { return `<svg viewBox="0 0 1 1">` + shapes + `</svg>` }

func drawingOf(t *testing.T, text, params string) *graph.Graph {
	return besideFile(t, "a.svg", []byte(text), lab.Node("n", "svg", `"file": "a.svg"`+params, ""))
}

func TestSVGShapesCoverTheirArea(t *testing.T) {
	l := lab.New(t)
	const frame = `d="M.1.1h.8v.8h-.8zM.3.3h.4v.4h-.4z"`
	for text, want := range map[string]float64{
		onPage(`<circle cx=".5" cy=".5" r=".3"/>`):                                                                       math.Pi * 0.09,
		onPage(`<path d="M.2.5a.3.3 0 01.6 0z"/>`):                                                                       math.Pi * 0.045,
		onPage(`<rect x=".1" y=".1" width="50%" height=".4" rx=".1"/>`):                                                  0.2 - (4-math.Pi)*0.01,
		onPage(`<path ` + frame + `/>`):                                                                                  0.64,
		onPage(`<style>.a{fill-rule:evenodd}</style><g class="a"><path ` + frame + `/></g>`):                             0.48,
		onPage(`<circle r=".1" fill="none" stroke="red" stroke-width=".02" transform="translate(.5 .5) scale(2 3)"/>`):   6 * 2 * math.Pi * 0.1 * 0.02,
		onPage(`<path d="M.2.2h.4v.4h-.4z" fill="none" stroke="currentColor" stroke-width=".1"/>`):                       0.25 - 0.09,
		onPage(`<line x1=".1" x2=".8" y1=".5" y2=".5" stroke="red" stroke-width=".1" stroke-dasharray=".1"/>`):           0.04,
		onPage(`<rect x=".75" width="9" height=".5"/><rect width="1" height="1" style="display:none"/>`):                 0.125,
		onPage(`<symbol id="s" viewBox="0 0 2 2"><path d="M0 0H2V2z"/></symbol><use href="#s" width=".5" height=".5"/>`): 0.125,
		"\ufeff" + `<?xml version="1.0"?><svg width="2in" height="1in"><rect width="96" height="96"/></svg>`:             0.25,
	} {
		if got := float64(l.Draw(drawingOf(t, text, ""), "n", 100).Shrunk(100).Values[0]); math.Abs(got-want) > 5e-4 {
			t.Errorf("%s covers %.4f, want %.4f", text, got, want)
		}
	}
}

func TestSVGIsUprightInItsColours(t *testing.T) {
	l := lab.New(t)
	text := onPage(`<rect width=".505" height=".5" fill="#f00"/><rect x=".505" width=".495" height=".5" fill="rgb(0,0,255)"/>
<rect x=".2" y=".4" width=".6" height=".4" fill="url(#g)" opacity=".5"/>
<linearGradient id="g"><stop stop-color="black"/><stop offset="100%" stop-color="lime"/></linearGradient>`)
	for _, f := range []fact{
		{"color", "", "", 0.105, 0.905, is(1, 0, 0, 1)},
		{"color", "", "", mid, 0.905, is(0.5, 0, 0.5, 1)},
		{"color", "", "", 0.355, 0.555, is(0.5, 0.5*0.155/0.6, 0, 1)},
		{"color", "", "", 0.355, 0.305, is(0, 0.155/0.6, 0, 0.5)},
		{"color", `, "size": 0.5, "rotation": 90, "center": [0, 0.5]`, "", 0.805, 0.705, is(0, 0, 1, 1)},
		// The edges between the shapes are no part of the outline.
		{"distance", "", "", mid, 0.755, is(-0.245)},
	} {
		got := l.Draw(drawingOf(t, text, f.params), "n."+f.node, factSide).At(f.u, f.v)
		for c, want := range f.want {
			if math.Abs(got[c]-want) > 0.004 {
				t.Errorf("%s%s at (%v, %v) is %.3f, want %.3f", f.node, f.params, f.u, f.v, got, f.want)
				break
			}
		}
	}
}

func TestABrokenSVGIsToldOnItsNode(t *testing.T) {
	for text, want := range map[string]string{
		"":                                  "the file is empty",
		"\x89PNG\r\n":                       "not an SVG file",
		"<html></html>":                     "not an SVG file",
		"<svg/>":                            "needs a viewBox",
		"<svg viewBox='0 0 1 1'>\n<path d=": "line 2: the file is cut short",
		onPage("\n\n<path d='M0 0L1'/>"):    `line 3: <path>: the outline cannot be read from "L1"`,
		onPage("<path d='M0 0z 1'/>"):       "the outline cannot be read",
		onPage("<path d='M0 0L1e30 0'/>"):   "too far beyond the page",
		onPage("<g transform='spin(3)'/>"):  `"spin(3)" is not a transform`,
		onPage("<circle r='1' fill='x'/>"):  `"x" is not a colour`,
		onPage("<use id='a' href='#a'/>"):   "may show itself",
	} {
		problems := shaders.Check(drawingOf(t, text, ""))
		if len(problems) != 1 || problems[0].Node != "n" || !strings.Contains(problems[0].Message, "a.svg: ") || !strings.Contains(problems[0].Message, want) {
			t.Errorf("%q gives %v, want %q", text, problems, want)
		}
	}
	if warnings := warning.Find(drawingOf(t, onPage("<text>a</text>"), "")); len(warnings) != 1 || !strings.Contains(warnings[0].Message, "<text>") {
		t.Errorf("text gives %v", warnings)
	}
}

func TestAChangedSVGIsDrawnAgain(t *testing.T) {
	l, g := lab.New(t), drawingOf(t, onPage(`<rect width=".2" height="1"/>`), "")
	links := nodes.Links(g)
	if len(links) != 1 || links[0] != filepath.Join(g.Dir, "a.svg") {
		t.Fatalf("it links to %v", links)
	}
	before := l.Draw(g, "n", 10).At(0.55, 0.55)[0]
	if err := os.WriteFile(links[0], []byte(onPage(`<rect width=".8" height="1"/>`)), 0o644); err != nil {
		t.Fatal(err)
	}
	if after := l.Draw(g, "n", 10).At(0.55, 0.55)[0]; before != 0 || after != 1 {
		t.Errorf("the middle went from %g to %g", before, after)
	}
}
