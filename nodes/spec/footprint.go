package spec

// Footprint says where a node's taps read one input. Automatic sampling needs
// that to draw the right part of a costly source as a picture.
type Footprint struct {
	Kind FootprintKind
	// Reach is about how far, in tiles, a tap may lie from the node's own place,
	// or for the kinds that read anywhere, how far outside the tile. Drift is a
	// further distance in just one direction.
	Reach float64
	Drift [2]float64
	// Zoom is how many times larger the source appears, at most. 0 counts as 1.
	Zoom float64
	// Folded says that a tap outside the span is brought back into it, by the node's rule for edges.
	Folded bool
	// WholePixels says that each tap lies a whole number of pixels from the node's own place.
	WholePixels bool
	// Tiling says whether the result repeats from tile to tile.
	Tiling Tiling
}

// FootprintKind is a way in which taps lie.
type FootprintKind uint8

// The kinds.
const (
	// ReadsMapped taps lie anywhere, and may see the source at another scale.
	ReadsMapped FootprintKind = iota
	// ReadsMoved taps lie anywhere, and see the source at its own scale.
	ReadsMoved
	// ReadsNearby taps lie round the node's own place, as a warp's do.
	ReadsNearby
	// ReadsAxes taps lie nearby, and straight beside or above the node's own place, as a slope's do.
	ReadsAxes
	// ReadsOctaves taps each see a new stretch of the source, which no picture of one tile can stand in for.
	ReadsOctaves
	// ReadsStamps taps lie within one tile of the source, which appears in many small copies.
	ReadsStamps
)

// Tiling says when the result of a node's taps repeats from tile to tile.
type Tiling uint8

// The answers.
const (
	TilesNever Tiling = iota
	TilesIfSourceDoes
	TilesAlways
)
