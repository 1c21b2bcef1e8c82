package exporttest

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"testing"
)

func TestBakedPicturesKeepTheirValues(t *testing.T) {
	b := newBatch(t)
	img := image.NewNRGBA(image.Rect(0, 0, 24, 10))
	for i := range 24 * 10 {
		x, y := uint8(i%24), uint8(i/24)
		img.SetNRGBA(int(x), int(y), color.NRGBA{10 * x, 25 * y, 200, 255 - x*y})
	}
	var file bytes.Buffer
	if err := png.Encode(&file, img); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(b.dir, "photo.png"), file.Bytes(), 0o644); err != nil {
		t.Fatal(err)
	}
	for label, list := range map[string]string{
		"a turned image with alpha": `{"id": "photo", "type": "image", "params": {"file": "photo.png"}},
			{"id": "last", "type": "transform", "params": {"rotation": 20}, "inputs": {"source": "photo"}}`,
		"values beyond 0 and 1": `{"id": "wide", "type": "code", "params": {"code": "vec3(uv, uv.x * uv.y) * 8. - 3."}},
			{"id": "soft", "type": "blur", "inputs": {"source": "wide"}},
			{"id": "last", "type": "math", "params": {"op": "multiply_add", "b": 0.125, "c": 0.375}, "inputs": {"a": "soft"}}`,
		// With 8 bits a channel, this would show steps.
		"the slope of a faint height": `{"id": "faint", "type": "code", "params": {"result": "float", "code": "0.5 + 0.05 * sin(TAU * (uv.x + 2. * uv.y))"}},
			{"id": "soft", "type": "blur", "inputs": {"source": "faint"}},
			{"id": "last", "type": "normal_map", "params": {"strength": 1}, "inputs": {"source": "soft"}}`,
	} {
		g := parse(t, list+`, {"id": "result", "type": "output", "inputs": {"color": "last"}}`)
		g.Dir = b.dir
		b.everywhere(g, b.png(g, ""), label)
	}
	b.run()
}
