package render

import (
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"noiseloom/graph"
	"noiseloom/nodes"
	"noiseloom/render/internal/lab"
)

func TestMain(m *testing.M) {
	ServeIfChild()
	os.Exit(m.Run())
}

// exported runs a job in a fresh folder, and returns its pictures.
func exported(t testing.TB, j Job) (pictures []image.Image) {
	t.Helper()
	if j.Path == "" {
		j.Path = "{output}{frame}.png"
	}
	j.Path = filepath.Join(t.TempDir(), j.Path)
	report, err := j.Run(context.Background(), nil)
	if err != nil {
		t.Fatal(err)
	}
	if planned, _ := j.Files(); !slices.Equal(planned, report.Files) {
		t.Errorf("it wrote %v, but foretold %v", report.Files, planned)
	}
	for _, file := range report.Files {
		pictures = append(pictures, lab.ReadPNG(t, file))
	}
	return pictures
}

func TestThePNGHasTheKindThatTheGraphProves(t *testing.T) {
	sources := lab.Node("uv", "uv", "", "") + lab.Node("noise", "perlin", "", "") + lab.Node("map", "gradient_map", "", `"in": "noise"`) +
		lab.Node("faint", "color", `"value": "#ffffff80"`, "") + lab.Node("dimmed", "math", `"op": "multiply"`, `"a": "map", "b": "faint"`) +
		lab.Node("mixed", "mix", "", `"a": "map", "b": "faint"`) + lab.Node("layers", "fractal", "", `"source": "map"`) +
		lab.Node("red", "worley", `"channel": "r"`, "") + lab.Node("joined", "combine", "", "")
	for target, want := range map[string][2]color.Model{
		"noise": {color.GrayModel, color.Gray16Model}, "uv": {color.RGBAModel, color.RGBA64Model}, "map": {color.RGBAModel, color.RGBA64Model},
		"dimmed": {color.RGBAModel, color.RGBA64Model}, "layers": {color.RGBAModel, color.RGBA64Model}, "red.rgba": {color.RGBAModel, color.RGBA64Model},
		"joined": {color.RGBAModel, color.RGBA64Model}, "mixed": {color.NRGBAModel, color.NRGBA64Model}, "noise.rgba": {color.NRGBAModel, color.NRGBA64Model},
	} {
		for i, depth := range []int{8, 16} {
			if img := exported(t, Job{Graph: lab.Graph(t, sources), Target: target, Depth: depth, Size: image.Pt(2, 2)})[0]; img.ColorModel() != want[i] {
				t.Errorf("%s at %d bits is a %T", target, depth, img)
			}
		}
	}
}

func TestALargePictureIsUprightAcrossItsTiles(t *testing.T) {
	img := exported(t, Job{Graph: lab.Graph(t, lab.Node("uv", "uv", "", "")), Target: "uv", Depth: 16, Size: image.Pt(1500, 700)})[0]
	for y := range 700 {
		x := 2 * y
		r, g, _, _ := img.At(x, y).RGBA()
		if dx, dy := float64(r)-65535*(float64(x)+0.5)/1500, float64(g)-65535*(699.5-float64(y))/700; max(dx, -dx, dy, -dy) > 0.51 {
			t.Fatalf("pixel (%d, %d) is (%d, %d)", x, y, r, g)
		}
	}
}

func clock(t testing.TB) *graph.Graph {
	g := lab.Graph(t, lab.Node("t", "time", `"speed": 0.2`, "")+lab.Output("color", "", "t"))
	g.Width, g.Height = 3, 2
	return g
}

