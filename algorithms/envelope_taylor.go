package algorithms

import (
	"math"

	"github.com/ratiobench/ratiobench/internal/vec"
	"github.com/ratiobench/ratiobench/lpcore"
)

// taylor is envelope's bound for many ratios of few variables. It branches on x,
// and bounds the whole sum by one quadratic, in which the ratios' curvatures cancel.
//
// About an origin at which a ratio N/D is r and its denominator D₀, with
// u = ∇N - r·∇D and a step δ, it is exactly
//
//	r + u·δ/D₀ - (u·δ)(∇D·δ)/(D₀·D)
//
// The last factor 1/(D₀·D) is within w ± Δ on the box, and the error of taking w
// is at most Δ·(τ·(u·δ)² + (∇D·δ)²/τ)/2 for any τ > 0. That is of third order in
// the box's size, and the bound is exact at the origin, which is the incumbent
// or as near it as the box allows.
type taylor struct {
	*Search
	*limits
	lp      *lpcore.LP
	local   *descent
	model   *quadratic
	mixture *mixture
	plane   affine
	blame   []float64 // for each axis, its share of the model's error for a unit width

	topMass, bottomMass []float64
	u                   [][]float64 // a column for each variable
	// For each ratio: 1/D₀, and the weights of (u·δ)(∇D·δ), (u·δ)² and (∇D·δ)².
	reciprocal, cross, uSquare, dSquare []float64
	work, blended                       []float64
}

// maxTangents limits the LPs for one node.
const maxTangents = 10

func newTaylor(s *Search) *taylor {
	n, p := len(s.reach), len(s.top)
	m := &taylor{
		Search: s, limits: newLimits(s), lp: s.NewLP(), local: newDescent(s),
		u: matrix(n, p), model: newQuadratic(n), mixture: newMixture(n, maxTangents),
	}
	allocate(p, &m.topMass, &m.bottomMass, &m.reciprocal, &m.cross, &m.uSquare, &m.dSquare)
	m.work, m.blended = m.local.work, m.local.pull
	allocate(n, &m.plane.coef, &m.blame)
	s.numerators.spread(m.topMass, s.reach)
	s.denominators.spread(m.bottomMass, s.reach)
	return m
}

func (m *taylor) Root() Box { return m.VariableBox(m.lp) }

func (m *taylor) Bound(node *Node) float64 {
	if !m.measure(node.Box) {
		return inf
	}
	if node.Parent > -inf {
		m.lp.SetBasis(&node.basis)
	}
	m.lp.SetBox(node.Lower, node.Upper)
	m.local.catchUp()
	origin := m.model.origin
	for j := range origin {
		origin[j] = max(node.Lower[j], min(m.local.x[j], node.Upper[j]))
	}
	if !m.expand(node.Box) {
		least, x := m.minimise(m.lp, affine{}, inf)
		if x == nil {
			return least
		}
		if copy(origin, x); !m.expand(node.Box) {
			return -inf
		}
	}
	m.model.convexify(node.Box)
	m.blur = blurRoundoffs * roundoff * m.model.mass
	bound := max(node.Parent, m.minimiseModel(node))
	m.lp.SaveBasis(&node.basis)
	return bound
}

// minimiseModel bounds the model over the node by its tangent planes, which it
// places by simplicial decomposition, and shrinks the box by them.
func (m *taylor) minimiseModel(node *Node) float64 {
	bound, mix := -inf, m.mixture
	mix.count = 0
	m.model.tangent(&m.plane, m.model.origin)
	for range maxTangents {
		least, x := m.minimise(m.lp, m.plane, m.value)
		if bound = max(bound, least); x == nil || m.value-bound <= m.Eps {
			break
		}
		if _, emptied := keepBelow(node.Box, 1, m.plane, m.value+float64(4*roundoff*m.plane.mass)); emptied {
			return inf
		}
		mix.add(x)
		m.Try(x)
		value := mix.minimise(m.model, &m.plane, (m.value-bound)/50)
		if value < m.value-m.Eps && value-bound < (m.value-value)/4 {
			break // no tangent can close this node
		}
	}
	if mix.count > 0 && m.value-bound > m.Eps {
		m.local.toward(mix.x)
	}
	return bound
}

