package generators_test

import (
	"fmt"
	"log"

	"github.com/ratiobench/ratiobench/generators"
)

// The first column of A starts as NumPy's RandomState(1) does.
func ExampleGenerate() {
	pr, err := generators.Generate("zhang2025-p1", 3, 20, 100, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(pr.Name, pr.A[0][0], pr.A[1][0])
	// Output: zhang2025-p1-p3-m20-n100-s1 0.417022004702574 0.7203244934421581
}

func ExampleUniform() {
	family, err := generators.Uniform("wide", generators.Ranges{"A": {1, 3}, "b": {10, 10}})
	if err != nil {
		log.Fatal(err)
	}
	pr, err := family.Generate(2, 1, 2, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4f x ≤ %v\n", pr.A, pr.B)
	// Output: [[1.8340 2.4406]] x ≤ [10]
}

func ExampleExample() {
	pr, err := generators.Example("zhang2020-1")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s %.3f\n", pr.Sense, pr.Objective([]float64{0, 1}))
	// Output: max 3.575
}
