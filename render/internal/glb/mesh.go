package glb

import "math"

type vec3 [3]float64

func (a vec3) plus(b vec3) vec3     { return vec3{a[0] + b[0], a[1] + b[1], a[2] + b[2]} }
func (a vec3) times(k float64) vec3 { return vec3{k * a[0], k * a[1], k * a[2]} }
func (a vec3) dot(b vec3) float64   { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }
func (a vec3) unit() vec3           { return a.times(1 / math.Sqrt(a.dot(a))) }

func (a vec3) cross(b vec3) vec3 {
	return vec3{a[1]*b[2] - a[2]*b[1], a[2]*b[0] - a[0]*b[2], a[0]*b[1] - a[1]*b[0]}
}

// flattenedOn returns the unit vector nearest to a that is square to a normal.
func (a vec3) flattenedOn(normal vec3) vec3 { return a.plus(normal.times(-a.dot(normal))).unit() }

// vertex is a point of a shape. Its tangent points where u grows, and the normal crossed with that where v grows.
type vertex struct {
	position, normal, tangent vec3
	// u and v count tiles as a graph does, with v going up.
	u, v float64
	// flatness is the share of the height that does not apply.
	flatness float64
}

// place is a position, coarsely enough to be the same for the vertices on both sides of a seam.
type place [3]int32

func (v vertex) place() (p place) {
	for i, x := range v.position {
		p[i] = int32(math.Round(x * 1e5))
	}
	return p
}

type mesh struct {
	vertices []vertex
	// corners holds three indices for each triangle, anticlockwise from outside. No shape has more vertices than they reach.
	corners []uint16
	// tileLength is the length of surface that one tile covers, and steps the edges along that on a fine mesh.
	tileLength float64
	steps      int
}

// addPatch adds a grid of vertices. Seen from outside, its columns count to the right and its rows upward.
func (m *mesh) addPatch(columns, rows int, at func(column, row int) vertex) {
	first := len(m.vertices)
	for i := range columns * rows {
		m.vertices = append(m.vertices, at(i%columns, i/columns))
	}
	add := func(a, b, c int) {
		// At a pole, two corners are one.
		if p, q, r := m.vertices[a].place(), m.vertices[b].place(), m.vertices[c].place(); p != q && q != r && r != p {
			m.corners = append(m.corners, uint16(a), uint16(b), uint16(c))
		}
	}
	for row := range rows - 1 {
		for column := range columns - 1 {
			i := first + row*columns + column
			add(i, i+1, i+columns+1)
			add(i, i+columns+1, i+columns)
		}
	}
}

// relief returns how far some heights move each vertex. A height of 0.5 moves none, as in
// the 3D view. Vertices at one place move together, so the surface does not crack at a seam.
func (m *mesh) relief(heights *Heights, tiles, scale float64) []vec3 {
	sums, counts := map[place]vec3{}, map[place]float64{}
	for _, v := range m.vertices {
		rise := scale * m.tileLength / tiles * (1 - v.flatness) * (heights.at(v.u*tiles, v.v*tiles) - 0.5)
		sums[v.place()] = sums[v.place()].plus(v.normal.times(rise))
		counts[v.place()]++
	}
	moves := make([]vec3, len(m.vertices))
	for i, v := range m.vertices {
		moves[i] = sums[v.place()].times(1 / counts[v.place()])
	}
	return moves
}
