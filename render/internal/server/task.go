package server

import (
	"errors"
	"image"
	"maps"
	"slices"
	"time"

	"noiseloom/graph"
	"noiseloom/internal/stopwatch"
	"noiseloom/render/internal/engine"
	"noiseloom/render/internal/protocol"
	"noiseloom/render/internal/seam"
	"noiseloom/shaders"
)

const (
	// valuesDelay is how long a picture must stay unchanged before its float values are sent.
	valuesDelay = 120 * time.Millisecond
	// headStart is how long other work waits for a preview of the same edit, whose order may come after its own.
	headStart = 5 * time.Millisecond
	// usualWholeSide bounds the whole pictures behind a zoomed view. With automatic
	// sampling they go up to the graph's own size, within maxWholeSide, to show what an export will.
	usualWholeSide, maxWholeSide = 1024, 4096
)

// task is the renderer's work on one request.
type task struct {
	order protocol.Order
	// program is nil until the task has begun, and pictures, its plan for each target, until it has planned.
	program  *shaders.Program
	pictures []shaders.Picture
	// pending lists the targets yet to draw, and pendingValues those whose values are yet to send, by index.
	pending, pendingValues []int
	// delivered holds the finished pictures that the client has, by target.
	delivered map[string]delivery
	// notBefore is when the task may go on, while it waits to begin or to send values.
	notBefore time.Time
	// draftSent says that the first pending target has had its coarse picture.
	draftSent bool
	// draft is that of the first pending target, if it needs one. Until the task has planned, it is the last task's.
	draft *draft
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
		if sameView(o.Request, last.order.Request) && protocol.Drawable(o.Request) {
			t.draft = last.draft
		}
	}
	if o.Request.Priority > protocol.Preview && !o.Request.Values {
		t.notBefore = time.Now().Add(headStart)
	}
	return t
}

// goesBefore reports whether a task is more urgent than another, or as urgent and older.
func (t *task) goesBefore(other *task) bool {
	a, b := t.order.Request.Priority, other.order.Request.Priority
	return a < b || a == b && t.order.Serial < other.order.Serial
}

// plan returns the passes of a request's pictures. The request is the task's, or a draft of it.
func (t *task) plan(program *shaders.Program, r protocol.Request) []shaders.Picture {
	o := shaders.Options{Budget: shaders.Balanced(), Whole: r.Size, Resolution: image.Pt(r.Graph.Width, r.Graph.Height)}
	side := usualWholeSide
	if r.Graph.Sampling == graph.SampleAuto {
		side = min(max(side, r.Graph.Width, r.Graph.Height), maxWholeSide)
	}
	// A draft's whole pictures shrink with it.
	side = max(side*r.Size.X/t.order.Request.Size.X, 1)
	if long := max(r.Size.X, r.Size.Y); long > side && !r.Crop.Empty() {
		o.Whole, o.Magnified = image.Pt(max(r.Size.X*side/long, 1), max(r.Size.Y*side/long, 1)), true
	}
	if t.order.PassPerNode {
		o.Budget = shaders.Budget{}
	} else if r.Priority == protocol.Thumbnail {
		o.Budget = shaders.EachNode()
	}
	if r.Scene != nil {
		return slices.Repeat([]shaders.Picture{program.PlanScene(*r.Scene, 1, o.Budget)}, len(r.Targets))
	}
	return program.Plan(r.Targets, o)
}

// view returns the view of the finished pictures.
func (t *task) view() engine.View { return viewOf(t.order.Request) }

func viewOf(r protocol.Request) engine.View {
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

// step does the next piece of a task: a draft like the last, its plan, one picture, or one picture's values.
func (s *server) step(t *task) {
	reply := protocol.Reply{Slot: t.order.Slot, Serial: t.order.Serial}
	var err error
	switch {
	case t.program == nil:
		s.engine.NextRound()
		t.program = shaders.Compile(t.order.Request.Graph, t.order.Barred)
		s.repeatDraft(t)
		return
	case t.pictures == nil:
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
	t.pictures = make([]shaders.Picture, len(r.Targets))
	if !protocol.Drawable(r) {
		t.pictures = slices.Repeat([]shaders.Picture{{Problem: &graph.Problem{Message: "a picture of that size cannot be drawn"}}}, len(r.Targets))
	} else if r.Shader == "" && !r.Seams {
		t.pictures = t.plan(t.program, r)
	}
	if r.Profile && !r.Seams && len(r.Targets) > 0 {
		t.pending = []int{0}
		return nil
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
	update := &protocol.PictureUpdate{Target: r.Targets[i], Type: picture.Type, Opaque: picture.Opaque, Problem: picture.Problem, Advice: picture.Advice}
	var err error
	switch {
	case r.Profile && r.Shader == "" && !r.Seams && protocol.Drawable(r):
		update.Problem = nil
		update.Costs, err = s.profile(t)
	case update.Problem != nil:
	case r.Seams:
		update.Seams, err = seam.Find(s.engine, r.Graph, t.order.Barred, update.Target, r.Time)
	case r.Shader != "":
		update.Source, err = s.shaderSource(r, update.Target)
	default:
		if r.Priority == protocol.Preview && !t.draftSent {
			picture, view = s.chooseDraft(t, i)
			update.Coarse = view != t.view()
		}
		err = s.show(t, update, s.engine.Show, picture.Pass, view)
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

// show draws a picture, or its draft, into an update.
func (s *server) show(t *task, update *protocol.PictureUpdate, draw func(*shaders.Pass, engine.View) ([]byte, error), pass *shaders.Pass, view engine.View) error {
	start := stopwatch.Start()
	pixels, err := draw(pass, view)
	if update.Coarse && t.draft.coarsensMaps(t.order.Request) {
		s.paceDraftMaps(start.Elapsed())
	}
	if err == nil {
		update.SetPixels(view.Part.Size(), pixels)
	}
	return err
}

// profile returns what each node takes when all of a task's sound targets are drawn together.
func (s *server) profile(t *task) ([]engine.Cost, error) {
	return s.engine.Profile(func() error {
		for _, p := range t.pictures {
			if p.Problem != nil {
				continue
			}
			if _, err := s.engine.Draw(p.Pass, t.view()); err != nil {
				return err
			}
		}
		return nil
	})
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
	exported, err := shaders.Export(r.Graph, shaders.ExportOptions{Target: r.Shader, Node: target, Preview: true}, s.engine)
	if err != nil {
		return "", err
	}
	return exported.Source, nil
}
