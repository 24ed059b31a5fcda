package algorithms

import (
	"math"

	"github.com/ratiobench/ratiobench/internal/vec"
	"github.com/ratiobench/ratiobench/lpcore"
)

// A term is one ratio of the lifted LP.
type term struct {
	ratio
	shape    shape
	region   region
	hull     []plane
	headroom float64
	row      int // its first row, which holds the denominator; the other planes follow
}

// lifted is the LP that bounds a sum of terms from below by their planes.
//
// A term is its first plane plus headroom·z, for a new variable z in [0, 1],
// and a row holds that above each other plane. So a term costs the kernel
// nothing while its first plane is the highest, and the rows, being differences
// of planes, stay well apart however small the region. The last row keeps the
// objective under a level.
type lifted struct {
	lp        *lpcore.LP
	linear    affine
	terms     []term
	objective affine
	levelRow  int
	stale     bool // the objective is out of date

	tops, bottoms [][]float64 // the terms' coefficients
	// Weights of the numerators and denominators in the objective, and their values at the last point measured.
	topWeight, bottomWeight, top, bottom []float64
	row, unit                            []float64
}

// newLifted returns the LP over the feasible set, with the terms' rows idle until they get regions.
func newLifted(s *Search, linear affine, terms []term) *lifted {
	n, q := len(s.reach), len(terms)
	l := &lifted{linear: linear, terms: terms, stale: true, tops: make([][]float64, q), bottoms: make([][]float64, q)}
	idle := lpcore.Row{Lower: -inf, Upper: inf}
	rows := append(make([]lpcore.Row, 0, len(s.analysis.Rows)+4*q+1), s.analysis.Rows...)
	for i := range terms {
		t := &terms[i]
		l.tops[i], l.bottoms[i] = t.top.coef, t.bottom.coef
		t.row, rows = len(rows), append(rows, lpcore.Row{Coef: t.bottom.coef, Lower: -inf, Upper: inf})
		for range t.shape.size() - 1 {
			rows = append(rows, idle)
		}
	}
	l.levelRow, rows = len(rows), append(rows, idle)
	allocate(q, &l.topWeight, &l.bottomWeight, &l.top, &l.bottom)
	allocate(n+q, &l.objective.coef, &l.row, &l.unit)

	// The LP copies its problem, so the objective and the row can lend their memory to the bounds.
	lower, upper := l.row, l.objective.coef
	for j := n; j < n+q; j++ {
		upper[j], l.unit[j] = 1, 1
	}
	copy(lower, s.Problem.Lower)
	copy(upper, s.Problem.Upper)
	copy(l.unit, s.unit)
	l.lp = s.adopt(lpcore.Problem{Rows: rows, Lower: lower, Upper: upper, Unit: l.unit})
	return l
}

// takeOffset moves a constant out of term i, whose numerator becomes rest.
func (l *lifted) takeOffset(i int, offset float64, rest affine) {
	l.terms[i].top, l.tops[i] = rest, rest.coef
	l.linear.constant += offset
	l.linear.mass += math.Abs(l.linear.constant)
}

// mass returns the size of the terms that make up a plane.
func (t *term) mass(p plane) float64 {
	return float64(math.Abs(p.top)*t.top.mass) + float64(math.Abs(p.bottom)*t.bottom.mass) + math.Abs(p.constant)
}

// setRegion rewrites the rows of term i for a new region.
func (l *lifted) setRegion(i int, r region) {
	t := &l.terms[i]
	if r == t.region {
		return
	}
	t.region = r
	t.hull, t.headroom = t.shape.planes(r)
	t.headroom += float64(16 * roundoff * t.mass(t.hull[0]))
	leeway := float64(4 * roundoff * t.bottom.mass)
	l.lp.SetRowLimits(t.row, r.d.low-t.bottom.constant-leeway, r.d.high-t.bottom.constant+leeway)
	for k := 1; k < len(t.hull); k++ {
		l.writePlane(i, k)
	}
	l.stale = true
}

// writePlane writes the row: plane k - first plane ≤ headroom·z.
func (l *lifted) writePlane(i, k int) {
	t, n := &l.terms[i], len(l.linear.coef)
	first, other := t.hull[0], t.hull[k]
	excess := affine{coef: l.row[:n]}
	excess.mix(other.top-first.top, t.top, other.bottom-first.bottom, t.bottom)
	limit := first.constant - other.constant - excess.constant + float64(4*roundoff*(t.mass(first)+t.mass(other)))
	l.row[n+i] = -t.headroom
	l.lp.SetRow(t.row+k, lpcore.Row{Coef: l.row, Lower: -inf, Upper: limit})
	l.row[n+i] = 0
}

// refresh brings the objective up to date with the terms' first planes.
func (l *lifted) refresh() {
	if !l.stale {
		return
	}
	n, f := len(l.linear.coef), &l.objective
	f.constant, f.mass = l.linear.constant, l.linear.mass
	for i := range l.terms {
		t := &l.terms[i]
		first := t.hull[0]
		l.topWeight[i], l.bottomWeight[i], f.coef[n+i] = first.top, first.bottom, t.headroom
		f.constant += first.at(t.top.constant, t.bottom.constant)
		f.mass += t.mass(first)
	}
	f.mass *= float64(1 + len(l.terms)/4) // each coefficient is a sum of that many roundings
	vec.Combine(f.coef[:n], l.linear.coef, l.topWeight, l.tops)
	vec.Combine(f.coef[:n], f.coef, l.bottomWeight, l.bottoms)
	l.stale = false
}

// keepUnder confines the LP to where its objective is at most level. An infinite level lifts that.
func (l *lifted) keepUnder(level float64) {
	if level == inf {
		l.lp.SetRowLimits(l.levelRow, -inf, inf)
		return
	}
	l.refresh()
	f := l.objective
	l.lp.SetRow(l.levelRow, lpcore.Row{Coef: f.coef, Lower: -inf, Upper: level - f.constant + float64(4*roundoff*f.mass)})
}

// measure sets top and bottom to the terms' numerators and denominators at x.
func (l *lifted) measure(x []float64) {
	x = x[:len(l.linear.coef)]
	vec.Dots(l.top, x, l.tops)
	vec.Dots(l.bottom, x, l.bottoms)
	for i := range l.terms {
		l.top[i] += l.terms[i].top.constant
		l.bottom[i] += l.terms[i].bottom.constant
	}
}

// shortfall returns how far the planes of term i are below it at the measured point.
func (l *lifted) shortfall(i int) float64 {
	highest := -inf
	for _, p := range l.terms[i].hull {
		highest = max(highest, p.at(l.top[i], l.bottom[i]))
	}
	return l.top[i]/l.bottom[i] - highest
}

// sharpen adds the planes that gain more than least at the measured point, and reports whether there were any.
func (l *lifted) sharpen(least float64) (changed bool) {
	for i := range l.terms {
		t := &l.terms[i]
		if k := t.shape.sharpen(t.region, l.top[i], l.bottom[i], least); k > 0 {
			l.writePlane(i, k)
			changed = true
		}
	}
	return changed
}
