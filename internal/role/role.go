// Package role says what an input means, where its kind and type do not: which
// sort of file it links to, or which handle moves it on the 2D view.
package role

// Role is the meaning of one input. Most have none.
type Role uint8

// The roles. Lengths and angles are measured from the node's Position or Offset.
const (
	None Role = iota

	// FontFile and SVGFile mark links. One with no role leads to an image.
	FontFile
	SVGFile

	// Position is a place in uv, and Offset the way to one from the picture's middle.
	Position
	Offset
	// Angle is in degrees anticlockwise from the right. It also turns the node's lengths.
	Angle
	// Radius reaches from the middle along the Angle. Width and Height reach both ways, along and across it.
	Radius
	Width
	Height
	// ShareOfRadius is a length across the Angle, in units of the Radius.
	ShareOfRadius
	// Scale holds two factors, along and across the Angle.
	Scale
	// PlaneCenter is the point of a plane that shows in the picture's middle, and PlaneZoom how far that plane is magnified.
	PlaneCenter
	PlaneZoom

	// Corners marks points that enclose an area, whatever the node's toggles say.
	Corners
)

// PlaneWidth is how much of a plane the picture shows at a PlaneZoom of 1.
const PlaneWidth = 3

// Extensions returns the usual endings of the files that a link of this role leads to.
func (r Role) Extensions() []string {
	switch r {
	case FontFile:
		return []string{".ttf", ".otf", ".ttc", ".woff"}
	case SVGFile:
		return []string{".svg"}
	}
	return []string{".png", ".jpg", ".jpeg", ".webp", ".gif", ".bmp", ".tga", ".tif", ".tiff", ".psd", ".psb", ".exr", ".hdr"}
}

// Noun returns what such a file is called.
func (r Role) Noun() string {
	switch r {
	case FontFile:
		return "font"
	case SVGFile:
		return "SVG"
	}
	return "image"
}
