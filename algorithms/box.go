package algorithms

import "github.com/ratiobench/ratiobench/internal/vec"

// A Box is a product of intervals.
type Box struct{ Lower, Upper []float64 }

func newBox(dim int) (b Box) {
	allocate(dim, &b.Lower, &b.Upper)
	return b
}

// Width returns the length of the interval on one axis.
func (b Box) Width(axis int) float64 { return b.Upper[axis] - b.Lower[axis] }

// Middle returns the midpoint of the interval on one axis.
func (b Box) Middle(axis int) float64 { return float64(0.5 * (b.Lower[axis] + b.Upper[axis])) }

// LongestEdge returns the first axis of the greatest width.
func (b Box) LongestEdge() (axis int) {
	for j := range b.Lower {
		if b.Width(j) > b.Width(axis) {
			axis = j
		}
	}
	return axis
}

func (b Box) copyFrom(other Box) {
	copy(b.Lower, other.Lower)
	copy(b.Upper, other.Upper)
}

// halve sets the box's centre and half-widths.
func (b Box) halve(centre, half []float64) {
	vec.Mix(centre, 0.5, b.Upper, 0.5, b.Lower)
	vec.Mix(half, 0.5, b.Upper, -0.5, b.Lower)
}

// A bisector is the branching rule that cuts the longest edge at its midpoint.
type bisector struct{}

func (bisector) Branch(node *Node) (axis int, at float64) {
	axis = node.LongestEdge()
	return axis, node.Middle(axis)
}
