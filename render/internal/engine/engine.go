// Package engine draws planned passes, and keeps their programs and results.
package engine

import (
	"errors"
	"image"
	"os"
	"slices"
	"strconv"
	"time"

	"noiseloom/graph"
	"noiseloom/internal/pass"
	"noiseloom/internal/stopwatch"
	"noiseloom/nodes/spec"
	"noiseloom/render/internal/gpu"
	"noiseloom/render/internal/picfile"
	"noiseloom/shaders"
)

// View is the part of an image that is drawn, counted from its top left.
type View struct {
	Size image.Point
	Part image.Rectangle
	Time float64
	// rounded asks for the result, but not its inputs, in 8 bits.
	rounded bool
}

// Whole returns the view of all of an image.
func Whole(size image.Point, time float64) View {
	return View{Size: size, Part: image.Rectangle{Max: size}, Time: time}
}

// ErrStopped says that Stop ended the work.
var ErrStopped = errors.New("stopped")

// Engine draws on the goroutine that opened it.
type Engine struct {
	// Stop, if set, is asked between draw calls whether to give up.
	Stop func() bool
	// Beat, if set, is told of the node being worked on, again and again while that lasts.
	Beat func(node string)
	// TilePixels is the size of the tiles in which large images are drawn.
	TilePixels int
	// Programs and Passes count what has been compiled and drawn.
	Programs, Passes int

	device   *gpu.Device
	cache    *cache
	programs map[programID]*compiledShader
	extremes map[slot][2][4]float32
	// sweep is the innermost run of tiles under way, if any.
	sweep *sweep
	pace  pace
	// costs holds each node's time while a profile is being taken, and is nil otherwise.
	costs map[string]Cost
	// pixels and shown are reused by each read.
	pixels gpu.Pixels
	shown  []byte
	// hurrying is set within ShowQuickly.
	hurrying bool
}

// megabytes returns a size that the environment sets, in bytes.
func megabytes(variable string, otherwise int64) int64 {
	if n, err := strconv.ParseInt(os.Getenv(variable), 10, 32); err == nil && n >= 0 {
		return n << 20
	}
	return otherwise
}

// Open returns an engine. Its cache holds NOISELOOM_CACHE_MB, or else 512 MB.
func Open() (*Engine, error) {
	d, err := gpu.Open()
	if err != nil {
		return nil, err
	}
	return &Engine{
		TilePixels: 512 * 512, device: d, cache: newCache(d, megabytes("NOISELOOM_CACHE_MB", 512<<20)),
		programs: map[programID]*compiledShader{}, extremes: map[slot][2][4]float32{},
	}, nil
}

// Close frees all that the engine holds.
func (e *Engine) Close() {
	e.cache.clear()
	for id := range e.programs {
		e.forget(id)
	}
	e.device.Close()
}

// Driver names the renderer and its OpenGL version.
func (e *Engine) Driver() string { return e.device.Driver }

// Bytes returns the memory that the engine's textures take.
func (e *Engine) Bytes() int64 { return e.cache.bytes }

// Forget drops every result, and keeps the programs.
func (e *Engine) Forget() {
	e.cache.clear()
	clear(e.extremes)
}

// NextRound tells the cache that an edit has been made.
func (e *Engine) NextRound() { e.cache.round++ }

// Draw returns a view of a pass, which is good until the next call. A fault
// in a node comes back as a graph.Problem.
func (e *Engine) Draw(p *shaders.Pass, v View) (*gpu.Pixels, error) {
	r, err := e.prepared(p, v)
	if err != nil {
		return nil, err
	}
	e.device.Read(r.textures[0], &e.pixels)
	r.pins--
	return &e.pixels, nil
}

// Show is Draw for the screen: it returns 8-bit RGBA, the top row first.
func (e *Engine) Show(p *shaders.Pass, v View) ([]byte, error) {
	width := 4 * v.Part.Dx()
	e.shown = slices.Grow(e.shown[:0], width*v.Part.Dy())[:width*v.Part.Dy()]
	if p.Targets[0] != spec.Float && e.cache.results[slotOf(p, v)] == nil {
		// Writing and converting four floats a pixel takes as long as a small graph does.
		v.rounded = true
		r, err := e.prepared(p, v)
		if err != nil {
			return nil, err
		}
		e.device.ReadBytes(r.textures[0], e.shown)
		r.pins--
		return e.shown, nil
	}
	pixels, err := e.Draw(p, v)
	if err != nil {
		return nil, err
	}
	for y := range pixels.Size.Y {
		picfile.Layout{Channels: 4, Depth: 8}.Quantize(e.shown[y*width:], pixels.Row(y), pixels.Channels)
	}
	return e.shown, nil
}

// ShowQuickly is Show for a draft of many small passes. It sets up each while the
// driver draws the last, and so can neither time them, name them to Beat, nor stop between them.
func (e *Engine) ShowQuickly(p *shaders.Pass, v View) ([]byte, error) {
	e.hurrying, e.cache.fleeting = true, true
	pixels, err := e.Show(p, v)
	e.hurrying, e.cache.fleeting = false, false
	if late := e.device.Wait(); late != nil {
		e.Forget() // There is no telling which results it spoilt.
		return nil, fault(p, late)
	}
	return pixels, err
}

func slotOf(p *shaders.Pass, v View) slot {
	if !p.Timed {
		v.Time = 0
	}
	return slot{p.Key, v}
}

func shapeOf(t spec.Type, size image.Point) gpu.Shape {
	return gpu.Shape{Size: size, Format: [...]gpu.Format{gpu.Float1, gpu.Float2, gpu.Float4, gpu.Float4}[t]}
}

