package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// lineList is the value of --mark: numbers and ranges, as in 1-3,7.
type lineList []int

const mostMarked = 1_000_000

func (l *lineList) Set(text string) error {
	for item := range strings.SplitSeq(text, ",") {
		from, to := item, item
		if i := strings.IndexAny(item, "-:"); i > 0 {
			from, to = item[:i], item[i+1:]
		}
		first, errFirst := strconv.Atoi(strings.TrimSpace(from))
		last, errLast := strconv.Atoi(strings.TrimSpace(to))
		switch {
		case errFirst != nil || errLast != nil:
			return errors.New("expected lines and ranges of them, as in 1-3,7")
		case last < first:
			return fmt.Errorf("the range %s runs backwards", item)
		case last-first >= mostMarked-len(*l):
			return fmt.Errorf("at most %d lines can be marked", mostMarked)
		}
		for n := range last - first + 1 {
			*l = append(*l, first+n)
		}
	}
	return nil
}

func (*lineList) String() string { return "" }
func (*lineList) Type() string   { return "lines" }
