package gpu

import (
	"errors"
	"image"
	"strconv"
	"strings"

	"github.com/go-gl/gl/v4.1-core/gl"
)

// One triangle covers the whole target.
const vertexSource = `#version 410 core
out gl_PerVertex { vec4 gl_Position; };
void main() {
    gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0);
}`

// LinkedProgram is a compiled fragment shader.
type LinkedProgram struct {
	id        uint32
	locations map[string]int32
	textures  []textureUniforms
}

// textureUniforms holds the locations of the uniforms for one texture. Each is -1 if the program does not use it.
type textureUniforms struct{ sampler, image, box int32 }

// newPipeline binds a pipeline that has the vertex shader. Programs hold only a fragment
// shader, since linking one to each would have the driver compile it again for each.
func newPipeline() (pipeline uint32, err error) {
	vertex, err := compile(gl.VERTEX_SHADER, vertexSource)
	if err != nil {
		return 0, err
	}
	gl.GenProgramPipelines(1, &pipeline)
	gl.BindProgramPipeline(pipeline)
	gl.UseProgramStages(pipeline, gl.VERTEX_SHADER_BIT, vertex)
	return pipeline, nil
}

// Compile returns the program for a fragment shader, or the driver's complaint.
// It must always be given textures of the same formats, which are listed by unit.
func (d *Device) Compile(fragment string, textures ...Format) (p *LinkedProgram, err error) {
	if d.pipeline == 0 {
		if d.pipeline, err = newPipeline(); err != nil {
			return nil, err
		}
	}
	p = &LinkedProgram{locations: map[string]int32{}}
	if d.tuned {
		fragment = tunedShader(fragment, textures)
	}
	if p.id, err = compile(gl.FRAGMENT_SHADER, fragment); err != nil {
		return nil, err
	}
	for unit := range textures {
		name := samplerName(unit)
		u := textureUniforms{p.location(name), p.location(name + "_image"), p.location(name + "_box")}
		gl.ProgramUniform1i(p.id, u.sampler, int32(unit))
		gl.ProgramUniform1i(p.id, u.image, int32(unit))
		p.textures = append(p.textures, u)
	}
	return p, nil
}

// compile returns a program of one stage.
func compile(stage uint32, source string) (program uint32, err error) {
	text, free := gl.Strs(source + "\x00")
	defer free()
	program = gl.CreateShaderProgramv(stage, 1, text)
	var ok, length int32
	if gl.GetProgramiv(program, gl.LINK_STATUS, &ok); ok == gl.TRUE {
		return program, nil
	}
	complaint := make([]byte, 2048)
	gl.GetProgramInfoLog(program, int32(len(complaint)), &length, &complaint[0])
	gl.DeleteProgram(program)
	first, _, _ := strings.Cut(strings.TrimSpace(string(complaint[:length])), "\n")
	return 0, errors.New("the driver cannot compile its shader: " + first)
}

// Delete frees the program.
func (p *LinkedProgram) Delete() { gl.DeleteProgram(p.id) }

func (p *LinkedProgram) location(name string) int32 {
	at, known := p.locations[name]
	if !known {
		at = gl.GetUniformLocation(p.id, gl.Str(name+"\x00"))
		p.locations[name] = at
	}
	return at
}

// Bindings are the values of a pass's uniforms.
type Bindings struct {
	Time       float32
	Resolution image.Point
	// Corner is where the target's bottom left lies in the Image.
	Corner, Image image.Point
	Floats        [][4]float32
	Ints          []int32
	Textures      []*Texture
}

// Begin sets up a program to draw to the targets, which have one size.
func (d *Device) Begin(p *LinkedProgram, b Bindings, targets ...*Texture) {
	d.attach(targets...)
	d.lift = targets[0].lift
	gl.Viewport(0, d.lift, int32(targets[0].Size.X), int32(targets[0].Size.Y))
	gl.UseProgramStages(d.pipeline, gl.FRAGMENT_SHADER_BIT, p.id)
	gl.ActiveShaderProgram(d.pipeline, p.id)
	gl.Uniform1f(p.location("u_time"), b.Time)
	gl.Uniform2f(p.location("u_resolution"), float32(b.Resolution.X), float32(b.Resolution.Y))
	gl.Uniform4f(p.location("u_view"), float32(b.Corner.X), float32(b.Corner.Y), float32(b.Image.X), float32(b.Image.Y))
	if len(b.Floats) > 0 {
		gl.Uniform4fv(p.location("u_floats"), int32(len(b.Floats)), &b.Floats[0][0])
	}
	if len(b.Ints) > 0 {
		gl.Uniform1iv(p.location("u_ints"), int32(len(b.Ints)), &b.Ints[0])
	}
	gl.Uniform1f(p.location("u_lift"), float32(d.lift))
	for unit, t := range b.Textures {
		p.textures[unit].bindImage(unit, t)
		if p.textures[unit].sampler >= 0 {
			gl.ActiveTexture(gl.TEXTURE0 + uint32(unit))
			gl.BindTexture(gl.TEXTURE_2D, t.filterable())
		}
	}
	gl.ActiveTexture(gl.TEXTURE0)
}

// Draw runs the program that Begin set up over part of its targets, and waits for it.
func (d *Device) Draw(part image.Rectangle) error {
	d.Queue(part)
	return d.Wait()
}

// Queue is Draw without the wait. Its error comes from the next Wait.
func (d *Device) Queue(part image.Rectangle) {
	gl.Enable(gl.SCISSOR_TEST)
	gl.Scissor(int32(part.Min.X), d.lift+int32(part.Min.Y), int32(part.Dx()), int32(part.Dy()))
	gl.DrawArrays(gl.TRIANGLES, 0, 3)
	gl.Disable(gl.SCISSOR_TEST)
	// Left alone, llvmpipe would not begin until the next draw call.
	gl.Flush()
}

// Wait returns when all has been drawn.
func (d *Device) Wait() error {
	gl.Finish()
	switch code := gl.GetError(); code {
	case gl.NO_ERROR:
		return nil
	case gl.OUT_OF_MEMORY, gl.INVALID_FRAMEBUFFER_OPERATION:
		return ErrMemory
	default:
		return errors.New("the driver cannot draw it: OpenGL error 0x" + strconv.FormatUint(uint64(code), 16))
	}
}