// fault blames a pass's node for an error, unless it is no node's fault or another's.
func fault(p *shaders.Pass, err error) error {
	if _, placed := errors.AsType[graph.Problem](err); err == nil || placed || errors.Is(err, ErrStopped) {
		return err
	}
	return graph.Problem{Node: p.Node, Message: err.Error()}
}

// fill adds a result to the cache and has draw fill it. It returns the result pinned.
func (e *Engine) fill(p *shaders.Pass, v View, shapes []gpu.Shape, draw func(*drawnPass) error) (*drawnPass, error) {
	r, err := e.cache.add(p, v, shapes)
	if err != nil {
		return nil, fault(p, err)
	}
	if err := draw(r); err != nil {
		e.cache.drop(r)
		return nil, fault(p, err)
	}
	return r, nil
}

// prepared is result, with the whole pictures drawn first and in a good order.
func (e *Engine) prepared(p *shaders.Pass, v View) (*drawnPass, error) {
	release, err := e.prepare([]*shaders.Pass{p}, v, false)
	if err != nil {
		return nil, err
	}
	defer release()
	return e.result(p, v)
}

// result returns a view of a pass, pinned.
func (e *Engine) result(p *shaders.Pass, v View) (*drawnPass, error) {
	if r := e.cache.pin(slotOf(p, v)); r != nil {
		return r, nil
	}
	if p.File != "" {
		return e.load(p, v)
	}
	s := p.Shader()
	b := gpu.Bindings{
		Time: float32(v.Time), Resolution: s.Resolution, Image: v.Size, Corner: image.Pt(v.Part.Min.X, v.Size.Y-v.Part.Max.Y),
		Floats: slices.Clone(s.Floats), Ints: s.Ints, Textures: make([]*gpu.Texture, len(s.Textures)),
	}
	before := e.Passes
	for _, x := range s.Extremes {
		var err error
		b.Floats[x.Slot], b.Floats[x.Slot+1], err = e.Extremes(x.Input)
		if err != nil {
			return nil, err
		}
	}
	for _, in := range s.Textures {
		r, err := e.input(p, in, v)
		if err != nil {
			return nil, err
		}
		defer func() { r.pins-- }()
		b.Textures[in.Unit] = r.textures[in.Target]
		// Asking only after some work means that even work that is always cut short gets done.
		if e.Passes > before && e.stopped() {
			return nil, ErrStopped
		}
	}
	shapes := make([]gpu.Shape, len(p.Targets))
	for i, t := range p.Targets {
		shapes[i] = shapeOf(t, v.Part.Size())
		if v.rounded {
			shapes[i].Format = gpu.Byte4
		}
		shapes[i].Mipmapped = pass.Mipmapped(p) && v.Part.Size() == v.Size
	}
	r, err := e.fill(p, v, shapes, func(r *drawnPass) error { return e.run(p, b, r.textures) })
	if err == nil && e.sweep != nil && p.Size == (image.Point{}) {
		e.sweep.scratch = append(e.sweep.scratch, r)
	}
	return r, err
}

func (e *Engine) input(reader *shaders.Pass, in shaders.Input, v View) (*drawnPass, error) {
	if in.Whole == (image.Point{}) {
		v.rounded = false
		return e.result(in.Pass, v)
	}
	r, err := e.whole(in.Pass, Whole(in.Whole, v.Time))
	if err == nil && e.sweep != nil && reader.Size == (image.Point{}) {
		e.sweep.hold(r)
	}
	return r, err
}

func (e *Engine) stopped() bool { return e.Stop != nil && e.Stop() }

func (e *Engine) beat(node string) {
	if e.Beat != nil {
		e.Beat(node)
	}
}

// longestDraw bounds one draw call, so that a new edit never waits long and no driver's watchdog trips.
const longestDraw = 12 * time.Millisecond

// run draws a pass.
func (e *Engine) run(p *shaders.Pass, b gpu.Bindings, targets []*gpu.Texture) error {
	if pass.OnCPU(p) != nil {
		e.compute(p, b.Textures, targets[0])
		return nil
	}
	s, size := p.Shader(), targets[0].Size
	queued := e.hurrying && e.pace.of(s.Work, size.X*size.Y) < longestDraw
	if !queued {
		e.beat(p.Node)
	}
	start := stopwatch.Start()
	program := e.program(s, b.Textures, p.Node)
	if program.err != nil {
		return program.err
	}
	e.device.Begin(program.linked, b, targets...)
	if !program.warm {
		// Some drivers put off most of the compiling until the first draw, which must not count as drawing.
		if err := e.device.Draw(image.Rect(0, 0, 1, 1)); err != nil {
			return err
		}
		program.warm = true
		e.charge(p, 0, start.Elapsed())
	}
	if queued {
		e.device.Queue(image.Rectangle{Max: size})
	} else if err := e.drawBands(p, size); err != nil {
		return err
	}
	targets[0].BuildMipmaps()
	e.Passes++
	return nil
}

// drawBands draws the pass that has been set up, and times it.
func (e *Engine) drawBands(p *shaders.Pass, size image.Point) error {
	s := p.Shader()
	for y := 0; y < size.Y; {
		rows := max(int(longestDraw/max(e.pace.of(s.Work, size.X), 1))/64*64, e.fewestRows(size.X))
		band := image.Rect(0, y, size.X, min(y+rows, size.Y))
		start := stopwatch.Start()
		if err := e.device.Draw(band); err != nil {
			return err
		}
		e.pace.learn(s.Work, band.Dx()*band.Dy(), start.Elapsed())
		e.charge(p, start.Elapsed(), 0)
		y = band.Max.Y
		if y < size.Y {
			e.beat(p.Node)
			if e.stopped() {
				return ErrStopped
			}
		}
	}
	return nil
}
