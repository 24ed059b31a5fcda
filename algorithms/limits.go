package algorithms

import "github.com/ratiobench/ratiobench/internal/vec"

// limits holds the ranges of the numerators and denominators on a box of the variables.
type limits struct {
	search                *Search
	centre, half, scratch []float64
	// A numerator is within halfTop of midTop, its value at the centre.
	midTop, halfTop []float64
	// A denominator's limits are those on the box, but no lower than its floor.
	midBottom, lowBottom, highBottom []float64
}

func newLimits(s *Search) *limits {
	l := &limits{search: s}
	allocate(len(s.reach), &l.centre, &l.half, &l.scratch)
	allocate(len(s.top), &l.midTop, &l.halfTop, &l.midBottom, &l.lowBottom, &l.highBottom)
	return l
}

// measure finds the ranges on a box. It reports false if the box holds no
// feasible point, because a denominator stays below its floor.
func (l *limits) measure(box Box) bool {
	s := l.search
	box.halve(l.centre, l.half)
	s.numerators.spread(l.halfTop, l.half)
	s.numerators.at(l.midTop, l.centre)
	s.denominators.spread(l.lowBottom, l.half)
	s.denominators.at(l.midBottom, l.centre)
	vec.Mix(l.highBottom, 1, l.midBottom, 1, l.lowBottom)
	vec.Mix(l.lowBottom, 1, l.midBottom, -1, l.lowBottom)
	for i, floor := range s.Floor {
		if l.lowBottom[i] < floor {
			if l.highBottom[i] < floor*(1-1e-6) {
				return false
			}
			l.lowBottom[i], l.highBottom[i] = floor, max(floor, l.highBottom[i])
		}
	}
	return true
}

// combine sets f to its own constant plus Σ top[i]·numerator i + Σ bottom[i]·denominator i.
func (l *limits) combine(f *affine, top, bottom []float64) {
	s := l.search
	clear(f.coef)
	s.numerators.addGradient(f.coef, l.scratch, top)
	s.denominators.addGradient(f.coef, l.scratch, bottom)
	f.constant += vec.Dot(top, s.numerators.constant) + vec.Dot(bottom, s.denominators.constant)
}
