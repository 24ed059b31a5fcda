package algorithms

import (
	"math"
	"slices"

	"github.com/ratiobench/ratiobench/internal/vec"
	"github.com/ratiobench/ratiobench/lpcore"
)

// projective is the feasible set after the transformation of Charnes and
// Cooper: t is 1 over the last denominator, and y is t·(x - lower bounds).
// Every affine function of x, over that denominator, is linear in (y, t).
type projective struct {
	search        *Search
	terms         []ratio // the objective's ratios, as functions of (y, t)
	lower, upper  []float64
	typical       float64 // a middling value of t
	lp            *lpcore.LP
	rows, columns int // of the set itself; the LP has the caller's after them
	scratch       affine
	x             []float64
}

func newProjective(s *Search) *projective {
	n, p, pr := len(s.reach), len(s.Floor), s.Problem
	c := &projective{search: s, terms: s.ratios(), columns: n + 1, x: make([]float64, n)}
	last := c.terms[p-1]
	_, ceiling, _ := vec.Range(last.bottom.coef, pr.Lower, pr.Upper)
	ceiling += last.bottom.constant
	c.typical = 1 / math.Sqrt(last.floor*ceiling)

	// The bounds, but for y ≥ 0, are implied. They are loose so that they never bind.
	allocate(n+p, &c.lower, &c.upper)
	c.lower[n], c.upper[n] = 0.5/ceiling, 2/last.floor
	vec.Mix(c.upper[:n], c.upper[n], pr.Upper, -c.upper[n], pr.Lower)

	coefs := matrix(2*p+1, c.columns)
	for i := range c.terms {
		r := &c.terms[i]
		for k, f := range [2]*affine{&r.top, &r.bottom} {
			*f = affine{coef: c.project(coefs[2*i+k], f.coef, f.constant), mass: 2 * f.mass / last.floor}
		}
		r.floor /= ceiling
	}
	c.scratch.coef = coefs[2*p]
	return c
}

// project writes coef·x + constant into dst as a function of (y, t).
func (c *projective) project(dst, coef []float64, constant float64) []float64 {
	copy(dst, coef)
	dst[len(coef)] = vec.Dot(coef, c.search.Problem.Lower) + constant
	return dst
}

// unproject returns the x of a point (y, t). The next call overwrites it.
func (c *projective) unproject(yt []float64) []float64 {
	vec.Mix(c.x, 1, c.search.Problem.Lower, 1/yt[len(c.x)], yt)
	return c.x
}

// build makes the LP, with further variables of the given sizes, and further rows, for the caller to fill in.
func (c *projective) build(sizes []float64, extraRows int) {
	s, n := c.search, len(c.x)
	var capped []int // the variables whose own upper bound must become a row
	for j, upper := range s.original.Upper {
		if upper == s.Problem.Upper[j] && upper > s.Problem.Lower[j] {
			capped = append(capped, j)
		}
	}
	c.rows = len(s.analysis.Rows) + len(capped) + 1
	unit := slices.Concat(s.unit, []float64{1}, sizes)
	vec.Scale(unit[:c.columns], c.typical, unit)
	rows := slices.Repeat([]lpcore.Row{{Lower: -inf, Upper: inf}}, c.rows+extraRows)
	c.lp = s.adopt(lpcore.Problem{Rows: rows, Lower: c.lower, Upper: c.upper, Unit: unit})

	coef := c.scratch.coef
	for i, row := range s.analysis.Rows {
		c.project(coef, row.Coef, -row.Upper)
		// A limit that the lower bounds meet exactly must not turn into rounding noise.
		if _, mass := vec.Norms(row.Coef, s.reach); math.Abs(coef[n]) < 4*roundoff*mass {
			coef[n] = 0
		}
		c.lp.SetRow(i, lpcore.Row{Coef: coef, Lower: row.Lower - row.Upper, Upper: 0})
	}
	clear(coef)
	for k, j := range capped {
		coef[j], coef[n] = 1, s.Problem.Lower[j]-s.Problem.Upper[j]
		c.lp.SetRow(len(s.analysis.Rows)+k, lpcore.Row{Coef: coef, Lower: -inf, Upper: 0})
		coef[j] = 0
	}
	c.lp.SetRow(c.rows-1, lpcore.Row{Coef: c.terms[len(c.terms)-1].bottom.coef, Lower: 1, Upper: 1})
}

// least returns a lower bound on f: its minimum, unless the LP fails.
func (c *projective) least(f affine) float64 {
	bound, yt := c.search.minimise(c.lp, f, inf)
	if yt == nil {
		return -f.mass
	}
	return bound
}

// rangeOf returns the range of f, which may be scratch.
func (c *projective) rangeOf(f affine) (low, high float64) {
	low = c.least(f)
	c.scratch.mix(-1, f, 0, f)
	return low, -c.least(c.scratch)
}

// rangeOfRatio returns the range of r, or a wider one if an LP fails.
func (c *projective) rangeOfRatio(r ratio) (low, high float64) {
	guess := r.at(c.lp.X())
	if !(math.Abs(guess) < inf) {
		guess = 0
	}
	end := func(sign float64) float64 {
		bound, yt := c.search.minimiseRatio(c.lp, sign, r, sign*guess, &c.scratch)
		if yt == nil {
			return -sign * r.top.mass / r.floor
		}
		return sign * bound
	}
	return end(1), end(-1)
}
