package algorithms

import (
	"math"
	"slices"

	"github.com/ratiobench/ratiobench/internal/vec"
	"github.com/ratiobench/ratiobench/lpcore"
)

// A term is one ratio of the lifted LP.
type term struct {
	ratio
	shape
	region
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
	search    *Search
	lp        *lpcore.LP
	linear    affine
	terms     []term
	objective affine
	levelRow  int
	stale     bool // the objective is out of date

	tops, bottoms *forms
	// Weights of the numerators and denominators in the objective, and their values at the last point measured.
	topWeight, bottomWeight, top, bottom []float64
	row, scratch                         []float64
}

func newLifted(s *Search, linear affine, terms []term) *lifted {
	n, q, rows := len(s.reach), len(terms), slices.Clone(s.analysis.Rows)
	l := &lifted{search: s, linear: linear, terms: terms, stale: true}
	var tops, bottoms [][]float64
	var topConstants, bottomConstants []float64
	idle := lpcore.Row{Lower: -inf, Upper: inf}
	for i := range terms {
		t := &terms[i]
		t.hull, _ = t.planes(t.region)
		t.row, rows = len(rows), append(rows, lpcore.Row{Coef: t.ratio.bottom.coef, Lower: -inf, Upper: inf})
		for range t.hull[1:] {
			rows = append(rows, idle)
		}
		tops, topConstants = append(tops, t.ratio.top.coef), append(topConstants, t.ratio.top.constant)
		bottoms, bottomConstants = append(bottoms, t.ratio.bottom.coef), append(bottomConstants, t.ratio.bottom.constant)
	}
	l.levelRow, rows = len(rows), append(rows, idle)
	ones := slices.Repeat([]float64{1}, q)
	l.lp = s.adopt(lpcore.Problem{
		Rows:  rows,
		Lower: slices.Concat(s.Problem.Lower, make([]float64, q)),
		Upper: slices.Concat(s.Problem.Upper, ones),
		Unit:  slices.Concat(s.unit, ones),
	})
	l.tops, l.bottoms = newForms(tops, topConstants, n), newForms(bottoms, bottomConstants, n)
	allocate(vec.Pad(q), &l.topWeight, &l.bottomWeight, &l.top, &l.bottom)
	allocate(n+q, &l.objective.coef, &l.row, &l.scratch)
	for i := range terms {
		l.setRegion(i, terms[i].region)
	}
	return l
}

// mass returns the size of the terms that make up a plane.
func (t *term) mass(p plane) float64 {
	return float64(math.Abs(p.top)*t.ratio.top.mass) + float64(math.Abs(p.bottom)*t.ratio.bottom.mass) + math.Abs(p.constant)
}

// setRegion rewrites the rows of term i for a new region.
func (l *lifted) setRegion(i int, r region) {
	t := &l.terms[i]
	t.region = r
	t.hull, t.headroom = t.planes(r)
	t.headroom += float64(16 * roundoff * t.mass(t.hull[0]))
	leeway := float64(4 * roundoff * t.ratio.bottom.mass)
	l.lp.SetRowLimits(t.row, r.d.low-t.ratio.bottom.constant-leeway, r.d.high-t.ratio.bottom.constant+leeway)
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
	excess.mix(other.top-first.top, t.ratio.top, other.bottom-first.bottom, t.ratio.bottom)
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
		f.constant += first.at(t.ratio.top.constant, t.ratio.bottom.constant)
		f.mass += t.mass(first)
	}
	f.mass *= float64(1 + len(l.terms)/4) // each coefficient is a sum of that many roundings
	copy(f.coef, l.linear.coef)
	l.tops.addGradient(f.coef[:n], l.scratch, l.topWeight)
	l.bottoms.addGradient(f.coef[:n], l.scratch, l.bottomWeight)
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
	l.tops.at(l.top, x)
	l.bottoms.at(l.bottom, x)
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
