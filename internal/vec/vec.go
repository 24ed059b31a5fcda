// Package vec holds the vector loops of the solvers.
package vec

// Dot returns Σ x[i]·y[i] over the length of x.
func Dot(x, y []float64) (sum float64) {
	for i, v := range x {
		sum += float64(v * y[i])
	}
	return sum
}
