package warning_test

import (
	"strings"
	"testing"

	"noiseloom/assets"
	"noiseloom/graph"
	"noiseloom/internal/warning"
	"noiseloom/nodes"
)

func TestColoursThatLookLike0To255(t *testing.T) {
	for node, want := range map[string]string{
		`"color", "params": {"value": [200, 100, 50]}`:                                 `a.loom:1: node "n": warning: value: [200, 100, 50] looks like a colour from 0 to 255, but channels run from 0 to 1: write "#c86432"`,
		`"color", "params": {"value": [1, 0, 0, 255]}`:                                 `write "#ff0000"`,
		`"color", "params": {"value": [255, 0, 0, 0.2]}`:                               `write "#ff000033"`,
		`"color", "params": {"value": 128}`:                                            `write "#808080"`,
		`"mix", "params": {"b": [0, 0, 255]}`:                                          `write "#0000ff"`,
		`"output", "params": {"color": 808080}`:                                        `for a colour, write "#808080"`,
		`"gradient_map", "params": {"stops": [{"at": 0, "color": [255, 128, 0]}]}`:     `stop 1: [255, 128, 0] looks like a colour from 0 to 255, but channels run from 0 to 1: write "#ff8000"`,
		`"color", "params": {"value": [4, 2, 1]}`:                                      "",
		`"color", "params": {"value": [200, 100, 50]}, "inputs": {"value": "another"}`: "",
		`"vector", "params": {"value": [200, 100, 50]}`:                                "",
		`"math", "params": {"a": 100000, "b": [12, 78, 37]}`:                           "",
		`"mix", "params": {"a": 200, "b": [20, 30]}`:                                   "",
	} {
		g, problems := graph.Parse("a.loom", []byte(`{"version": 1, "nodes": [{"id": "n", "type": `+node+`}]}`))
		if len(problems) > 0 {
			t.Fatal(problems)
		}
		if got := warning.Find(nodes.Clean(g)); (len(got) == 0) != (want == "") || !strings.HasSuffix(got.Error(), want) {
			t.Errorf("%s: got %q, want %q", node, got.Error(), want)
		}
	}
}

func TestNoExampleHasAWarning(t *testing.T) {
	for _, e := range assets.Examples() {
		g, _ := assets.Open("example:" + e.Name)
		if warnings := warning.Find(nodes.Clean(g)); len(warnings) > 0 {
			t.Error(warnings)
		}
	}
}
