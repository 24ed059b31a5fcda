package vec

import (
	"math"
	"slices"
	"testing"
)

func TestLoopsOnWorkedCases(t *testing.T) {
	inf := math.Inf(1)
	x, y := []float64{1, -2, 3, 0, 4}, []float64{2, 1, -1, 4, 2}
	lower, upper := []float64{0, -4, 1, -1, 0}, []float64{4, 1, 2, 1, 5}
	for _, c := range []struct {
		name string
		loop func(dst []float64) float64 // dst starts as y
		dst  []float64
		want float64
	}{
		{"Dot", func([]float64) float64 { return Dot(x, y) }, y, 5},
		{"Least", Least, y, -1},
		{"Index", func([]float64) float64 { return float64(Index(y, 2) + 10*Index(x, 4) + Index(x, 9)) }, y, 39},
		{"Combine", func(d []float64) float64 { Combine(d, nil, []float64{2, -1}, [][]float64{x, y}); return 0 }, []float64{0, -5, 7, -4, 6}, 0},
		{"Outer", func(d []float64) float64 { Outer(x, []float64{2}, [][]float64{d}); return 0 }, []float64{4, -3, 5, 4, 10}, 0},
		{"Divide", func(d []float64) float64 { return Divide(d, x, y) }, []float64{0.5, -2, -3, 0, 2}, -2.5},
		{"Lower", func(d []float64) float64 { return Lower(d, x) }, []float64{1, -2, -1, 0, 2}, 0},
		{"Norms", func([]float64) float64 { a, b := Norms(x, upper); return 100*a + b }, y, 432},
		{"Range", func([]float64) float64 { a, b, c := Range(x, lower, upper); return 1e4*a + 100*b + c }, y, 13805},
		{"Products", func(d []float64) float64 { return Products(d, x, y) }, []float64{2, -2, -3, 0, 8}, -3},
		{"Slacks", func(d []float64) float64 { return Slacks(d, x, lower, upper) }, []float64{1, 2, -1, 1, 1}, -1},
		{"StepsToLimit", func(d []float64) float64 { return StepsToLimit(d, x, y, lower, upper, 1, 0) }, []float64{2, 4, 3, 0.5, 1}, 0.5},
		{"StepsToZero", func(d []float64) float64 { return StepsToZero(d, x, y, []float64{1, 1, 1, 0, 1}, 1, 1, 0) }, []float64{1, 1, inf, inf, 2.5}, 1},
	} {
		dst := slices.Clone(y)
		if got := c.loop(dst); got != c.want || !slices.Equal(dst, c.dst) {
			t.Errorf("%s gave %v and %v, want %v and %v", c.name, got, dst, c.want, c.dst)
		}
	}
}
