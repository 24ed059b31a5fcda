package algorithms

import (
	"math"

	"github.com/ratiobench/ratiobench/internal/vec"
	"github.com/ratiobench/ratiobench/lpcore"
)

func init() {
	Register(BranchAndBound("envelope", "Convex envelopes with bound tightening; branches on denominators, or on x where p is far above n", newEnvelope))
}

var T = map[string]*float64{}

func tune(name string, value float64) *float64 { T[name] = &value; return &value }

var (
	tShare   = tune("share", 0.3)
	tRepeat  = tune("repeat", 0.7)
	tSkip    = tune("skip", 0.1)
	tWarm    = tune("warm", 0)
	tGuess   = tune("guess", 0.2)
	tMix     = tune("mix", 0.5)
	tSharp   = tune("sharp", 0.1)
	tFW      = tune("fw", 3)
	tSpace   = tune("space", 4)
	tRounds  = tune("rounds", 1000)
	tActive  = tune("active", 0)
	tBranchV = tune("branchv", 0)
)

func init() { T["curve"], T["flip"] = &CurveGain, &lpcore.FlipSpan }

func newEnvelope(s *Search) Relaxation {
	if p, _, n := s.Problem.Size(); float64(p) > *tSpace*float64(n) {
		return newTaylor(s)
	}
	return &envelope{Search: s, local: newDescent(s)}
}

type envelope struct {
	*Search
	relaxed   *lifted
	local     *descent
	linearLow float64
	shortfall []float64 // of each term at the relaxation's point
	seen      []region  // where each term has been at the points of this round
	point     []region
	probe     affine
	bases     []lpcore.Basis
	used      []bool
	axis      int
	at        float64
}

func (m *envelope) level() float64 { return m.value - float64(0.9*m.Eps) }

func (m *envelope) Root() Box {
	n, lp := len(m.reach), m.NewLP()
	m.probe.coef = make([]float64, n)
	m.local.moveTo(m.analysis.Point)
	m.local.frankWolfe(lp, int(*tFW), m.Eps)
	linear, ratios := m.gatherTerms()
	m.linearLow = m.lowest(lp, 1, linear)
	terms := make([]term, len(ratios))
	for i, r := range ratios {
		t := &terms[i]
		t.d = interval{r.floor, -m.lowest(lp, -1, r.bottom)}
		if offset, nearlyConvex := m.convexPart(r, m.local.x, [2][]float64{m.probe.coef, m.local.scratch}); nearlyConvex {
			rest := sum(r.top, -offset, r.bottom)
			if low := m.lowest(lp, 1, rest); low > 0 {
				t.ratio, t.shape, t.v = ratio{rest, r.bottom, r.floor}, &rectangle{}, interval{low, -m.lowest(lp, -1, rest)}
				linear.constant += offset
				linear.mass += math.Abs(offset)
				m.linearLow += offset
				continue
			}
		}
		t.ratio, t.shape, t.v = r, &trapezoid{}, interval{-r.top.mass / r.floor, r.top.mass / r.floor}
		if least, x := m.minimiseRatio(lp, 1, r, r.at(m.local.x), &m.probe); x != nil {
			t.v.low = least
			m.Try(x)
		}
	}
	box := newBox(2 * len(terms))
	for i := range terms {
		store(box, i, terms[i].region)
	}
	m.relaxed = &lifted{terms: terms}
	m.cap(box, m.value)
	for i := range terms {
		terms[i].region = regionOf(box, i)
	}
	m.relaxed = newLifted(m.Search, linear, terms)
	m.shortfall, m.seen, m.point = make([]float64, len(terms)), make([]region, len(terms)), make([]region, len(terms))
	m.bases, m.used = make([]lpcore.Basis, 4*len(terms)), make([]bool, 4*len(terms))
	return box
}

func regionOf(box Box, i int) region {
	return region{interval{box.Lower[2*i], box.Upper[2*i]}, interval{box.Lower[2*i+1], box.Upper[2*i+1]}}
}

func store(box Box, i int, r region) {
	box.Lower[2*i], box.Upper[2*i], box.Lower[2*i+1], box.Upper[2*i+1] = r.d.low, r.d.high, r.v.low, r.v.high
}

// lowest returns a lower bound on sign·f over the feasible set, and tries the minimiser.
func (m *envelope) lowest(lp *lpcore.LP, sign float64, f affine) float64 {
	m.probe.mix(sign, f, 0, f)
	low, high, _ := vec.Range(m.probe.coef, m.Problem.Lower, m.Problem.Upper)
	if high-low > 1e-12*f.mass {
		if bound, x := m.minimise(lp, m.probe, inf); x != nil {
			m.Try(x)
			return bound
		}
	}
	return low + m.probe.constant - float64(float64(len(f.coef)+4)*roundoff*f.mass)
}

// cap narrows each term to where the sum can be at most level, given the others' minima.
func (m *envelope) cap(box Box, level float64) bool {
	terms := m.relaxed.terms
	slack, mass := level-m.linearLow, math.Abs(level)+math.Abs(m.linearLow)
	for i := range terms {
		least := terms[i].least(regionOf(box, i))
		slack, mass = slack-least, mass+math.Abs(least)
	}
	slack += float64(float64(len(terms)+4) * roundoff * mass)
	for i := range terms {
		r := regionOf(box, i)
		store(box, i, terms[i].shape.cap(r, terms[i].least(r)+max(slack, 0)))
	}
	return slack >= 0
}

