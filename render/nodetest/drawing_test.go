package nodetest

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/gomono"

	"noiseloom/graph"
	"noiseloom/internal/warning"
	"noiseloom/nodes"
	"noiseloom/render/internal/lab"
	"noiseloom/shaders"
)

const (
	level  = `"points": [[0.2, 0.5], [0.8, 0.5]], "width": 0.2`
	corner = `"points": [[0.1, 0.1], [0.55, 0.1], [0.55, 0.55]], "smooth": false, "count": 3`
	square = `"points": [[0.2, 0.2], [0.6, 0.2], [0.6, 0.6], [0.2, 0.6]]`
)

var _ = addFacts([]fact{
	{"path.distance", level, "", 0.405, 0.705, is(0.105)},
	{"path.distance", level, "", 0.845, 0.535, is(math.Hypot(0.045, 0.035) - 0.1)},
	{"path", `"points": [[0.2, 0.5], [0.8, 0.5]], "width": 0.205`, "", 0.405, 0.605, is(0.25)},
	{"path", `"points": [[0.2, 0.505], [0.8, 0.505]], "width": 0.002`, "", 0.405, mid, is(0.2)},
	{"path.uv", level, "", 0.355, 0.555, is(0.155/0.6, 0.775)},
	{"path.uv", level + `, "repeats": 4`, "", 0.395, 0.455, is(0.3, 0.275)},
	// Halfway along a taper the width is three quarters.
	{"path.uv", `"points": [[0.205, 0.5], [0.805, 0.5]], "width": 0.2, "taper_end": 1`, "", mid, 0.535, is(0.5, 0.5+0.035/0.15)},
	{"path.distance", `"points": [[0.5, 0.5]], "width": 0.2, "taper_end": 1`, "", 0.805, mid, is(0.205)},
	{"path.distance", `"points": [[0.9, 0.5], [1.2, 0.5]], "width": 0`, "", 0.105, 0.605, is(0.105)},
	{"path.distance", `"points": [[0.9, 0.5], [1.2, 0.5]], "width": 0, "tile": false`, "", 0.105, mid, is(0.795)},
	{"path.distance", square + `, "width": 0, "smooth": false, "closed": true`, "", 0.155, 0.405, is(0.045)},
	// Halfway between two corners of a square, Catmull and Rom's spline bulges by an eighth of a side.
	{"path.distance", square + `, "width": 0, "closed": true`, "", 0.705, 0.405, is(0.055)},
	{"polygon.distance", square, "", 0.255, 0.405, is(-0.055)},
	{"polygon.distance", square, "", 0.635, 0.645, is(math.Hypot(0.035, 0.045))},
	{"polygon", `"points": [[0, 0], [0.5, 0], [0.5, 0.5]]`, "", 0.255, 0.255, is(0.5)},
	// A band that meets its own copies has no ends.
	{"polygon.distance", `"points": [[0, 0.3], [1, 0.3], [1, 0.7], [0, 0.7]]`, "", 0.005, mid, is(-0.195)},
	{"polygon", `"points": [[0.5, 0.5]]`, "", mid, mid, is(0)},
	// An I of height 0.4 reaches from 0.3 to 0.7, and a second line's lies 0.3 lower than the first's.
	{"text.distance", `"text": "I", "size": 0.4`, "", mid, 0.805, is(0.105)},
	{"text.distance", `"text": "I", "size": 0.4, "rotation": 90, "center": [0.1, 0.5]`, "", 0.795, mid, is(0.105)},
	{"text.distance", `"text": "I\nI", "size": 0.2, "line_spacing": 1.5`, "", mid, mid, is(0.045)},
	{"text", `"text": "I", "size": 0.405`, "", mid, 0.705, is(0.25)},
	{"text", `"text": " "`, "", mid, mid, is(0)},
	// Three stamps share a path of 0.9 that turns left after 0.45: the last lies 0.75 along, and faces upwards.
	{"scatter_path.center", corner + `, "source": 1`, "", 0.555, 0.405, is(0.55, 0.4)},
	{"scatter_path", corner, `"source": "uv"`, 0.525, 0.435, is(0.5+0.035/0.15, 0.5+0.025/0.15)},
	{"scatter_path.center", corner + `, "source": 1, "aside": 0.1, "shift": 0.25`, "", 0.325, 0.205, is(0.325, 0.2)},
	{"scatter_path.center", corner + `, "source": 1, "aside": 0.1, "shift": 0.25, "alternate": true`, "", 0.655, 0.175, is(0.65, 0.175)},
	{"scatter_path.center", `"points": [[0.3, 0.6]], "source": 1`, "", 0.305, 0.605, is(0.3, 0.6)},
	{"points", `"value": [[0.1, 0.1]]`, "", 0.105, 0.105, is(1)},
	{"words", `"value": "I"`, "", mid, 0.615, is(1)},
})

