package markdown

// This file decides which lines are shown and what marks them, as js/adapters/blocks/marks.ts does.

import (
	"bytes"
	"cmp"
	"slices"
)

// A word is a stretch of text that gets an element of its own.
type word struct {
	stretch
	class string
}

// lasting has, for each mark, the number of the line before which it stops.
type lasting [len(markNames)]int

func (stops *lasting) extend(set marks, stop int) {
	for bit := range stops {
		if set&(1<<bit) != 0 {
			stops[bit] = max(stops[bit], stop)
		}
	}
}

func (stops *lasting) at(line int) (set marks) {
	for bit, stop := range stops {
		if stop > line {
			set |= 1 << bit
		}
	}
	return set
}

func markRanges(lines []line, ranges []lineRange) {
	slices.SortFunc(ranges, func(a, b lineRange) int { return a.first - b.first })
	var stops lasting
	for i := range lines {
		for ; len(ranges) > 0 && ranges[0].first <= i+1; ranges = ranges[1:] {
			stops.extend(ranges[0].mark, ranges[0].last+1)
		}
		lines[i].marks |= stops.at(i + 1)
	}
}

// markLines returns the lines that are shown, in the memory of those that it is given.
func markLines(lines []line, info *fenceInfo, readsComments, readsMagic bool) []line {
	if len(info.ranges) > 0 {
		markRanges(lines, info.ranges)
	}
	if !readsComments && !readsMagic && info.words == nil {
		return lines
	}
	var (
		shown     = lines[:0]
		stops     lasting
		wordStops = map[string]int{}
		inComment bool
		run       marks // marked, from highlight-start to highlight-end
	)
	for _, l := range lines {
		var notations []notation
		var cuts []stretch
		if readsComments {
			notations, cuts, inComment = l.notations(inComment)
		}
		for _, n := range notations {
			stops.extend(n.marks, len(shown)+n.count)
			if _, isKnown := wordStops[n.word]; n.word != "" && (isKnown || len(wordStops) < mostWords) {
				wordStops[n.word] = len(shown) + n.count
			}
		}
		if readsMagic {
			switch l.magic() {
			case "next-line":
				stops.extend(marked, len(shown)+1)
				continue
			case "start":
				run = marked
				continue
			case "end":
				run = 0
				continue
			}
		}
		if cuts != nil && !l.cutOut(cuts) {
			continue
		}
		var noted []string
		for text, stop := range wordStops {
			if stop > len(shown) {
				noted = append(noted, text)
			}
		}
		l.marks, l.words = l.marks|stops.at(len(shown))|run, wordsIn(l.code(), info.words, noted)
		shown = append(shown, l)
	}
	return shown
}

// wordsIn gives the words of a line, the outer ones first.
func wordsIn(code []byte, byMark map[marks][]string, noted []string) []word {
	plain := find(code, slices.Concat(byMark[marked], noted), "word")
	changed := append(find(code, byMark[inserted], "word inserted"), find(code, byMark[deleted], "word deleted")...)
	if byMark[marked] == nil {
		plain, changed = changed, plain // of two words in one place, the fence's is outside a notation's
	}
	words := append(plain, changed...)
	slices.SortStableFunc(words, func(a, b word) int { return cmp.Or(a.start-b.start, b.end-a.end) })
	return words
}

// find makes one word of those that overlap.
func find(code []byte, texts []string, class string) (words []word) {
	var all []stretch
	for _, text := range texts {
		for at := 0; ; {
			i := bytes.Index(code[at:], []byte(text))
			if i < 0 {
				break
			}
			all, at = append(all, stretch{at + i, at + i + len(text)}), at+i+len(text)
		}
	}
	slices.SortFunc(all, func(a, b stretch) int { return a.start - b.start })
	for _, found := range all {
		if last := len(words) - 1; last >= 0 && found.start < words[last].end {
			words[last].end = max(words[last].end, found.end)
		} else {
			words = append(words, word{found, class})
		}
	}
	return words
}
