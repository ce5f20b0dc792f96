package jsmodule

// Bytes are spelt in printable ASCII, so that a bundle compresses as well as the bytes would: base64 hides
// their repeats, and minifiers write other characters as long escapes. wasm/scanner/spelling.wat and js/bridge/spelling.ts read the spelling.
//
// A small byte is one digit. Any other is two, and then takes with it a small second byte of a varint.
const (
	digits      = 92
	firstDigit  = '#'
	zeroDigit   = 'e' // the commonest numbers get letters that are common in the code around them
	singleDigit = 72  // the numbers below this
	twoDigits   = singleDigit + (digits-singleDigit)*digits
)

// Spell returns a JavaScript string literal that stands for data.
func Spell(data []byte) string {
	var spelt []byte
	put := func(digit int) { spelt = append(spelt, byte(firstDigit+(zeroDigit-firstDigit+digit)%digits)) }
	for i := 0; i < len(data); i++ {
		n := int(data[i])
		if n >= 128 && i+1 < len(data) && data[i+1] > 0 && n+128*int(data[i+1]) < twoDigits {
			i++
			n += 128 * int(data[i])
		}
		if n >= singleDigit {
			put(singleDigit + (n-singleDigit)/digits)
			n = (n - singleDigit) % digits
		}
		put(n)
	}
	return quote(string(spelt))
}
