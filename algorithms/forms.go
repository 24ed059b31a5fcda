package algorithms

import (
	"math"

	"github.com/ratiobench/ratiobench/internal/vec"
)

// An affine is the function coef·x + constant.
type affine struct {
	coef     []float64
	constant float64
	// mass is the most that its absolute terms sum to on the feasible set's box.
	// Rounding errors in working with it are a few roundoffs times that.
	mass float64
}

const roundoff = 0x1p-52

func (f affine) at(x []float64) float64 { return vec.Dot(f.coef, x) + f.constant }

// mix sets f to a·g + b·h, in its own memory.
func (f *affine) mix(a float64, g affine, b float64, h affine) {
	vec.Mix(f.coef, a, g.coef, b, h.coef)
	f.constant = float64(a*g.constant) + float64(b*h.constant)
	f.mass = float64(math.Abs(a)*g.mass) + float64(math.Abs(b)*h.mass)
}

// plus returns f + b·g in new memory.
func (f affine) plus(b float64, g affine) affine {
	sum := affine{coef: make([]float64, len(f.coef))}
	sum.mix(1, f, b, g)
	return sum
}

// forms is a list of affine functions of the same variables, worked on together.
type forms struct {
	rows     [][]float64
	constant []float64
	// Where the functions are many or the variables few, the loops run faster
	// down the columns. Magnitudes are the columns' absolute values.
	columns, magnitudes [][]float64
}

func newForms(rows [][]float64, constant []float64, n int) *forms {
	f := &forms{rows: rows, constant: make([]float64, vec.Pad(len(rows)))}
	copy(f.constant, constant)
	if len(rows) > n {
		f.transpose(n)
	}
	return f
}

func (f *forms) transpose(n int) {
	f.columns = matrix(n, len(f.constant))
	for j, column := range f.columns {
		for i, row := range f.rows {
			column[i] = row[j]
		}
	}
}

// at sets dst to the functions' values at x.
func (f *forms) at(dst, x []float64) {
	if f.columns != nil {
		vec.Combine(dst, f.constant, x, f.columns)
		return
	}
	vec.Dots(dst, x, f.rows)
	vec.AddScaled(dst[:len(f.rows)], 1, f.constant)
}

// spread sets dst to how far each function can be from its value at the
// centre of a box, given the box's half-widths.
func (f *forms) spread(dst, half []float64) {
	if f.magnitudes == nil {
		if f.columns == nil {
			f.transpose(len(half))
		}
		f.magnitudes = matrix(len(half), len(f.constant))
		for j, column := range f.columns {
			for i, a := range column {
				f.magnitudes[j][i] = math.Abs(a)
			}
		}
	}
	vec.Combine(dst, nil, half, f.magnitudes)
}

// addGradient adds the gradient of Σ weight[i]·(function i) to dst, using scratch of the same length.
func (f *forms) addGradient(dst, scratch, weight []float64) {
	if len(f.rows) <= len(dst) {
		vec.Combine(dst, dst, weight, f.rows)
		return
	}
	vec.Dots(scratch, weight, f.columns)
	vec.AddScaled(dst, 1, scratch)
}

// matrix returns zeroed rows that share one allocation.
func matrix(rows, columns int) [][]float64 {
	memory, m := make([]float64, rows*columns), make([][]float64, rows)
	for i := range m {
		m[i] = memory[i*columns : (i+1)*columns : (i+1)*columns]
	}
	return m
}

// allocate points each of the vectors at n zeros, out of one allocation.
func allocate(n int, vectors ...*[]float64) {
	memory := make([]float64, n*len(vectors))
	for k, vector := range vectors {
		*vector = memory[k*n : (k+1)*n : (k+1)*n]
	}
}
