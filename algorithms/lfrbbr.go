package algorithms

import (
	"math"

	"github.com/ratiobench/ratiobench/lpcore"
)

func init() {
	Register(BranchAndBound("lfrbbr", "B. Zhang et al.: branches on the values of p-1 ratios; a linear fractional bound", newLFRBBR))
}

// lfrbbr is the method of B. Zhang, Sun, Qiao and Gao, "A linear fractional
// relaxation-based algorithm for solving sum-of-linear-ratios problems". Its
// boxes hold the values μ of all ratios but the last. It works in the
// Charnes-Cooper variables (y, t), in which the last denominator is 1.
type lfrbbr struct {
	*Search
	*projective
	axes      []lfrbbrAxis
	lastLeast float64 // μ̂, the minimum of the last ratio
	objective affine  // of LP(H): the last numerator plus Σ μ
	row       affine
}

// An lfrbbrAxis holds what the set-up finds for one ratio N/D.
type lfrbbrAxis struct {
	ratio
	shift                 float64    // ξ, which keeps N/D - ξ from zero
	above                 bool       // whether N/D - ξ is positive: the index is in I¹ ∪ I³
	lowTop, highTop       float64    // l and u, the range of N - ξ·D
	lowBottom, highBottom float64    // the range of D
	loaded                [2]float64 // the interval of μ for which the LP's rows were written
}

const lfrbbrRows = 3 // for each axis

func newLFRBBR(s *Search) Relaxation {
	axes := len(s.Floor) - 1
	m := &lfrbbr{Search: s, projective: newProjective(s), axes: make([]lfrbbrAxis, axes)}
	m.build(m.sizes(), lfrbbrRows*axes)
	allocate(m.columns+axes, &m.objective.coef, &m.row.coef)
	last := m.terms[axes].top
	copy(m.objective.coef, last.coef)
	for i := range axes {
		m.objective.coef[m.columns+i] = 1
	}
	m.objective.constant, m.objective.mass = s.Problem.Constant, last.mass
	return m
}

// sizes returns a typical size for each μ.
func (m *lfrbbr) sizes() []float64 {
	m.evaluate(m.analysis.Point)
	size := 0.0
	for _, value := range m.top {
		size = max(size, math.Abs(value))
	}
	sizes := make([]float64, len(m.axes))
	for i := range sizes {
		sizes[i] = max(min(size, 1), m.Eps)
	}
	return sizes
}

// Root takes the six ranges of section 2 for each axis.
func (m *lfrbbr) Root() Box {
	box := newBox(len(m.axes))
	for i := range m.axes {
		a := &m.axes[i]
		a.ratio, a.loaded = m.terms[i], [2]float64{inf, -inf}
		a.lowBottom, a.highBottom = m.rangeOf(a.bottom)
		a.lowBottom = max(a.lowBottom, a.floor)
		a.floor = a.lowBottom
		low, high := m.rangeOfRatio(a.ratio)
		switch {
		case low > 0 || high < 0:
			a.above = low > 0
		case low+high >= 0:
			a.shift, a.above = low-1, true
		default:
			a.shift = high + 1
		}
		m.scratch.mix(1, a.top, -a.shift, a.bottom)
		a.lowTop, a.highTop = m.rangeOf(m.scratch)
		box.Lower[i], box.Upper[i] = low, high
	}
	m.lastLeast = m.least(m.terms[len(m.axes)].top) + m.Problem.Constant
	return box
}

// bottomRange returns L and U of (2.7): the range of a denominator when μ is within the box.
func (m *lfrbbr) bottomRange(box Box, i int) (low, high float64) {
	a := &m.axes[i]
	low, high = a.lowTop/(box.Upper[i]-a.shift), a.highTop/(box.Lower[i]-a.shift)
	if !a.above {
		low, high = high, low
	}
	return max(low, a.lowBottom), min(high, a.highBottom)
}

// shrink is Theorem 2.5: no ratio exceeds its lower limit by more than the
// incumbent exceeds the sum of all lower limits. It reports whether anything is left.
func (m *lfrbbr) shrink(box Box) bool {
	slack := m.value - m.lastLeast
	for _, low := range box.Lower {
		slack -= low
	}
	for i, low := range box.Lower {
		box.Upper[i] = min(box.Upper[i], low+max(slack, 0))
	}
	return slack >= 0
}

// Bound solves LP(H) of section 2.3.
func (m *lfrbbr) Bound(node *Node) float64 {
	if !m.shrink(node.Box) {
		return inf
	}
	if node.Parent > -inf {
		m.lp.SetBasis(&node.basis)
	}
	for i := range m.axes {
		low, high := m.bottomRange(node.Box, i)
		if low > high*(1+1e-9) {
			return inf
		}
		m.load(i, node.Lower[i], node.Upper[i], min(low, high), max(low, high))
	}
	bound, yt := m.minimise(m.lp, m.objective, m.value)
	if yt != nil {
		m.lp.SaveBasis(&node.basis)
		m.Try(m.unproject(yt))
	}
	return bound
}

// load writes the rows of axis i, for μ in [muLow, muHigh] and D in [low, high]:
//
//	μ ≥ muHigh + (N - muHigh·D)/low,   μ ≥ muLow + (N - muLow·D)/high,   N ≥ muLow·D
func (m *lfrbbr) load(i int, muLow, muHigh, low, high float64) {
	a := &m.axes[i]
	if a.loaded == [2]float64{muLow, muHigh} {
		return
	}
	write := func(k int, mu, divisor, muCoef, lower, upper float64) {
		f := affine{coef: m.row.coef[:m.columns]}
		f.mix(1/divisor, a.top, -mu/divisor, a.bottom)
		m.row.coef[m.columns+i] = muCoef
		m.lp.SetRow(m.rows+lfrbbrRows*i+k, lpcore.Row{Coef: m.row.coef, Lower: lower, Upper: upper})
		m.row.coef[m.columns+i] = 0
	}
	m.lp.SetBounds(m.columns+i, muLow, muHigh)
	write(0, muHigh, low, -1, -inf, -muHigh)
	write(1, muLow, high, -1, -inf, -muLow)
	if a.loaded[0] != muLow {
		write(2, muLow, 1, 0, 0, inf)
	}
	a.loaded = [2]float64{muLow, muHigh}
}

// Branch bisects the ratio whose relaxation can be furthest off, rule (2.18).
func (m *lfrbbr) Branch(node *Node) (axis int, at float64) {
	widest := -inf
	for i := range m.axes {
		low, high := m.bottomRange(node.Box, i)
		if slack := node.Width(i) * (1 - low/high); slack > widest {
			axis, widest = i, slack
		}
	}
	return axis, node.Middle(axis)
}
