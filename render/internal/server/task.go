package server

import (
	"errors"
	"image"
	"maps"
	"slices"
	"time"

	"noiseloom/graph"
	"noiseloom/render/internal/engine"
	"noiseloom/render/internal/protocol"
	"noiseloom/shaders"
)

const (
	// A preview that would take longer than draftThreshold is preceded by a draft:
	// a coarse picture, small enough to take about draftBudget.
	draftThreshold = 40 * time.Millisecond
	draftBudget    = 20 * time.Millisecond
	// maxUninterrupted is how long a drag's next picture may take and still not be dropped for a newer one.
	maxUninterrupted = time.Second
	// valuesDelay is how long a picture must stay unchanged before its float values are sent.
	valuesDelay = 120 * time.Millisecond
	// maxWholeSide bounds the whole-image steps behind a zoomed view.
	maxWholeSide = 1024
)

// task is the renderer's work on one request.
type task struct {
	order protocol.Order
	// program is nil until the task has begun. pictures holds its plan for each target.
	program  *shaders.Program
	pictures []shaders.Picture
	// pending lists the targets yet to draw, and pendingValues those whose values are yet to send, by index.
	pending, pendingValues []int
	// delivered holds the finished pictures that the client has, by target.
	delivered map[string]delivery
	// notBefore is when the task may go on, while it waits to send values.
	notBefore time.Time
	// draftSent says that the first pending target has had its coarse picture.
	draftSent bool
	// uninterruptible says that the picture being drawn must not be dropped for newer work.
	uninterruptible bool
	done            bool
}

// pictureID identifies a finished picture: two with the same one have the same pixels.
type pictureID struct {
	key  shaders.Key
	view engine.View
}

// delivery is a picture that the client has, with or without its float values.
type delivery struct {
	id         pictureID
	withValues bool
}

// newTask returns the task for an order. Last, if not nil, is the one that it replaces in its slot.
func newTask(o protocol.Order, last *task) *task {
	t := &task{order: o, delivered: map[string]delivery{}}
	if last != nil {
		t.delivered = last.delivered
	}
	return t
}

// goesBefore reports whether a task is more urgent than another, or as urgent and older.
func (t *task) goesBefore(other *task) bool {
	a, b := t.order.Request.Priority, other.order.Request.Priority
	return a < b || a == b && t.order.Serial < other.order.Serial
}

// plan returns the task's pictures at a fraction of their size, and the view to draw.
func (t *task) plan(shrink int) ([]shaders.Picture, engine.View) {
	r, part := t.order.Request, protocol.Part(t.order.Request)
	shrunk := func(p image.Point) image.Point { return p.Add(image.Pt(shrink-1, shrink-1)).Div(shrink) }
	corner := part.Min.Div(shrink)
	view := engine.View{Size: shrunk(r.Size), Part: image.Rectangle{corner, corner.Add(shrunk(part.Size()))}, Time: r.Time}
	o := shaders.Options{Budget: shaders.Balanced(), Whole: r.Size, Resolution: image.Pt(r.Graph.Width, r.Graph.Height)}
	if long := max(r.Size.X, r.Size.Y); long > maxWholeSide && !r.Crop.Empty() {
		o.Whole = image.Pt(max(r.Size.X*maxWholeSide/long, 1), max(r.Size.Y*maxWholeSide/long, 1))
	}
	o.Whole = shrunk(o.Whole)
	if t.order.PassPerNode {
		o.Budget = shaders.Budget{}
	} else if r.Priority == protocol.Thumbnail {
		o.Budget = shaders.EachNode()
	}
	if r.Scene != nil {
		scene := *r.Scene
		scene.MapSize = shrunk(image.Pt(scene.MapSize, 0)).X
		return slices.Repeat([]shaders.Picture{t.program.PlanScene(scene, 1, o.Budget)}, len(r.Targets)), view
	}
	return t.program.Plan(r.Targets, o), view
}

// view returns the view of the finished pictures.
func (t *task) view() engine.View {
	r := t.order.Request
	return engine.View{Size: r.Size, Part: protocol.Part(r), Time: r.Time}
}

// id identifies the finished picture of the target at an index.
func (t *task) id(i int) pictureID {
	id := pictureID{key: t.pictures[i].Pass.Key, view: t.view()}
	if !t.pictures[i].Pass.Timed {
		id.view.Time = 0
	}
	return id
}

// step does the next piece of a task: its plan, one picture, or one picture's values.
func (s *server) step(t *task) {
	reply := protocol.Reply{Slot: t.order.Slot, Serial: t.order.Serial}
	var err error
	switch {
	case t.program == nil:
		s.engine.NextRound()
		reply.Unchanged = t.begin()
	case len(t.pending) > 0:
		reply.Update, err = s.drawNext(t)
	default:
		reply.Update, err = s.readValues(t)
	}
	if err != nil {
		return // Newer work came first. If the task is still wanted, this step is taken again.
	}
	if len(t.pending) == 0 && len(t.pendingValues) > 0 && t.notBefore.IsZero() {
		t.notBefore = time.Now().Add(valuesDelay)
	}
	reply.Done = len(t.pending)+len(t.pendingValues) == 0
	if reply.Done {
		maps.DeleteFunc(t.delivered, func(target string, _ delivery) bool { return !slices.Contains(t.order.Request.Targets, target) })
		t.done, t.program, t.pictures = true, nil, nil
	}
	if reply.Done || reply.Update != nil || len(reply.Unchanged) > 0 {
		s.send(reply)
	}
}

