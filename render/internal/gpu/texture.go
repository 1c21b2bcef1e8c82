package gpu

import (
	"errors"
	"image"

	"github.com/go-gl/gl/v4.1-core/gl"
)

// Format is how a texture stores a texel.
type Format uint8

// The formats. Passes draw to floats, and images of whole numbers load into the others.
const (
	Float1 Format = iota
	Float2
	Float4
	Byte4
	Short4
)

var formats = [...]struct {
	internal int32
	bytes    int64
	// qualifier is what GLSL calls the format of an image.
	qualifier string
}{{gl.R32F, 4, "r32f"}, {gl.RG32F, 8, "rg32f"}, {gl.RGBA32F, 16, "rgba32f"}, {gl.RGBA8, 4, "rgba8"}, {gl.RGBA16, 8, "rgba16"}}

// Shape is a texture's size and format.
type Shape struct {
	Size   image.Point
	Format Format
	// Mipmapped gives it mip levels, and clamps the reads past its edges.
	Mipmapped bool
}

// Bytes returns the memory that a texture of this shape takes.
func (s Shape) Bytes() int64 {
	bytes := int64(s.Size.X) * int64(s.Size.Y) * formats[s.Format].bytes
	if s.Mipmapped {
		return bytes * 4 / 3
	}
	return bytes
}

// Texture is a picture on the GPU. Its first row is the bottom one.
type Texture struct {
	Shape
	id uint32
	// lift is the row at which the picture starts. If that is not 0, unlifted is a copy for samplers, once one has needed it.
	lift     int32
	unlifted uint32
}

// ErrMemory says that the GPU has no room for a texture.
var ErrMemory = errors.New("out of graphics memory")

// Holds reports whether the driver allows a texture of a shape at all.
func (d *Device) Holds(s Shape) bool {
	var width int32
	gl.TexImage2D(gl.PROXY_TEXTURE_2D, 0, formats[s.Format].internal, int32(s.Size.X), int32(s.Size.Y), 0, gl.RGBA, gl.FLOAT, nil)
	gl.GetTexLevelParameteriv(gl.PROXY_TEXTURE_2D, 0, gl.TEXTURE_WIDTH, &width)
	return gl.GetError() == gl.NO_ERROR && width > 0 && max(s.Size.X, s.Size.Y) <= d.maxSide
}

// NewTexture returns a texture that wraps and blends linearly. Its contents are undefined.
func (d *Device) NewTexture(s Shape) (*Texture, error) {
	t := &Texture{Shape: s, lift: d.liftFor(s)}
	s.Size.Y += 2 * int(t.lift)
	t.id = allocate(s)
	if gl.GetError() != gl.NO_ERROR {
		t.Delete()
		return nil, ErrMemory
	}
	return t, nil
}

func allocate(s Shape) (id uint32) {
	gl.GenTextures(1, &id)
	gl.BindTexture(gl.TEXTURE_2D, id)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.LINEAR)
	if s.Mipmapped {
		gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR)
		gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE)
		gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE)
	} else {
		gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAX_LEVEL, 0)
	}
	gl.TexImage2D(gl.TEXTURE_2D, 0, formats[s.Format].internal, int32(s.Size.X), int32(s.Size.Y), 0, gl.RGBA, gl.FLOAT, nil)
	return id
}

// BuildMipmaps fills the mip levels from the picture, if the texture has any.
func (t *Texture) BuildMipmaps() {
	if t.Mipmapped {
		gl.BindTexture(gl.TEXTURE_2D, t.id)
		gl.GenerateMipmap(gl.TEXTURE_2D)
	}
}

// Delete frees the texture.
func (t *Texture) Delete() {
	gl.DeleteTextures(1, &t.id)
	gl.DeleteTextures(1, &t.unlifted)
}

// SetRow stores one row of red, green, blue and alpha, counted from the top.
func (t *Texture) SetRow(y int, rgba []uint16) {
	gl.BindTexture(gl.TEXTURE_2D, t.id)
	gl.TexSubImage2D(gl.TEXTURE_2D, 0, 0, t.lift+int32(t.Size.Y-1-y), int32(t.Size.X), 1, gl.RGBA, gl.UNSIGNED_SHORT, gl.Ptr(rgba))
}

// SetFloats stores some rows from row y up, counted from the bottom, with from one to four values a texel.
func (t *Texture) SetFloats(y, rows, channels int, values []float32) {
	layout := [...]uint32{gl.RED, gl.RG, gl.RGB, gl.RGBA}[channels-1]
	gl.BindTexture(gl.TEXTURE_2D, t.id)
	gl.TexSubImage2D(gl.TEXTURE_2D, 0, 0, t.lift+int32(y), int32(t.Size.X), int32(rows), layout, gl.FLOAT, gl.Ptr(values))
}

// mostTargets is the number of attachments that a pass may use.
const mostTargets = 8

// attach makes the textures the ones drawn to, and the first the one read from.
func (d *Device) attach(targets ...*Texture) {
	gl.BindFramebuffer(gl.FRAMEBUFFER, d.framebuffer)
	var buffers [mostTargets]uint32
	for i := range buffers {
		var id uint32
		if i < len(targets) {
			id, buffers[i] = targets[i].id, gl.COLOR_ATTACHMENT0+uint32(i)
		}
		gl.FramebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0+uint32(i), gl.TEXTURE_2D, id, 0)
	}
	gl.DrawBuffers(int32(max(len(targets), 1)), &buffers[0])
}

// Copy puts all of one texture into another, with its bottom row at row y.
func (d *Device) Copy(to, from *Texture, y int) {
	d.attach(from)
	gl.BindTexture(gl.TEXTURE_2D, to.id)
	gl.CopyTexSubImage2D(gl.TEXTURE_2D, 0, 0, to.lift+int32(y), 0, from.lift, int32(from.Size.X), int32(from.Size.Y))
}

// Read copies a texture into p, whose memory it reuses.
func (d *Device) Read(t *Texture, p *Pixels) {
	layout := uint32(gl.RGBA)
	p.Size, p.Channels = t.Size, 4
	if t.Format == Float1 {
		layout, p.Channels = gl.RED, 1
	}
	if n := t.Size.X * t.Size.Y * p.Channels; n > len(p.values) {
		p.values = make([]float32, n)
	}
	d.attach(t)
	gl.ReadPixels(0, t.lift, int32(t.Size.X), int32(t.Size.Y), layout, gl.FLOAT, gl.Ptr(p.values))
}

// ReadBytes copies a texture into 8-bit RGBA, the top row first.
func (d *Device) ReadBytes(t *Texture, out []byte) {
	d.attach(t)
	gl.ReadPixels(0, t.lift, int32(t.Size.X), int32(t.Size.Y), gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(out))
	row := make([]byte, 4*t.Size.X)
	for top, bottom := out, out[len(out)-len(row):]; len(top) > len(bottom); top, bottom = top[len(row):], out[len(out)-len(bottom)-len(row):] {
		copy(row, top)
		copy(top[:len(row)], bottom)
		copy(bottom, row)
	}
}
