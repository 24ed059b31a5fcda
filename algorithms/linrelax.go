package algorithms

import (
	"math"

	"github.com/ratiobench/ratiobench/internal/vec"
	"github.com/ratiobench/ratiobench/lpcore"
)

func init() {
	Register(BranchAndBound("linrelax", "Y. Zhang et al., Algorithm 1: branches on x; one linear bound, and shrinks boxes",
		func(s *Search) Relaxation { return newLinrelax(s, true) }))
	Register(BranchAndBound("linrelax-noprune", "Y. Zhang et al., Algorithm 2: linrelax without the shrinking",
		func(s *Search) Relaxation { return newLinrelax(s, false) }))
}

// linrelax is the method of Y. Zhang, Li and Liu, "A global optimization
// algorithm for solving generalized linear fractional programming". A box's
// bound is the minimum of an affine underestimator Φˡ of the objective.
type linrelax struct {
	*Search
	bisector
	*limits
	lp     *lpcore.LP
	shrink bool

	excess             *forms // of each inequality over its right-hand side
	rowValue, rowRange []float64

	under, over             affine // Φˡ and Φᵘ
	topWeight, bottomWeight []float64
}

func newLinrelax(s *Search, shrink bool) *linrelax {
	pr, n := s.Problem, len(s.reach)
	m := &linrelax{Search: s, limits: newLimits(s), lp: s.NewLP(), shrink: shrink, excess: newForms(pr.A, pr.B, n)}
	for i, row := range pr.A {
		_, mass := vec.Norms(row, s.reach)
		m.excess.constant[i] = -pr.B[i] - float64(1e-9*mass)
	}
	allocate(len(m.excess.constant), &m.rowValue, &m.rowRange)
	allocate(len(s.top), &m.topWeight, &m.bottomWeight)
	allocate(n, &m.under.coef, &m.over.coef)
	return m
}

func (m *linrelax) Root() Box { return m.VariableBox(m.lp) }

func (m *linrelax) Bound(node *Node) float64 {
	if !m.measure(node.Box) {
		return inf
	}
	m.estimate(&m.under, -1)
	if m.shrink && node.Parent > -inf {
		m.estimate(&m.over, 1)
		// Theorem 2 keeps the part where Φˡ ≤ the incumbent, and Theorem 3 that where Φᵘ ≥ the parent's bound.
		cutAbove, emptied := keepBelow(node.Box, 1, m.under, m.value)
		if emptied {
			return inf
		}
		cutBelow, emptied := keepBelow(node.Box, -1, m.over, -node.Parent)
		if emptied {
			return inf
		}
		if cutAbove || cutBelow {
			if !m.measure(node.Box) {
				return inf
			}
			m.estimate(&m.under, -1)
		}
	}
	if m.breaksARow() {
		return inf
	}
	return m.Relax(m.lp, node, m.under.coef, m.under.constant)
}

// estimate sets f to Φˡ for side -1 and to Φᵘ for side 1, by (5) and (6).
//
// Split a ratio as n/d = (n - ξ)/d + ξ/d, where ξ is the numerator's lower
// limit. The first part keeps one sign, so a limit of d bounds it. The second
// lies between its secant and the tangent of the same slope. Here the weight is
// inside the numerator, so a negative one turns ξ into the upper limit.
func (m *linrelax) estimate(f *affine, side float64) {
	f.constant = m.Problem.Constant
	for i, weight := range m.Problem.Weight {
		low, high := m.lowBottom[i], m.highBottom[i]
		reciprocal := 1 / (low * high)
		xi, zeta := m.midTop[i]-math.Copysign(m.halfTop[i], weight), low*reciprocal
		if (weight < 0) == (side < 0) {
			zeta = high * reciprocal
		}
		intercept := float64((low + high) * reciprocal)
		if (xi < 0) != (side < 0) {
			intercept = float64(2 * math.Sqrt(reciprocal))
		}
		m.topWeight[i], m.bottomWeight[i] = zeta, -xi*reciprocal
		f.constant += float64(xi * (intercept - float64(zeta)))
	}
	m.combine(f, m.topWeight, m.bottomWeight)
}

// keepBelow shrinks the box to the part on which sign·f can be at most level.
func keepBelow(box Box, sign float64, f affine, level float64) (cut, emptied bool) {
	low, high, mass := vec.Range(f.coef, box.Lower, box.Upper)
	if sign < 0 {
		low = -high
	}
	slack := level - float64(sign*f.constant) - low + float64(1e-13*(mass+math.Abs(f.constant)))
	if slack < 0 {
		return false, true
	}
	for j, slope := range f.coef {
		if math.Abs(slope)*box.Width(j) > slack {
			cut = true
			if slope *= sign; slope > 0 {
				box.Upper[j] = box.Lower[j] + slack/slope
			} else {
				box.Lower[j] = box.Upper[j] + slack/slope
			}
		}
	}
	return cut, false
}

// breaksARow is Step 3: it reports whether some row fails on the whole of the measured box.
func (m *linrelax) breaksARow() bool {
	m.excess.spread(m.rowRange, m.half)
	m.excess.at(m.rowValue, m.centre)
	vec.AddScaled(m.rowRange, -1, m.rowValue)
	return vec.Least(m.rowRange) < 0
}
