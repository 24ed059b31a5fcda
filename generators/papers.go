package generators

// The papers' families differ only in the ranges that are not [0, 1].
func init() {
	Register(Ranges{"c0": {100, 100}, "d0": {100, 100}}.family("zheng2025",
		"Problem 1 of Zheng et al.: entries in [0, 1], c0 = d0 = 100"))
	Register(Ranges{"weight": {-1, 1}}.family("zhang2020",
		"Example 7 of Y. Zhang et al.: entries in [0, 1], weights in [-1, 1]"))
	Register(Ranges{}.family("zhang2025-p1",
		"Problem 1 of B. Zhang et al.: entries in [0, 1]"))
	Register(Ranges{"C": {-1, 1}, "c0": {-1, 1}}.family("zhang2025-p2",
		"Problem 2 of B. Zhang et al.: entries in [0, 1], numerators in [-1, 1]"))
}
