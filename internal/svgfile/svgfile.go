// Package svgfile reads the shapes of an SVG file as outlines, each with its paint.
package svgfile

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/srwiley/rasterx"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"noiseloom/internal/linkfile"
	"noiseloom/internal/planar"
)

// Artwork is what a file draws. The middle of its page lies at the origin, the page's longer side is 1, and y runs upwards.
type Artwork struct {
	// Patches holds each fill and stroke, from the lowest, and Inks their paints.
	Patches []planar.Patch
	Inks    []Ink
	// LeftOut names what the file has that is not drawn.
	LeftOut []string
}

// Files reads SVG files.
var Files = &linkfile.Loader[*Artwork]{Noun: "SVG", MostMiB: 16, Parse: Parse}

// The limits of a file, with each <use> replaced by what it shows.
const (
	mostElements = 100_000
	mostPoints   = 400_000
	mostNested   = 128
)

// element is one element of the file.
type element struct {
	name, text string
	line       int
	attributes map[string]string
	children   []*element
}

// elementWalker draws a file's elements into an Artwork.
type elementWalker struct {
	art   Artwork
	byID  map[string]*element
	rules []styleRule
	// page is the size of the viewBox, and reach half of that in the artwork's units.
	page, reach      planar.Vec
	elements, points int
}

// Parse reads the text of an SVG file.
func Parse(data []byte) (*Artwork, error) {
	in := &elementWalker{byID: map[string]*element{}}
	root, err := in.readTree(data)
	if err != nil {
		return nil, err
	}
	box := numbersIn(root.attributes["viewBox"])
	if len(box) != 4 {
		box = []float64{0, 0, lengthOf(root.attributes["width"], 0), lengthOf(root.attributes["height"], 0)}
	}
	if !(box[2] > 0 && box[3] > 0) {
		return nil, fmt.Errorf("line %d: <svg> needs a viewBox, or a width and a height", root.line)
	}
	scale := 1 / max(box[2], box[3])
	in.page = planar.Vec{X: box[2], Y: box[3]}
	in.reach = in.page.Mul(scale / 2)
	err = in.draw(root, inherited{matrix: rasterx.Identity.Scale(scale, -scale).Translate(-box[0]-box[2]/2, -box[1]-box[3]/2), opacity: 1})
	if err != nil {
		return nil, err
	}
	return &in.art, nil
}

// readTree returns the file's root, and notes its ids and style sheets.
func (in *elementWalker) readTree(data []byte) (*element, error) {
	decoder := xml.NewDecoder(transform.NewReader(bytes.NewReader(data), unicode.BOMOverride(transform.Nop)))
	decoder.CharsetReader, decoder.Entity = decoded, entitiesIn(data)
	open := []*element{{}}
	for {
		line, _ := decoder.InputPos()
		token, err := decoder.Token()
		syntax, broken := errors.AsType[*xml.SyntaxError](err)
		switch started := len(open[0].children) > 0; {
		case err != nil && !started, started && open[0].children[0].name != "svg":
			return nil, errors.New("it is not an SVG file")
		case errors.Is(err, io.EOF):
			return open[0].children[0], nil
		case broken:
			return nil, fmt.Errorf("line %d: %s", syntax.Line, strings.Replace(syntax.Msg, "unexpected EOF", "the file is cut short", 1))
		case err != nil:
			return nil, err
		}
		switch parent := open[len(open)-1]; token := token.(type) {
		case xml.StartElement:
			e := &element{name: token.Name.Local, line: line, attributes: map[string]string{}}
			for _, a := range token.Attr {
				e.attributes[a.Name.Local] = strings.TrimSpace(a.Value)
			}
			in.byID["#"+e.attributes["id"]] = e
			parent.children, open = append(parent.children, e), append(open, e)
		case xml.CharData:
			if parent.name == "style" {
				parent.text += string(token)
			}
		case xml.EndElement:
			in.addRules(parent.text)
			open = open[:len(open)-1]
		}
	}
}

// decoded returns text in the encoding that a file declares as UTF-8. A byte-order mark has been followed already.
func decoded(label string, r io.Reader) (io.Reader, error) {
	if strings.HasPrefix(strings.ToLower(label), "utf-16") {
		return r, nil
	}
	encoding, err := htmlindex.Get(label)
	if err != nil {
		return nil, err
	}
	return encoding.NewDecoder().Reader(r), nil
}

// inherited is what an element hands on to those within it.
type inherited struct {
	matrix  rasterx.Matrix2D
	style   map[string]string
	opacity float64
	depth   int
}

func (in *elementWalker) draw(e *element, outer inherited) error {
	in.elements++
	if in.elements > mostElements || outer.depth > mostNested {
		return fmt.Errorf("line %d: it is past the limit of %d elements, nested %d deep; a <use> may show itself", e.line, mostElements, mostNested)
	}
	own := in.styleOf(e)
	if own["display"] == "none" {
		return nil
	}
	for _, effect := range []string{"clip-path", "mask", "filter", "marker-start", "marker-mid", "marker-end"} {
		if cmp.Or(own[effect], "none") != "none" {
			in.leaveOut(effect)
		}
	}
	state, err := outer.within(own, e.attributes["transform"])
	if err != nil {
		return fmt.Errorf("line %d: <%s>: %w", e.line, e.name, err)
	}
	children := e.children
	switch e.name {
	case "g", "a", "switch":
	case "svg":
		if outer.depth > 0 {
			state.matrix = in.fitted(state.matrix, e, e)
		}
	case "use":
		shown := in.byID[e.attributes["href"]]
		if shown == nil {
			in.leaveOut("<use> of what is not in the file")
			return nil
		}
		state.matrix, children = in.fitted(state.matrix, e, shown), []*element{shown}
		if shown.name == "symbol" {
			children = []*element{{name: "g", line: shown.line, attributes: shown.attributes, children: shown.children}}
		}
	case "text", "image", "foreignObject":
		in.leaveOut("<" + e.name + ">")
		return nil
	default:
		if err := in.drawShape(e, state); err != nil {
			return fmt.Errorf("line %d: <%s>: %w", e.line, e.name, err)
		}
		return nil
	}
	for _, child := range children {
		if err := in.draw(child, state); err != nil {
			return err
		}
	}
	return nil
}

// fitted moves a matrix to an element's x and y, and fits the viewBox of its content, if there is one, into its size.
func (in *elementWalker) fitted(m rasterx.Matrix2D, e, content *element) rasterx.Matrix2D {
	m = m.Translate(lengthOf(e.attributes["x"], in.page.X), lengthOf(e.attributes["y"], in.page.Y))
	box := numbersIn(content.attributes["viewBox"])
	if len(box) != 4 || box[2] <= 0 || box[3] <= 0 {
		return m
	}
	width, height := lengthOf(cmp.Or(e.attributes["width"], "100%"), in.page.X), lengthOf(cmp.Or(e.attributes["height"], "100%"), in.page.Y)
	scale := min(width/box[2], height/box[3])
	return m.Translate(width/2, height/2).Scale(scale, scale).Translate(-box[0]-box[2]/2, -box[1]-box[3]/2)
}

func (in *elementWalker) leaveOut(what string) {
	if !slices.Contains(in.art.LeftOut, what) {
		in.art.LeftOut = append(in.art.LeftOut, what)
	}
}
