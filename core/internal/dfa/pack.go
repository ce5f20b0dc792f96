package dfa

import "encoding/binary"

// Pack appends a sorted set to key as its differences, most of which take a byte.
func Pack[State ~int32](key []byte, set []State) []byte {
	previous := State(0)
	for _, s := range set {
		key, previous = binary.AppendUvarint(key, uint64(s-previous)), s
	}
	return key
}

// Unpack appends to set the states that [Pack] put in key.
func Unpack[State ~int32](set []State, key string) []State {
	state, shift := State(0), 0
	for i := range len(key) {
		state += State(key[i]&0x7F) << shift
		if shift += 7; key[i] < 0x80 {
			set, shift = append(set, state), 0
		}
	}
	return set
}
