package exporttest

import (
	"errors"
	"image/color"
	"path/filepath"
	"slices"
	"testing"

	"github.com/go-gl/gl/v4.1-core/gl"

	"noiseloom/render/internal/gpu"
)

const triangle = `#version 330 core
void main() { gl_Position = vec4(gl_VertexID % 2 * 4 - 1, gl_VertexID / 2 * 4 - 1, 0, 1); }`

// withOpenGL borrows the renderer's context and nothing else, as an engine would have its own.
func withOpenGL(t testing.TB, use func()) {
	device, err := gpu.Open()
	if err != nil {
		t.Fatal(err)
	}
	defer device.Close()
	var before int32
	gl.GetIntegerv(gl.FRAMEBUFFER_BINDING, &before)
	defer gl.BindFramebuffer(gl.FRAMEBUFFER, uint32(before))
	gl.Disable(gl.SCISSOR_TEST)
	use()
}

func drawOnDesktop(t testing.TB, shots []*shot) {
	withOpenGL(t, func() {
		for _, s := range shots {
			var free func()
			if free, s.err = s.setUp(); s.err == nil {
				s.pixels = s.drawNow()
			}
			free()
		}
	})
}

func link(fragment string) (uint32, error) {
	program := gl.CreateProgram()
	for kind, source := range map[uint32]string{gl.VERTEX_SHADER: triangle, gl.FRAGMENT_SHADER: fragment} {
		shader := gl.CreateShader(kind)
		text, free := gl.Strs(source + "\x00")
		gl.ShaderSource(shader, 1, text, nil)
		free()
		gl.CompileShader(shader)
		gl.AttachShader(program, shader)
		gl.DeleteShader(shader)
	}
	gl.LinkProgram(program)
	var linked int32
	if gl.GetProgramiv(program, gl.LINK_STATUS, &linked); linked == 0 {
		log := make([]byte, 2000)
		gl.GetProgramInfoLog(program, int32(len(log)), nil, &log[0])
		return program, errors.New(gl.GoStr(&log[0]))
	}
	return program, nil
}

// topDown reports whether rows count from the top, as in Direct3D.
func (s *shot) topDown() bool { return s.target != "glsl" }

// setUp binds a shot's program, uniforms, textures and a target to draw to.
func (s *shot) setUp() (free func(), err error) {
	var framebuffer uint32
	gl.GenFramebuffers(1, &framebuffer)
	textures := make([]uint32, len(s.Textures)+1)
	gl.GenTextures(int32(len(textures)), &textures[0])
	program, err := link(s.source)
	free = func() {
		gl.UseProgram(0) // It would stand in for the engine's pipeline.
		gl.DeleteProgram(program)
		gl.DeleteTextures(int32(len(textures)), &textures[0])
		gl.DeleteFramebuffers(1, &framebuffer)
	}
	if err != nil {
		return free, err
	}
	gl.UseProgram(program)
	gl.BindTexture(gl.TEXTURE_2D, textures[len(s.Textures)])
	gl.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, int32(s.Width), int32(s.Height), 0, gl.RGBA, gl.UNSIGNED_BYTE, nil)
	gl.BindFramebuffer(gl.FRAMEBUFFER, framebuffer)
	gl.FramebufferTexture(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, textures[len(s.Textures)], 0)
	gl.BindTexture(gl.TEXTURE_2D, 0)
	gl.Viewport(0, 0, int32(s.Width), int32(s.Height))

	location := func(name string) int32 { return gl.GetUniformLocation(program, gl.Str(name+"\x00")) }
	for name, values := range s.Uniforms {
		floats := make([]float32, len(values))
		for i, x := range values {
			floats[i] = float32(x)
		}
		switch len(values) {
		case 1:
			gl.Uniform1fv(location(name), 1, &floats[0])
		case 2:
			gl.Uniform2fv(location(name), 1, &floats[0])
		case 3:
			gl.Uniform3fv(location(name), 1, &floats[0])
		default:
			gl.Uniform4fv(location(name), int32(len(values)/4), &floats[0])
		}
	}
	for unit, t := range s.Textures {
		gl.ActiveTexture(gl.TEXTURE0 + uint32(unit))
		gl.BindTexture(gl.TEXTURE_2D, textures[unit])
		if err := upload(filepath.Join(s.Dir, t.File), s.target == "hlsl"); err != nil {
			return free, err
		}
		if s.topDown() {
			t.Name = "SPIRV_Cross_Combined" + t.Name + "SPIRV_Cross_DummySampler"
		}
		gl.Uniform1i(location(t.Name), int32(unit))
	}
	return free, nil
}

func upload(path string, topFirst bool) error {
	img, err := readImage(path)
	if err != nil {
		return err
	}
	size := img.Bounds().Size()
	var texels []uint16
	for row := range size.Y {
		y := size.Y - 1 - row
		if topFirst {
			y = row
		}
		for x := range size.X {
			c := color.NRGBA64Model.Convert(img.At(x, y)).(color.NRGBA64)
			texels = append(texels, c.R, c.G, c.B, c.A)
		}
	}
	gl.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA16, int32(size.X), int32(size.Y), 0, gl.RGBA, gl.UNSIGNED_SHORT, gl.Ptr(texels))
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST)
	return nil
}

func (s *shot) drawNow() []byte {
	gl.DrawArrays(gl.TRIANGLES, 0, 3)
	pixels := make([]byte, 4*s.Width*s.Height)
	gl.ReadPixels(0, 0, int32(s.Width), int32(s.Height), gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(pixels))
	if s.topDown() {
		return pixels
	}
	rows := slices.Collect(slices.Chunk(pixels, 4*s.Width))
	slices.Reverse(rows)
	return slices.Concat(rows...)
}