// expand builds the model about its origin. It reports false if a denominator is too small there.
func (m *taylor) expand(box Box) bool {
	q, p := m.model, len(m.Floor)
	q.constant = m.evaluate(q.origin)
	if vec.Mix(m.work[:p], 2, m.bottom, -1, m.Floor); !(vec.Least(m.work[:p]) > 0) {
		return false
	}
	ratios, tops, bottoms := m.top, m.numerators.columns, m.denominators.columns
	clear(m.uSquare)
	clear(m.dSquare)
	for j, u := range m.u {
		vec.Products(u, ratios, bottoms[j])
		vec.Mix(u, 1, tops[j], -1, u)
		square := box.Width(j) * box.Width(j)
		vec.Products(m.work, u, u)
		vec.AddScaled(m.uSquare, square, m.work)
		vec.Products(m.work, bottoms[j], bottoms[j])
		vec.AddScaled(m.dSquare, square, m.work)
	}
	m.weigh()
	for j, u := range m.u {
		q.slope[j] = vec.Dot(u, m.reciprocal)
		row, rest := q.curve[j][:j+1], m.scratch[:j+1]
		vec.Dots(row, m.blend(m.uSquare, u, bottoms[j]), m.u[:j+1])
		vec.Dots(rest, m.blend(m.dSquare, bottoms[j], u), bottoms[:j+1])
		vec.Mix(row, -1, row, -1, rest)
		for k, entry := range row {
			q.curve[k][j] = entry
		}
	}
	return true
}

// blend returns square·own + cross·other, entry by entry.
func (m *taylor) blend(square, own, other []float64) []float64 {
	vec.Products(m.blended, square, own)
	vec.Products(m.work, m.cross, other)
	vec.AddScaled(m.blended, 1, m.work)
	return m.blended
}

// weigh turns the squared lengths of u and ∇D into the weights of the model,
// and finds the mass that covers its rounding errors.
func (m *taylor) weigh() {
	var evaluation, summation float64
	n := float64(len(m.reach) + 4)
	for i := range m.Floor {
		size, bottomMass := math.Abs(m.top[i]), m.bottomMass[i]+math.Abs(m.denominators.constant[i])
		leeway := float64(2 * n * roundoff * bottomMass)
		low, high := max(m.lowBottom[i]-leeway, m.Floor[i]), m.highBottom[i]+leeway
		reciprocal := 1 / m.bottom[i]
		scale := 0.25 * reciprocal / (low * high)
		m.reciprocal[i], m.cross[i] = reciprocal, (high+low)*scale
		u, d := m.uSquare[i]+1e-140, m.dSquare[i]+1e-140
		slack := (high - low) * scale / math.Sqrt(u*d)
		m.uSquare[i], m.dSquare[i] = slack*d, slack*u

		bend := 1 + float64(8*m.cross[i]*m.bottom[i]*(high-low))
		evaluation += float64((m.topMass[i] + math.Abs(m.numerators.constant[i]) + float64(size*bottomMass)) * reciprocal * bend)
		summation += size + float64((float64(2*m.halfTop[i])+float64(size*(high-low)))*reciprocal*bend)
	}
	m.model.mass = float64(n/2*evaluation) + float64((float64(len(m.Floor)/16)+n)*summation) + math.Abs(m.Problem.Constant)
}

// Branch bisects the axis that most widens the denominators of the ratios that bend most.
func (m *taylor) Branch(node *Node) (axis int, at float64) {
	for i := range m.Floor {
		low, high := m.lowBottom[i], m.highBottom[i]
		swing := m.halfTop[i] + float64(math.Abs(m.local.ratio[i])*(high-low))
		m.work[i] = swing * (high - low) / (low * low * high)
	}
	vec.Dots(m.blame, m.work, m.denominators.magnitudes)
	for j, blame := range m.blame {
		if node.Width(j)*blame > node.Width(axis)*m.blame[axis] {
			axis = j
		}
	}
	return axis, node.Middle(axis)
}
