package problem_test

import (
	"fmt"
	"log"
	"os"

	"github.com/ratiobench/ratiobench/problem"
)

// Read a problem, then evaluate and check a point.
func Example() {
	pr, err := problem.Parse([]byte(`{
		"C": [[1, 0], [0, 1]], "c0": [1, 2],
		"D": [[0, 1], [1, 0]], "d0": [1, 1],
		"A": [[1, 1]], "b": [1], "lb": [0, 0]
	}`))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(pr.Objective([]float64{1, 0}))
	fmt.Println(pr.Violation([]float64{1, 1}))
	// Output:
	// 3
	// 0.5 row 1 of A
}

func ExampleProblem_WriteJSON() {
	pr := problem.Problem{
		Name: "rate", Sense: problem.Max,
		C: [][]float64{{2, 1}}, C0: []float64{0},
		D: [][]float64{{1, 3}}, D0: []float64{1},
		Lower: []float64{0, 0}, Upper: []float64{1, 1},
	}
	if err := pr.WriteJSON(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// {
	//   "name": "rate",
	//   "sense": "max",
	//   "weight": [1],
	//   "C": [
	//     [2, 1]
	//   ],
	//   "c0": [0],
	//   "D": [
	//     [1, 3]
	//   ],
	//   "d0": [1],
	//   "lb": [0, 0],
	//   "ub": [1, 1]
	// }
}
