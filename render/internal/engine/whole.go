package engine

import (
	"errors"
	"image"
	"math"
	"slices"

	"noiseloom/internal/imageformat"
	"noiseloom/internal/pass"
	"noiseloom/internal/stopwatch"
	"noiseloom/nodes/imagefile"
	"noiseloom/render/internal/gpu"
	"noiseloom/shaders"
)

// sweep is a run over the tiles of an image.
type sweep struct {
	// held are the whole pictures that its tiles read, pinned until it ends.
	held []*drawnPass
	// scratch are the results for the current tile, which no later tile can use.
	scratch []*drawnPass
}

func (s *sweep) hold(r *drawnPass) {
	if !slices.Contains(s.held, r) {
		r.pins, s.held = r.pins+1, append(s.held, r)
	}
}

// tiles returns an image's tiles from the top: bands of its whole width.
func (e *Engine) tiles(v View) []View {
	rows := max(e.TilePixels/v.Size.X, 1)
	if rows > 4 {
		rows -= rows % 4 // Drivers shade blocks of 4 by 4.
	}
	if v.Size.X*v.Size.Y <= e.TilePixels {
		rows = v.Size.Y
	}
	var tiles []View
	for y := 0; y < v.Size.Y; y += rows {
		v.Part = image.Rect(0, y, v.Size.X, min(y+rows, v.Size.Y))
		tiles = append(tiles, v)
	}
	return tiles
}

// Sweep calls draw for each tile of an image, from the top, in flat memory.
func (e *Engine) Sweep(whole View, draw func(tile View) error) error {
	return e.SweepTiles(e.tiles(whole), draw)
}

// SweepTiles is Sweep over tiles of the caller's choosing.
func (e *Engine) SweepTiles(tiles []View, draw func(tile View) error) error {
	outer, s := e.sweep, &sweep{}
	e.sweep = s
	defer func() {
		for _, r := range s.held {
			r.pins--
		}
		e.sweep = outer
	}()
	for i, tile := range tiles {
		if i > 0 && e.stopped() {
			return ErrStopped
		}
		err := draw(tile)
		for _, r := range s.scratch {
			if r.pins == 0 && len(tiles) > 1 {
				e.cache.drop(r)
			}
		}
		s.scratch = s.scratch[:0]
		if err != nil {
			return err
		}
	}
	return nil
}

// ForgetTime drops the results that were drawn for one moment.
func (e *Engine) ForgetTime(time float64) {
	for s, r := range e.cache.results {
		if r.timed && s.view.Time == time && r.pins == 0 {
			e.cache.drop(r)
		}
	}
}

// whole returns all of a picture as one texture, pinned.
func (e *Engine) whole(p *shaders.Pass, v View) (r *drawnPass, err error) {
	// The few texels of a pass with many targets are never split into tiles.
	if p.Size != (image.Point{}) || len(p.Targets) > 1 {
		return e.result(p, v)
	}
	if r := e.cache.pin(slotOf(p, v)); r != nil {
		return r, nil
	}
	shape := shapeOf(p.Targets[0], v.Size)
	shape.Mipmapped = pass.Mipmapped(p)
	err = e.Sweep(v, func(tile View) error {
		part, err := e.result(p, tile)
		if err != nil || tile == v {
			r = part
			return err
		}
		defer func() { part.pins-- }()
		// Waiting for the first tile lets the filters upstream free their steps first.
		if r == nil {
			r, err = e.fill(p, v, []gpu.Shape{shape}, func(*drawnPass) error { return nil })
			if err != nil {
				return err
			}
		}
		e.device.Copy(r.textures[0], part.textures[0], v.Size.Y-tile.Part.Max.Y)
		if tile.Part.Max.Y == v.Size.Y {
			r.textures[0].BuildMipmaps()
		}
		return nil
	})
	if err != nil {
		if whole := e.cache.results[slotOf(p, v)]; whole != nil {
			e.cache.drop(whole)
		}
		return nil, err
	}
	return r, nil
}

