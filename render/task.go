package render

import (
	"encoding/binary"
	"errors"
	"image"
	"maps"
	"math"
	"slices"
	"time"

	"noiseloom/graph"
	"noiseloom/render/internal/engine"
	"noiseloom/shaders"
)

const (
	// slow is the time past which a coarse picture comes first, and quick the time that one should take.
	slow  = 40 * time.Millisecond
	quick = 20 * time.Millisecond
	// longestPressing is how long a drag's next picture may take and still not be dropped for a newer one.
	longestPressing = time.Second
	// still is how long a picture must stand before its values are sent.
	still = 120 * time.Millisecond
	// largestWhole bounds the whole-image steps behind a zoomed view.
	largestWhole = 1024
)

// task is the renderer's work on one request.
type task struct {
	order
	program  *shaders.Program
	pictures []shaders.Picture
	// pending lists the targets yet to draw, and valueless those whose values are yet to send.
	pending, valueless []int
	// shown holds what the client has, by target.
	shown     map[string]shown
	notBefore time.Time
	// rough says that the coarse picture has had its turn, and pressing that the work must not be dropped.
	rough, pressing, done bool
}

// shown identifies a finished picture.
type shown struct {
	key    shaders.Key
	view   engine.View
	values bool
}

func newTask(o order, last *task) *task {
	t := &task{order: o, shown: map[string]shown{}}
	if last != nil {
		t.shown = last.shown
	}
	return t
}

// plan returns the task's pictures at a fraction of their size, and the view to draw.
func (t *task) plan(shrink int) ([]shaders.Picture, engine.View) {
	r := t.Request
	less := func(p image.Point) image.Point { return p.Add(image.Pt(shrink-1, shrink-1)).Div(shrink) }
	corner := r.part().Min.Div(shrink)
	view := engine.View{Size: less(r.Size), Part: image.Rectangle{corner, corner.Add(less(r.part().Size()))}, Time: r.Time}
	o := shaders.Options{Budget: shaders.Balanced(), Whole: r.Size, Resolution: image.Pt(r.Graph.Width, r.Graph.Height)}
	if long := max(r.Size.X, r.Size.Y); long > largestWhole && !r.Crop.Empty() {
		o.Whole = image.Pt(max(r.Size.X*largestWhole/long, 1), max(r.Size.Y*largestWhole/long, 1))
	}
	o.Whole = less(o.Whole)
	if t.Careful {
		o.Budget = shaders.Budget{}
	} else if r.Priority == Thumbnail {
		o.Budget = shaders.EachNode()
	}
	if r.Scene != nil {
		scene := *r.Scene
		scene.MapSize = less(image.Pt(scene.MapSize, 0)).X
		return slices.Repeat([]shaders.Picture{t.program.PlanScene(scene, 1, o.Budget)}, len(r.Targets)), view
	}
	return t.program.Plan(r.Targets, o), view
}

func (t *task) view() engine.View {
	return engine.View{Size: t.Request.Size, Part: t.Request.part(), Time: t.Request.Time}
}

func (t *task) identify(i int) shown {
	s := shown{key: t.pictures[i].Pass.Key, view: t.view()}
	if !t.pictures[i].Pass.Timed {
		s.view.Time = 0
	}
	return s
}

// step does the next piece of a task.
func (s *server) step(t *task) {
	a := answer{Slot: t.Slot, Serial: t.Serial}
	switch {
	case t.program == nil:
		s.engine.NextRound()
		a.Same = t.begin()
	case len(t.pending) > 0:
		if a.Picture = s.next(t); a.Picture == nil {
			return
		}
	default:
		if a.Picture = s.values(t); a.Picture == nil {
			return
		}
	}
	if len(t.pending) == 0 && len(t.valueless) > 0 && t.notBefore.IsZero() {
		t.notBefore = time.Now().Add(still)
	}
	if a.Done = len(t.pending)+len(t.valueless) == 0; a.Done {
		maps.DeleteFunc(t.shown, func(target string, _ shown) bool { return !slices.Contains(t.Request.Targets, target) })
		t.done, t.program, t.pictures = true, nil, nil
	}
	if a.Done || a.Picture != nil || len(a.Same) > 0 {
		s.say(a)
	}
}

