package imagefile

import (
	"bytes"
	"encoding/binary"
	"io"
	"math"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"noiseloom/internal/imageformat"
)

// smallFiles returns a file of each format and compression, by a name for it.
func smallFiles(t testing.TB) map[string][]byte {
	files := map[string][]byte{}
	for _, options := range slices.Concat(
		crossed("a.png|a.jpg|a.webp|a.gif|a.hdr|a.bmp|"+palette+"BMP3:a.bmp|a.tga|-compress RLE "+palette+"a.tga|-compress RLE a.psd|"+fade+"a.psd"),
		crossed("-compress None|-compress LZW "+tiles+"|-compress RLE -interlace plane|-compress JPEG|-compress Group4|-compress Zip -depth 32 "+floats+"|"+palette+"-orient right-top", "a.tif"),
	) {
		files[options] = contents(t, rose(t, "-resize 12x8! -strip "+options))
	}
	for _, options := range []string{"none --cut 4x3", "rle --cut 20x3", "zip", "piz --tile 32 16"} {
		files[options] = contents(t, oiio(t, "a.exr", strings.Fields("--pattern checker:width=5 40x20 4 -d half --compression "+options)...))
	}
	return files
}

// pixelsOf decodes a file in memory, unless it has over a number of pixels.
func pixelsOf(file []byte, most int) (values []float32, p *imageformat.Picture, err error) {
	p, err = imageformat.Open(io.NewSectionReader(bytes.NewReader(file), 0, int64(len(file))), "")
	if err != nil || p.Width*p.Height > most {
		return nil, nil, err
	}
	err = p.Rows(func(_ int, rgba []float32) { values = append(values, rgba...) })
	return values, p, err
}

func TestAFileThatIsCutShortIsRefusedOrReadWhole(t *testing.T) {
	for name, file := range smallFiles(t) {
		whole, _, err := pixelsOf(file, math.MaxInt)
		if err != nil || len(whole) == 0 {
			t.Fatalf("%s: %v", name, err)
		}
		for length := 0; length < len(file); length += 1 + len(file)/150 {
			if got, _, err := pixelsOf(file[:length], math.MaxInt); err == nil && !slices.Equal(got, whole) {
				t.Errorf("%s is misread when cut to %d of %d bytes", name, length, len(file))
			}
		}
	}
}

func TestAHeaderAloneTakesLittleMemory(t *testing.T) {
	const side = 16384
	le, filler := binary.LittleEndian, strings.Repeat("\x00", 100)
	tag := func(id uint16, value uint32) []byte { return pack(le, id, uint16(4), uint32(1), value) }
	exr := contents(t, oiio(t, "a.exr", "--create", "70x46", "3"))
	for name, file := range map[string][]byte{
		"a.tga": pack(le, "\x00\x00\x0a\x00\x00\x00\x00\x00", []uint16{0, 0, side, side, 32}, filler),
		"a.bmp": pack(le, "BM", []uint32{0, 0, 54, 40, side, side, 24<<16 | 1}, filler),
		"a.hdr": []byte("#?RADIANCE\n\n-Y 16384 +X 16384\n" + filler),
		"a.psd": pack(binary.BigEndian, "8BPS\x00\x01\x00\x00\x00\x00\x00\x00\x00\x03", []uint32{side, side, 32<<16 | 3}, filler),
		"a.tif": pack(le, "II*\x00", uint32(8), uint16(6), tag(256, side), tag(257, side), tag(258, 32), tag(259, 5), tag(273, 90), tag(279, 50), filler),
		"a.exr": append(bytes.ReplaceAll(exr, pack(le, []int32{0, 0, 69, 45}), pack(le, []int32{0, 0, side - 1, side - 1})), filler...),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		var width int
		err := DecodeFloats(save(t, filepath.Join(t.TempDir(), name), file), func(i Info) error { width = i.Width; return nil }, nil)
		runtime.ReadMemStats(&after)
		if taken := after.TotalAlloc - before.TotalAlloc; err == nil || width != side || taken > 8<<20 {
			t.Errorf("%s is %d wide and took %d bytes: %v", name, width, taken, err)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, file := range smallFiles(f) {
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		values, p, err := pixelsOf(file, 1<<14)
		if p == nil {
			return
		}
		if verified := p.Verify(); (verified == nil) != (err == nil) {
			t.Errorf("verifying gives %v, and reading %v", verified, err)
		}
		if err == nil && len(values) != 4*p.Width*p.Height {
			t.Errorf("%d values for %d×%d pixels", len(values), p.Width, p.Height)
		}
		if i := slices.IndexFunc(values, func(v float32) bool { return !(math.Abs(float64(v)) <= math.MaxFloat32) }); i >= 0 {
			t.Errorf("value %d is %v", i, values[i])
		}
	})
}
