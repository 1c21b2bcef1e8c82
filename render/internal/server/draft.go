package server

import (
	"image"
	"time"

	"noiseloom/graph"
	"noiseloom/render/internal/engine"
	"noiseloom/render/internal/protocol"
	"noiseloom/shaders"
)

const (
	// A preview that would take longer than draftThreshold is preceded by a draft: a coarse picture.
	draftThreshold = 25 * time.Millisecond
	// Each node, up to mostCountedNodes, takes nodeTime off that: the edit has spent about as long on its way here.
	nodeTime, mostCountedNodes = 100 * time.Microsecond, 100
	// sceneThreshold is the same for a 3D view, whose draft is so much quicker that it is worth having sooner.
	sceneThreshold = 16 * time.Millisecond
	// turnThreshold is the same for a 3D view whose maps are at hand: turning should stay sharp.
	turnThreshold = 80 * time.Millisecond
	// maxUninterrupted is how long a drag's next picture may take and still not be dropped for a newer one.
	maxUninterrupted = time.Second
	// A 3D view of a single pixel takes less than mapsAtHand only if it has next to no map to draw.
	mapsAtHand = 2 * time.Millisecond
)

// draftSizes lists the widths that a draft can have, each with the time that it
// may take. Below 128 a picture says little, so that size is allowed longer:
// enough for the first step of a drag, which also draws all that the later ones find cached.
var draftSizes = []struct {
	width   int
	allowed time.Duration
}{{512, 20 * time.Millisecond}, {256, 20 * time.Millisecond}, {128, maxUninterrupted / 2}, {64, 150 * time.Millisecond}, {32, maxUninterrupted}}

// chooseDraft returns the picture to show first: the full one if that is quick
// enough, and else the finest coarse one that is. It makes the task
// uninterruptible, or a steady drag would never see a picture.
func (s *server) chooseDraft(t *task, i int) (shaders.Picture, engine.View) {
	r := t.order.Request
	picture, view := t.pictures[i], t.view()
	takes, allowed := s.engine.Estimate(picture.Pass, view, turnThreshold), draftThreshold
	allowed -= nodeTime * time.Duration(min(len(r.Graph.Nodes), mostCountedNodes))
	if r.Scene != nil {
		allowed = min(allowed, sceneThreshold)
	}
	advice := picture.Advice
	t.draft = nil
	// While a 3D view is turned its maps are at hand, and smaller ones would have to be drawn.
	keepMaps := r.Scene != nil && takes > allowed && s.engine.Estimate(picture.Pass, engine.Whole(image.Pt(1, 1), r.Time), mapsAtHand) < mapsAtHand
	if keepMaps {
		allowed = turnThreshold
	}
	// A picture that is much taller than wide is measured by its height.
	full := max(view.Part.Dx(), view.Part.Dy()/2)
	for _, size := range draftSizes {
		// A draft of more than half the width would only put off the finished picture.
		if takes <= allowed || 2*size.width > full || size.width > 128 && 3*size.width > full && !keepMaps {
			continue
		}
		t.draft = &draft{width: size.width, full: full, keepsMaps: keepMaps, advice: advice}
		picture, view = s.planDraft(t, i)
		allowed = size.allowed
		enough := maxUninterrupted
		if size.width > draftMapSides[0] {
			enough = allowed // A smaller one follows if this is too slow, by however much.
		}
		takes = s.engine.Estimate(picture.Pass, view, enough)
		t.draft.takes = takes
	}
	t.uninterruptible = takes <= maxUninterrupted
	return picture, view
}

// draft says how a task's coarse picture is drawn.
type draft struct {
	// width is that of the draft, and full that of the finished picture.
	width, full int
	// keepsMaps says that it is a 3D view of the finished maps.
	keepsMaps bool
	// advice is the finished picture's, which says that exact sampling makes that slow.
	advice *graph.Problem
	// takes is how long it was expected to take.
	takes time.Duration
}

// alike returns the times between which another edit's draft would be chosen as this one was.
func (d *draft) alike() (least, most time.Duration) {
	least, most = d.takes*2/3, min(d.takes*3/2, maxUninterrupted)
	if d.width == draftMapSides[0] {
		// A picture of twice the width would take too long, however much the last draft had to draw.
		least = min(least, draftThreshold/4)
	}
	return least, most
}

