package formattest

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"noiseloom/internal/source"
	"noiseloom/render"
	"noiseloom/render/internal/lab"
	"noiseloom/shaders"
)

// validate returns the errors and warnings of Khronos' validator for each file.
func validate(t *testing.T, files ...string) (faults [][]string) {
	t.Helper()
	cache, _ := os.UserCacheDir()
	out, err := exec.Command("node", append([]string{"testdata/validate.cjs", filepath.Join(cache, "noiseloom", "checkers")}, files...)...).CombinedOutput()
	var reports [][]struct {
		Message  string
		Severity int
	}
	if err != nil || json.Unmarshal(out, &reports) != nil || len(reports) != len(files) {
		t.Fatalf("run scripts/checkers.sh first: %v: %s", err, out)
	}
	faults = make([][]string, len(files))
	for i, report := range reports {
		for _, m := range report {
			if m.Severity <= 1 {
				faults[i] = append(faults[i], m.Message)
			}
		}
	}
	return faults
}

func TestTheValidatorPassesEveryShapeAndKindOfMaterial(t *testing.T) {
	var jobs []render.Job
	for name, shapes := range map[string][]string{"bricks": shaders.Shapes(), "lava": {"cube"}, "clouds": {""}, "fire": {"plane"}} {
		g, problems, _ := source.Read("example:" + name)
		if problems != nil {
			t.Fatal(problems)
		}
		for _, shape := range shapes {
			jobs = append(jobs, render.Job{Graph: g, Mesh: shape})
		}
	}
	glowing := lab.Graph(t, lab.Node("p", "perlin", "", "")+lab.Node("c", "output", "", `"color": "p.rgba"`)+
		lab.Node("e", "output", `"name": "emission", "color": [3, 1, 0]`, "")+lab.Node("h", "output", `"name": "height"`, `"color": "p"`))
	var files []string
	for _, j := range append(jobs, render.Job{Graph: glowing, Depth: 16, Samples: 2}, render.Job{Graph: glowing, Target: "p"}) {
		j.Path, j.Size = "größe \"1\".glb", image.Pt(32, 32)
		path, _ := export(t, j)
		files = append(files, path)
	}
	broken := filepath.Join(t.TempDir(), "broken.glb")
	if err := os.WriteFile(broken, bytes.Replace(openModel(t, files[0]).file, []byte("VEC4"), []byte("VEC2"), 1), 0o666); err != nil {
		t.Fatal(err)
	}
	for i, faults := range validate(t, append(files, broken)...) {
		if (faults != nil) != (i == len(files)) {
			t.Errorf("file %d of %d and a broken one: %q", i+1, len(files), faults)
		}
	}
}

type textureUse struct{ Index int }

// model is a .glb, read as glTF 2.0 describes it.
type model struct {
	file, buffer []byte
	BufferViews  []struct{ ByteOffset, ByteLength int }
	Accessors    []struct{ BufferView, Count int }
	Images       []struct{ BufferView int }
	Textures     []struct{ Source int }
	Meshes       []struct {
		Primitives []struct{ Attributes map[string]int }
	}
	Materials []struct {
		NormalTexture, OcclusionTexture, EmissiveTexture textureUse
		PBRMetallicRoughness                             struct{ BaseColorTexture, MetallicRoughnessTexture textureUse }
	}
}

func openModel(t *testing.T, path string) *model {
	t.Helper()
	file, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	end := 20 + binary.LittleEndian.Uint32(file[12:])
	m := &model{file: file, buffer: file[end+8:]}
	if err := json.Unmarshal(file[20:end], m); err != nil {
		t.Fatal(err)
	}
	return m
}

func (m *model) view(i int) []byte {
	return m.buffer[m.BufferViews[i].ByteOffset:][:m.BufferViews[i].ByteLength]
}

func (m *model) picture(t *testing.T, use textureUse) image.Image {
	t.Helper()
	img, err := png.Decode(bytes.NewReader(m.view(m.Images[m.Textures[use.Index].Source].BufferView)))
	if err != nil {
		t.Fatal(err)
	}
	return img
}

func (m *model) attribute(name string, vertex, component int) float64 {
	a := m.Accessors[m.Meshes[0].Primitives[0].Attributes[name]]
	data := m.view(a.BufferView)
	return float64(math.Float32frombits(binary.LittleEndian.Uint32(data[vertex*len(data)/a.Count+4*component:])))
}

func TestEachMapIsInItsPlaceInAModel(t *testing.T) {
	var outputs string
	for name, value := range map[string]string{"color": `"#336699"`, "normal": `"#9966f6"`, "ao": "0.2", "roughness": "0.4", "metallic": "0.8", "emission": `"#ff3300"`} {
		outputs += lab.Node(name, "output", `"name": "`+name+`", "color": `+value, "")
	}
	path, _ := export(t, render.Job{Graph: lab.Graph(t, outputs), Path: "a.glb", Size: image.Pt(8, 4)})
	m := openModel(t, path)
	material := m.Materials[0]
	for use, want := range map[*textureUse]color.NRGBA{
		&material.PBRMetallicRoughness.BaseColorTexture: {0x33, 0x66, 0x99, 255}, &material.NormalTexture: {0x99, 0x66, 0xf6, 255},
		&material.PBRMetallicRoughness.MetallicRoughnessTexture: {51, 102, 204, 255}, &material.OcclusionTexture: {51, 102, 204, 255},
		&material.EmissiveTexture: {255, 0x33, 0, 255},
	} {
		img := m.picture(t, *use)
		if got := color.NRGBAModel.Convert(img.At(3, 2)); got != want || img.Bounds().Size() != image.Pt(8, 4) {
			t.Errorf("a map of %v holds %v, want %v", img.Bounds(), got, want)
		}
	}
}

// In glTF a picture's top left is at (0, 0), and the normal crossed with the tangent, times its w, points up the picture.
func TestAModelShowsThePictureUprightAndUnmirrored(t *testing.T) {
	path, _ := export(t, render.Job{Graph: coded(t, "float", "return uv.y;"), Path: "a.glb", Mesh: "plane", Size: image.Pt(4, 4)})
	m := openModel(t, path)
	vector := func(name string, vertex int) (v [3]float64) {
		return [3]float64{m.attribute(name, vertex, 0), m.attribute(name, vertex, 1), m.attribute(name, vertex, 2)}
	}
	n, right, origin := vector("NORMAL", 0), vector("TANGENT", 0), vector("POSITION", 0)
	up := [3]float64{n[1]*right[2] - n[2]*right[1], n[2]*right[0] - n[0]*right[2], n[0]*right[1] - n[1]*right[0]}
	last := m.Accessors[m.Meshes[0].Primitives[0].Attributes["POSITION"]].Count - 1
	var across, along float64
	for c, x := range vector("POSITION", last) {
		across, along = across+(x-origin[c])*right[c], along+(x-origin[c])*up[c]
	}
	du, dv := m.attribute("TEXCOORD_0", last, 0)-m.attribute("TEXCOORD_0", 0, 0), m.attribute("TEXCOORD_0", last, 1)-m.attribute("TEXCOORD_0", 0, 1)
	if m.attribute("TANGENT", 0, 3) != 1 || !(across*du > 0) || !(along*dv < 0) {
		t.Errorf("a step of (%v, %v) on the surface is (%v, %v) in the picture", across, along, du, dv)
	}
}
