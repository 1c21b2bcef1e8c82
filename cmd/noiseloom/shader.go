package main

import (
	"noiseloom/graph"
	"noiseloom/internal/userpath"
	"noiseloom/render"
	"noiseloom/shaders"
)

type shaderCommand struct {
	Graph    graphFlags `embed:""`
	Target   string     `default:"glsl" placeholder:"T" help:"The language: glsl (the default), glsl-es, shadertoy, threejs, godot, unity, hlsl or wgsl."`
	Output   string     `short:"o" placeholder:"OUT" help:"The file to write. The default is standard output."`
	Material bool       `help:"Write every output as one material, for godot, threejs or unity."`
}

func (shaderCommand) Help() string {
	return `Examples:

  noiseloom shader example:clouds > clouds.frag
  noiseloom shader rock.loom --target godot --material -o rock.gdshader
  noiseloom shader rock.loom --target shadertoy --node cracks`
}

func (c shaderCommand) Validate() error { return oneOf("--target", c.Target, shaders.Targets()) }

func (c shaderCommand) Run() error {
	g, err := c.Graph.load()
	if err != nil {
		return err
	}
	j := render.Job{Graph: g, Path: userpath.Expand("", c.Output), Target: c.Graph.Node, Shader: graph.Fold(c.Target), Material: c.Material}
	if j.Path == "-" {
		j.Path = ""
	}
	if j.Shader == "" {
		j.Shader = shaders.Targets()[0]
	}
	return export(j)
}
