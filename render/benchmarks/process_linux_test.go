package benchmarks

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"noiseloom/graph"
	"noiseloom/render/internal/lab"
	"noiseloom/shaders"
)

// bench runs whole programs in a folder of its own, with no display.
type bench struct {
	*testing.B
	dir string
}

// program is where the Makefile builds it, so that it is linked only once.
var program, _ = filepath.Abs("../../build/noiseloom")

func newBench(b *testing.B) bench {
	x := bench{b, b.TempDir()}
	x.build("go", "build", "-o", program, "noiseloom/cmd/noiseloom")
	return x
}

func (b bench) build(args ...string) {
	if out, err := exec.Command(args[0], args[1:]...).CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, out)
	}
}

type usage struct{ seconds, megabytes float64 }

func (b bench) runTo(status int, args ...string) (u usage) {
	// A child of this process would inherit its peak of memory, so time(1) starts the program and measures it.
	cmd := exec.Command("time", append([]string{"-q", "-f", "%M", "-o", "peak"}, args...)...)
	cmd.Dir, cmd.Env = b.dir, append(os.Environ(), "DISPLAY=")
	var out []byte
	u.seconds = lab.Seconds(func() { out, _ = cmd.CombinedOutput() })
	if cmd.ProcessState.ExitCode() != status {
		b.Fatalf("%.60q: %v: %s", args, cmd.ProcessState, out)
	}
	peak, _ := os.ReadFile(filepath.Join(b.dir, "peak"))
	kilobytes, err := graph.ParseNumber(string(peak))
	if err != nil {
		b.Fatal(err)
	}
	u.megabytes = kilobytes / 1024
	return u
}

func (b bench) render(file, options string) usage {
	return b.runTo(0, append([]string{program, "render", file}, strings.Fields(options)...)...)
}

func (b bench) save(name string, g *graph.Graph) string {
	if err := g.Save(filepath.Join(b.dir, name)); err != nil {
		b.Fatal(err)
	}
	return name
}

func (b bench) bytes(name string) float64 {
	info, err := os.Stat(filepath.Join(b.dir, name))
	if err != nil {
		b.Fatal(err)
	}
	return float64(info.Size())
}

func (b bench) fractal() string {
	return b.save("fractal.loom", lab.Graph(b, lab.Node("p", "perlin", "", "")+lab.Node("f", "fractal", `"octaves": 6`, `"source": "p"`)+lab.Node("o", "output", "", `"color": "f"`)))
}

// unlikeFractals is lab.Fractals with choices that give each of up to 80 fractals a shader of its own.
func unlikeFractals(t testing.TB, count int) *graph.Graph {
	modes, curves := []string{"fbm", "billow", "ridged", "multifractal", "hybrid"}, []string{"quintic", "cubic", "linear", "cosine"}
	g := lab.Fractals(t, count, 0)
	for i := range count {
		noise := g.Node(fmt.Sprint("p", i)).With("curve", graph.Text(curves[i/2%4])).With("tile", graph.Bool(i/8%2 == 0))
		noise.Type = []string{"perlin", "value_noise"}[i%2]
		g = g.With(noise).With(g.Node(fmt.Sprint("f", i)).With("mode", graph.Text(modes[i%5])))
	}
	return g
}

func TestTheUnlikeFractalsShareNoShader(t *testing.T) {
	compiled, sources := shaders.Compile(unlikeFractals(t, 64), nil), map[string]bool{}
	for i := range 64 {
		p := compiled.Plan([]string{fmt.Sprint("f", i)}, shaders.Options{Budget: shaders.Balanced(), Whole: previewSize, Resolution: previewSize})[0]
		if p.Problem != nil {
			t.Fatal(p.Problem)
		}
		sources[p.Pass.Shader().Source()] = true
	}
	if len(sources) != 64 {
		t.Errorf("they have %d shaders", len(sources))
	}
}

func BenchmarkFigureLargeGraphs(tb *testing.B) {
	b := newBench(tb)
	seconds := func(g *graph.Graph) float64 {
		return lab.Median(5, func(int) float64 { return b.render(b.save("a.loom", g), "--size 512 -o a.png").seconds })
	}
	eight := seconds(lab.Fractals(b, 8, 0))
	b.ReportMetric(eight, "s-for-8")
	b.ReportMetric(seconds(lab.Fractals(b, 64, 0))/eight, "64/8-fractals")
	// Those 64 share one program. These cannot.
	unlike := seconds(unlikeFractals(b, 8))
	b.ReportMetric(unlike, "s-for-8-unlike")
	b.ReportMetric(seconds(unlikeFractals(b, 64))/unlike, "64/8-unlike-fractals")
	b.ReportMetric(seconds(lab.Diamonds(b, 60))/eight, "60-mixes/8-fractals")
}

func BenchmarkFigureLargeExport(tb *testing.B) {
	b := newBench(tb)
	b.build("cc", "-O2", "-o", filepath.Join(b.dir, "plain"), "testdata/plain.c", "-lEGL", "-lGL", "-lpng")
	file := b.fractal()
	var ours [7]float64
	b.ReportMetric(lab.Median(len(ours), func(run int) float64 {
		ours[run] = b.render(file, "--size 4096 -o ours.png").seconds
		return ours[run] / b.runTo(0, "./plain", lab.PlainFractal, "4096", "plain.png").seconds
	}), "time/plain")
	b.ReportMetric(lab.Median(len(ours), func(run int) float64 { return ours[run] }), "s")
	b.ReportMetric(b.bytes("ours.png")/b.bytes("plain.png"), "size/plain")
}

