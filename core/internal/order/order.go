// Package order sorts as package slices does, with one copy of the code for all types. Each type that slices sorts
// adds about 3 KB to the gzipped engine.wasm, which only a hot loop is worth.
package order

import (
	"cmp"
	"iter"
	"slices"
	"sort"
)

// SortFunc is stable.
func SortFunc[T any](list []T, compare func(x, y T) int) {
	sort.SliceStable(list, func(i, j int) bool { return compare(list[i], list[j]) < 0 })
}

// Sort puts the least first.
func Sort[T cmp.Ordered](list []T) {
	sort.Slice(list, func(i, j int) bool { return list[i] < list[j] })
}

// Sorted collects values, the least first.
func Sorted[T cmp.Ordered](values iter.Seq[T]) []T {
	list := slices.Collect(values)
	Sort(list)
	return list
}
