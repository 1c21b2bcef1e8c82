package shaders_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/shaders"
)

// exportGraph reads nodes, and shows the one with the id "last".
func exportGraph(t testing.TB, list string) *graph.Graph {
	t.Helper()
	g, problems := graph.Parse("test.loom", []byte(`{"version": 1, "size": [4, 4], "nodes": [`+list+
		`, {"id": "result", "type": "output", "inputs": {"color": "last"}}]}`))
	if err := problems.Err(); err != nil {
		t.Fatal(err)
	}
	return nodes.Clean(g)
}

// rampBaker bakes a ramp of values that 8 bits cannot hold.
type rampBaker struct{ calls int }

func (b *rampBaker) Extremes(shaders.Input) (low, high [4]float32, err error) {
	b.calls++
	return [4]float32{0.125}, [4]float32{0.875, 1, 1, 1}, nil
}

func (b *rampBaker) Pixels(in shaders.Input) ([]float32, error) {
	b.calls++
	pixels := make([]float32, 4*in.Whole.X*in.Whole.Y)
	for i := range pixels {
		pixels[i] = float32(i) / float32(len(pixels)-1)
	}
	return pixels, nil
}

func blurred(t testing.TB, source string) *graph.Graph {
	return exportGraph(t, source+fmt.Sprintf(`, {"id": "last", "type": "blur", "inputs": {%q: "source"}}`, nodes.Lookup("blur").Through().ID))
}

const namedNumber = `{"id": "source", "type": "number", "params": {"name": "depth"}}`

func TestExportRefusalsNameTheNodeAndTheRemedy(t *testing.T) {
	still, moving := blurred(t, namedNumber), blurred(t, `{"id": "source", "type": "time"}`)
	unnamed := still.With(still.Node("result").With("name", graph.Text("mask")))
	for _, c := range []struct {
		g    *graph.Graph
		o    shaders.ExportOptions
		want []string
	}{
		{still, shaders.ExportOptions{Target: "godto"}, append(shaders.Targets(), `did you mean "godot"`)},
		{still, shaders.ExportOptions{Target: "glsl"}, []string{"test.loom", `"last"`, "-o"}},
		{still, shaders.ExportOptions{Target: "glsl", Path: os.DevNull}, []string{`"last"`, "-o"}},
		{still, shaders.ExportOptions{Target: "shadertoy", Path: "a.glsl"}, []string{`"last"`, "another target"}},
		{moving, shaders.ExportOptions{Target: "godot", Path: "a.gdshader"}, []string{`"last"`, "moves with time"}},
		{still, shaders.ExportOptions{Target: "wgsl", Material: true}, []string{"threejs, godot, unity"}},
		{still, shaders.ExportOptions{Target: "godot", Material: true, Node: "last"}, []string{"--node"}},
		{unnamed, shaders.ExportOptions{Target: "godot", Material: true}, []string{"color, normal"}},
	} {
		baker := &rampBaker{}
		_, err := shaders.Export(c.g, c.o, baker)
		for _, want := range c.want {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%+v: got %v, want %q in it", c.o, err, want)
			}
		}
		if baker.calls > 0 {
			t.Errorf("%+v: baked before refusing", c.o)
		}
	}
}

func TestExportSaysWhatWasBakedAndFrozen(t *testing.T) {
	path := filepath.Join("out", "my rock.frag")
	e, err := shaders.Export(blurred(t, namedNumber), shaders.ExportOptions{Target: "glsl", Path: path}, &rampBaker{})
	if err != nil {
		t.Fatal(err)
	}
	file := e.Textures[0].File
	if len(e.Textures) != 1 || !strings.HasPrefix(file, filepath.Join("out", "my rock_")) {
		t.Errorf("the texture goes to %s", file)
	}
	for _, want := range []string{filepath.Base(file), `"depth"`} {
		if !strings.Contains(strings.Join(e.Notes, "\n"), want) || !strings.Contains(e.Source, want) {
			t.Errorf("%s is not in both the notes %q and the shader", want, e.Notes)
		}
	}
}

