package ui

import (
	"image"

	"gioui.org/layout"
)

// Bounds returns all the room that a context offers.
func Bounds(gtx layout.Context) image.Rectangle { return image.Rectangle{Max: gtx.Constraints.Max} }

// CutTop takes a strip off the top of r and returns it.
func CutTop(r *image.Rectangle, n int) image.Rectangle {
	strip := *r
	strip.Max.Y = min(r.Min.Y+n, r.Max.Y)
	r.Min.Y = strip.Max.Y
	return strip
}

// CutBottom takes a strip off the bottom of r and returns it.
func CutBottom(r *image.Rectangle, n int) image.Rectangle {
	strip := *r
	strip.Min.Y = max(r.Max.Y-n, r.Min.Y)
	r.Max.Y = strip.Min.Y
	return strip
}

// CutLeft takes a strip off the left of r and returns it.
func CutLeft(r *image.Rectangle, n int) image.Rectangle {
	strip := *r
	strip.Max.X = min(r.Min.X+n, r.Max.X)
	r.Min.X = strip.Max.X
	return strip
}

// CutRight takes a strip off the right of r and returns it.
func CutRight(r *image.Rectangle, n int) image.Rectangle {
	strip := *r
	strip.Min.X = max(r.Max.X-n, r.Min.X)
	r.Max.X = strip.Min.X
	return strip
}

// Inset returns r less a margin at its sides and another above and below.
func Inset(r image.Rectangle, x, y int) image.Rectangle {
	x, y = min(x, r.Dx()/2), min(y, r.Dy()/2)
	return image.Rect(r.Min.X+x, r.Min.Y+y, r.Max.X-x, r.Max.Y-y)
}

// Center returns a rectangle of a size in the middle of r.
func Center(r image.Rectangle, size image.Point) image.Rectangle {
	return image.Rectangle{Max: size}.Add(r.Min.Add(r.Size().Sub(size).Div(2)))
}

// Column returns the i-th of n equal columns of r, with gaps between them.
func Column(r image.Rectangle, i, n, gap int) image.Rectangle {
	left, width := r.Min.X, r.Dx()+gap
	r.Min.X = left + width*i/n
	r.Max.X = max(left+width*(i+1)/n-gap, r.Min.X)
	return r
}
