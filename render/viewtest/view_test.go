package viewtest

import (
	"fmt"
	"image"
	"math"
	"testing"

	"noiseloom/graph"
	"noiseloom/internal/lighting"
	"noiseloom/render"
	"noiseloom/render/internal/lab"
	"noiseloom/shaders"
)

// The picture's side, the eye's distance from the shape's middle, and its distance from a screen that reaches from -1 to 1.
const side, eye, focal = 256, 4.8, 4.0

// planeSide is the length of the plane, and so of one tile on it.
const planeSide = 1.84

// material returns a graph with an output for each pair of a name and its code.
func material(t *testing.T, surface graph.PreviewSurface, pairs ...string) *graph.Graph {
	var list string
	for i := 0; i < len(pairs); i += 2 {
		list += lab.Node(pairs[i], "code", fmt.Sprintf(`"result": "color", "code": %q`, pairs[i+1]), "") + lab.Output(pairs[i], "", pairs[i])
	}
	g := lab.Graph(t, list)
	g.Preview = surface
	return g
}

func look(t *testing.T, l *lab.Lab, g *graph.Graph, s shaders.Scene) lab.Image {
	t.Helper()
	s.MapSize = 256
	img, err := l.TryPlanned(shaders.Compile(g, nil).PlanScene(s, 1, l.Budget), image.Pt(side, side))
	if err != nil {
		t.Fatal(err)
	}
	return img
}

// onScreen returns the pixel that shows a point, seen from straight ahead.
func onScreen(img lab.Image, x, y, z float64) [4]float64 {
	return img.At(0.5+0.5*focal*x/(eye-z), 0.5+0.5*focal*y/(eye-z))
}

// glowing counts the pixels of the middle row that are mostly green, and the runs that they make.
func glowing(img lab.Image) (pixels, runs int) {
	green := func(x int) bool { return x >= 0 && img.Pixel(x, side/2)[1] > 0.55 }
	for x := range side {
		if green(x) {
			pixels++
		}
		if green(x) && !green(x-1) {
			runs++
		}
	}
	return pixels, runs
}

func TestTheOutlineGrowsWithTheHeight(t *testing.T) {
	l := lab.New(t)
	for _, c := range []struct {
		shape                   string
		radius, tile            float64
		height, scale, enlarged float64
		tiles                   int
	}{
		{"sphere", 1, math.Pi, 0.5, 0.1, 1, 1}, {"sphere", 1, math.Pi, 1, 0.08, 1, 1}, {"sphere", 1, math.Pi, 0, 0.2, 1, 1},
		{"sphere", 1, math.Pi, 1, 0.08, 1, 2}, {"sphere", 1, math.Pi, 1, 0, 1, 1}, {"sphere", 1, math.Pi, 1, 0.2, 0.5, 1},
		{"cylinder", 0.72, 2 * math.Pi * 0.72 / 3, 1, 0.2, 1.2, 1},
	} {
		g := material(t, graph.PreviewSurface{Tiles: c.tiles, HeightScale: c.scale}, "color", "0.", "emission", "vec3(0, 1, 0)", "height", fmt.Sprint(c.height))
		radius := c.radius + (c.height-0.5)*c.scale*c.tile/float64(c.tiles)
		// The outline is where a line from the eye touches the circle.
		want := side * c.enlarged * focal * radius / math.Sqrt(eye*eye-radius*radius)
		if got, _ := glowing(look(t, l, g, shaders.Scene{Shape: c.shape, Zoom: c.enlarged})); math.Abs(float64(got)-want) > 1.5 {
			t.Errorf("%+v is %d pixels wide, want %.1f", c, got, want)
		}
	}
}

func TestARidgesShadowFallsWhereGeometrySays(t *testing.T) {
	l := lab.New(t)
	const scale = 0.1
	g := material(t, graph.PreviewSurface{Tiles: 1, HeightScale: scale}, "color", "0.6", "roughness", "1.", "normal", "vec3(0.5, 0.5, 1)", "height", "float(abs(uv.x - 0.5) < 0.0625)")
	const wall, foot = scale * planeSide, 0.0625 * planeSide
	for _, yaw := range []float64{-60, -45, 55} {
		img := look(t, l, g, shaders.Scene{Shape: "plane", LightYaw: yaw, Environment: "daylight"})
		length, away := wall*math.Abs(math.Tan(yaw*math.Pi/180)), -math.Copysign(1, yaw)
		ground := func(x float64) float64 { return onScreen(img, x, 0, -wall/2)[0] }
		open, before := ground(away*0.8), ground(-away*(foot+0.03))
		if near, within, past := ground(away*(foot+0.03)), ground(away*(foot+0.78*length)), ground(away*(foot+1.12*length)); max(near, within) > 0.7*open || min(past, before) < 0.93*open {
			t.Errorf("from %v degrees, open ground is %.2f, the lit side %.2f, the shadow %.2f and %.2f, and just past it %.2f", yaw, open, before, near, within, past)
		}
	}
}

func TestTheTilesAreCountedAcrossAFace(t *testing.T) {
	l := lab.New(t)
	for _, shape := range []string{"plane", "cube", "rounded-cube"} {
		for _, tiles := range []int{1, 3} {
			g := material(t, graph.PreviewSurface{Tiles: tiles}, "color", "0.", "roughness", "1.", "emission", "vec3(0, abs(uv.x - 0.5) < 0.2, 0)")
			if _, runs := glowing(look(t, l, g, shaders.Scene{Shape: shape})); runs != tiles {
				t.Errorf("%d tiles on the %s show %d stripes", tiles, shape, runs)
			}
		}
	}
}

