//go:build !amd64 || purego

package vec

const useAVX2 = false

// The compiler removes every call of these, because useAVX2 is constant.

const absent = "vec: no AVX2 on this platform"

func dotAVX2(_, _ *float64, _ int) float64                                 { panic(absent) }
func dotsAVX2(_, _ *float64, _ int, _ *[]float64, _ int)                   { panic(absent) }
func combineAVX2(_, _ *float64, _ int, _ *float64, _ *[]float64, _ int)    { panic(absent) }
func mixAVX2(_, _, _ *float64, _ int, _, _ float64)                        { panic(absent) }
func outerAVX2(_ *float64, _ int, _ *float64, _ *[]float64, _ int)         { panic(absent) }
func divideAVX2(_, _, _ *float64, _ int) float64                           { panic(absent) }
func lowerAVX2(_, _ *float64, _ int) float64                               { panic(absent) }
func normsAVX2(_, _ *float64, _ int) (_, _ float64)                        { panic(absent) }
func rangeAVX2(_, _, _ *float64, _ int) (_, _, _ float64)                  { panic(absent) }
func indexAVX2(_ *float64, _ int, _ float64) int                           { panic(absent) }
func leastAVX2(_ *float64, _ int) float64                                  { panic(absent) }
func productsAVX2(_, _, _ *float64, _ int) float64                         { panic(absent) }
func slacksAVX2(_, _, _, _ *float64, _ int) float64                        { panic(absent) }
func stepsToLimitAVX2(_, _, _, _, _ *float64, _ int, _, _ float64) float64 { panic(absent) }
func stepsToZeroAVX2(_, _, _, _ *float64, _ int, _, _, _ float64) float64  { panic(absent) }
