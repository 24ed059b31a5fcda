package tables

import (
	"math"
	"strconv"
	"strings"
	"unicode"
)

// Missing stands for a number that does not exist.
const Missing = "–"

// Decimals formats a number with that many decimals, or with an exponent if it is huge.
func Decimals(value float64, decimals int) string {
	switch {
	case math.IsNaN(value):
		return Missing
	case math.Abs(value) >= 1e12:
		return Short(value, 4)
	}
	text := strconv.FormatFloat(value, 'f', decimals, 64)
	if strings.Trim(text, "-0.") == "" {
		return strings.TrimPrefix(text, "-")
	}
	return text
}

// Significant formats a number with at least that many significant digits, and
// without an exponent unless it is extreme.
func Significant(value float64, digits int) string {
	if value == 0 || math.IsNaN(value) || math.IsInf(value, 0) {
		return Decimals(value, 0)
	}
	// The exponent is taken after rounding, so that 9.996 becomes 10.0.
	_, power, _ := strings.Cut(strconv.FormatFloat(value, 'e', digits-1, 64), "e")
	exponent, _ := strconv.Atoi(power)
	if exponent < -7 {
		return Short(value, digits)
	}
	return Decimals(value, max(0, digits-1-exponent))
}

// Short formats a number with at most that many significant digits, as in 0.25 or 1e-6.
func Short(value float64, digits int) string {
	if math.IsNaN(value) {
		return Missing
	}
	text := strconv.FormatFloat(value, 'g', digits, 64)
	return strings.NewReplacer("e-0", "e-", "e+0", "e", "e+", "e").Replace(text)
}

// OneLine replaces line breaks and other control characters, which would break
// a table or drive a terminal, with spaces.
func OneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == '\u2028' || r == '\u2029' {
			return ' '
		}
		return r
	}, text)
}
