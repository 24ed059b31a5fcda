package algorithms

import (
	"cmp"
	"math"
	"slices"

	"github.com/ratiobench/ratiobench/internal/vec"
)

// Root chooses each term's shape, and finds its first region.
func (m *envelope) Root() Box {
	m.probe.coef = make([]float64, len(m.reach))
	linear, terms := m.gatherTerms()
	offsets := make([]float64, len(terms))
	for i := range terms {
		terms[i].shape, offsets[i] = m.chooseShape(terms[i].ratio)
	}
	l := newLifted(m.Search, linear, terms)
	m.relaxed, m.shortfall, m.seen = l, make([]float64, len(terms)), make([]region, len(terms))

	box := newBox(2 * len(terms))
	for i := range terms {
		storeRegion(box, i, m.firstRegion(i, offsets[i]))
	}
	m.linearLow = m.lowest(1, l.linear)
	return box
}

// gatherTerms rewrites the objective as an affine part plus ratios whose
// denominators vary and are distinct.
func (s *Search) gatherTerms() (linear affine, terms []term) {
	order := func(a, b ratio) int {
		if a.bottom.constant != b.bottom.constant {
			return cmp.Compare(a.bottom.constant, b.bottom.constant)
		}
		return slices.Compare(a.bottom.coef, b.bottom.coef)
	}
	all := s.ratios()
	slices.SortStableFunc(all, order)
	linear, terms = affine{coef: make([]float64, len(s.reach)), constant: s.Problem.Constant}, make([]term, 0, len(all))
	// A sum of many numerators is rounded many times, and its mass must cover that.
	rounded := func(sum affine, count int) affine {
		sum.mass *= float64(1 + count/4)
		return sum
	}
	for rest := all; len(rest) > 0; {
		r, count := rest[0], 1
		for ; count < len(rest) && order(r, rest[count]) == 0; count++ {
			r.top = r.top.plus(1, rest[count].top)
		}
		r.top, rest = rounded(r.top, count), rest[count:]
		if varies, _ := vec.Norms(r.bottom.coef, s.reach); varies == 0 {
			linear = linear.plus(1/r.bottom.constant, r.top)
		} else if r.top.mass > 0 {
			terms = append(terms, term{ratio: r})
		}
	}
	return rounded(linear, len(all)-len(terms)), terms
}

// chooseShape finds the offset for which the numerator of r - offset varies
// least. If that numerator is positive, and varies much less than the ratio's
// denominator makes it, the ratio is nearly convex and a rectangle suits it.
func (m *envelope) chooseShape(r ratio) (_ shape, offset float64) {
	top, bottom := m.probe.coef, m.point
	vec.Products(top, r.top.coef, m.unit)
	vec.Products(bottom, r.bottom.coef, m.unit)
	length := vec.Dot(bottom, bottom)
	offset = vec.Dot(top, bottom) / length
	vec.AddScaled(top, -offset, bottom)
	if excess := r.at(m.analysis.Point) - offset; excess > 0 && excess*excess*length > 2*vec.Dot(top, top) {
		return &rectangle{}, offset
	}
	return &trapezoid{}, 0
}

// firstRegion returns a region that holds term i on the whole feasible set.
func (m *envelope) firstRegion(i int, offset float64) (r region) {
	l := m.relaxed
	t := &l.terms[i]
	if !t.shape.isRatio() {
		rest := t.top.plus(-offset, t.bottom)
		if r.v.low = m.lowest(1, rest); r.v.low > 0 {
			r.v.high = -m.lowest(-1, rest)
			l.takeOffset(i, offset, rest)
		} else {
			t.shape = &trapezoid{}
		}
	}
	if t.shape.isRatio() {
		r.v = interval{-2 * t.top.mass / t.floor, 2 * t.top.mass / t.floor}
		if least, x := m.minimiseRatio(l.lp, 1, t.ratio, t.at(m.local.x), &m.probe); x != nil {
			r.v.low = least - float64(roundoff*math.Abs(least))
			m.Try(x[:len(m.reach)])
		}
	}
	r.d = interval{t.floor, -m.lowest(-1, t.bottom)}
	return r
}

// lowest returns a lower bound on sign·f over the feasible set, and tries the minimiser.
func (m *envelope) lowest(sign float64, f affine) float64 {
	m.probe.mix(sign, f, 0, f)
	low, high, _ := vec.Range(m.probe.coef, m.Problem.Lower, m.Problem.Upper)
	if high-low > 1e-12*f.mass {
		if bound, x := m.minimise(m.relaxed.lp, m.probe, inf); x != nil {
			m.Try(x[:len(m.reach)])
			return bound
		}
	}
	return low + m.probe.constant - float64(float64(len(f.coef)+4)*roundoff*f.mass)
}