// inkedColumns returns the left and right ends, in uv, of what is drawn on a row.
func inkedColumns(m lab.Image, v float64) (left, right float64) {
	left = 1
	for x := range m.Size.X {
		if u := (float64(x) + 0.5) / float64(m.Size.X); m.At(u, v)[0] > 0.5 {
			left, right = min(left, u), u
		}
	}
	return left, right
}

func TestLinesAreAlignedAndSpaced(t *testing.T) {
	l := lab.New(t)
	draw := func(params string) lab.Image {
		return l.Draw(lab.Graph(t, lab.Node("n", "text", `"text": "HHH\nH", "size": 0.15, "line_spacing": 2, `+params, "")), "n", 200)
	}
	for align, share := range map[string]float64{"left": 0, "center": 0.5, "right": 1} {
		m := draw(fmt.Sprintf(`"align": %q`, align))
		longLeft, longRight := inkedColumns(m, 0.65)
		left, right := inkedColumns(m, 0.35)
		if got := (left - longLeft) / (longRight - longLeft - right + left); math.Abs(got-share) > 0.03 || math.Abs(longLeft+longRight-1) > 0.01 {
			t.Errorf("%s: the lines run from %g to %g and from %g to %g", align, longLeft, longRight, left, right)
		}
	}
	_, tight := inkedColumns(draw(`"spacing": 0`), 0.65)
	if _, loose := inkedColumns(draw(`"spacing": 1`), 0.65); math.Abs(loose-tight-0.15) > 0.006 {
		t.Errorf("two gaps of 0.15 moved the right end from %g to %g", tight, loose)
	}
}

// besideFile returns a graph in a new folder that holds one file.
func besideFile(t *testing.T, name string, content []byte, nodeText string) *graph.Graph {
	g := lab.Graph(t, nodeText+lab.Node("out", "output", "", `"color": "n"`))
	g.Dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(g.Dir, name), content, 0o644); err != nil {
		t.Fatal(err)
	}
	return g
}

func TestTextReadsAFontFile(t *testing.T) {
	l := lab.New(t)
	mono := l.Draw(lab.Graph(t, lab.Node("n", "text", `"typeface": "mono"`, "")), "n", 64)
	for _, nodeText := range []string{
		lab.Node("n", "text", `"font": "face.ttf"`, ""),
		lab.Node("file", "image_file", `"kind": "font", "value": "face.ttf"`, "") + lab.Node("n", "text", "", `"font": "file"`),
	} {
		g := besideFile(t, "face.ttf", gomono.TTF, nodeText)
		if apart := lab.Apart(l.Draw(g, "n", 64), mono); apart != 0 || len(shaders.Check(g)) > 0 || len(nodes.Links(g)) != 1 {
			t.Errorf("%s is %g from the same font embedded, with the problems %v", nodeText, apart, shaders.Check(g))
		}
	}
}

func TestWhatCannotBeWrittenIsTold(t *testing.T) {
	for name, want := range map[string]string{"cut.ttf": "not a whole TrueType", "lost.ttf": "lost.ttf: no such file"} {
		g := besideFile(t, "cut.ttf", gomono.TTF[:500], lab.Node("n", "text", fmt.Sprintf(`"font": %q`, name), ""))
		if problems := shaders.Check(g); len(problems) != 1 || problems[0].Input != "font" || !strings.Contains(problems[0].Message, want) {
			t.Errorf("%s gives %v", name, problems)
		}
	}
	g := lab.Graph(t, lab.Node("n", "text", `"text": "漢 é\n漢"`, ""))
	if warnings := warning.Find(g); len(warnings) != 1 || !strings.Contains(warnings[0].Message, `lacks "漢"`) {
		t.Errorf("a missing letter gives %v", warnings)
	}
	if left, right := inkedColumns(lab.New(t).Draw(g, "n", 100), 0.3); left >= right {
		t.Error("nothing stands in for the missing letter")
	}
}

func TestDraggingAPointCompilesNothing(t *testing.T) {
	l := lab.New(t)
	for _, kind := range []string{"path", "polygon", "scatter_path"} {
		g := lab.Auto(lab.Graph(t, stock+lab.Node("n", kind, square, map[string]string{"scatter_path": `"source": "disc"`}[kind])))
		before, programs := l.Draw(g, "n", 32), l.Programs
		moved, err := nodes.Set(g, "n.points=[[0.1, 0.1], [0.9, 0.2], [0.7, 0.9], [0.5, 0.5], [0.2, 0.8]]")
		if err != nil {
			t.Fatal(err)
		}
		if apart := lab.Apart(before, l.Draw(moved, "n", 32)); apart < 0.01 || l.Programs != programs {
			t.Errorf("%s: the picture changed by %g, with %d new programs", kind, apart, l.Programs-programs)
		}
	}
}
