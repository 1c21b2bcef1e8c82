package nodetest

import (
	"fmt"
	"image"
	"math"
	"strings"
	"testing"

	"noiseloom/render/internal/lab"
)

var _ = addFacts([]fact{
	{"high_pass", `"radius": 0.1`, `"source": "sine"`, 0.125, mid, is(0.5 + 0.5*(1-blurredWave))},
	{"high_pass", `"source": [0.9, 0.1, 0.2, 0.7], "base": [0.3, 0.4, 0.5]`, "", mid, mid, is(0.3, 0.4, 0.5, 0.7)},
	{"high_pass", `"edge": "clamp", "contrast": 3`, `"source": "half"`, 0.005, mid, is(0.5)},
	// An even slope has no ridges, so it shows its palette.
	{"height_to_material", `"colors": [{"at": 0, "color": "#000"}, {"at": 1, "color": "#f00"}]`, `"height": "uv.u"`, 0.255, mid, is(0.255, 0, 0, 1)},
	{"chipped_edges", `"height": 0.7, "amount": 1`, "", mid, mid, is(0.7)},
	{"puddles.mask", `"unevenness": 0, "level": 0.99`, "", mid, mid, is(0)},
})

// clause is something that must hold of a group's picture: a measure of it lies in a range.
type clause struct {
	// node is "TYPE" or "TYPE.OUTPUT".
	node, params string
	measure      func(m lab.Image) float64
	least, most  float64
}

func meanOf(m lab.Image) float64 {
	mean, _ := spread(m)
	return mean
}

func deviationOf(m lab.Image) float64 {
	_, deviation := spread(m)
	return deviation
}

// topOverBottom returns how many times lighter a picture's top quarter is than its bottom one.
func topOverBottom(m lab.Image) float64 {
	quarter := image.Rect(0, 0, m.Size.X, m.Size.Y/4)
	return meanOf(m.Crop(quarter.Add(image.Pt(0, 3*m.Size.Y/4)))) / (meanOf(m.Crop(quarter)) + 1e-6)
}

// slant returns how many times faster a picture changes along the falling diagonal than along the rising one.
func slant(m lab.Image) float64 {
	var rising, falling float64
	for i := range m.Size.X * m.Size.Y {
		x, y := i%m.Size.X, i/m.Size.X
		rising += math.Abs(m.Pixel(x+1, y+1)[0] - m.Pixel(x, y)[0])
		falling += math.Abs(m.Pixel(x+1, y-1)[0] - m.Pixel(x, y)[0])
	}
	return falling / rising
}

var grunges = strings.Fields("grunge_stains grunge_plaster grunge_flakes grunge_brushed grunge_splatter grunge_mould grunge_scraped")

var clauses = []clause{
	{"grunge_scraped", "", grain, 0, 0.9},
	{"grunge_brushed", `"angle": 45, "spread": 0`, slant, 1.1, 100},
	{"scuffs", "", meanOf, 0.005, 0.1},
	{"dust", `"film": 0, "specks": 0, "hairs": 0`, meanOf, 0, 0},
	{"dust", "", meanOf, 0.05, 0.3},
	{"fingerprints", `"density": 0, "smears": 0`, meanOf, 0, 0},
	{"fingerprints", `"smears": 0`, meanOf, 0.01, 0.2},
	{"speckles.flecks", "", meanOf, 0.05, 0.35},
	{"felt", "", grain, 0.9, 1.1},
	{"cracks", "", meanOf, 0.01, 0.15},
	{"cracks", `"width": 0`, meanOf, 0, 0},
	{"cracks.height", `"width": 0`, meanOf, 0.999, 1},
	{"leaks", "", grain, 3, 100},
	{"leaks", "", topOverBottom, 5, 1e9},
	{"wood_grain", "", grain, 0, 0.5},
	{"wood_grain.knots", "", meanOf, 0.0002, 0.02},
	{"wood_grain.knots", `"knots": 0`, meanOf, 0, 0},
	{"brushed_metal", "", grain, 0, 0.33},
	{"brushed_metal", "", meanOf, 0.45, 0.55},
	{"marble_veins", "", slant, 1.2, 100},
	{"stone_surface", "", deviationOf, 0.05, 0.3},
	{"leather_grain", "", meanOf, 0.5, 0.9},
	{"crumples", "", deviationOf, 0.05, 0.3},
}

var _ = addOwnTests(append(strings.Fields(`scuffs dust fingerprints speckles felt cracks leaks wood_grain brushed_metal marble_veins
	stone_surface leather_grain crumples cavity_dirt edge_wear rust moss peeling_paint snow_cover`), grunges...)...)

