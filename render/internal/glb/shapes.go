package glb

import (
	"math"
	"slices"
)

// shapeOf returns one of the 3D view's shapes, with its size and its mapping: see scene_shape.glsl.
// A fine one has vertices enough to show a height.
func shapeOf(name string, fine bool) *mesh {
	switch name {
	case "cube":
		return box(0.66, 0.03, fine)
	case "rounded-cube":
		return box(0.72, 0.22, fine)
	case "cylinder":
		return cylinder(0.72, 0.03, fine)
	case "plane":
		return plane(0.92, fine)
	}
	return sphere(fine)
}

// evenly returns the ends of some equal steps from one number to another.
func evenly(from, to float64, steps int) (stops []float64) {
	for i := range steps + 1 {
		stops = append(stops, from+(to-from)*float64(i)/float64(steps))
	}
	return stops
}

// stepsOver returns the edges that a length of surface gets on a fine mesh, and on any other the fewest.
func (m *mesh) stepsOver(length float64, fewest int, fine bool) int {
	if !fine {
		return fewest
	}
	return max(int(math.Round(length/m.tileLength*float64(m.steps))), fewest)
}

func plane(half float64, fine bool) *mesh {
	m := &mesh{tileLength: 2 * half, steps: 192}
	stops := evenly(0, 1, m.stepsOver(2*half, 1, fine))
	m.addPatch(len(stops), len(stops), func(column, row int) vertex {
		u, v := stops[column], stops[row]
		return vertex{position: vec3{2*u - 1, 2*v - 1, 0}.times(half), normal: vec3{0, 0, 1}, tangent: vec3{1, 0, 0}, u: u, v: v}
	})
	return m
}

// ring is a circle round the upright axis. Its normals lean up from the level by an angle.
type ring struct{ radius, y, lean float64 }

// at returns a point of the ring, with no u or v.
func (r ring) at(longitude float64) vertex {
	out := vec3{math.Sin(longitude), 0, math.Cos(longitude)}
	return vertex{
		position: out.times(r.radius).plus(vec3{0, r.y, 0}),
		normal:   out.times(math.Cos(r.lean)).plus(vec3{0, math.Sin(r.lean), 0}),
		tangent:  vec3{out[2], 0, -out[0]},
	}
}

func sphere(fine bool) *mesh {
	m := &mesh{tileLength: math.Pi, steps: 128}
	rows := m.stepsOver(math.Pi, 48, fine)
	longitudes, latitudes := evenly(-math.Pi, math.Pi, 2*rows), evenly(-math.Pi/2, math.Pi/2, rows)
	m.addPatch(len(longitudes), len(latitudes), func(column, row int) vertex {
		longitude, latitude := longitudes[column], latitudes[row]
		v := ring{math.Cos(latitude), math.Sin(latitude), latitude}.at(longitude)
		// The height fades at the poles, where all of a row meets.
		fromPole := min(math.Cos(latitude)/0.3, 1)
		v.u, v.v, v.flatness = longitude/math.Pi+0.5, latitude/math.Pi+0.5, 1-fromPole*fromPole*(3-2*fromPole)
		return v
	})
	return m
}

func cylinder(half, rounding float64, fine bool) *mesh {
	m := &mesh{tileLength: 2 * math.Pi * half / 3, steps: 80}
	core := half - rounding
	longitudes := evenly(-math.Pi, math.Pi, m.stepsOver(2*math.Pi*half, 96, fine))
	onRim := func(lean float64) ring {
		return ring{core + rounding*math.Cos(lean), core + rounding*math.Sin(lean), lean}
	}
	// Both lists go upward, and meet halfway round the top's rim.
	var side, top []ring
	for _, y := range evenly(0, core, m.stepsOver(core, 1, fine)) {
		side = append(side, ring{half, y, 0})
	}
	side = append(side, onRim(math.Pi/8), onRim(math.Pi/4))
	top = append(top, onRim(math.Pi/4), onRim(3*math.Pi/8))
	for _, radius := range evenly(core, 0, m.stepsOver(core, 1, fine)) {
		top = append(top, ring{radius, half, math.Pi / 2})
	}
	mirrored := func(rings []ring) (below []ring) {
		for _, r := range slices.Backward(rings) {
			below = append(below, ring{r.radius, -r.y, -r.lean})
		}
		return below
	}
	side = append(mirrored(side[1:]), side...)
	m.addPatch(len(longitudes), len(side), func(column, row int) vertex {
		v := side[row].at(longitudes[column])
		v.u, v.v = longitudes[column]*half/m.tileLength+0.5, side[row].y/m.tileLength+0.5
		return v
	})
	for _, rings := range [][]ring{top, mirrored(top)} {
		m.addPatch(len(longitudes), len(rings), func(column, row int) vertex {
			v := rings[row].at(longitudes[column])
			v.tangent = vec3{1, 0, 0}.flattenedOn(v.normal)
			v.u, v.v = v.position[0]/m.tileLength+0.5, -math.Copysign(1, v.position[1])*v.position[2]/m.tileLength+0.5
			return v
		})
	}
	return m
}

func box(half, rounding float64, fine bool) *mesh {
	core, arc := half-rounding, rounding*math.Pi/4
	m := &mesh{tileLength: 2 * (core + arc), steps: 64}
	// Each face reaches halfway round its edges. The stops are lengths along the surface from its middle.
	arcSteps := m.stepsOver(arc, 4, fine)
	stops := slices.Concat(evenly(-core-arc, -core, arcSteps)[:arcSteps], evenly(-core, core, m.stepsOver(2*core, 1, fine)), evenly(core, core+arc, arcSteps)[1:])
	for _, face := range []vec3{{0, 0, 1}, {1, 0, 0}, {0, 0, -1}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}} {
		across := vec3{face[2] + math.Abs(face[1]), 0, -face[0]}
		up := face.cross(across)
		m.addPatch(len(stops), len(stops), func(column, row int) vertex {
			s, t := stops[column], stops[row]
			flatS, flatT := min(max(s, -core), core), min(max(t, -core), core)
			normal := face.plus(across.times(math.Tan((s - flatS) / rounding))).plus(up.times(math.Tan((t - flatT) / rounding))).unit()
			return vertex{
				position: face.times(core).plus(across.times(flatS)).plus(up.times(flatT)).plus(normal.times(rounding)),
				normal:   normal, tangent: across.flattenedOn(normal), u: s/m.tileLength + 0.5, v: t/m.tileLength + 0.5,
			}
		})
	}
	return m
}
