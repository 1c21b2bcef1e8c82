package recipe

import (
	"fmt"
	"image"
	"reflect"
	"strings"
	"testing"

	"noiseloom/graph"
)

func parse(t *testing.T, version int, export string) *graph.Graph {
	t.Helper()
	g, problems := graph.Parse("a.loom", fmt.Appendf(nil, "{\"version\": %d, \"nodes\": [],\n\"export\": %s}", version, export))
	if g == nil {
		t.Fatal(problems)
	}
	return g
}

func TestSettingsSurviveASave(t *testing.T) {
	want := ExportSettings{
		Folder: "../game", Name: "rock_{output}", Preset: "godot", Size: image.Pt(64, 32), Outputs: []string{"height"}, OnSave: true,
		Maps: map[string]Encoding{"height": {"png", 16}},
	}
	g := parse(t, 2, `{"Folder": "../game", "name": "rock_{output}.PNG", "preset": "Godot", "size": "64x32", "outputs": ["height"], "on_save": 1, "maps": {"Height": {"depth": "16"}}}`)
	for _, saved := range []*graph.Graph{g, want.In(graph.New())} {
		back, _ := graph.Parse("", saved.Marshal())
		if got, problems := Of(back); !reflect.DeepEqual(got, want) || problems != nil {
			t.Errorf("got %+v with %v, want %+v", got, problems, want)
		}
	}
	if want.In(g) != g {
		t.Error("the same settings make another graph")
	}
	if want.Encoding("Displacement").Depth != 16 || want.Encoding("color") != Usual || want.Renamed("height", "mask").Encoding("mask").Depth != 16 {
		t.Error("an encoding does not follow its map")
	}
}

func TestMistakesAreNamedWithTheirLine(t *testing.T) {
	for export, want := range map[string]string{
		`{"maps": {"height": {"depth": 12}}}`:     `"depth" must be 8 or 16 for PNG, not 12`,
		`{"maps": {"height": {"format": "gif"}}}`: `"format" must be png`,
		`{"maps": {"height": 16}}`:                `"height" must be an object`,
		`{"maps": {"ao": {}, "AO": {}}}`:          `the key "AO" is given twice`,
		`{"foldr": "a"}`:                          `did you mean "folder"`,
		`{"size": 0}`:                             `"size": a side of 0`,
	} {
		_, problems := Of(parse(t, 2, export))
		if len(problems) != 1 || !strings.HasPrefix(problems[0].Error(), "a.loom:2:") || !strings.Contains(problems[0].Error(), want) {
			t.Errorf("%s gives %v, want %s", export, problems, want)
		}
	}
}

func TestVersion1HasNoSettings(t *testing.T) {
	g := parse(t, 1, `{"maps": {"color": {"depth": 16}}}`)
	if s, _ := Of(g); s.Encoding("color") != Usual || !strings.Contains(string(g.Marshal()), "former_export") {
		t.Errorf("it has %+v, and is saved as %s", s, g.Marshal())
	}
}