func fileShape(info imagefile.Info) gpu.Shape {
	shape := gpu.Shape{Size: image.Pt(info.Width, info.Height), Format: gpu.Byte4}
	if info.Float {
		shape.Format = gpu.Float4
	} else if info.Deep {
		shape.Format = gpu.Short4
	}
	return shape
}

// load returns an image file as a texture, pinned.
func (e *Engine) load(p *shaders.Pass, v View) (*drawnPass, error) {
	e.beat(p.Node)
	defer func(start stopwatch.Watch) { e.charge(p, start.Elapsed(), 0) }(stopwatch.Start())
	var r *drawnPass
	var levels []uint16
	err := imagefile.DecodeFloats(p.File, func(info imagefile.Info) (err error) {
		shape := fileShape(info)
		if shape.Size != p.Size {
			return errors.New("it changed while it was being read")
		}
		r, err = e.cache.add(p, v, []gpu.Shape{shape})
		return err
	}, func(y int, rgba []float32) {
		if texture := r.textures[0]; texture.Format == gpu.Float4 {
			texture.SetFloats(texture.Size.Y-1-y, 1, 4, rgba)
		} else {
			levels = imageformat.AppendLevels(levels[:0], rgba)
			texture.SetRow(y, levels)
		}
		if y%256 == 255 {
			e.beat(p.Node)
		}
	})
	if err != nil && r != nil {
		e.cache.drop(r)
	}
	e.Passes++
	return r, fault(p, err)
}

// Extremes returns the least and greatest value of each channel of a whole
// picture at time 0. What is not a finite number is passed over.
func (e *Engine) Extremes(in shaders.Input) (low, high [4]float32, err error) {
	const mostKept = 4096
	s := slotOf(in.Pass, Whole(in.Whole, 0))
	if known, ok := e.extremes[s]; ok {
		return known[0], known[1], nil
	}
	const huge = math.MaxFloat32
	low, high = [4]float32{huge, huge, huge, huge}, [4]float32{-huge, -huge, -huge, -huge}
	release, err := e.prepare([]*shaders.Pass{in.Pass}, s.view, false)
	if err != nil {
		return low, high, err
	}
	defer release()
	err = e.Sweep(s.view, func(tile View) error {
		pixels, err := e.Draw(in.Pass, tile)
		for y := 0; err == nil && y < pixels.Size.Y; y++ {
			for c := range pixels.Channels {
				low[c], high[c] = widen(low[c], high[c], pixels.Row(y)[c:], pixels.Channels)
			}
		}
		return err
	})
	for c := range low {
		if low[c] > high[c] {
			low[c], high[c] = 0, 0
		}
	}
	if len(e.extremes) >= mostKept {
		clear(e.extremes)
	}
	if err == nil {
		e.extremes[s] = [2][4]float32{low, high}
	}
	return low, high, err
}

func widen(low, high float32, values []float32, stride int) (float32, float32) {
	for i := 0; i < len(values); i += stride {
		x := values[i]
		if x < low && x >= -math.MaxFloat32 {
			low = x
		}
		if x > high && x <= math.MaxFloat32 {
			high = x
		}
	}
	return low, high
}

// Pixels returns a whole picture at time 0: four values a pixel, the top row first.
func (e *Engine) Pixels(in shaders.Input) ([]float32, error) {
	if err := e.Fit(func(image.Point) []shaders.Input { return []shaders.Input{in} }, in.Whole); err != nil {
		return nil, fault(in.Pass, err)
	}
	release, err := e.Prepare([]*shaders.Pass{in.Pass}, Whole(in.Whole, 0))
	if err != nil {
		return nil, err
	}
	defer release()
	r, err := e.whole(in.Pass, Whole(in.Whole, 0))
	if err != nil {
		return nil, err
	}
	var pixels gpu.Pixels
	e.device.Read(r.textures[0], &pixels)
	r.pins--
	return pixels.RGBA(), nil
}
