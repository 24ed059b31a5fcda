package algorithms

import (
	"github.com/ratiobench/ratiobench/internal/vec"
	"github.com/ratiobench/ratiobench/lpcore"
)

func init() {
	Register(BranchAndBound("separable", "Zheng et al.: branches on x; bounds each ratio by its own minimum", newSeparable))
}

// separable is the method of Zheng, He, Shi and Yin, "Global algorithm for
// addressing sum of linear ratios problem using the separable nature of
// relaxation problem". A box's bound is the sum of each ratio's own minimum
// over the box and the polytope, and each of the p minimisers is tried as incumbent.
type separable struct {
	*Search
	bisector
	lp *lpcore.LP

	// With few variables the minima come from one pass over the vertices.
	vertices *vertices
	minima   []float64

	// Otherwise each takes linear programs.
	terms   []ratio
	scratch affine
}

func newSeparable(s *Search) Relaxation {
	m := &separable{Search: s, lp: s.NewLP(), vertices: newVertices(s.analysis.Rows, s.reach)}
	if m.vertices != nil {
		m.minima = make([]float64, len(s.Floor))
	} else {
		m.terms, m.scratch.coef = s.ratios(), make([]float64, len(s.reach))
	}
	return m
}

func (m *separable) Root() Box { return m.VariableBox(m.lp) }

func (m *separable) Bound(node *Node) float64 {
	if m.vertices != nil {
		return m.boundOnVertices(m.vertices.of(node.Box))
	}
	m.lp.SetBox(node.Lower, node.Upper)
	bound, x := m.Problem.Constant, m.analysis.Point
	for _, r := range m.terms {
		var least float64
		if least, x = m.minimiseRatio(m.lp, 1, r, r.at(x), &m.scratch); x == nil {
			return least
		}
		m.Try(x)
		bound += least
	}
	return bound
}

// boundOnVertices uses that a ratio takes its minimum at a vertex.
func (m *separable) boundOnVertices(vertices []vertex) float64 {
	if len(vertices) == 0 {
		return inf
	}
	n, bound := len(m.reach), 0.0
	for v := range vertices {
		vertices[v].objective = m.evaluate(vertices[v].x[:n])
		if v == 0 {
			copy(m.minima, m.top)
		}
		bound = vec.Lower(m.minima, m.top)
	}
	for v := range vertices {
		if x := vertices[v].x[:n]; vertices[v].objective < m.value && m.minimisesSomeRatio(x) {
			m.Try(x)
		}
	}
	return bound + m.Problem.Constant
}

func (m *separable) minimisesSomeRatio(x []float64) bool {
	m.evaluate(x)
	excess := m.top[:len(m.minima)]
	vec.AddScaled(excess, -1, m.minima)
	return vec.Least(excess) <= 0
}