func TestWhatIsBehindShowsThroughOpacity(t *testing.T) {
	l := lab.New(t)
	middle := func(shape, alpha string) float64 {
		g := material(t, graph.PreviewSurface{}, "color", "vec4(0, 0, 0, "+alpha+")", "emission", "vec3(0, 1, 0)")
		return look(t, l, g, shaders.Scene{Shape: shape}).At(0.5, 0.5)[1]
	}
	backdrop, solid := middle("plane", "0"), middle("plane", "1")
	if got, want := middle("plane", "0.25"), 0.75*backdrop+0.25*solid; math.Abs(got-want) > 0.005 || solid < backdrop+0.5 {
		t.Errorf("a sheet of a quarter's opacity is %.3f, want %.3f, between %.3f and %.3f", got, want, backdrop, solid)
	}
	// With two tiles round the sphere, a slit faces another. With three round the cylinder, it faces a wall.
	const slit = "abs(uv.x - 0.5) > 0.1"
	if through, wall := middle("sphere", slit), middle("cylinder", slit); math.Abs(through-backdrop) > 0.005 || wall < backdrop+0.3 {
		t.Errorf("two slits show %.3f and a far wall %.3f, with a backdrop of %.3f", through, wall, backdrop)
	}
}

func TestAMirrorShowsTheKeyLampAtTheHalfAngle(t *testing.T) {
	l := lab.New(t)
	g := material(t, graph.PreviewSurface{}, "color", "0.3", "metallic", "1.", "roughness", "0.")
	// The place on the ball whose normal lies halfway between the lamp and the eye.
	const yaw = -70 * math.Pi / 180
	angle := yaw / 2
	for range 20 {
		angle = (yaw + math.Atan2(-math.Sin(angle), eye-math.Cos(angle))) / 2
	}
	var last lab.Image
	for i, name := range lighting.Names() {
		img := look(t, l, g, shaders.Scene{Shape: "sphere", LightYaw: -70, Environment: name})
		// A window has a bar across its middle, so one of its panes is looked at too.
		lamp := max(onScreen(img, math.Sin(angle), 0, math.Cos(angle))[0], onScreen(img, math.Sin(angle+0.06), 0.08, math.Cos(angle+0.06))[0])
		if beside := onScreen(img, math.Sin(angle+0.3), 0, math.Cos(angle+0.3))[0]; lamp < 0.85 || beside > 0.6 {
			t.Errorf("%s: the lamp shows as %.2f, and the room beside it as %.2f", name, lamp, beside)
		}
		if i > 0 && lab.Apart(img, last) < 0.02 {
			t.Errorf("%s looks like the environment before it", name)
		}
		last = img
	}
}

func TestBrightLightRollsOffAndKeepsItsHue(t *testing.T) {
	l := lab.New(t)
	last := 0.0
	for _, level := range []float64{0.8, 1, 1.5, 2} {
		g := material(t, graph.PreviewSurface{}, "color", "0.", "emission", fmt.Sprintf("%v * vec3(1, 0.7, 0.3)", level))
		c := look(t, l, g, shaders.Scene{Shape: "plane"}).At(0.5, 0.5)
		if c[0] <= last || c[0] >= 1 || c[1] > c[0]-0.05 || c[2] > c[1]-0.05 {
			t.Errorf("%v times orange shows as %.3f, after a red of %.3f", level, c, last)
		}
		last = c[0]
	}
}

// Steep bumps on a black, glossy ball face away from the eye all round its outline.
func TestNoGlintsAtGrazingEdges(t *testing.T) {
	l := lab.New(t)
	g := lab.Graph(t, lab.Node("h", "worley", `"cells": 40`, "")+lab.Node("n", "normal_map", `"strength": 0.04`, `"source": "h"`)+
		lab.Output("color", `"color": 0`, "")+lab.Output("roughness", `"color": 0.2`, "")+lab.Output("normal", "", "n"))
	radius := side / 2 * focal / math.Sqrt(eye*eye-1)
	for _, name := range lighting.Names() {
		s := render.DefaultScene("sphere")
		s.Environment = name
		img, brightest := look(t, l, g, s), 0.0
		for i := range side * side {
			if x, y := i%side, i/side; math.Hypot(float64(x-side/2), float64(y-side/2)) > 0.95*radius {
				brightest = max(brightest, img.Pixel(x, y)[1])
			}
		}
		if brightest > 0.5 {
			t.Errorf("%s: the outline has a pixel of %.2f", name, brightest)
		}
	}
}

func TestAnExportedViewIsTheEditors(t *testing.T) {
	g := material(t, graph.PreviewSurface{Tiles: 2, HeightScale: 0.15}, "color", "vec3(uv, 0.5)", "height", "0.5 + 0.5 * sin(TAU * uv.x) * sin(TAU * uv.y)")
	s := render.DefaultScene("rounded-cube")
	s.Environment = "sunset"
	exported, err := render.Job{Graph: g, Scene: &s, Size: image.Pt(side, side)}.Image(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	pixels := lab.ToNRGBA(exported)
	png := lab.Paint(image.Pt(side, side), func(u, v float64) [4]float64 {
		c := pixels.NRGBAAt(int(u*side), int((1-v)*side))
		return [4]float64{float64(c.R) / 255, float64(c.G) / 255, float64(c.B) / 255, 1}
	})
	// The export has more rays for a pixel, which shows only along edges.
	if share := lab.Differing(look(t, lab.New(t), g, s), png, 0.04); share > 0.04 {
		t.Errorf("%.1f%% of the pixels differ", 100*share)
	}
}
