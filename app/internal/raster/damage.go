package raster

import (
	"image"
	"slices"
)

// damage lists the boxes of a tile that must be painted again. They do not overlap.
type damage struct {
	tile  image.Rectangle
	boxes []image.Rectangle
}

// damageOf returns boxes outside which two lists of shapes paint the same pixels of a tile:
// they hold every shape that is not in a sequence common to both.
func damageOf(tile image.Rectangle, before, after []Primitive) []image.Rectangle {
	d := damage{tile: tile}
	for _, shape := range after {
		if len(d.boxes) == 1 && d.boxes[0] == tile {
			return d.boxes
		}
		if i := slices.Index(before, shape); i >= 0 {
			d.add(before[:i]...)
			before = before[i+1:]
		} else {
			d.add(shape)
		}
	}
	d.add(before...)
	return d.boxes
}

func (d *damage) add(shapes ...Primitive) {
	for _, shape := range shapes {
		var box image.Rectangle
		shape.cover(func(r image.Rectangle) { box = box.Union(r.Intersect(d.tile)) })
		if box.Empty() {
			continue
		}
		for i := slices.IndexFunc(d.boxes, box.Overlaps); i >= 0; i = slices.IndexFunc(d.boxes, box.Overlaps) {
			box = box.Union(d.boxes[i])
			d.boxes = slices.Delete(d.boxes, i, i+1)
		}
		d.boxes = append(d.boxes, box)
	}
}

// visible returns the shapes from the last one that hides all before it within a box.
func visible(shapes []Primitive, box image.Rectangle) []Primitive {
	for i, shape := range slices.Backward(shapes) {
		if b, is := shape.(Bitmap); is && box.In(b.Rect) {
			return shapes[i:]
		}
	}
	return shapes
}
