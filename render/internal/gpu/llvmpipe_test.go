package gpu

import (
	"fmt"
	"image"
	"math"
	"testing"
)

func TestADrawReplacesWhateverItsTargetHeld(t *testing.T) {
	d, err := Open()
	if err != nil {
		t.Fatal(err)
	}
	defer d.Close()
	program, err := d.Compile("#version 410 core\nuniform vec4 u_floats[1];\nout vec4 color;\nvoid main() { color = u_floats[0]; }")
	if err != nil {
		t.Fatal(err)
	}
	defer program.Delete()
	nan, infinity, size := float32(math.NaN()), float32(math.Inf(1)), image.Pt(128, 128)
	for format, channels := range map[Format]int{Float1: 1, Float2: 2, Float4: 4} {
		target, err := d.NewTexture(Shape{Size: size, Format: format})
		if err != nil {
			t.Fatal(err)
		}
		for _, want := range [][4]float32{{nan, infinity, -infinity, nan}, {-7.5, 3e38, 1e-30, 0}, {infinity, nan, 2, -1}, {0.1, 0.2, 0.3, 0.4}} {
			d.Begin(program, Bindings{Floats: [][4]float32{want}}, target)
			if err := d.Draw(image.Rectangle{Max: size}); err != nil {
				t.Fatal(err)
			}
			var pixels Pixels
			d.Read(target, &pixels)
			if got := pixels.Row(70)[:channels]; fmt.Sprint(got) != fmt.Sprint(want[:channels]) {
				t.Errorf("%v was stored as %v", want[:channels], got)
			}
		}
		target.Delete()
	}
}