func BenchmarkFigureOtherTools(tb *testing.B) {
	b := newBench(tb)
	b.build("c++", "-O2", "-std=c++17", "-o", filepath.Join(b.dir, "libnoise"), "testdata/libnoise.cpp", "-lnoise", "-lpng")
	file := b.fractal()
	ours := lab.Median(3, func(int) float64 { return b.render(file, "--size 4096 -o ours.png").seconds })
	b.ReportMetric(ours/b.runTo(0, "./libnoise", "4096", "libnoise.png").seconds, "time/libnoise")
	script := "gmic -v -1 4096,4096"
	for octave := range 6 {
		script += fmt.Sprintf(" 4096,4096 noise_perlin. %d mul. %v add", 512>>octave, 1/float64(int(1)<<octave))
	}
	b.ReportMetric(ours/b.runTo(0, strings.Fields(script+" normalize 0,255 round output gmic.png")...).seconds, "time/gmic")
}

func BenchmarkFigureExportMemory(tb *testing.B) {
	b := newBench(tb)
	small := b.render("example:lava", "--size 4096 -o a.png").megabytes
	b.ReportMetric(small, "MB-at-4096")
	b.ReportMetric(b.render("example:lava", "--size 16384 -o a.png").megabytes/small, "16384/4096")
	b.ReportMetric(b.render("example:fire", "--frames 64 -o {frame}.png").megabytes/b.render("example:fire", "-o a.png").megabytes, "64/1-frames")
}

// Each format against a 16-bit PNG of the same graph: a grey fractal, which is quick to draw, and a colour picture.
func BenchmarkFigureFormats(tb *testing.B) {
	b := newBench(tb)
	const png = "a.png --depth 16"
	formats := []string{"a.exr", "a.exr --depth 16", "a.tga", "a.tif", "a.tif --depth 16", "a.tif --depth 32", "a.jpg", "a.glb --depth 16"}
	files, outputs := []string{b.fractal(), "example:lava"}, []string{"o", "result"}
	// The output is named, so that a model holds the one picture and not all the maps.
	export := func(graph, size int, to string) usage {
		return b.render(files[graph], fmt.Sprint("--node ", outputs[graph], " --size ", size, " -o ", to))
	}
	memory := export(1, 16384, png).megabytes
	for _, format := range formats {
		slowest, name := 0.0, strings.NewReplacer("a.", "", " --depth ", "").Replace(format)
		for i := range files {
			slowest = max(slowest, lab.Median(3, func(int) float64 {
				return export(i, 4096, format).seconds / export(i, 4096, png).seconds
			}))
		}
		b.ReportMetric(slowest, name+"/png16-time")
		b.ReportMetric(export(1, 16384, format).megabytes/memory, name+"/png16-memory")
	}
}

// The worst of the filters, each on a see-through colour picture where it takes one.
func BenchmarkFigureFilterMemory(tb *testing.B) {
	b := newBench(tb)
	for _, kind := range []string{"blur", "sharpen", "variable_blur", "slope_blur", "distance", "ambient_occlusion"} {
		params := `"radius": 0.0003` + map[string]string{"slope_blur": `, "samples": 1`}[kind]
		g := lab.Graph(b, lab.Node("p", "perlin", "", "")+lab.Node("f", kind, params, `"source": "p.rgba"`)+lab.Node("o", "output", "", `"color": "f"`))
		b.ReportMetric(b.render(b.save("a.loom", g), "--size 8192 -o /dev/null").megabytes, "MB-"+kind)
	}
}

func BenchmarkFigureMaterial(tb *testing.B) {
	b := newBench(tb)
	b.ReportMetric(lab.Median(3, func(int) float64 {
		apart := 0.0
		for _, node := range []string{"result", "normal_out", "roughness_out", "ao_out", "height_out"} {
			apart += b.render("example:bricks", "-o a.png --node "+node).seconds
		}
		return b.render("example:bricks", "-o {output}.png").seconds / apart
	}), "together/apart")
}

// The slowest and the largest of the refusals past a limit.
func BenchmarkFigureRefusals(tb *testing.B) {
	b := newBench(tb)
	nested := lab.Node("f0", "perlin", "", "")
	for i := 1; i <= 8; i++ {
		nested += lab.Node(fmt.Sprint("f", i), "fractal", `"octaves": 16`, fmt.Sprintf(`"source": "f%d"`, i-1))
	}
	var worst usage
	for _, list := range []struct {
		piece string
		count int
	}{{" ", 2 * graph.MaxBytes}, {"[", graph.MaxBytes - 99}, {`{"id": "a", "type": "uv"},`, 600_000}, {"0,", 8_000_000}, {nested + lab.Node("o", "output", "", `"color": "f8"`), 1}} {
		b.runTo(0, "sh", "-c", `{ printf '{"version": 1, "nodes": ['; yes "$0" | head -n "$1" | tr -d '\n'; printf ']}'; } >a.loom`, list.piece, fmt.Sprint(list.count))
		u := b.runTo(1, program, "render", "a.loom", "-o", "a.png")
		worst = usage{max(worst.seconds, u.seconds), max(worst.megabytes, u.megabytes)}
	}
	b.ReportMetric(worst.seconds, "s")
	b.ReportMetric(worst.megabytes, "MB")
}
