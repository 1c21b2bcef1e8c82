package graph_test

import (
	"bytes"
	"flag"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"noiseloom/graph"
)

const everything = `// About the file.
{
  "version": 2,
  "size": [640, 480],
  "loop": 2.5,
  "sampling": "exact",
  "nodes": [
    {
      /* About größe. */
      "id": "größe",
      "type": "from_the_future",
      "label": "A \"title\"",
      "position": [-10.5, 20],
      "bypass": true,
      "ports": ["gain"],
      "params": {
        "gain": 0.1,
        "stops": [
          {"at": 0, "color": "#000"},
          {"at": 1, "color": [1, 1, 1]}
        ],
        "tiny": 1e-12
      },
      "inputs": {
        "a": "b.out",
        "b": "b"
      },
      "mood": {"deep": [null, true]}
    },
    {
      "id": "b",
      "type": "uv"
    }
  ],
  "frames": [
    {
      "title": "Both",
      "position": [0, 0],
      "size": [300, 200],
      "color": "#ff0000"
    }
  ],
  "author": "nobody"
}
`

func TestAFileIsWrittenBackWithoutLoss(t *testing.T) {
	g, problems := graph.Parse("a.loom", []byte(everything))
	if want := "a.loom:28: node \"größe\": unknown key \"mood\"\na.loom:43: unknown key \"author\""; g == nil || problems.Error() != want {
		t.Fatalf("got %v", problems)
	}
	if got := string(g.Marshal()); got != everything {
		t.Errorf("got\n%s", got)
	}
	before := strings.Split(everything, "\n")
	after := strings.Split(string(g.With(g.Node("größe").With("gain", graph.Number(0.25))).Marshal()), "\n")
	before[16] = `        "gain": 0.25,`
	if !slices.Equal(before, after) {
		t.Errorf("one changed value is not one changed line:\n%s", strings.Join(after, "\n"))
	}
}

func anyValue(depth int) *rapid.Generator[graph.Value] {
	kinds := []*rapid.Generator[graph.Value]{rapid.Map(rapid.Float64(), graph.Number), rapid.Map(rapid.Bool(), graph.Bool), rapid.Map(rapid.String(), graph.Text)}
	if depth > 0 {
		kinds = append(kinds, rapid.Map(rapid.SliceOfN(anyValue(depth-1), 0, 3), func(items []graph.Value) graph.Value { return graph.List(items...) }))
	}
	return rapid.OneOf(kinds...)
}

func TestAnyValueSurvivesASave(t *testing.T) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(t *rapid.T) {
		id := rapid.StringMatching(`[^.=]+`).Draw(t, "id")
		v := anyValue(2).Draw(t, "value")
		g := graph.New().With((&graph.Node{ID: id, Type: "x", Label: rapid.String().Draw(t, "label")}).With("p", v))
		back, problems := graph.Parse("", g.Marshal())
		if len(problems) > 0 || !back.Node(id).Params["p"].Equal(v) || back.Node(id).Label != g.Nodes[0].Label {
			t.Fatalf("%v in\n%s", problems, g.Marshal())
		}
	})
}

