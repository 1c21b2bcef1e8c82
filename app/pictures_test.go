package app

import (
	"encoding/base64"
	"image"
	"image/color"
	"image/png"
	"math/rand/v2"
	"net/url"
	"path/filepath"
	"strings"
	"testing"

	"noiseloom/app/internal/exchange"
	"noiseloom/app/internal/uitest"
)

// noisePNG returns an image file that does not compress.
func noisePNG(t *testing.T, side int) string {
	random, file := rand.New(rand.NewPCG(1, 2)), new(strings.Builder)
	err := png.Encode(file, uitest.Image(side, side, func(_, _ int) color.NRGBA { return color.NRGBA{R: uint8(random.Int()), G: uint8(random.Int()), A: 255} }))
	if err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func TestPastedPathsAndAddressesBecomeImages(t *testing.T) {
	s := start(t, sketch)
	picture := noisePNG(t, 4)
	one, two := uitest.Write(t, filepath.Join(s.dir, "wet stone.png"), picture), uitest.Write(t, filepath.Join(s.dir, "in", "größe.png"), picture)
	paste := func(text string) {
		s.press("Ctrl+V")
		s.Paste(text)
	}
	paste((&url.URL{Scheme: "file", Path: one}).String() + "\r\n\"" + two + "\"\n")
	equal(t, "the links", s.node("image").Params["file"].Text+", "+s.node("image_2").Params["file"].Text, "wet stone.png, in/größe.png")
	equal(t, "one covering the other", s.doc.Bounds(s.node("image")).Overlaps(s.doc.Bounds(s.node("image_2"))), false)
	s.wantOneStep()
	paste(uitest.Write(t, filepath.Join(s.dir, "notes.png"), "no picture"))
	s.ExpectStatus("notes.png")
	s.wantUnchanged()
	paste("data:image/png;base64," + base64.StdEncoding.EncodeToString([]byte(picture)))
	equal(t, "the file beside the graph", uitest.Read(t, filepath.Join(s.dir, s.node("image").Params["file"].Text)), picture)
}

func TestDroppedGraphOpensAfterTheQuestionAboutUnsavedWork(t *testing.T) {
	s := start(t, sketch)
	other := uitest.Write(t, filepath.Join(s.dir, "other.LOOM"), `{"version": 2, "nodes": []}`)
	s.ClickAt(s.head("warp"))
	s.press("Delete")
	s.dropped(exchange.Content{Paths: []string{other}}, image.Point{}, nil)
	s.Click("Don't Save")
	equal(t, "the open file", s.doc.Path(), other)
}
