package inspector

import (
	"image"
	"math"
	"math/rand/v2"
	"os"
	"testing"

	"noiseloom/graph"
	"noiseloom/nodes/spec"
	"noiseloom/render"
)

// The inspector draws gradients and curves on the CPU. These tests hold its
// formulas to what the nodes' GLSL draws.

func TestMain(m *testing.M) {
	render.ServeIfChild()
	os.Exit(m.Run())
}

const sweepWidth = 250

// sweepAt is the value of the node "sweep" in a column. It passes both ends of 0 to 1, and never meets a handle.
func sweepAt(column int) float64 { return (float64(column)+0.5)/sweepWidth*1.25 - 0.125 }

const sweep = `{"id": "sweep", "type": "code", "params": {"code": "uv.x * 1.25 - 0.125", "inputs": "", "result": "float"}}`

// handlePosition returns a place for a stop or point. Coarse ones often coincide.
func handlePosition(r *rand.Rand) float64 {
	if r.IntN(2) == 0 {
		return float64(r.IntN(5)) / 4
	}
	return float64(r.IntN(1001)) / 1000
}

// drawer returns a function that draws the node "n" of the fixture's document, as four floats a column.
func (f *fixture) drawer() func() []float32 {
	client := render.Start(f.Host.Invalidate)
	f.t.Cleanup(client.Close)
	return func() []float32 {
		client.Want("test", render.Request{Graph: f.doc.Graph(), Targets: []string{"n"}, Size: image.Pt(sweepWidth, 1), Values: true})
		var p render.Picture
		f.Until("the values", func() bool {
			p = client.Picture("test", "n")
			return !p.Stale && (p.Problem != nil || p.Values != nil && !p.Coarse) || client.Status().Err != nil
		})
		if len(p.Values) != 4*sweepWidth {
			f.t.Fatalf("%d values: %v, %v", len(p.Values), p.Problem, client.Status().Err)
		}
		return p.Values
	}
}

func (f *fixture) input(id string) boundInput {
	return boundInput{ins: New(f.Host, f.doc, f), node: "n", in: f.doc.TypeOf(f.doc.Node("n")).Input(id)}
}

func TestGradientsAreDrawnAsTheShaderDrawsThem(t *testing.T) {
	f := inspect(t, sweep+`, {"id": "n", "type": "gradient_map", "inputs": {"in": "sweep"}}`)
	draw, r := f.drawer(), rand.New(rand.NewPCG(1, 2))
	for _, interpolation := range f.input("interpolation").in.Choices {
		f.doc.SetParam("n", "interpolation", graph.Text(interpolation.ID))
		for _, count := range []int{1, 2, 2, 5, 5, 5, 9} {
			stops := make([]spec.Stop, count)
			for i := range stops {
				// Typed channels may lie outside 0 to 1.
				stops[i] = spec.Stop{At: handlePosition(r), Color: rgba{r.Float64(), 1.5*r.Float64() - 0.25, 1.5*r.Float64() - 0.25, r.Float64()}}
			}
			if err := f.input("stops").set(spec.GradientValue(stops)); err != nil {
				t.Fatal(err)
			}
			shown := gradientOf(f.input("stops"))
			for i, want := range draw() {
				if got := shown.at(sweepAt(i / 4))[i%4]; math.Abs(got-float64(want)) > 1e-3 {
					t.Fatalf("%s at %.4f, channel %d: the inspector has %v and the shader %v, for %v", interpolation.ID, sweepAt(i/4), i%4, got, want, stops)
				}
			}
		}
	}
}

func TestCurvesAreDrawnAsTheShaderDrawsThem(t *testing.T) {
	f := inspect(t, sweep+`, {"id": "n", "type": "curve", "inputs": {"source": "sweep"}}`)
	draw, r := f.drawer(), rand.New(rand.NewPCG(3, 4))
	for round := range 24 {
		points := make([][2]float64, []int{1, 2, 3, 7}[round%4])
		for i := range points {
			points[i] = [2]float64{handlePosition(r), r.Float64()}
		}
		if err := f.input("points").set(spec.CurveValue(points)); err != nil {
			t.Fatal(err)
		}
		shown, values := spec.Points(f.input("points").value()), draw()
		for column := range sweepWidth {
			if got, want := curveAt(shown, sweepAt(column)), float64(values[4*column]); math.Abs(got-want) > 1e-3 {
				t.Fatalf("at %.4f the inspector has %v and the shader %v, for %v", sweepAt(column), got, want, points)
			}
		}
	}
}
