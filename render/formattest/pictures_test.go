package formattest

import (
	"encoding/binary"
	"fmt"
	"image"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"noiseloom/graph"
	"noiseloom/render"
	"noiseloom/render/internal/lab"
)

// coded returns a graph that draws a Code node with a type of result.
func coded(t *testing.T, kind, code string) *graph.Graph {
	return lab.Graph(t, lab.Node("c", "code", fmt.Sprintf(`"code": %q, "result": %q`, code, kind), "")+lab.Node("o", "output", "", `"color": "c"`))
}

// export runs a job whose Path is just a name, and returns the first file with the notes.
func export(t *testing.T, j render.Job) (path, notes string) {
	t.Helper()
	j.Path = filepath.Join(t.TempDir(), j.Path)
	report, err := j.Run(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	return report.Files[0], strings.Join(report.Notes, "\n")
}

func oiiotool(t *testing.T, args ...string) string {
	t.Helper()
	out, err := exec.Command("oiiotool", args...).CombinedOutput()
	if err != nil {
		t.Fatalf("oiiotool %v: %v: %s", args, err, out)
	}
	return string(out)
}

// reading is a file as OpenImageIO has read it, with its alpha as stored.
type reading struct {
	size     image.Point
	channels int
	kind     string
	// plain is an uncompressed EXR's rows. Each has a prefix, and then each channel in turn.
	plain []byte
}

func read(t *testing.T, path string) reading {
	t.Helper()
	header := regexp.MustCompile(`(\d+) x +(\d+), (\d) channel, (\w+)`).FindStringSubmatch(oiiotool(t, "--info", path))
	number := func(i int) int { n, _ := strconv.Atoi(header[i]); return n }
	r, plain := reading{size: image.Pt(number(1), number(2)), channels: number(3), kind: header[4]}, path+".plain.exr"
	oiiotool(t, "--no-autopremult", "-iconfig", "oiio:UnassociatedAlpha", "1", path, "--chnames", "c0,c1,c2,c3", "-d", "float", "--compression", "none", "--scanline", "-o", plain)
	data, err := os.ReadFile(plain)
	if err != nil {
		t.Fatal(err)
	}
	r.plain = data[len(data)-r.size.Y*r.rowBytes():]
	return r
}

func (r reading) rowBytes() int { return 8 + 4*r.channels*r.size.X }

func (r reading) at(x, y, channel int) float64 {
	return float64(math.Float32frombits(binary.LittleEndian.Uint32(r.plain[y*r.rowBytes()+8+4*(channel*r.size.X+x):])))
}

// want holds every pixel to a function of its middle.
func (r reading) want(t *testing.T, name string, tolerance float64, f func(u, v float64) [4]float64) {
	t.Helper()
	for y := range r.size.Y {
		for x := range r.size.X {
			want := f((float64(x)+0.5)/float64(r.size.X), 1-(float64(y)+0.5)/float64(r.size.Y))
			for c := range r.channels {
				if got := r.at(x, y, c); !(math.Abs(got-want[c]) <= tolerance) {
					t.Errorf("%s: channel %d of pixel (%d, %d) is %v, want %v", name, c, x, y, got, want[c])
					return
				}
			}
		}
	}
}

func clamped(x float64) float64 { return min(max(x, 0), 1) }

func TestEveryFormatHoldsThePicture(t *testing.T) {
	// It leaves 0..1 on both sides.
	ramp := func(u, v float64) [4]float64 { return [4]float64{1.5*u - 0.25, v, u * v, 0.25 + v/2} }
	const rgb = "1.5 * uv.x - 0.25, uv.y, uv.x * uv.y"
	graphs := map[int]*graph.Graph{
		1: coded(t, "float", "return 1.5 * uv.x - 0.25;"), 3: coded(t, "vec3", "return vec3("+rgb+");"), 4: coded(t, "color", "return vec4("+rgb+", 0.25 + uv.y / 2.0);"),
	}
	for _, c := range []struct {
		name, kind string
		depth      int
		tolerance  float64
	}{
		{"a.tga", "uint8", 0, 0.51 / 255}, {"a.jpg", "uint8", 0, 4.0 / 255}, {"a.tif", "uint8", 0, 0.51 / 255}, {"a.TIFF", "uint16", 16, 0.6 / 65535},
		{"a.tif", "float", 32, 1e-6}, {"a.exr", "float", 0, 1e-6}, {"a.exr", "half", 16, 5e-4},
	} {
		for channels, g := range graphs {
			// The sizes fit no block, and the larger ones take several bands.
			for _, size := range []image.Point{{1, 1}, {301, 1103}, {8209, 19}} {
				if c.name == "a.jpg" && size.Y == 19 || channels != 4 && size.X == 1 {
					continue // So steep a ramp rings in a JPEG.
				}
				path, notes := export(t, render.Job{Graph: g, Path: c.name, Size: size, Depth: c.depth})
				got, name, loses := read(t, path), fmt.Sprint(c, channels, size), c.name == "a.jpg" && channels == 4
				if got.size != size || got.kind != c.kind || (got.channels != channels) != loses || strings.Contains(notes, "no alpha") != loses {
					t.Fatalf("%s has %v pixels of %d × %s, and the notes %q", name, got.size, got.channels, got.kind, notes)
				}
				got.want(t, name, c.tolerance, func(u, v float64) [4]float64 {
					p := ramp(u, v)
					if c.kind != "float" && c.kind != "half" {
						p[0] = clamped(p[0])
					}
					if c.name == "a.exr" && channels == 4 {
						p[0], p[1], p[2] = p[0]*p[3], p[1]*p[3], p[2]*p[3]
					}
					return p
				})
			}
		}
	}
}

// Noise does not shrink, which takes the writers' other path.
func TestNoiseIsWrittenAsInAPNG(t *testing.T) {
	g := coded(t, "vec3", "fract(sin(dot(uv, vec2(129.9, 782.3)) + vec3(0, 1, 2)) * 437.585)")
	for name, depth := range map[string]int{"a.tga": 8, "a.tif": 16, "a.exr": 32} {
		job := render.Job{Graph: g, Path: name, Size: image.Pt(200, 333), Depth: depth}
		path, _ := export(t, job)
		job.Path, job.Depth = "a.png", min(depth, 16)
		png, _ := export(t, job)
		oiiotool(t, path, png, "--fail", "0.00001", "--diff")
	}
}

func TestAFileHoldsNoInfinity(t *testing.T) {
	path, _ := export(t, render.Job{Graph: coded(t, "float", "return uv.x < 0.5 ? -1e9 : 1e9;"), Path: "a.exr", Size: image.Pt(2, 1), Depth: 16})
	if got := read(t, path); got.at(0, 0, 0) != -65504 || got.at(1, 0, 0) != 65504 {
		t.Errorf("the halves are %v and %v", got.at(0, 0, 0), got.at(1, 0, 0))
	}
}

func TestSamplesAreSpreadEvenlyOverEachPixel(t *testing.T) {
	const width, height = 1500, 7
	g := coded(t, "vec3", "vec2 p = fract(uv * vec2(1500.0, 7.0)); return vec3(step(p.x, 0.3), 4.0 * step(0.6, p.y), uv.x);")
	for n, share := range map[int][2]float64{1: {0, 0}, 2: {0.5, 0.5}, 3: {1.0 / 3, 1.0 / 3}, 4: {0.25, 0.5}} {
		// A sample counts for no more than the file can hold.
		for name, peak := range map[string]float64{"a.exr": 4, "a.tif": 1} {
			path, _ := export(t, render.Job{Graph: g, Path: name, Size: image.Pt(width, height), Depth: 16, Samples: n})
			read(t, path).want(t, fmt.Sprint(n, name), 1e-3, func(u, _ float64) [4]float64 { return [4]float64{share[0], peak * share[1], u} })
		}
	}
}

func TestSamplesThatCoverNothingLendNoColour(t *testing.T) {
	g := coded(t, "color", "return uv.x < 0.5 ? vec4(1.0, 0.0, 0.0, 1.0) : vec4(0.0, 1.0, 0.0, 0.0);")
	path, _ := export(t, render.Job{Graph: g, Path: "a.tif", Size: image.Pt(1, 1), Depth: 16, Samples: 2})
	read(t, path).want(t, "a.tif", 1e-4, func(_, _ float64) [4]float64 { return [4]float64{1, 0, 0, 0.5} })
}

func TestAFloatImageComesThroughWhole(t *testing.T) {
	for _, name := range []string{"in.exr", "in.tif"} {
		source := filepath.Join(t.TempDir(), name)
		oiiotool(t, "--pattern", "fill:left=-3,0,0.001:right=900,1,0", "64x32", "3", "--noise:type=gaussian:stddev=0.1", "-d", "float", "-o", source)
		g := lab.Graph(t, lab.Node("i", "image", `"file": `+strconv.Quote(source), "")+lab.Node("o", "output", "", `"color": "i"`))
		path, _ := export(t, render.Job{Graph: g, Path: "a.exr", Size: image.Pt(64, 32)})
		oiiotool(t, path, source, "--fail", "0.0005", "--diff")
	}
}

func TestWhatAFormatCannotHoldIsRefused(t *testing.T) {
	g := lab.Graph(t, lab.Node("p", "perlin", "", "")+lab.Node("o", "output", `"name": "roughness"`, `"color": "p.rgba"`))
	for want, j := range map[string]render.Job{
		"write .png, .tif or .exr": {Path: "a.tga", Depth: 16}, "16 or 32 bits for EXR": {Path: "a.exr", Depth: 8},
		"a JPEG has none": {Path: "{output}.jpg", Preset: "unity"}, "limit is 4 GB": {Path: "a.tif", Depth: 32, Size: image.Pt(16384, 16384)},
		"only a PNG": {Path: "a.exr", Embed: true}, "cannot end in .psd": {Path: "a.psd"}, "limit of 16": {Path: "a.png", Samples: 17},
		"one moment": {Path: "a.glb", Frames: 2}, "only a .glb has a mesh": {Path: "a.png", Mesh: "cube"}, `did you mean "cube"`: {Path: "a.glb", Mesh: "cub"},
	} {
		j.Graph = g
		if _, err := j.Files(); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}