// begin plans the task, and returns the targets that need no drawing.
func (t *task) begin() (same []string) {
	r := t.Request
	t.program, t.pictures = shaders.Compile(r.Graph, t.Barred), make([]shaders.Picture, len(r.Targets))
	if !r.drawable() {
		t.pictures = slices.Repeat([]shaders.Picture{{Problem: &graph.Problem{Message: "a picture of that size cannot be drawn"}}}, len(r.Targets))
	} else if r.Shader == "" {
		t.pictures, _ = t.plan(1)
	}
	for i, target := range r.Targets {
		last, has := t.shown[target]
		if has && t.pictures[i].Pass != nil && (shown{last.key, last.view, false}) == t.identify(i) {
			if same = append(same, target); r.Values && !last.values {
				t.valueless = append(t.valueless, i)
			}
		} else {
			t.pending = append(t.pending, i)
		}
	}
	return same
}

// next draws the first pending target. It returns nil if newer work came first.
func (s *server) next(t *task) *sent {
	i, r := t.pending[0], t.Request
	picture, view := t.pictures[i], t.view()
	out := &sent{Target: r.Targets[i], Type: picture.Type, Opaque: picture.Opaque, Problem: picture.Problem}
	var err error
	switch {
	case out.Problem != nil:
	case r.Shader != "":
		var exported *shaders.Exported
		if exported, err = shaders.Export(r.Graph, shaders.ExportOptions{Target: r.Shader, Node: out.Target, Preview: true}, measurer{s.engine}); err == nil {
			out.Source = exported.Source
		}
	default:
		if r.Priority == Preview && !t.rough {
			picture, view = s.first(t, i)
			out.Coarse = view != t.view()
		}
		if out.data, err = s.engine.Show(picture.Pass, view); err == nil {
			out.Size = view.Part.Size()
		}
	}
	if t.pressing = false; errors.Is(err, engine.ErrStopped) {
		return nil
	}
	if err != nil {
		problem, _ := errors.AsType[graph.Problem](err)
		if problem.Message == "" {
			problem.Message = err.Error()
		}
		out.Problem, out.Coarse = &problem, false
	}
	delete(t.shown, out.Target)
	if t.rough = out.Coarse; !out.Coarse {
		t.pending = t.pending[1:]
	}
	if out.data != nil && !out.Coarse {
		if t.shown[out.Target] = t.identify(i); r.Values {
			t.valueless = append(t.valueless, i)
		}
	}
	return out
}

// first returns the picture to show first: the full one if that is quick enough,
// and else the finest coarse one that is. It is not dropped for a newer edit, or
// a steady drag would never see one.
func (s *server) first(t *task, i int) (shaders.Picture, engine.View) {
	const smallest = 24
	picture, view := t.pictures[i], t.view()
	takes, enough := s.engine.Estimate(picture.Pass, view, slow), slow
	for shrink := 4; takes > enough && max(t.view().Part.Dx(), t.view().Part.Dy())/shrink >= smallest; shrink *= 2 {
		var pictures []shaders.Picture
		pictures, view = t.plan(shrink)
		picture, enough = pictures[i], quick
		takes = s.engine.Estimate(picture.Pass, view, longestPressing)
	}
	t.pressing = takes <= longestPressing
	return picture, view
}

// values returns the floats of a finished picture, or nil if newer work came first.
func (s *server) values(t *task) *sent {
	i := t.valueless[0]
	out := &sent{Target: t.Request.Targets[i]}
	pixels, err := s.engine.Draw(t.pictures[i].Pass, t.view())
	if errors.Is(err, engine.ErrStopped) {
		return nil
	}
	if t.valueless = t.valueless[1:]; err != nil {
		delete(t.shown, out.Target)
		out.Problem = &graph.Problem{Node: t.pictures[i].Pass.Node, Message: err.Error()}
		return out
	}
	values := pixels.RGBA()
	out.Values, out.Size, out.data = true, pixels.Size, make([]byte, 4*len(values))
	for j, x := range values {
		binary.LittleEndian.PutUint32(out.data[4*j:], math.Float32bits(x))
	}
	t.shown[out.Target] = shown{t.identify(i).key, t.identify(i).view, true}
	return out
}

// measurer bakes no pictures, for source that is only read.
type measurer struct{ *engine.Engine }

func (measurer) Pixels(shaders.Input) ([]float32, error) { return nil, nil }
