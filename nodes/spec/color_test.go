package spec_test

import (
	"fmt"
	"strings"
	"testing"

	"noiseloom/graph"
	"noiseloom/nodes/spec"
)

func cleaned(t *testing.T, in spec.Input, written string) (graph.Value, error) {
	t.Helper()
	v, err := graph.ParseValue(written)
	if err != nil {
		t.Fatal(err)
	}
	return in.Clean(v)
}

func TestHexNeedsNoHash(t *testing.T) {
	for _, c := range []struct {
		input         spec.Type
		written, want string
	}{
		{spec.Color, `"808080"`, `"#808080"`}, {spec.Color, `808080`, `"#808080"`}, {spec.Color, `10203040`, `"#10203040"`},
		{spec.Color, `" FF8000 "`, `"#ff8000"`}, {spec.Color, `"80e080"`, `"#80e080"`}, {spec.Color, `"0xff8000"`, `"#ff8000"`},
		{spec.Color, `"f80"`, `"#f80"`}, {spec.Any, `"ff8000"`, `"#ff8000"`}, {spec.Any, `"008000"`, `"#008000"`},
		// These were numbers, and still are.
		{spec.Color, `0.5`, `0.5`}, {spec.Color, `"1"`, `1`}, {spec.Color, `"1e0"`, `1`}, {spec.Color, `128`, `128`},
		{spec.Any, `100000`, `100000`}, {spec.Any, `"100000"`, `100000`}, {spec.Vec3, `100000`, `100000`}, {spec.Float, `"008000"`, `8000`},
	} {
		if got, err := cleaned(t, spec.Input{Type: c.input}, c.written); err != nil || got.String() != c.want {
			t.Errorf("%s for a %v is %v, want %s: %v", c.written, c.input, got, c.want, err)
		}
	}
	stops, err := cleaned(t, spec.Input{Kind: spec.KindGradient}, `[{"at": 0, "color": "336699"}]`)
	if err != nil || spec.Stops(stops)[0].Color != [4]float64{0.2, 0.4, 0.6, 1} {
		t.Errorf("a stop is %v: %v", stops, err)
	}
}

func TestChannelsWithoutBracketsSayWhatToWrite(t *testing.T) {
	for written, want := range map[string]string{
		"255,128,0": `"#ff8000"`, "255, 128, 0, 51": `"#ff800033"`, "255 128 0": `"#ff8000"`, "rgb(255, 128, 0)": `"#ff8000"`,
		"RGBA(255,128,0,0.2)": `"#ff800033"`, "rgb(0, 0, 1)": `"#000001"`, "1,0.5,0": `[1, 0.5, 0]`, "300,0,0": `[300, 0, 0]`,
	} {
		for _, input := range []spec.Type{spec.Color, spec.Any} {
			if _, err := cleaned(t, spec.Input{Type: input}, written); !strings.HasSuffix(fmt.Sprint(err), "write "+want) {
				t.Errorf("%s for a %v: %v", written, input, err)
			}
		}
	}
}
