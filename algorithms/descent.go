package algorithms

import (
	"github.com/ratiobench/ratiobench/internal/vec"
	"github.com/ratiobench/ratiobench/lpcore"
)

// descent is a local search: it improves the incumbent by exact steps toward other feasible points.
type descent struct {
	search *Search
	x      []float64
	value  float64
	// The ratios and denominators at x, and scratch of the same length.
	ratio, bottom, pull, stretch, work []float64
	gradient                           affine
	scratch                            []float64
}

func newDescent(s *Search) *descent {
	d := &descent{search: s}
	allocate(len(s.reach), &d.x, &d.gradient.coef, &d.scratch)
	allocate(len(s.top), &d.ratio, &d.bottom, &d.pull, &d.stretch, &d.work)
	d.moveTo(s.analysis.Point)
	return d
}

// moveTo makes x the current point, and offers it as incumbent.
func (d *descent) moveTo(x []float64) {
	s := d.search
	copy(d.x, x)
	d.value = s.evaluate(d.x)
	copy(d.ratio, s.top)
	copy(d.bottom, s.bottom)
	if d.value < s.value {
		s.accept(d.x)
	}
}

// catchUp moves to the incumbent, if something else has improved it.
func (d *descent) catchUp() {
	if d.search.value < d.value {
		d.moveTo(d.search.incumbent)
	}
}

// toward moves to the best point on the way to target, and reports whether it
// moved. Entries of target beyond the problem's variables are ignored.
func (d *descent) toward(target []float64) bool {
	d.catchUp()
	s, p, target := d.search, len(d.search.Floor), target[:len(d.x)]
	arrival := s.evaluate(target)
	// At a share t of the way, the objective's slope is Σ pull/(bottom + t·stretch)².
	pull, work := d.pull[:p], d.work[:p]
	vec.Mix(d.stretch, 1, s.bottom, -1, d.bottom)
	vec.Mix(pull, 1, s.top, -1, d.ratio)
	vec.Products(pull, pull, d.bottom)
	vec.Products(pull, pull, s.bottom)
	slope := func(t float64) float64 {
		vec.Mix(work, 1, d.bottom, t, d.stretch)
		vec.Products(work, work, work)
		return vec.Divide(work, pull, work)
	}
	if slope(0) < 0 && slope(1) > 0 {
		t := firstRoot(slope)
		vec.Mix(d.scratch, 1-t, d.x, t, target)
		if value := s.evaluate(d.scratch); value < arrival {
			target, arrival = d.scratch, value
		}
	}
	if !(arrival < d.value) {
		return false
	}
	d.moveTo(target)
	return true
}

// firstRoot returns about where in (0, 1) a function that is negative at 0 and
// positive at 1 changes sign: by bisection, and a secant through the last bracket.
func firstRoot(f func(float64) float64) float64 {
	bracket, values := interval{0, 1}, interval{f(0), f(1)}
	for step := 0; step < 40 && bracket.width() > bracket.high/32; step++ {
		middle := bracket.at(0.5)
		if value := f(middle); value < 0 {
			bracket.low, values.low = middle, value
		} else {
			bracket.high, values.high = middle, value
		}
	}
	return bracket.at(-values.low / values.width())
}

// frankWolfe takes steps toward the vertex of lp that the gradient favours, while each gains more than Eps.
func (d *descent) frankWolfe(lp *lpcore.LP, steps int) {
	d.catchUp()
	s, p := d.search, len(d.search.Floor)
	for range steps {
		for i := range p {
			d.pull[i] = 1 / d.bottom[i]
			d.work[i] = -d.ratio[i] * d.pull[i]
		}
		clear(d.gradient.coef)
		s.numerators.addGradient(d.gradient.coef, d.scratch, d.pull)
		s.denominators.addGradient(d.gradient.coef, d.scratch, d.work)
		before := d.value
		if _, x := s.minimise(lp, d.gradient, inf); x == nil || !d.toward(x) || before-d.value <= s.Eps {
			return
		}
	}
}
