package main

import (
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core"
)

func readManual(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile("../../docs/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r", "")
}

// firstGroups returns what each match's group holds, in sorted order and without backquotes.
func firstGroups(pattern, text string) (found []string) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		found = append(found, strings.ReplaceAll(match[1], "`", ""))
	}
	slices.Sort(found)
	return found
}

func TestTheManualAgreesWithTheHelp(t *testing.T) {
	manual := readManual(t, "command.md")
	flagsUnder := func(heading string) []string {
		_, section, _ := strings.Cut(manual, "\n## "+heading+"\n")
		section, _, _ = strings.Cut(section, "\n## ")
		return firstGroups("(?m)^\\| ((?:`-\\w`, )?`--[a-z-]+)", section)
	}
	_, help, _ := callWith("", "--help")
	names := firstGroups(`(?m)^  ([a-z]+) +[A-Z]`, help)
	if described := firstGroups(`(?m)^## munchlex (\w+)`, manual); !slices.Equal(described, names) || len(names) < len(subcommands) {
		t.Errorf("the manual has %v, and the help %v", described, names)
	}
	shared := flagsUnder("Shared flags")
	for _, name := range names {
		_, help, _ := callWith("", name+" --help")
		own := slices.DeleteFunc(firstGroups(`(?m)^ +((?:-\w, )?--[a-z-]+)`, help), func(flag string) bool {
			return flag == "-h, --help" || slices.Contains(shared, flag)
		})
		if described := flagsUnder("munchlex " + name); !slices.Equal(described, own) {
			t.Errorf("for %s, the manual has %q, and the help %q", name, described, own)
		}
	}
}

func TestTheManualGivesTheDefaultLimits(t *testing.T) {
	var described core.Limits
	for _, row := range regexp.MustCompile("(?m)^\\| `(\\w+)` \\| ([\\d,]+) \\| ").FindAllStringSubmatch(readManual(t, "limits.md"), -1) {
		value, _ := strconv.Atoi(strings.ReplaceAll(row[2], ",", ""))
		// One bounds a scan, and the other only the JavaScript engine, so neither is among a grammar's limits.
		if !described.Set(row[1], value) && row[1] != tokenLength && row[1] != "memory" {
			t.Errorf("no limit is called %s", row[1])
		}
	}
	if want := (core.Limits{}).OrDefaults(); described != want {
		t.Errorf("the manual has %+v, and not %+v", described, want)
	}
}

func TestARunOfOverflowsIsOneError(t *testing.T) {
	status, _, stderr := callWith(strings.Repeat("{", 1000)+strings.Repeat("\n", 101)+strings.Repeat("{", 100), "tokens -l javascript --limit stackDepth=50")
	if lines := firstGroups(`<stdin>:(\d+):.*stackDepth`, stderr); status != 1 || !slices.Equal(lines, []string{"1", "102"}) {
		t.Errorf("status %d, with errors on the lines %v", status, lines)
	}
}