// coarsensMaps reports whether a request's draft is a 3D view whose maps are of one of the draftMapSides.
func (d *draft) coarsensMaps(r protocol.Request) bool {
	return r.Scene != nil && !d.keepsMaps && d.width == draftMapSides[0]
}

// planDraft returns the draft of the target at an index.
func (s *server) planDraft(t *task, i int) (shaders.Picture, engine.View) {
	d, r := t.draft, shrunk(t.order.Request, t.draft.width, t.draft.full)
	if d.keepsMaps {
		r.Scene = t.order.Request.Scene
	} else if d.coarsensMaps(r) {
		r.Scene.MapSize = min(r.Scene.MapSize, draftMapSides[s.draftMaps])
	}
	program := t.program
	if d.advice != nil {
		// Exact sampling is too slow for a drag at any size, and a draft is not what gets exported.
		automatic := *r.Graph
		automatic.Sampling = graph.SampleAuto
		program = shaders.Compile(&automatic, t.order.Barred)
	}
	return t.plan(program, r)[i], viewOf(r)
}

// repeatDraft sends a draft like that of the task before, if it has about as much to draw. It does in the
// next step of a drag, which then need not wait for the plan of a finished picture that it may never get to.
// If the draft fails, the finished picture will say why.
func (s *server) repeatDraft(t *task) {
	if t.draft == nil || t.draft.keepsMaps {
		return
	}
	picture, view := s.planDraft(t, 0)
	if picture.Problem != nil {
		return
	}
	least, most := t.draft.alike()
	if takes := s.engine.Estimate(picture.Pass, view, most); takes <= least || takes >= most {
		return
	}
	update := &protocol.PictureUpdate{Target: t.order.Request.Targets[0], Type: picture.Type, Opaque: picture.Opaque, Advice: t.draft.advice, Coarse: true}
	t.uninterruptible = true
	// The last task has timed a draft like it.
	err := s.show(t, update, s.engine.ShowQuickly, picture.Pass, view)
	t.uninterruptible = false
	if err == nil {
		t.draftSent = true
		delete(t.delivered, update.Target)
		s.send(protocol.Reply{Slot: t.order.Slot, Serial: t.order.Serial, Update: update})
	}
}

// sameView reports whether two requests are for one picture, of graphs that may differ.
func sameView(a, b protocol.Request) bool {
	a.Graph, a.Time = b.Graph, b.Time
	return len(a.Targets) == 1 && protocol.AskTheSame(a, b)
}

// draftMapSides lists the sizes of the maps in a 3D draft that is 128 wide. A deep material's take far longer than the view of them.
// They are powers of two, as the finished maps are, since llvmpipe compiles every shader again for other sizes.
var draftMapSides = []int{128, 64}

// paceDraftMaps chooses the size of the next 3D draft's maps from the time that the last one took. An estimate
// would not do: it counts all that is not yet cached at a size, and so would never choose a new one.
func (s *server) paceDraftMaps(took time.Duration) {
	// One size takes up to three times as long as the next.
	const slow, quick = 11 * time.Millisecond, 4 * time.Millisecond
	if took > slow {
		s.draftMaps = min(s.draftMaps+1, len(draftMapSides)-1)
	} else if took < quick {
		s.draftMaps = max(s.draftMaps-1, 0)
	}
}

// shrunk returns a request for the same picture at a fraction of its size.
func shrunk(r protocol.Request, numerator, denominator int) protocol.Request {
	scaled := func(p image.Point) image.Point {
		return p.Mul(numerator).Add(image.Pt(denominator-1, denominator-1)).Div(denominator)
	}
	if !r.Crop.Empty() {
		corner := r.Crop.Min.Mul(numerator).Div(denominator)
		r.Crop = image.Rectangle{corner, corner.Add(scaled(r.Crop.Size()))}
	}
	r.Size = scaled(r.Size)
	if r.Scene != nil {
		scene := *r.Scene
		scene.MapSize = min(scene.MapSize, numerator)
		r.Scene = &scene
	}
	return r
}