func TestWithoutABakerNoWrongShaderIsGiven(t *testing.T) {
	levels := exportGraph(t, `{"id": "source", "type": "perlin"}, {"id": "last", "type": "auto_levels", "inputs": {"source": "source"}}`)
	for _, g := range []*graph.Graph{levels, exportGraph(t, `{"id": "last", "type": "worley"}`), blurred(t, namedNumber)} {
		if _, err := shaders.Export(g, shaders.ExportOptions{Path: "a.frag"}, nil); err == nil || !strings.Contains(err.Error(), `"last"`) || !strings.Contains(err.Error(), "Baker") {
			t.Errorf("%s: got %v", g.Node("last").Type, err)
		}
	}
	if e, err := shaders.Export(levels, shaders.ExportOptions{Preview: true}, nil); err != nil || !strings.Contains(strings.Join(e.Notes, ""), "not measured") {
		t.Errorf("source for reading: got %v, %+v", err, e)
	}
	if e, err := shaders.Export(levels, shaders.ExportOptions{Preview: true}, &rampBaker{}); err != nil || !strings.Contains(e.Source, "0.125, 0.875") {
		t.Errorf("source for reading lacks the measured range: got %v, %+v", err, e)
	}
}

func TestABakeSurvivesAnEightBitLoader(t *testing.T) {
	e, err := shaders.Export(blurred(t, namedNumber), shaders.ExportOptions{Target: "godot", Path: "a.gdshader"}, &rampBaker{})
	if err != nil {
		t.Fatal(err)
	}
	pixels := e.Textures[0].Pixels
	loaded := func(i int) float64 { return math.Floor(math.Round(float64(pixels[i])*65535)/256) / 255 }
	for i := range 64 {
		if got := loaded(i) + loaded(64+i)/255; i%4 < 3 && math.Abs(got-float64(i)/63) > 1.0/65000 {
			t.Errorf("value %d comes back as %v", i, got)
		}
	}
}

// fractals returns a sum of six-octave Perlin fractals, three nodes to each.
func fractals(t testing.TB, count int) *graph.Graph {
	var list strings.Builder
	list.WriteString(`{"id": "sum0", "type": "number"}`)
	for i := range count {
		fmt.Fprintf(&list, `, {"id": "noise%d", "type": "perlin", "params": {"seed": %[1]d}},
			{"id": "detail%[1]d", "type": "fractal", "params": {"octaves": 6}, "inputs": {"source": "noise%[1]d"}},
			{"id": "sum%d", "type": "math", "inputs": {"a": "sum%[1]d", "b": "detail%[1]d"}}`, i, i+1)
	}
	return exportGraph(t, list.String()+fmt.Sprintf(`, {"id": "last", "type": "math", "inputs": {"a": "sum%d"}}`, count))
}

func TestOnlyAHeavyGraphExportsWithAWarning(t *testing.T) {
	loop := exportGraph(t, `{"id": "last", "type": "code", "params": {"code": "float x = uv.x; while (x < 9.) x += sin(x) + 1.1; x"}}`)
	for g, want := range map[*graph.Graph]bool{fractals(t, 4): false, loop: false, fractals(t, 16): true} {
		e, err := shaders.Export(g, shaders.ExportOptions{}, nil)
		if err != nil || strings.Contains(strings.Join(e.Notes, ""), "PNG") != want {
			t.Errorf("%d nodes: got %v, %+v", len(g.Nodes), err, e.Notes)
		}
	}
}

func TestAnExportHoldsOnlyWhatItUsesUnderTheGraphsNames(t *testing.T) {
	g := exportGraph(t, `{"id": "ripples", "type": "wave"}, {"id": "idle", "type": "perlin"},
		{"id": "last", "type": "math", "inputs": {"a": "ripples"}}`)
	for _, target := range shaders.Targets() {
		e, err := shaders.Export(g, shaders.ExportOptions{Target: target}, nil)
		if err != nil || !strings.Contains(e.Source, "ripples") || strings.Contains(e.Source, "pcg") || strings.Contains(e.Source, "idle") {
			t.Errorf("%s: got %v, %+v", target, err, e)
		}
	}
}

