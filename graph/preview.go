package graph

import (
	"fmt"
	"math"
)

// PreviewSurface says how the 3D view lays a graph's material on a shape. Its zero value stands for the defaults.
type PreviewSurface struct {
	// Tiles is how many copies go across a face, from 1 to 16.
	Tiles int
	// HeightScale is how high the height's white stands above its black, in tiles, from 0 to 0.25.
	HeightScale float64
}

const (
	mostTiles       = 16
	mostHeightScale = 0.25
)

// Settled returns p with the defaults in place of the zero value, and within its limits.
func (p PreviewSurface) Settled() PreviewSurface {
	if p == (PreviewSurface{}) || math.IsNaN(p.HeightScale) {
		p.HeightScale = 0.03
	}
	return PreviewSurface{min(max(p.Tiles, 1), mostTiles), min(max(p.HeightScale, 0), mostHeightScale)}
}

func (r *reader) preview(f Field) PreviewSurface {
	p := PreviewSurface{}.Settled()
	for _, f := range r.fields(f.Value, `"preview"`) {
		x, err := f.Value.AsNumber()
		switch key := Fold(f.Key); {
		case key == "tiles" && err == nil && x >= 1 && x <= mostTiles && x == math.Trunc(x):
			p.Tiles = int(x)
		case key == "tiles":
			r.wrong(f, fmt.Sprintf("a whole number from 1 to %d", mostTiles))
		case key == "height_scale" && err == nil && x >= 0 && x <= mostHeightScale:
			p.HeightScale = x
		case key == "height_scale":
			r.wrong(f, fmt.Sprintf("from 0 to %v", mostHeightScale))
		default:
			r.fail(f.Value.Line, `in "preview": `+unknownKey(f, "tiles", "height_scale"))
		}
	}
	return p
}

func (w *fileWriter) preview(p PreviewSurface) {
	p = p.Settled()
	if p == (PreviewSurface{}).Settled() {
		return
	}
	w.open(`"preview": `, '{')
	w.field("tiles", Number(float64(p.Tiles)))
	w.field("height_scale", Number(p.HeightScale))
	w.close('}')
}
