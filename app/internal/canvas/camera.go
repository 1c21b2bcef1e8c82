package canvas

import (
	"image"
	"math"

	"gioui.org/f32"

	"noiseloom/app/internal/document"
	"noiseloom/app/internal/raster"
	"noiseloom/graph"
)

const (
	minZoom = 0.02
	maxZoom = 3
)

// camera converts between three spaces: canvas units (node positions), pixels of the raster.Sheet that
// the canvas is painted on, and pixels of the window.
type camera struct {
	// window is the canvas's box in the window, and corner the place shown at its top left.
	window image.Rectangle
	corner graph.Point
	// zoom is dp per canvas unit, and dp is pixels per dp.
	zoom, dp float64
}

func (v camera) scale() float64 { return v.zoom * v.dp }

// units returns the length on the canvas of so many dp on the screen.
func (v camera) units(dp float64) float64 { return dp / v.zoom }

func (v camera) pixel(p graph.Point) image.Point {
	return image.Pt(int(math.Round(p.X*v.scale())), int(math.Round(p.Y*v.scale())))
}

func (v camera) pixels(r document.Rect) image.Rectangle {
	return image.Rectangle{Min: v.pixel(r.Min), Max: v.pixel(r.Max)}
}

func (v camera) point(p graph.Point) raster.Vec {
	at := v.pixel(p)
	return raster.Vec{X: float64(at.X), Y: float64(at.Y)}
}

// sheet returns the part of the sheet that is in view.
func (v camera) sheet() image.Rectangle { return v.window.Sub(v.window.Min).Add(v.pixel(v.corner)) }

// area returns the part of the canvas that a part of the sheet shows.
func (v camera) area(r image.Rectangle) document.Rect {
	s := v.scale()
	return document.Span(graph.Point{X: float64(r.Min.X) / s, Y: float64(r.Min.Y) / s}, graph.Point{X: float64(r.Max.X) / s, Y: float64(r.Max.Y) / s})
}

func (v camera) inWindow(p graph.Point) image.Point {
	return v.pixel(p).Sub(v.pixel(v.corner)).Add(v.window.Min)
}

func (v camera) onCanvas(p f32.Point) graph.Point {
	return graph.Point{
		X: v.corner.X + (float64(p.X)-float64(v.window.Min.X))/v.scale(),
		Y: v.corner.Y + (float64(p.Y)-float64(v.window.Min.Y))/v.scale(),
	}
}

func (v camera) middle() f32.Point {
	return f32.Pt(float32(v.window.Min.X+v.window.Max.X)/2, float32(v.window.Min.Y+v.window.Max.Y)/2)
}

// pin pans until a place on the canvas lies at a point of the window.
func (v *camera) pin(place graph.Point, at f32.Point) {
	v.corner = document.Clamped(document.Add(v.corner, document.Sub(place, v.onCanvas(at))))
}

func (v *camera) zoomAbout(at f32.Point, zoom float64) {
	place := v.onCanvas(at)
	v.zoom = min(max(zoom, minZoom), maxZoom)
	v.pin(place, at)
}

// fit pans and zooms, up to 100%, to show all of r. It reports false if r is too large even at the
// least zoom.
func (v *camera) fit(r document.Rect) bool {
	const margin = 24
	room := func(pixels int) float64 { return max(float64(pixels)/v.dp-2*margin, 1) }
	v.zoom = max(min(room(v.window.Dx())/r.Size().X, room(v.window.Dy())/r.Size().Y, 1), minZoom)
	v.pin(r.Center(), v.middle())
	return v.zoom > minZoom
}

// curve returns the wire between an output's port and an input's, on the sheet.
func (v camera) curve(from, to graph.Point) raster.Bezier {
	out := graph.Point{X: tangentLength(from, to)}
	return raster.Bezier{v.point(from), v.point(document.Add(from, out)), v.point(document.Sub(to, out)), v.point(to)}
}

const maxTangentLength = 240

// tangentLength is the length of the horizontal tangents at the ends of a wire's curve.
func tangentLength(from, to graph.Point) float64 {
	return min(max(math.Abs(to.X-from.X)/2, min(math.Abs(to.Y-from.Y)/3, 48)), maxTangentLength)
}
