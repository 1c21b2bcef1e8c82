package imagefile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// oiio has OpenImageIO write a file.
func oiio(t testing.TB, name string, args ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if out, err := exec.Command("oiiotool", append(args, "-o", path)...).CombinedOutput(); err != nil {
		t.Fatalf("oiiotool %v: %v: %s", args, err, out)
	}
	return path
}

func decodedFloats(t *testing.T, path string) (values []float32, info Info) {
	t.Helper()
	err := DecodeFloats(path, func(i Info) error { info = i; return nil }, func(_ int, rgba []float32) { values = append(values, rgba...) })
	if err != nil {
		t.Fatal(err)
	}
	return values, info
}

// wantAsOIIOReads holds a file's colours to OpenImageIO's reading, after some of its operations.
func wantAsOIIOReads(t *testing.T, path, operations string) {
	t.Helper()
	got, info := decodedFloats(t, path)
	dump, err := exec.Command("oiiotool", "--dumpdata", oiio(t, "a.exr", slices.Concat([]string{path}, strings.Fields(operations+" -d float --compression none"))...)).Output()
	lines := bytes.Split(dump, []byte("Pixel ("))[1:]
	if err != nil || 4*len(lines) != len(got) || !info.Float {
		t.Fatalf("%d pixels, want %d; float is %t: %v", len(got)/4, len(lines), info.Float, err)
	}
	for i, line := range lines {
		_, numbers, _ := strings.Cut(string(line), ":")
		for c, number := range strings.Fields(numbers)[:3] {
			want, err := strconv.ParseFloat(number, 64)
			if err != nil || math.Abs(float64(got[4*i+c])-want) > 1e-9+2e-7*math.Abs(want) {
				t.Fatalf("pixel (%d, %d) is %v, want %s", i%info.Width, i/info.Width, got[4*i:][:3], numbers)
			}
		}
	}
}

// speckled is a picture of an odd size from far below 0 to far above 1, with a flat part for runs.
const speckled = "--pattern fill:left=-3,0,0.001:right=900,1,0 75x43 3 --noise:type=gaussian:stddev=0.01:seed=1 --fill:color=2.5,0,-1 60x15+5+20 "

func TestFloatsAreReadAsOpenImageIOReadsThem(t *testing.T) {
	for _, options := range slices.Concat(
		crossed("--compression none|--compression rle|--compression zips|--compression zip|--compression piz", "-d half|-d float --tile 32 16", "a.exr"),
		crossed("-d uint32 --compression piz|-d uint32|-d half -d G=float --compression piz|-d half --tile 64 64 --compression piz|--attrib openexr:lineOrder decreasingY", "a.exr"),
		crossed("-d float|-d double|-d int16|-d uint32|-d float --planarconfig separate --tile 16 16", "--compression zip", "a.tif"),
		[]string{"--abs a.hdr", "--abs --cut 5x3 a.hdr", "--resize 400x70 --noise:type=uniform:min=1:max=50 --fill:color=1,1,1 150x70 -d float --compression piz a.exr"},
	) {
		t.Run(options, func(t *testing.T) {
			t.Parallel()
			args := strings.Fields(speckled + options)
			wantAsOIIOReads(t, oiio(t, args[len(args)-1], args[:len(args)-1]...), "")
		})
	}
}

func TestAnEXRShowsItsDisplayWindowAndItsLikeliestChannels(t *testing.T) {
	const six = "--dup --mulc 2 --chappend --chnames "
	for options, reading := range map[string]string{
		"--crop 30x20+9+4 --compression piz":              "--croptofull",
		"--origin -7-5 --fullsize 50x60+3-9 --tile 16 16": "--croptofull",
		"--ch Y=R":                               "--ch 0,0,0",
		"--ch Z=G":                               "--ch 0,0,0",
		"--ch R,G":                               "--ch R,G,B=0",
		"--chnames normal.X,normal.Y,normal.Z":   "--ch R=normal.X,G=normal.Y,B=normal.Z",
		six + "albedo.R,albedo.G,albedo.B,R,G,B": "--ch R,G,B",
		six + "V.AO.R,V.AO.G,V.AO.B,V.Combined.R,V.Combined.G,V.Combined.B": "--ch R=V.Combined.R,G=V.Combined.G,B=V.Combined.B",
		"--dup --mulc 2 --siappend":                                         "--subimage 0",
	} {
		t.Run(options, func(t *testing.T) {
			t.Parallel()
			wantAsOIIOReads(t, oiio(t, "a.exr", strings.Fields(speckled+options+" -d float")...), reading)
		})
	}
}

func TestA32BitPSDHoldsFloats(t *testing.T) {
	got, info := decodedFloats(t, save(t, filepath.Join(t.TempDir(), "a.psd"), psdOf(1, 32, nil, nil, []float32{-0.125, 70000.5})))
	if want := []float32{-0.125, -0.125, -0.125, 1, 70000.5, 70000.5, 70000.5, 1}; !info.Float || !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestNaNAndInfinityBecomeTheMeanOfTheirNeighbours(t *testing.T) {
	const mark = 12345.0
	plain := contents(t, oiio(t, "a.exr", strings.Fields("--pattern fill:left=0:right=8 5x3 1 --fill:color=12345 1x1+2+1 -d float --compression none")...))
	for _, bad := range []float64{math.NaN(), math.Inf(1), math.Inf(-1)} {
		file := bytes.Replace(plain, pack(binary.LittleEndian, float32(mark)), pack(binary.LittleEndian, float32(bad)), 1)
		got, _ := decodedFloats(t, save(t, filepath.Join(t.TempDir(), "a.exr"), file))
		if middle := fmt.Sprint(got[4*6 : 4*9]); middle != "[2 2 2 1 4 4 4 1 6 6 6 1]" {
			t.Errorf("round %v stands %s", bad, middle)
		}
	}
}