func (m *envelope) Bound(node *Node) float64 {
	l := m.relaxed
	if node.Parent > -inf {
		l.lp.SetBasis(&node.basis)
	}
	bound, gap := node.Parent, inf
	for round := 0; ; round++ {
		if !m.cap(node.Box, m.value) {
			return inf
		}
		for i := range l.terms {
			if r := regionOf(node.Box, i); r != l.terms[i].region {
				l.setRegion(i, r)
			}
		}
		least, x := m.relax()
		if bound = max(bound, least); x == nil || bound >= m.level() {
			if bound < m.level() && len(l.terms) > 0 {
				m.axis = 2 * (node.LongestEdge() / 2)
				m.at = node.Middle(m.axis)
			}
			return bound
		}
		l.lp.SaveBasis(&node.basis)
		m.study()
		if m.value-bound > *tRepeat*gap || float64(round) >= *tRounds {
			return bound
		}
		gap = m.value - bound
		if !m.tighten(node.Box) {
			return inf
		}
		if *tWarm > 0 {
			l.lp.SetBasis(&node.basis)
		}
	}
}

// relax minimises the lifted LP, with more planes while they gain much.
func (m *envelope) relax() (bound float64, x []float64) {
	l, n := m.relaxed, len(m.reach)
	l.keepUnder(inf)
	l.refresh()
	bound = -inf
	for round := 0; ; round++ {
		var least float64
		least, x = m.minimise(l.lp, l.objective, m.level())
		if bound = max(bound, least); x == nil {
			return bound, nil
		}
		l.measure(x)
		m.local.moveTo(m.incumbentOr(x[:n]))
		m.local.toward(x[:n])
		if bound >= m.level() || round == 50 || !l.sharpen(*tSharp*(m.value-bound)/float64(len(l.terms))) {
			return bound, x
		}
	}
}

func (m *envelope) incumbentOr(x []float64) []float64 {
	if m.incumbent != nil {
		return m.incumbent
	}
	return x
}

// study notes the shortfalls at the measured point, and where to branch.
func (m *envelope) study() {
	l := m.relaxed
	worst := 0
	for i := range l.terms {
		t := &l.terms[i]
		v := t.coordinate(l.top[i], l.bottom[i])
		m.seen[i] = region{interval{l.bottom[i], l.bottom[i]}, interval{v, v}}
		m.point[i] = m.seen[i]
		if m.shortfall[i] = l.shortfall(i); m.shortfall[i] > m.shortfall[worst] {
			worst = i
		}
	}
	if len(l.terms) > 0 {
		d := l.terms[worst].d
		m.axis, m.at = 2*worst, interval{math.Sqrt(d.low * d.high), d.clamp(l.bottom[worst])}.at(*tMix)
		if *tBranchV > 0 {
			v := l.terms[worst].v
			m.axis, m.at = 2*worst+1, interval{v.at(0.5), v.clamp(m.seen[worst].v.low)}.at(*tMix)
		}
	}
}

func (m *envelope) Branch(*Node) (axis int, at float64) { return m.axis, m.at }

// tighten narrows the regions of the terms that fall furthest short. It reports whether anything is left.
func (m *envelope) tighten(box Box) bool {
	l := m.relaxed
	worst, before := 0.0, m.value
	for _, e := range m.shortfall {
		worst = max(worst, e)
	}
	for i := range l.terms {
		if m.shortfall[i] < *tShare*worst {
			continue
		}
		t := &l.terms[i]
		r := t.region
		level := m.level()
		m.conceded = min(m.conceded, level)
		l.keepUnder(level)
		for side := range 4 {
			sign := float64(1 - 2*(side/2))
			span, seen := &r.d, m.seen[i].d
			if side%2 == 1 {
				span, seen = &r.v, m.seen[i].v
			}
			end, room := &span.low, seen.low-span.low
			if sign < 0 {
				end, room = &span.high, span.high-seen.high
			}
			if room <= *tSkip*span.width() {
				continue
			}
			_, trap := t.shape.(*trapezoid)
			guess := *end + sign**tGuess*room
			switch {
			case side%2 == 0:
				m.probe.mix(sign, t.ratio.bottom, 0, t.ratio.bottom)
			case !trap:
				m.probe.mix(sign, t.ratio.top, 0, t.ratio.top)
			default:
				m.probe.mix(sign, t.ratio.top, -sign*guess, t.ratio.bottom)
			}
			if *tWarm > 0 && m.used[4*i+side] {
				l.lp.SetBasis(&m.bases[4*i+side])
			}
			least, x := m.minimise(l.lp, m.probe, inf)
			if least == inf {
				return false
			}
			if x == nil {
				continue
			}
			if *tWarm > 0 {
				m.used[4*i+side] = true
				l.lp.SaveBasis(&m.bases[4*i+side])
			}
			if side%2 == 1 && trap {
				least = sign*guess + min(least/r.d.low, least/r.d.high)
				least -= 4 * roundoff * (math.Abs(guess) + math.Abs(least))
			}
			if *end = sign * max(sign**end, least); span.low > span.high {
				return false
			}
			m.see(x)
		}
		store(box, i, r)
		if r != t.region {
			l.setRegion(i, r)
		}
	}
	if m.value < before {
		l.keepUnder(inf)
		m.local.moveTo(m.incumbent)
		m.local.frankWolfe(l.lp, int(*tFW), m.Eps)
	}
	return true
}

func (m *envelope) see(x []float64) {
	l, n := m.relaxed, len(m.reach)
	l.measure(x)
	value := l.linear.at(x[:n])
	for i := range l.terms {
		s, d, v := &m.seen[i], l.bottom[i], l.terms[i].coordinate(l.top[i], l.bottom[i])
		s.d.low, s.d.high, s.v.low, s.v.high = min(s.d.low, d), max(s.d.high, d), min(s.v.low, v), max(s.v.high, v)
		value += l.top[i] / d
	}
	if value < m.value {
		m.Try(x[:n])
	}
}