func TestFramesAndSheets(t *testing.T) {
	looping := clock(t)
	looping.Loop = 4
	for name, c := range map[string]struct {
		job  Job
		want []uint8
	}{
		"frames":        {Job{Graph: clock(t), Frames: 3, FPS: 1, Time: 1}, []uint8{51, 102, 153}},
		"a later start": {Job{Graph: clock(t), Frames: 2, FPS: 1, FirstFrame: 3}, []uint8{153, 204}},
		"a loop":        {Job{Graph: looping, Frames: 2}, []uint8{0, 102}},
		"a sheet":       {Job{Graph: looping, Sheet: image.Pt(2, 2)}, []uint8{0, 51, 102, 153}},
		"a part sheet":  {Job{Graph: clock(t), Sheet: image.Pt(2, 3), Frames: 3, FPS: 1, Time: 1}, []uint8{51, 102, 153, 0, 0, 0}},
		"a column":      {Job{Graph: clock(t), Sheet: image.Pt(1, 3), Frames: 2, FPS: 1, Time: 1}, []uint8{51, 102, 0}},
	} {
		var got []uint8
		for _, img := range exported(t, c.job) {
			for i := range img.Bounds().Dx() / 3 * img.Bounds().Dy() / 2 {
				columns := img.Bounds().Dx() / 3
				got = append(got, lab.ToNRGBA(img).NRGBAAt(i%columns*3+2, i/columns*2+1).R)
			}
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
	if files, _ := (Job{Graph: clock(t), Path: "f{frame}.png", Frames: 2, FirstFrame: 9}).Files(); !slices.Equal(files, []string{"f0009.png", "f0010.png"}) {
		t.Errorf("frames are named %v", files)
	}
}

func TestPresetsPackTheChannels(t *testing.T) {
	orm, up := color.NRGBA{153, 51, 102, 255}, color.NRGBA{102, 51, 255, 255}
	for preset, want := range map[string]map[string]color.NRGBA{
		"godot": {"orm": orm, "normal": up}, "gltf": {"orm": orm, "normal": up},
		"unreal": {"orm": orm, "normal": {102, 204, 255, 255}}, "unity": {"mask": {102, 153, 0, 204}, "normal": up},
	} {
		want["color"], want["height"] = color.NRGBA{255, 51, 0, 255}, color.NRGBA{255, 255, 255, 255}
		j := Job{Graph: lab.FlatMaterial(t), Preset: preset, Path: "{output}"}
		names, _ := j.Files()
		pictures := exported(t, j)
		for i, img := range pictures {
			if got := color.NRGBAModel.Convert(img.At(0, 0)); got != want[names[i]] || len(pictures) != len(want) {
				t.Errorf("%s: of %v, %s is %v, want %v", preset, names, names[i], got, want[names[i]])
			}
		}
	}
}

func TestEveryMapShowsInThe3DView(t *testing.T) {
	view := func(g *graph.Graph, shape string) *image.NRGBA {
		return lab.ToNRGBA(exported(t, Job{Graph: g, Scene: new(DefaultScene(shape)), Size: image.Pt(48, 48)})[0])
	}
	base := lab.Node("w", "worley", "", "") + lab.Node("n", "normal_map", "", `"source": "w"`) + lab.Output("color", `"color": "#c04020"`, "")
	plain := view(lab.Graph(t, base), "sphere")
	// The lamp is above and to the left.
	if lit, dark, outside := plain.NRGBAAt(14, 16), plain.NRGBAAt(34, 34), plain.NRGBAAt(0, 0); lit.R < dark.R+50 || lit.R < lit.B+60 || outside.R > 40 {
		t.Errorf("the sphere is %v in the light and %v in the shade, on %v", lit, dark, outside)
	}
	for name, wire := range map[string]string{"normal": "n", "roughness": "w", "metallic": "w", "height": "w", "ao": "w", "emission": "w"} {
		if slices.Equal(view(lab.Graph(t, base+lab.Output(name, "", wire)), "sphere").Pix, plain.Pix) {
			t.Errorf("%s changes nothing", name)
		}
	}
	if cube, plane := view(lab.Graph(t, base), "cube"), view(lab.Graph(t, base), "plane"); slices.Equal(cube.Pix, plane.Pix) || slices.Equal(cube.Pix, plain.Pix) {
		t.Error("two shapes look the same")
	}
}

func TestRefusalsComeBeforeAnythingIsWritten(t *testing.T) {
	twins := lab.Graph(t, lab.Output("a", "", "")+lab.Node("other", "output", `"name": "A"`, ""))
	for want, j := range map[string]Job{
		"put {frame} in its name":         {Graph: clock(t), Frames: 2, Path: "a.png"},
		"give them different names":       {Graph: twins, Path: "{output}.png"},
		"put {output} in the file's name": {Graph: lab.FlatMaterial(t), Outputs: []string{"ao", "height"}, Path: "a.png"},
		"put {output} in the name":        {Graph: lab.FlatMaterial(t), Preset: "godot", Path: "a.png"},
		`did you mean "godot"`:            {Graph: lab.FlatMaterial(t), Preset: "gdot", Path: "{output}.png"},
		"a size of at most 2048x2048":     {Graph: clock(t), Sheet: image.Pt(8, 8), Size: image.Pt(4096, 4096), Path: "a.png"},
		"use a larger sheet":              {Graph: clock(t), Sheet: image.Pt(2, 2), Frames: 5, Path: "a.png"},
		"from 1 to 16384":                 {Graph: clock(t), Size: image.Pt(16385, 1), Path: "a.png"},
		"cannot end in .loom":             {Graph: clock(t), Path: "a.loom"},
		"has no output":                   {Graph: graph.New(), Path: "a.png"},
		`no node "x"`:                     {Graph: clock(t), Target: "x", Path: "a.png"},
		"nowhere does not exist":          {Graph: clock(t), Path: "nowhere/a.png"},
	} {
		dir := t.TempDir()
		j.Path = filepath.Join(dir, j.Path)
		_, err := j.Run(context.Background(), nil)
		if left, _ := os.ReadDir(dir); !strings.Contains(fmt.Sprint(err), want) || len(left) > 0 {
			t.Errorf("want %q and no files, got %v and %v", want, err, left)
		}
	}
}

func TestAnOutputsNameCannotLeaveTheFolder(t *testing.T) {
	for _, name := range []string{"../../x", "/etc/x", `..\x`, "..", ".", "", "a\x1b[2Jb", "C:x", "{frame}/../x"} {
		files, err := Job{Graph: lab.Graph(t, lab.Node("o", "output", fmt.Sprintf(`"name": %s`, graph.Text(name)), "")), Path: "out/{output}"}.Files()
		if err != nil || filepath.Dir(files[0]) != "out" || filepath.Clean(files[0]) != files[0] || strings.ContainsAny(files[0], "\\:\x1b") {
			t.Errorf("%q goes to %q, %v", name, files, err)
		}
	}
}

func TestACancelledRunLeavesWholeFilesAndSaysHowFarItGot(t *testing.T) {
	for name, run := range map[string]func(context.Context, Job, func(float64)) (Report, error){
		"here": func(ctx context.Context, j Job, progress func(float64)) (Report, error) { return j.Run(ctx, progress) }, "in a process": Export,
	} {
		dir := t.TempDir()
		ctx, cancel := context.WithCancel(context.Background())
		report, err := run(ctx, Job{Graph: clock(t), Path: filepath.Join(dir, "{frame}.png"), Frames: 5000, Size: image.Pt(1024, 1024)}, func(share float64) {
			if share > 2.2/5000 {
				cancel()
			}
		})
		cancel()
		left, _ := os.ReadDir(dir)
		if !errors.Is(err, context.Canceled) || len(left) < 2 || len(left) != len(report.Files) || !strings.Contains(err.Error(), fmt.Sprintf("after %d of 5000", len(left))) {
			t.Fatalf("%s: %v, with %d files", name, err, len(left))
		}
		for _, file := range report.Files {
			lab.ReadPNG(t, file)
		}
	}
}

func TestAPNGRemembersItsGraphOnlyWhenAsked(t *testing.T) {
	g, path := lab.FlatMaterial(t), filepath.Join(t.TempDir(), "a.png")
	for _, embed := range []bool{false, true} {
		if _, err := (Job{Graph: g, Path: path, Embed: embed}).Run(context.Background(), nil); err != nil {
			t.Fatal(err)
		}
		lab.ReadPNG(t, path)
		if back, problems := graph.Open(path); embed != (back != nil) || embed && string(nodes.Clean(back).Marshal()) != string(g.Marshal()) {
			t.Errorf("embed %t: %v", embed, problems)
		}
	}
}

func TestSeamless(t *testing.T) {
	l := lab.New(t)
	for node, want := range map[string]bool{
		lab.Node("n", "checker", "", ""): true, lab.Node("n", "perlin", "", ""): true, lab.Node("n", "random", "", ""): true, lab.Node("n", "number", "", ""): true,
		lab.Node("n", "ramp", "", ""): false, lab.Node("n", "ramp", `"angle": 90`, ""): false, lab.Node("n", "perlin", `"tile": false`, ""): false,
	} {
		if Seamless(l.Draw(lab.Graph(t, node), "n", 128).NRGBA()) != want {
			t.Errorf("%s: want %t", node, want)
		}
	}
}
