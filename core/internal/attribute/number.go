package attribute

import (
	"errors"
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core/internal/charset"
)

// ParseInteger reads a sign and digits, among which _ means nothing. If base is 0, the prefixes
// 0x, 0o and 0b choose it, and otherwise it is 10.
func ParseInteger(text string, base int) (int64, error) {
	sign, digits := cutSign(strings.ReplaceAll(text, "_", ""))
	if len(digits) > 2 && digits[0] == '0' {
		if i := strings.IndexByte("xXoObB", digits[1]); i >= 0 {
			if prefixed := [...]int{16, 8, 2}[i/2]; base == 0 || base == prefixed {
				base, digits = prefixed, digits[2:]
			}
		}
	}
	if base == 0 {
		base = 10
	}
	// ParseInt stops at an overflow, and would not see a bad digit after it.
	for i := range len(digits) {
		if charset.DigitValue(digits[i]) >= base {
			return 0, strconv.ErrSyntax
		}
	}
	return strconv.ParseInt(sign+digits, base, 64)
}

// ParseReal reads a decimal number, which may have a sign, a fraction and an exponent. It has no use for a base.
func ParseReal(text string, _ int) (float64, error) {
	text = strings.ReplaceAll(text, "_", "")
	if strings.TrimLeft(text, "0123456789+-.eE") != "" {
		return 0, strconv.ErrSyntax
	}
	return strconv.ParseFloat(text, 64)
}

func cutSign(text string) (sign, rest string) {
	if text != "" && (text[0] == '-' || text[0] == '+') {
		return text[:1], text[1:]
	}
	return "", text
}

// ranged returns the value of text, or the default and a message.
func ranged[N int64 | float64](text string, bounds []string, what string, base int, parse func(string, int) (N, error)) (N, string) {
	var limits [3]N
	for i := range min(len(bounds), len(limits)) {
		limits[i], _ = parse(bounds[i], 0)
	}
	value, err := parse(text, base)
	switch {
	case err != nil && !errors.Is(err, strconv.ErrRange):
		return limits[2], "this is not " + what
	case len(bounds) >= 2 && (err != nil || value < limits[0] || value > limits[1]):
		return limits[2], "this number is out of range: it must be from " + bounds[0] + " to " + bounds[1]
	case err != nil:
		return limits[2], "this number is out of range: it does not fit in 64 bits"
	}
	return value, ""
}
