package nodetest

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image"
	"image/color"
	"image/jpeg"
	"image/png"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"noiseloom/graph"
	"noiseloom/internal/filestamp"
	"noiseloom/render/internal/lab"
	"noiseloom/shaders"
)

// quarters is 32 by 16, with a colour of its own in each corner.
func quarters(u, v float64) [4]float64 { return [4]float64{truth(u > 0.5), truth(v > 0.5), 0.2, 1} }

func write(t *testing.T, path string, data []byte) {
	t.Helper()
	if err := os.WriteFile(path, data, 0o666); err != nil {
		t.Fatal(err)
	}
}

func encodePNG(t *testing.T, img image.Image) []byte {
	t.Helper()
	var b bytes.Buffer
	if err := png.Encode(&b, img); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func linking(t *testing.T, path string) *graph.Graph {
	g := lab.Graph(t, lab.Node("n", "image", fmt.Sprintf(`"file": %q`, filepath.Base(path)), ""))
	g.Dir = filepath.Dir(path)
	return g
}

// ImageMagick writes the files, so that they come from another encoder than Go's.
func TestImageReadsEveryFormat(t *testing.T) {
	l, dir, size := lab.New(t), t.TempDir(), image.Pt(32, 16)
	colours := lab.Paint(size, quarters)
	greys := lab.Paint(size, func(u, v float64) [4]float64 { return grey(0.2 + 0.6*truth(u > 0.5 && v > 0.5)) })
	faint := lab.Paint(size, func(u, v float64) [4]float64 { return [4]float64{truth(u > 0.5), 1, 0.2, 0.2 + 0.8*truth(v > 0.5)} })
	for name, c := range map[string]struct {
		want    lab.Image
		options string
		opaque  bool
	}{
		"rgb.png": {colours, "-define png:color-type=2", true}, "deep.png": {colours, "-define png:bit-depth=16 -define png:color-type=2", true},
		"palette.png": {colours, "-define png:color-type=3", true}, "interlaced.png": {colours, "-interlace PNG", true},
		"grey.png": {greys, "-define png:color-type=0", true}, "alpha.png": {faint, "-define png:color-type=6", false},
		"palette alpha.png": {faint, "", false}, "grün.jpg": {colours, "-quality 100 -sampling-factor 1x1", true},
		"a.webp": {faint, "-define webp:lossless=true", false}, "a.bmp": {colours, "-alpha off -type TrueColor -define bmp:format=bmp3", true},
		"a.tiff": {faint, "-compress lzw -type TrueColorAlpha", false},
	} {
		from, path := filepath.Join(dir, "from.png"), filepath.Join(dir, name)
		write(t, from, encodePNG(t, c.want.NRGBA()))
		if out, err := exec.Command("convert", append(append([]string{from}, strings.Fields(c.options)...), path)...).CombinedOutput(); err != nil {
			t.Fatalf("ImageMagick: %v: %s", err, out)
		}
		if got := l.DrawSize(linking(t, path), "n", size); lab.Differing(got, c.want, 0.01) > 0 {
			t.Errorf("%s: a corner is %v, want %v", name, got.Pixel(0, 0), c.want.Pixel(0, 0))
		}
		if opaque := l.Plan(linking(t, path), "n", size).Opaque; opaque != c.opaque {
			t.Errorf("%s: opaque is %t", name, opaque)
		}
	}
}

func TestImageKeepsSixteenBitsShrinksEvenlyAndReloads(t *testing.T) {
	l, path := lab.New(t), filepath.Join(t.TempDir(), "a.png")
	for i, level := range []uint16{12345, 12346} {
		img := image.NewGray16(image.Rect(0, 0, 8, 8))
		img.SetGray16(1, 6, color.Gray16{Y: level})
		write(t, path, encodePNG(t, img))
		if err := os.Chtimes(path, time.Time{}, time.Unix(int64(1e9+i), 0)); err != nil {
			t.Fatal(err)
		}
		full, small := l.Draw(linking(t, path), "n", 8).Pixel(1, 1)[0], l.Draw(linking(t, path), "n", 2).Pixel(0, 0)[0]
		if math.Abs(full*65535-float64(level)) > 0.1 || math.Abs(small*65535*16-float64(level)) > 0.1 {
			t.Errorf("level %d is read as %v, and as %v in a sixteenth of the pixels", level, full*65535, small*65535*16)
		}
	}
}

func TestAnImageReplacedByOneOfTheSameSizeAndDateIsDrawnAnew(t *testing.T) {
	l, path := lab.New(t), filepath.Join(t.TempDir(), "a.png")
	for _, level := range []byte{51, 204} {
		var file bytes.Buffer
		encoder := png.Encoder{CompressionLevel: png.NoCompression}
		if err := encoder.Encode(&file, &image.Gray{Pix: []byte{level}, Stride: 1, Rect: image.Rect(0, 0, 1, 1)}); err != nil {
			t.Fatal(err)
		}
		write(t, path, file.Bytes())
		if err := os.Chtimes(path, time.Time{}, time.Unix(1e9, 0)); err != nil {
			t.Fatal(err)
		}
		for !filestamp.Of(path).Settled() {
			time.Sleep(time.Millisecond)
		}
		if got := l.Draw(linking(t, path), "n", 1).NRGBA().Pix[0]; got != level {
			t.Errorf("got %d, want %d", got, level)
		}
	}
}

func TestJPEGIsTurnedAsItsEXIFSays(t *testing.T) {
	l, dir := lab.New(t), t.TempDir()
	var plain bytes.Buffer
	if err := jpeg.Encode(&plain, lab.Paint(image.Pt(64, 32), quarters).NRGBA(), &jpeg.Options{Quality: 100}); err != nil {
		t.Fatal(err)
	}
	for orientation := byte(1); orientation <= 8; orientation++ {
		exif := "\xff\xe1\x00\x22Exif\x00\x00MM\x00*\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00" + string(orientation) + "\x00\x00\x00\x00\x00\x00"
		path, upright := filepath.Join(dir, fmt.Sprint(orientation, ".jpg")), filepath.Join(dir, fmt.Sprint(orientation, ".png"))
		write(t, path, []byte("\xff\xd8"+exif+plain.String()[2:]))
		if out, err := exec.Command("convert", path, "-auto-orient", upright).CombinedOutput(); err != nil {
			t.Fatalf("ImageMagick: %v: %s", err, out)
		}
		if apart := lab.Apart(l.Draw(linking(t, path), "n", 32), l.Draw(linking(t, upright), "n", 32)); apart > 0.03 {
			t.Errorf("orientation %d differs from ImageMagick's by %.2f", orientation, apart)
		}
	}
}

func TestBadImagesNameThePathAndTheCause(t *testing.T) {
	l, dir := lab.New(t), t.TempDir()
	good := encodePNG(t, lab.Paint(image.Pt(32, 16), quarters).NRGBA())
	huge := bytes.Clone(good)
	binary.BigEndian.PutUint32(huge[16:], 16385)
	binary.BigEndian.PutUint32(huge[29:], crc32.ChecksumIEEE(huge[12:29]))
	for name, data := range map[string][]byte{"text": []byte("hello, world"), "empty": nil, "huge": huge, "short": good[:50]} {
		write(t, filepath.Join(dir, name), data)
	}
	if err := exec.Command("mkfifo", filepath.Join(dir, "pipe")).Run(); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink(os.DevNull, filepath.Join(dir, "device")); err != nil {
		t.Fatal(err)
	}
	for name, cause := range map[string]string{
		"missing": "no such file", "text": "not a PNG", "empty": "empty", "huge": "limit is 16384", "short": "", "pipe": "device or a pipe", "device": "device or a pipe",
	} {
		path := filepath.Join(dir, name)
		_, err := l.Try(linking(t, path), "n", image.Pt(4, 4))
		if text := fmt.Sprint(err); !strings.Contains(text, path) || !strings.Contains(text, cause) || !strings.Contains(text, `node "n"`) {
			t.Errorf("%s: %v", name, err)
		}
		if problems := shaders.Check(linking(t, path)); cause != "" && !strings.Contains(problems.Error(), cause) {
			t.Errorf("%s: the check says %v", name, problems)
		}
	}
}

var _ = addOwnTests("image_file")

func TestAnImageFileFeedsAnImageAndShowsItself(t *testing.T) {
	l := lab.New(t)
	ramp := lab.Graph(t, linkedGreys(t, image.Pt(10, 10), "", func(u, _ float64) float64 { return u }))
	g := lab.Graph(t, lab.Node("file", "image_file", `"value": `+ramp.Node("i").Params["file"].String(), "")+lab.Node("fed", "image", "", `"file": "file"`))
	for _, target := range []string{"file", "fed"} {
		if got := l.Draw(g, target, 10).At(0.35, 0.5)[0]; math.Abs(got-0.35) > 0.001 {
			t.Errorf("%s is %v where the file holds 0.35", target, got)
		}
	}
}
