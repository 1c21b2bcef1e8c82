package exporttest

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"noiseloom/render/internal/lab"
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

func TestDeepGraphsAreBakedAtTheSameCuts(t *testing.T) {
	b := newBatch(t)
	smooth := lab.Node("p", "perlin", `"cells": 2`, "") + lab.Node("h0", "fractal", `"octaves": 2`, `"source": "p"`)
	open := strings.Replace(smooth, `"cells": 2`, `"cells": 2, "tile": false`, 1)
	warp := func(i int, last string) string {
		return lab.Node(fmt.Sprint("w", i), "warp", `"strength": 0.05`, fmt.Sprintf(`"source": %q, "by": "p.rgba"`, last)) + lab.Darken(i, last)
	}
	for label, c := range map[string][2]string{
		"a chain that tiles": {smooth, lab.Node("last", "emboss", `"radius": 0.02`, `"source": "h16"`)},
		"one that does not":  {open, lab.Node("last", "invert", "", `"source": "h16"`)},
		"a zoom":             {smooth, lab.Node("last", "transform", `"scale": 3`, `"source": "h16"`)},
		"see-through colours": {smooth, lab.Node("tint", "gradient_map", `"stops": [{"at": 0, "color": "#f008"}, {"at": 1, "color": "#0ff"}]`, `"in": "h16"`) +
			lab.Node("last", "warp", "", `"source": "tint", "by": "p.rgba"`)},
	} {
		list := c[0] + c[1]
		for i := 1; i <= 16; i++ {
			list += warp(i, fmt.Sprint("h", i-1))
		}
		g := lab.Auto(parse(t, list+`{"id": "result", "type": "output", "inputs": {"color": "last"}}`))
		b.everywhere(g, b.png(g, ""), label)
	}
	b.run()
}
