package exporter

import (
	"strings"
	"testing"

	"noiseloom/app/internal/uitest"
	"noiseloom/render"
)

func (f *fixture) exportAndExpect(starts map[string]string) {
	f.t.Helper()
	f.Click("Export")
	f.finish()
	for name, start := range starts {
		if !strings.HasPrefix(uitest.Read(f.t, f.path(name)), start) {
			f.t.Errorf("%s does not start with %q", name, start)
		}
	}
	f.open()
}

func TestEachFormatIsWrittenFromTheDialog(t *testing.T) {
	const exr, jpeg, tiff, greyTGA = "v/1\x01", "\xff\xd8", "II*", "\x00\x00\x03"
	f := setUp(t, material)
	f.Choose("Usual sizes", "128 × 128")
	f.Choose("File type", "JPEG")
	f.exportAndExpect(map[string]string{"art_color.jpg": jpeg, "art_height.jpg": jpeg})
	f.Choose("File type", "TGA")
	f.Choose("Format of height", "EXR, half")
	f.exportAndExpect(map[string]string{"art_color.tga": greyTGA, "art_height.exr": exr})
	f.Expect("Each output's own")
	f.Fill("File name", "typed_{output}.tiff")
	f.exportAndExpect(map[string]string{"typed_color.tiff": tiff, "typed_height.tiff": tiff})
	f.Click("Model")
	f.exportAndExpect(map[string]string{"typed.glb": "glTF"})
	if kept := f.doc.ExportSettings(); kept.Format != "glb" || kept.Name != "typed" {
		t.Errorf("the graph keeps %+v", kept)
	}
}

func TestFormatChoicesMakeTheJob(t *testing.T) {
	f := setUp(t, material)
	both := []string{"color", "height"}
	f.Click("Embed graph")
	f.Choose("File type", "EXR")
	f.Choose("Samples", "3 × 3 a pixel")
	f.expectJob(render.Job{Path: "art_{output}.exr", Depth: 32, Samples: 3, Outputs: both})
	f.Click("half")
	f.Click("Model")
	f.Click("Pictures")
	f.expectJob(render.Job{Path: "art_{output}.exr", Depth: 16, Samples: 3, Outputs: both})
	f.Click("Model")
	f.Choose("Mesh", "Rounded Cube")
	f.Click("8 bits")
	f.expectJob(render.Job{Path: "art.glb", Depth: 8, Samples: 3, Mesh: "rounded-cube"})
	f.doc.TogglePreview("n")
	f.Click("Pictures")
	f.Click("Number node")
	f.Choose("File type", "TIFF")
	f.Click("float")
	f.expectJob(render.Job{Path: "art.tif", Depth: 32, Samples: 3, Target: "n"})
}
