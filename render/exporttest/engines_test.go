package exporttest

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// shot is one exported shader to check and draw. It is set up from nothing but
// what its own opening comment tells an artist. A Time of 0 leaves an engine's clock running.
type shot struct {
	Name     string               `json:"name"`
	Dir      string               `json:"dir"`
	Engine   string               `json:"engine"`
	File     string               `json:"file"`
	Width    int                  `json:"width"`
	Height   int                  `json:"height"`
	Time     float64              `json:"time"`
	Lit      bool                 `json:"lit"`
	Textures []sampler            `json:"textures"`
	Uniforms map[string][]float64 `json:"uniforms"`
	Block    []float64            `json:"block"`

	target, source string
	// port is the output of a Unity function to draw, if not its first.
	port string
	// pixels holds RGBA with the top row first, unless err says why not.
	pixels []byte
	err    error
}

type sampler struct {
	Name string `json:"name"`
	File string `json:"file"`
}

var (
	samplerLine = regexp.MustCompile(`(?m)^//   (\w+): (\S+\.png)$`)
	bufferLine  = regexp.MustCompile(`(?m)^//   \[(.*)\]$`)
	portLine    = regexp.MustCompile(`(?m)^//   (out )?(float\d?|Texture2D) (\w+)(?:.*set to (.*)|.*)$`)
	unityName   = regexp.MustCompile(`void (\w+_float)\(float2 UV`)
)

const shadertoyPage = `#version 300 es
precision highp float;
precision highp int;
uniform vec3 iResolution;
uniform float iTime;
%s
out vec4 shadertoy_out_color;
void main() { mainImage(shadertoy_out_color, gl_FragCoord.xy); }`

// draw runs each shot through its target's checker and engine.
func draw(t testing.TB, shots ...*shot) {
	t.Helper()
	var inBrowser, onDesktop []*shot
	for _, s := range shots {
		if s.err = s.prepare(); s.err != nil {
			continue
		}
		if s.Engine == "" {
			onDesktop = append(onDesktop, s)
		} else {
			inBrowser = append(inBrowser, s)
		}
	}
	browsed := make(chan error, 1)
	go func() { browsed <- browse(inBrowser) }()
	drawOnDesktop(t, onDesktop)
	if err := <-browsed; err != nil {
		t.Fatal(err)
	}
}

func (s *shot) path(ending string) string { return filepath.Join(s.Dir, s.Name+ending) }

func (s *shot) save(ending string) error {
	s.File = s.Name + ending
	return os.WriteFile(s.path(ending), []byte(s.source), 0o644)
}

func (s *shot) prepare() error {
	s.Textures = []sampler{}
	for _, m := range samplerLine.FindAllStringSubmatch(s.source, -1) {
		s.Textures = append(s.Textures, sampler{m[1], m[2]})
	}
	set := map[string][]float64{}
	maps.Copy(set, s.Uniforms)
	s.Uniforms = set
	size := []float64{float64(s.Width), float64(s.Height)}
	switch s.target {
	case "glsl", "glsl-es":
		if set["u_resolution"], set["u_time"] = size, []float64{s.Time}; s.target == "glsl-es" {
			s.Engine = "webgl"
		}
		return errors.Join(s.save(".frag"), run("glslangValidator", s.path(".frag")))
	case "shadertoy":
		set["iResolution"], set["iTime"] = append(size, 1), []float64{s.Time}
		s.Engine, s.source = "webgl", fmt.Sprintf(shadertoyPage, s.source)
		return s.save(".frag")
	case "threejs", "godot":
		s.Engine = s.target
		return s.save(".js")
	case "wgsl":
		s.Engine = "webgpu"
		return errors.Join(s.fillBuffer(), s.save(".wgsl"))
	case "unity":
		s.source += s.unityMain()
	default:
		if err := s.fillBuffer(); err != nil {
			return err
		}
		set["Uniforms[0]"] = s.Block
	}
	return s.crossCompile()
}

func (s *shot) fillBuffer() error {
	m := bufferLine.FindStringSubmatch(s.source)
	if m == nil {
		return errors.New("the comment does not say how to fill the buffer")
	}
	list := strings.NewReplacer("width", strconv.Itoa(s.Width), "height", strconv.Itoa(s.Height), "seconds", fmt.Sprint(s.Time))
	return json.Unmarshal([]byte("["+list.Replace(m[1])+"]"), &s.Block)
}

// unityMain calls a Custom Function as Shader Graph would.
func (s *shot) unityMain() string {
	var globals, locals, result string
	args := []string{fmt.Sprintf("float2(at.x, %d - at.y) / float2(%d, %[1]d)", s.Height, s.Width), fmt.Sprint(s.Time)}
	for _, m := range portLine.FindAllStringSubmatch(s.source, -1)[2:] {
		typ, name, value := m[2], m[3], m[4]
		switch {
		case m[1] != "":
			locals, value = locals+typ+" "+name+"; ", name
			if result == "" || name == s.port {
				result = name + map[string]string{"float": ".xxx, 1", "float3": " * 0.5 + 0.5, 1"}[typ]
			}
		case typ == "Texture2D":
			globals, value = globals+fmt.Sprintf("Texture2D %s : register(t%d);\n", name, len(args)), name
		case s.Uniforms[name] != nil:
			value = strings.ReplaceAll(strings.Trim(fmt.Sprint(s.Uniforms[name]), "[]"), " ", ", ")
			fallthrough
		default:
			value = typ + "(" + value + ")"
		}
		args = append(args, value)
	}
	clear(s.Uniforms)
	return fmt.Sprintf("%sfloat4 main(float4 at : SV_Position) : SV_Target { %s%s(%s); return float4(%s); }\n",
		globals, locals, unityName.FindStringSubmatch(s.source)[1], strings.Join(args, ", "), result)
}

// crossCompile takes HLSL to GLSL by way of SPIR-V.
func (s *shot) crossCompile() error {
	// glslang floors fmod, unlike Direct3D, and so would hide its use.
	if strings.Contains(s.source, "fmod(") {
		return errors.New("fmod cuts toward zero")
	}
	if err := errors.Join(s.save(".hlsl"), run("glslangValidator", "-D", "-V", "-S", "frag", "-e", "main", "-o", s.path(".spv"), s.path(".hlsl"))); err != nil {
		return err
	}
	if err := run("spirv-cross", s.path(".spv"), "--version", "330", "--no-es", "--no-420pack-extension", "--flatten-ubo", "--output", s.path(".frag")); err != nil {
		return err
	}
	source, err := os.ReadFile(s.path(".frag"))
	s.source = string(source)
	return err
}

func run(name string, args ...string) error {
	if out, err := exec.Command(name, args...).CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%.2000s", name, err, out)
	}
	return nil
}
