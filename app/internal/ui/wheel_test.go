package ui

import "testing"

func TestANotchOfTheWheelIsTheSameOnEverySystem(t *testing.T) {
	for _, c := range []struct {
		system       string
		amount, want float32
	}{{"windows", -120, -1}, {"windows", 30, 0.25}, {"x11", 10, 0.5}, {"wayland", 150, 1}, {"wayland", -100, -1}, {"wayland", 7.5, 0}, {"darwin", 120, 0}} {
		if got, is := notchesOn(c.system, c.amount); got != c.want || is != (c.want != 0) {
			t.Errorf("%+v: got %v, %t", c, got, is)
		}
	}
}