func TestAMistakeInCodeNamesItsInputAndPlace(t *testing.T) {
	for params, want := range map[string][2]string{
		`"code": "float x = 1.0;\n  return y;"`: {"code", `line 2, column 10: unknown name "y"`},
		`"inputs": "a, A"`:                      {"inputs", `"A" is taken`},
		`"inputs": "result"`:                    {"inputs", `"result" is taken`},
		`"inputs": "int n"`:                     {"inputs", `cannot be of type "int"`},
		`"inputs": "2x"`:                        {"inputs", "start with a letter"},
		`"inputs": "for"`:                       {"inputs", "another use"},
		`"inputs": "a = nan"`:                   {"inputs", "one number"},
		`"inputs": "a,b,c,d,e,f,g,h,i,j,k,l,m"`: {"inputs", "at most 12"},
	} {
		problems := shaders.Check(exportGraph(t, `{"id": "last", "type": "code", "params": {`+params+`}}`))
		if len(problems) != 1 || problems[0].Node != "last" || problems[0].Input != want[0] || !strings.Contains(problems[0].Message, want[1]) {
			t.Errorf("%s: got %v, want %q", params, problems, want)
		}
	}
}

// BenchmarkFigureExportGrowth reports the time and the length of an export of ten times the nodes.
func BenchmarkFigureExportGrowth(b *testing.B) {
	// Each size is made and warmed up on its own, or the small one would run in the large one's heap.
	export := func(count, times int) (seconds, length float64) {
		g := fractals(b, count)
		runtime.GC()
		var start time.Time
		for i := range times + 1 {
			if i == 1 {
				start = time.Now()
			}
			e, err := shaders.Export(g, shaders.ExportOptions{Target: "wgsl"}, nil)
			if err != nil {
				b.Fatal(err)
			}
			length = float64(len(e.Source))
		}
		return time.Since(start).Seconds() / float64(times), length
	}
	var ratios []float64
	for range 7 * b.N {
		little, short := export(100, 30)
		much, long := export(1000, 3)
		ratios = append(ratios, much/little)
		b.ReportMetric(long/short, "length-ratio")
	}
	slices.Sort(ratios)
	b.ReportMetric(ratios[len(ratios)/2], "ratio")
}

// weathered returns a graph with automatic sampling in which each stage takes the slope of the last. The source moves the first.
func weathered(t testing.TB, source string, stages int) *graph.Graph {
	list := source + `, {"id": "h0", "type": "worley", "params": {"normalize": false}, "inputs": {"evolve": "source"}}`
	for i := 1; i <= stages; i++ {
		list += fmt.Sprintf(`, {"id": "h%d", "type": "emboss", "inputs": {"source": "h%d"}}`, i, i-1)
	}
	g := exportGraph(t, list+fmt.Sprintf(`, {"id": "last", "type": "invert", "inputs": {"source": "h%d"}}`, stages))
	g.Sampling = graph.SampleAuto
	return g
}

func TestAnExportStaysExactWhileThatIsAffordable(t *testing.T) {
	const clock = `{"id": "source", "type": "time"}`
	refused := weathered(t, namedNumber, 12)
	refused.Sampling = graph.SampleExactIfAble
	for _, c := range []struct {
		about    string
		g        *graph.Graph
		o        shaders.ExportOptions
		textures int
		said     string
	}{
		{"a short chain", weathered(t, namedNumber, 2), shaders.ExportOptions{Path: "a.frag"}, 0, ""},
		{"a long one", weathered(t, namedNumber, 6), shaders.ExportOptions{Path: "a.frag"}, 1, `frozen in what was baked or measured: "depth"`},
		{"one that moves", weathered(t, clock, 6), shaders.ExportOptions{Path: "a.frag"}, 1, `frozen at time 0 in what was baked: "h5"`},
		{"one with no files", weathered(t, namedNumber, 6), shaders.ExportOptions{Target: "shadertoy"}, 0, ""},
		{"one that version 1 refused", refused, shaders.ExportOptions{Path: "a.frag"}, 1, `node "h11" is baked`},
	} {
		e, err := shaders.Export(c.g, c.o, &rampBaker{})
		if err != nil || len(e.Textures) != c.textures || !strings.Contains(strings.Join(e.Notes, "\n"), c.said) {
			t.Errorf("%s: got %v, %+v", c.about, err, e)
		}
	}
	if _, err := shaders.Export(weathered(t, namedNumber, 12), shaders.ExportOptions{}, &rampBaker{}); err == nil || !strings.Contains(err.Error(), "-o") {
		t.Errorf("with nowhere to bake to: got %v", err)
	}
}