func TestGeneratingGroupsHaveTheCharacterOfTheirNames(t *testing.T) {
	l := lab.New(t)
	for _, c := range clauses {
		kind, _, _ := strings.Cut(c.node, ".")
		m := l.Draw(lab.Graph(t, lab.Node("n", kind, c.params, "")), "n"+c.node[len(kind):], 192)
		if got := c.measure(m); !(got >= c.least-1e-9 && got <= c.most+1e-9) {
			t.Errorf("%s {%s} measures %.4f, want %v to %v", c.node, c.params, got, c.least, c.most)
		}
		if lab.Apart(m, m.Clamped()) > 1e-4 {
			t.Errorf("%s {%s} leaves the range from 0 to 1", c.node, c.params)
		}
	}
}

func TestAGrungesBalanceRunsFromBlackToWhite(t *testing.T) {
	l := lab.New(t)
	for _, kind := range grunges {
		draw := func(balance float64) lab.Image {
			return l.Draw(lab.Graph(t, lab.Node("n", kind, fmt.Sprintf(`"balance": %v`, balance), "")), "n", 48)
		}
		if black, white, middle := meanOf(draw(0)), meanOf(draw(1)), draw(0.5); black > 0.001 || white < 0.999 || deviationOf(middle) < 0.1 {
			t.Errorf("%s runs from %.3f to %.3f, and its deviation halfway is %.3f", kind, black, white, deviationOf(middle))
		}
	}
}

// The ground is a raised band, from u = 0.25 to 0.75, with a groove from 0.49 to 0.51.
func TestDirtFindsGroovesAndWearFindsEdges(t *testing.T) {
	l := lab.New(t)
	ground := greyCode("ground", "float d = abs(fract(uv.x) - 0.5); return d > 0.01 && d < 0.25 ? 0.8 : 0.2;", "0", "")
	const groove, edge, plateau = 100, 52, 75
	for node, columns := range map[string][3]int{"cavity_dirt": {groove, plateau, 0}, "edge_wear": {edge, plateau, groove}, "chipped_edges.mask": {edge, plateau, 0}} {
		kind, _, _ := strings.Cut(node, ".")
		g := lab.Graph(t, ground+lab.Node("n", kind, `"amount": 0.6`, `"height": "ground"`))
		m := l.Draw(g, "n"+node[len(kind):], 200)
		column := func(i int) float64 { return meanOf(m.Crop(image.Rect(columns[i], 0, columns[i]+1, 200))) }
		if column(0) < 0.3 || max(column(1), column(2)) > column(0)/3 {
			t.Errorf("%s is %.2f where it belongs, and %.2f and %.2f where it does not", node, column(0), column(1), column(2))
		}
	}
}

func TestALayerRunsFromNoneOfAMaterialToAllOfIt(t *testing.T) {
	l := lab.New(t)
	steel := stock + lab.Node("steel", "material", `"color": [0.2, 0.3, 0.9], "metallic": 1, "roughness": 0.25, "normal": [0.2, 0.5, 0.9]`, `"height": "sine"`)
	for _, c := range []struct{ kind, none, all string }{
		{"rust", `"amount": 0`, `"amount": 1`}, {"rust", `"where": 0`, `"amount": 1`}, {"moss", `"amount": 0`, `"amount": 1`},
		{"snow_cover", `"amount": 0`, `"amount": 1`}, {"peeling_paint", `"amount": 1`, `"amount": 0`},
		{"puddles", `"level": 0, "unevenness": 0`, `"level": 1.02, "unevenness": 0`},
	} {
		for params, want := range map[string]map[string]float64{
			c.none: {"n.mask": 0, "maps.color": 0.2, "maps.metallic": 1, "maps.roughness": 0.25, "maps.normal": 0.2},
			c.all:  {"n.mask": 1, "maps.metallic": 0},
		} {
			g := lab.Graph(t, steel+lab.Node("n", c.kind, params, `"source": "steel"`)+lab.Node("maps", "material_maps", "", `"source": "n"`))
			for target, want := range want {
				if mean, deviation := spread(l.Draw(g, target, 32)); math.Abs(mean-want)+deviation > 0.002 {
					t.Errorf("%s {%s}: %s is %.3f ± %.3f, want %v", c.kind, params, target, mean, deviation, want)
				}
			}
		}
	}
}

func TestHeightToMaterialGivesEveryMap(t *testing.T) {
	l := lab.New(t)
	g := lab.Graph(t, stock+lab.Node("n", "height_to_material", `"depth": 0.75, "roughness": 0.3, "metallic": 1`, `"height": "uv.u"`)+
		lab.Node("maps", "material_maps", "", `"source": "n"`))
	// A slope of ¾ has the normal (−0.6, 0, 0.8).
	for name, want := range map[string]float64{"normal": 0.2, "roughness": 0.3, "metallic": 1, "height": mid, "ao": 1} {
		if got := l.Draw(g, "maps."+name, factSide).At(mid, mid)[0]; math.Abs(got-want) > 0.01 {
			t.Errorf("%s is %.3f, want %v", name, got, want)
		}
	}
}
