package graph_test

import (
	"strings"
	"testing"

	"noiseloom/graph"
)

func TestThePreviewsSettingsAreSavedAndChecked(t *testing.T) {
	parse := func(settings string) (*graph.Graph, graph.Problems) {
		return graph.Parse("a.loom", []byte(`{"version": 2, "nodes": [], "preview": `+settings+`}`))
	}
	for settings, want := range map[string]graph.PreviewSurface{
		`{}`: {Tiles: 1, HeightScale: 0.03}, `{"Tiles": "3"}`: {Tiles: 3, HeightScale: 0.03}, `{"height_scale": 0}`: {Tiles: 1},
	} {
		g, problems := parse(settings)
		if again, _ := graph.Parse("a.loom", g.Marshal()); len(problems) > 0 || again.Preview.Settled() != want {
			t.Errorf("%s is saved as %+v, with %v", settings, again.Preview, problems)
		}
	}
	for settings, want := range map[string]string{
		`{"tiles": 1.5}`: "a whole number from 1 to 16", `{"height_scale": -1}`: "from 0 to 0.25", `{"tile": 2}`: `did you mean "tiles"`, `3`: "must be an object",
	} {
		if _, problems := parse(settings); !strings.Contains(problems.Error(), want) {
			t.Errorf("%s: got %v", settings, problems)
		}
	}
}