func TestParseNumber(t *testing.T) {
	for text, want := range map[string]float64{"5": 5, "0,5": 0.5, "1 / 8": 0.125, "-.25": -0.25, "1/4": 0.25, "1,5/3": 0.5, "1e3": 1000, "0,125": 0.125, "−2": -2, "1.000": 1, "+3.": 3} {
		if got, err := graph.ParseNumber(text); got != want || err != nil {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
	for text, want := range map[string]string{
		"": "not a number", "abc": "not a number", "NaN": "not a number", "inf": "not a number", "0x10": "not a number", "1_0": "not a number",
		"1.000,5": "not a number", "1/2/3": "not a number", "1/0": "divides by zero", "1e999": "too large", "1,000": "write 1.000 or 1000",
	} {
		if _, err := graph.ParseNumber(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v", text, err)
		}
	}
}

func TestOrderPutsSourcesFirstAndNamesLoops(t *testing.T) {
	g, _ := graph.Parse("", []byte(`{"version": 1, "nodes": [
		{"id": "end", "type": "x", "inputs": {"a": "start", "b": "gone"}}, {"id": "start", "type": "x"},
		{"id": "a", "type": "x", "inputs": {"in": "c"}}, {"id": "b", "type": "x", "inputs": {"in": "a"}}, {"id": "c", "type": "x", "inputs": {"in": "b"}},
		{"id": "self", "type": "x", "inputs": {"in": "self"}}]}`))
	order, loops := g.Order()
	if len(order) != 6 || order[0].ID != "start" || order[1].ID != "end" || !slices.EqualFunc(loops, [][]string{{"a", "b", "c"}, {"self"}}, slices.Equal) {
		t.Errorf("got %v first, and the loops %v", order[0].ID, loops)
	}
}

func TestAGraphThatCouldNotBeOpenedAgainIsNotSaved(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.loom")
	err := graph.New().With(&graph.Node{ID: "a", Type: "x", Label: strings.Repeat("x", graph.MaxBytes)}).Save(path)
	if _, missing := os.Stat(path); err == nil || !strings.Contains(err.Error(), "16 MiB") || missing == nil {
		t.Errorf("got %v", err)
	}
}

func FuzzParseNumber(f *testing.F) {
	for _, seed := range []string{"0,5", "1/3", "-1e-3", "1,000", "[1, 2]"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if v, err := graph.ParseValue(text); err == nil {
			_, _, _ = v.AsSize()
		}
		x, err := graph.ParseNumber(text)
		if err != nil {
			return
		}
		if again, err := graph.ParseNumber(graph.Number(x).String()); math.IsNaN(x) || math.IsInf(x, 0) || again != x || err != nil {
			t.Errorf("%q is %v, which reads back as %v, %v", text, x, again, err)
		}
	})
}

func TestReadingIsStable(t *testing.T) {
	g, _ := graph.Parse("", []byte(`{"version": 1, /* a */ "nodes": [ // b
		{"id": "x", /* c */ "type": "uv"}, /* d */]} // e`))
	again, problems := graph.Parse("", g.Marshal())
	if len(problems) > 0 || !bytes.Equal(again.Marshal(), g.Marshal()) || len(g.Comments)+len(g.Nodes[0].Comments) != 5 {
		t.Errorf("%v in\n%s", problems, g.Marshal())
	}
}

func TestEachVersionKeepsItsWayOfDrawingThroughASave(t *testing.T) {
	for keys, want := range map[string]struct {
		sampling graph.Sampling
		modern   bool
		saved    string
	}{
		`"version": 1`:                      {graph.SampleExactIfAble, false, `"sampling":"exact","compatibility":1,"nodes"`},
		`"version": 1, "sampling": "Auto"`:  {graph.SampleAuto, false, `"sampling":"auto","compatibility":1,"nodes"`},
		`"version": 1, "sampling": 4`:       {graph.SampleExactIfAble, false, `"nodes":[],"former_sampling":4`},
		`"version": 2`:                      {graph.SampleAuto, true, `"sampling":"auto","nodes"`},
		`"version": 2, "sampling": "exact"`: {graph.SampleExact, true, `"sampling":"exact","nodes"`},
		`"version": 2, "compatibility": 1`:  {graph.SampleAuto, false, `"sampling":"auto","compatibility":1,"nodes"`},
	} {
		g, _ := graph.Parse("a.loom", []byte("{"+keys+`, "nodes": []}`))
		again, _ := graph.Parse("a.loom", g.Marshal())
		saved := strings.Join(strings.Fields(string(g.Marshal())), "")
		if g.Sampling != want.sampling || g.Compatibility >= 2 != want.modern || !g.DrawsLike(again) ||
			!strings.HasPrefix(saved, `{"version":2,`) || !strings.Contains(saved, want.saved) {
			t.Errorf("%s reads as %+v, and is saved as %s", keys, g, saved)
		}
	}
	for keys, want := range map[string]string{`"sampling": "fast"`: `"auto" or "exact"`, `"compatibility": 3`: "from 1 to 2"} {
		if g, problems := graph.Parse("a.loom", []byte(`{"version": 2, `+keys+`}`)); g != nil || !strings.Contains(problems.Error(), want) {
			t.Errorf("%s gives %v", keys, problems)
		}
	}
}
