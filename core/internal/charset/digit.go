package charset

// DigitValue counts ASCII letters as digits up to base 36, and gives 36 for anything else.
func DigitValue(b byte) int {
	switch lower := b | 0x20; {
	case '0' <= b && b <= '9':
		return int(b - '0')
	case 'a' <= lower && lower <= 'z':
		return int(lower-'a') + 10
	}
	return 36
}