// begin plans the task, and returns the targets that need no drawing.
func (t *task) begin() (unchanged []string) {
	r := t.order.Request
	t.program, t.pictures = shaders.Compile(r.Graph, t.order.Barred), make([]shaders.Picture, len(r.Targets))
	if !protocol.Drawable(r) {
		t.pictures = slices.Repeat([]shaders.Picture{{Problem: &graph.Problem{Message: "a picture of that size cannot be drawn"}}}, len(r.Targets))
	} else if r.Shader == "" {
		t.pictures, _ = t.plan(1)
	}
	for i, target := range r.Targets {
		last, has := t.delivered[target]
		if !has || t.pictures[i].Pass == nil || last.id != t.id(i) {
			t.pending = append(t.pending, i)
			continue
		}
		unchanged = append(unchanged, target)
		if r.Values && !last.withValues {
			t.pendingValues = append(t.pendingValues, i)
		}
	}
	return unchanged
}

// drawNext draws the first pending target, or its draft. Its only error is
// engine.ErrStopped: any other becomes the picture's problem.
func (s *server) drawNext(t *task) (*protocol.PictureUpdate, error) {
	i, r := t.pending[0], t.order.Request
	picture, view := t.pictures[i], t.view()
	update := &protocol.PictureUpdate{Target: r.Targets[i], Type: picture.Type, Opaque: picture.Opaque, Problem: picture.Problem}
	var err error
	switch {
	case update.Problem != nil:
	case r.Shader != "":
		update.Source, err = s.shaderSource(r, update.Target)
	default:
		if r.Priority == protocol.Preview && !t.draftSent {
			picture, view = s.chooseDraft(t, i)
			update.Coarse = view != t.view()
		}
		var pixels []byte
		pixels, err = s.engine.Show(picture.Pass, view)
		if err == nil {
			update.SetPixels(view.Part.Size(), pixels)
		}
	}
	t.uninterruptible = false
	if errors.Is(err, engine.ErrStopped) {
		return nil, err
	}
	if err != nil {
		problem, _ := errors.AsType[graph.Problem](err)
		if problem.Message == "" {
			problem.Message = err.Error()
		}
		update.Problem, update.Coarse = &problem, false
	}
	delete(t.delivered, update.Target)
	t.draftSent = update.Coarse
	if update.Coarse {
		return update, nil
	}
	t.pending = t.pending[1:]
	if update.HasPayload() {
		t.delivered[update.Target] = delivery{id: t.id(i)}
		if r.Values {
			t.pendingValues = append(t.pendingValues, i)
		}
	}
	return update, nil
}

// chooseDraft returns the picture to show first: the full one if that is quick
// enough, and else the finest coarse one that is. It makes the task
// uninterruptible, or a steady drag would never see a picture.
func (s *server) chooseDraft(t *task, i int) (shaders.Picture, engine.View) {
	const smallestSide = 24
	picture, view := t.pictures[i], t.view()
	longSide := max(view.Part.Dx(), view.Part.Dy())
	takes, allowed := s.engine.Estimate(picture.Pass, view, draftThreshold), draftThreshold
	for shrink := 4; takes > allowed && longSide/shrink >= smallestSide; shrink *= 2 {
		var pictures []shaders.Picture
		pictures, view = t.plan(shrink)
		picture, allowed = pictures[i], draftBudget
		takes = s.engine.Estimate(picture.Pass, view, maxUninterrupted)
	}
	t.uninterruptible = takes <= maxUninterrupted
	return picture, view
}

// readValues returns the floats of a finished picture. Its only error is engine.ErrStopped.
func (s *server) readValues(t *task) (*protocol.PictureUpdate, error) {
	i := t.pendingValues[0]
	update := &protocol.PictureUpdate{Target: t.order.Request.Targets[i]}
	pixels, err := s.engine.Draw(t.pictures[i].Pass, t.view())
	if errors.Is(err, engine.ErrStopped) {
		return nil, err
	}
	t.pendingValues = t.pendingValues[1:]
	if err == nil {
		update.SetValues(pixels.Size, pixels.RGBA())
		t.delivered[update.Target] = delivery{id: t.id(i), withValues: true}
	} else {
		delete(t.delivered, update.Target)
		update.Problem = &graph.Problem{Node: t.pictures[i].Pass.Node, Message: err.Error()}
	}
	return update, nil
}

// shaderSource returns a target's shader, for reading in the editor.
func (s *server) shaderSource(r protocol.Request, target string) (string, error) {
	exported, err := shaders.Export(r.Graph, shaders.ExportOptions{Target: r.Shader, Node: target, Preview: true}, measuringBaker{s.engine})
	if err != nil {
		return "", err
	}
	return exported.Source, nil
}

// measuringBaker is a shaders.Baker that measures extremes but bakes no pictures, for source that is only read.
type measuringBaker struct{ engine *engine.Engine }

func (b measuringBaker) Extremes(in shaders.Input) (low, high [4]float32, err error) {
	return b.engine.Extremes(in)
}

func (measuringBaker) Pixels(shaders.Input) ([]float32, error) { return nil, nil }
