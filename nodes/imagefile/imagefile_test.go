package imagefile

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"noiseloom/internal/filestamp"
)

func save(t testing.TB, path string, data []byte) string {
	t.Helper()
	if err := os.WriteFile(path, data, 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func asPNG(t testing.TB, img image.Image) []byte {
	t.Helper()
	var b bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: png.NoCompression}).Encode(&b, img); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

// magick runs ImageMagick, whose encoders and decoders share nothing with Go's.
func magick(t testing.TB, args ...string) []byte {
	t.Helper()
	out, err := exec.Command("convert", args...).Output()
	if err != nil {
		t.Fatalf("convert %v: %v", args, err)
	}
	return out
}

// decoded returns a file's pixels as 8-bit RGBA.
func decoded(path string) (pixels []byte, info Info, err error) {
	err = Decode(path, func(i Info) error { info = i; return nil }, func(_ int, rgba []uint16) {
		for _, v := range rgba {
			pixels = append(pixels, uint8((int(v)+128)/257))
		}
	})
	return pixels, info, err
}

// testCard is of an odd size, and has black, white, strong colours, ramps and faint pixels.
func testCard(t testing.TB) string {
	img := image.NewNRGBA(image.Rect(0, 0, 65, 33))
	for y := range 33 {
		for x := range 65 {
			c := []color.NRGBA{{0, 0, 0, 255}, {255, 255, 255, 255}, {255, 0, 40, 255}, {uint8(3 * x), uint8(7 * y), 200, 255}}[min(x/16, 3)]
			if y > 23 {
				c.A = 3
			}
			img.SetNRGBA(x, y, c)
		}
	}
	return save(t, filepath.Join(t.TempDir(), "card.png"), asPNG(t, img))
}

// converted writes the card in the format that a name ends in.
func converted(t testing.TB, card, name, options string) string {
	path := filepath.Join(filepath.Dir(card), name)
	magick(t, slices.Concat([]string{card}, strings.Fields(options), []string{path})...)
	return path
}

// wantAsMagickReads holds a file's pixels, and whether it can have alpha, to ImageMagick's reading.
func wantAsMagickReads(t *testing.T, path string, tolerance int) {
	t.Helper()
	got, info, err := decoded(path)
	want := magick(t, path+"[0]", "-auto-orient", "-colorspace", "sRGB", "-depth", "8", "rgba:-")
	if err != nil || len(got) != len(want) {
		t.Errorf("%s: %d bytes of %d: %v", filepath.Base(path), len(got), len(want), err)
		return
	}
	for i := range want {
		if d := int(got[i]) - int(want[i]); max(d, -d) > tolerance || i%4 == 3 && info.Opaque && want[i] != 255 {
			t.Errorf("%s: pixel (%d, %d) is %v, want %v; opaque is %t", filepath.Base(path), i/4%info.Width, i/4/info.Width, got[i&^3:][:4], want[i&^3:][:4], info.Opaque)
			return
		}
	}
}

func TestEachKindOfFileIsReadAsImageMagickReadsIt(t *testing.T) {
	card := testCard(t)
	for name, options := range map[string]string{
		"lossy.webp": "-alpha off -quality 90", "lossy alpha.webp": "-quality 90", "lossless.webp": "-define webp:lossless=true",
		"alpha.bmp": "", "palette.bmp": "-alpha off -colors 8 -compress none -define bmp:format=bmp3",
		"deep.tiff": "-depth 16 -compress zip", "tiled.tiff": "-alpha off -depth 8 -define tiff:tile-geometry=16x16",
		"white is zero.tiff": "-alpha off -colorspace gray -depth 8 -define quantum:polarity=min-is-white",
		"grey alpha.png":     "-colorspace gray -define png:color-type=4", "two bits.png": "-alpha off -colorspace gray -depth 2",
		"colour key.png": "-alpha off -transparent black -define png:color-type=2",
		"full.jpg":       "-alpha off -sampling-factor 1x1", "grey.jpg": "-alpha off -colorspace gray", "progressive.jpg": "-alpha off -sampling-factor 1x1 -interlace JPEG",
		"cmyk.jpg": "-alpha off -colorspace cmyk -sampling-factor 1x1",
	} {
		wantAsMagickReads(t, converted(t, card, name, options), 3)
	}
	for _, side := range strings.Fields("top-right bottom-right bottom-left left-top right-top right-bottom left-bottom") {
		wantAsMagickReads(t, converted(t, card, side+".tiff", "-depth 8 -orient "+side), 0)
	}
}

func TestLossyWebPReachesBlackAndWhite(t *testing.T) {
	got, _, err := decoded(converted(t, testCard(t), "a.webp", "-alpha off -quality 100"))
	if black, white := got[4*(65*8+4):][:3], got[4*(65*8+22):][:3]; err != nil || slices.Max(black) != 0 || slices.Min(white) != 255 {
		t.Errorf("black is %v and white %v: %v", black, white, err)
	}
}

func TestTheFourthByteOfABMPIsAlphaOnlyIfItsMaskSaysSo(t *testing.T) {
	path := converted(t, testCard(t), "a.bmp", "")
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	const compressionAt, alphaMaskAt = 30, 66
	clear(data[compressionAt:][:4])
	clear(data[alphaMaskAt:][:4])
	if got, info, err := decoded(save(t, path, data)); err != nil || !info.Opaque || got[len(got)-1] != 255 {
		t.Errorf("opaque is %t: %v", info.Opaque, err)
	}
}

// withChunks returns a PNG with more chunks after its header. Each is its type and then its contents.
func withChunks(file []byte, chunks ...string) []byte {
	const headerEnd = 33
	out := slices.Clone(file[:headerEnd])
	for _, c := range chunks {
		out = append(binary.BigEndian.AppendUint32(out, uint32(len(c)-4)), c...)
		out = binary.BigEndian.AppendUint32(out, crc32.ChecksumIEEE([]byte(c)))
	}
	return append(out, file[headerEnd:]...)
}

func TestATransparentColourIsFoundBehindAnyText(t *testing.T) {
	for _, text := range []string{"IDAT", strings.Repeat("x", 300<<10)} {
		file := withChunks(asPNG(t, image.NewGray(image.Rect(0, 0, 2, 2))), "tEXtComment\x00"+text, "tRNS\x00\x00")
		if got, info, err := decoded(save(t, filepath.Join(t.TempDir(), "a.png"), file)); err != nil || info.Opaque || got[3] != 0 {
			t.Errorf("after %d bytes of text: opaque is %t: %v", len(text), info.Opaque, err)
		}
	}
}

func TestEXIFTurnsAPNGAndAWebPToo(t *testing.T) {
	// Orientation 6 says that the stored picture's left edge is the top.
	const exif = "MM\x00*\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00\x06\x00\x00\x00\x00\x00\x00"
	dir, stored := t.TempDir(), &image.Gray{Pix: []byte{10, 20, 30, 40, 50, 60}, Stride: 3, Rect: image.Rect(0, 0, 3, 2)}
	webp := magick(t, save(t, filepath.Join(dir, "plain.png"), asPNG(t, stored)), "-define", "webp:lossless=true", "webp:-")
	webp = append(binary.LittleEndian.AppendUint32(append(webp, "EXIF"...), uint32(len(exif))), exif...)
	binary.LittleEndian.PutUint32(webp[4:], uint32(len(webp)-8))
	for name, file := range map[string][]byte{"a.png": withChunks(asPNG(t, stored), "eXIf"+exif), "a.webp": webp} {
		got, info, err := decoded(save(t, filepath.Join(dir, name), file))
		var reds []byte
		for pixel := range slices.Chunk(got, 4) {
			reds = append(reds, pixel[0])
		}
		if err != nil || info.Width != 2 || !bytes.Equal(reds, []byte{40, 10, 50, 20, 60, 30}) {
			t.Errorf("%s is %d wide and holds %v: %v", name, info.Width, reds, err)
		}
	}
}

func TestProbeSeesAFileReplacedByOneOfTheSameSizeAndDate(t *testing.T) {
	path, date := filepath.Join(t.TempDir(), "a.png"), time.Unix(1e9, 0)
	for i, width := range []int{3, 7, 3, 7} {
		// With a filter byte for each row, 3×4 and 7×2 pixels take the same room.
		file := asPNG(t, image.NewGray(image.Rect(0, 0, width, 16/(width+1))))
		if i < 2 {
			save(t, path, file)
		} else if err := os.Rename(save(t, path+".new", file), path); err != nil {
			t.Fatal(err)
		}
		if err := os.Chtimes(path, date, date); err != nil {
			t.Fatal(err)
		}
		waitUntilSettled(path)
		if info, err := Probe(path); err != nil || info.Width != width {
			t.Errorf("version %d is %d wide, want %d: %v", i, info.Width, width, err)
		}
	}
}

func waitUntilSettled(path string) {
	for !filestamp.Of(path).Settled() {
		time.Sleep(time.Millisecond)
	}
}
