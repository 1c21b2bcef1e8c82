package uitest

import (
	"image"
	"math/rand/v2"

	"gioui.org/io/key"
	"gioui.org/io/pointer"
)

// Monkey does one thing at random, aimed at one of the widgets drawn last.
func (w *Window) Monkey(random *rand.Rand) {
	var places []image.Rectangle
	for _, d := range w.drawn() {
		if d.Description != "" && !d.Bounds.Empty() {
			places = append(places, d.Bounds)
		}
	}
	r := image.Rectangle{Max: w.Size}
	if len(places) > 0 {
		r = places[len(places)-1-random.IntN(min(len(places), 40))]
	}
	at, by := r.Min.Add(image.Pt(random.IntN(r.Dx()), random.IntN(r.Dy()))), image.Pt(random.IntN(600)-300, random.IntN(200)-100)
	keys := []key.Name{key.NameEscape, key.NameReturn, key.NameTab, key.NameDownArrow, key.NameUpArrow, key.NameLeftArrow, key.NameRightArrow}
	texts := []string{"3", "-1e9", "1e300", "0,5", "1/0", "#f008", "", "größe 漢", "a\nb", "0"}
	switch random.IntN(10) {
	case 0:
		w.Drag(at, by)
	case 1:
		w.Hold(at, by)
		w.Key(key.NameEscape, 0)
		w.Release()
	case 2:
		w.DoubleClick(at)
	case 3:
		w.Press(at, pointer.ButtonSecondary)
		w.Release()
	case 4:
		w.Wheel(at, by.X)
	case 5:
		w.Key(keys[random.IntN(len(keys))], 0)
	case 6:
		w.ClickAt(at)
		w.Type(texts[random.IntN(len(texts))])
	default:
		w.ClickAt(at)
	}
}
