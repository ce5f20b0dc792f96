package langs_test

import (
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core/langs"
)

func detected(filename, start string) string {
	if g := langs.Detect(filename, []byte(start)); g != nil {
		return g.Info().Name
	}
	return ""
}

func TestDetect(t *testing.T) {
	for _, c := range []struct{ filename, start, want string }{
		{"a.b/types.d.ts", "", "typescript"},
		{"home.blade.php", "", "blade"},
		{"home.page.php", "", "php"},
		{"App.Component.HTML", "", "angular-html"},
		{"HELLO.PAS", "", "pascal"},
		{"Dockerfile.dev", "", "dockerfile"},
		{"Makefile.py", "", "python"},
		{"a.rb", "#!/bin/sh", "ruby"},
		{"", "#!/bin/sh\r\n", "shell"},
		{"run", "\ufeff#! /usr/bin/python3.12 -u\n", "python"},
		{"run.cgi", "#!/usr/bin/env -S -u HOME A=b node --flag", "javascript"},
		{"run", "#!/usr/bin/env\npython", ""},
		{"run", "# python", ""},
		{"go", "", ""},
		{"", "", ""},
	} {
		if got := detected(c.filename, c.start); got != c.want {
			t.Errorf("%q %q: got %q, want %q", c.filename, c.start, got, c.want)
		}
	}
}

func TestEachLanguageIsDetectedByWhatItLists(t *testing.T) {
	for _, name := range langs.Names() {
		info := langs.Get(name).Info()
		for _, file := range info.Files {
			if got := detected(strings.Replace(file, "*", "a", 1), ""); got != name {
				t.Errorf("%s of %s gives %q", file, name, got)
			}
		}
		for _, program := range info.Shebangs {
			if got := detected("", "#!/usr/bin/env "+program); got != name {
				t.Errorf("%s of %s gives %q", program, name, got)
			}
		}
	}
}
