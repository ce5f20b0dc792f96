package main

import (
	"io"
	"os"
	"strings"
	"syscall"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func savedIn(e encoding.Encoding) func(string) string {
	return func(text string) string {
		saved, _ := e.NewEncoder().String(text)
		return saved
	}
}

var encodings = map[string]func(string) string{
	"UTF-8 with a mark":    savedIn(unicode.UTF8BOM),
	"UTF-16LE":             savedIn(utf16LE.encoding),
	"UTF-16BE":             savedIn(utf16BE.encoding),
	"UTF-16LE with a mark": savedIn(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
	"UTF-16BE with a mark": savedIn(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
	"UTF-32LE with a mark": savedIn(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
}

var layouts = map[string]func(string) string{
	"CRLF":            strings.NewReplacer("\n", "\r\n").Replace,
	"CR":              strings.NewReplacer("\n", "\r").Replace,
	"tabs":            strings.NewReplacer(" ", "\t").Replace,
	"trailing blanks": strings.NewReplacer("\n", " \t\n").Replace,
	"no last newline": func(text string) string { return strings.TrimSuffix(text, "\n") },
}

var cleanFiles = map[string]string{
	"g.munch":    "extends \"base.munch\"\n# words\n[a-zé]+ -> name\n",
	"base.munch": "digit = [0-9]\n{digit}+ -> number\n\\s+ -> skip\n",
	"g.l":        "%option noyywrap\nD [0-9]\n%%\n{D}+ printf(\"<%s>\",yytext);\né ;\n%%\n",
	"g.jj":       "PARSER_BEGIN(P)\nclass P {}\nPARSER_END(P)\nTOKEN : { <NUMBER: ([\"0\"-\"9\"])+> }\n",
	"g.txt":      "S -> a S | b\n",
	"theme.json": "{\n\"tokenColors\": [{\"scope\": \"string\", \"settings\": {\"foreground\": \"#123456\"}}]\n}\n",
	"in.txt":     "café 12\nthé 345\n",
	"in.py":      "x = 'café'\n",
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	calls := []string{
		"tokens -g g.munch in.txt", "check g.munch g.l g.jj", "run g.l in.txt", "convert g.l", "convert g.jj",
		"highlight -f html -t theme.json in.py", "explain -g g.munch", "explain --right-linear g.txt", "build g.munch -o g.mlx",
	}
	results := func(t *testing.T, save func(string) string, inputsToo bool) (all []string) {
		t.Helper()
		files := map[string]string{}
		for name, text := range cleanFiles {
			if files[name] = text; inputsToo || !strings.HasPrefix(name, "in.") {
				files[name] = save(text)
			}
		}
		inFolder(t, files)
		for _, args := range calls {
			status, stdout, stderr := callWith("", args)
			if all = append(all, stdout); status != 0 || stderr != "" {
				t.Errorf("%s: status %d: %s", args, status, stderr)
			}
		}
		table, _ := os.ReadFile("g.mlx")
		all[len(all)-1] = string(table)
		return all
	}
	want := results(t, strings.Clone, true)
	// An input's layout is part of its text, and shows in the output.
	for inputsToo, ways := range map[bool]map[string]func(string) string{true: encodings, false: layouts} {
		for name, save := range ways {
			t.Run(name, func(t *testing.T) {
				for i, got := range results(t, save, inputsToo) {
					if got != want[i] {
						t.Errorf("%s\ngot  %q\nwant %q", calls[i], got, want[i])
					}
				}
			})
		}
	}
}

func TestCodePages(t *testing.T) {
	inFolder(t, map[string]string{
		"g.munch": "[a-zé]+ -> name\n\\s+ -> skip\n. -> other", "latin.munch": "[a-z\xE9]+ -> name", "copy.l": "%%\na ;\n",
		"half.munch": "\xFF\xFEa\x00\n\x00\x00\xD8",
	})
	const word = "1:1\tname\t\"é\"\n"
	for _, c := range []struct {
		args, stdin    string
		status         int
		stdout, stderr string // parts of them; "" means that stderr is empty
	}{
		{"tokens -g g.munch --encoding windows-1252", "\xE9", 0, word, ""},
		{"tokens -g g.munch --encoding cp850", "\x82", 0, word, ""},
		{"tokens -g g.munch --encoding utf-16le", "\xE9\x00", 0, word, ""},
		{"tokens -g g.munch --encoding windows-1252", "\uFEFFé", 0, word, ""},
		{"tokens -g latin.munch --encoding windows-1252", "\xE9", 0, word, ""},
		{"tokens -g g.munch", "a\r\né\xE9b\xE9", 0, "2:3\tother\t\"\\xe9\"\n2:4\t", "<stdin>:2:3: warning: the byte 0xE9 is not valid UTF-8"},
		{"tokens -g g.munch", "a\r\xC3", 0, "2:1\tother", "<stdin>:2:1: warning: the byte 0xC3"},
		{"tokens -g g.munch --encoding utf-8", "\xE9", 0, "\"\\xe9\"", ""},
		{"tokens -g g.munch", "\uFFFD a\x00bc\x00", 0, "1:9\tother", ""},
		{"tokens -g g.munch", savedIn(utf16LE.encoding)("日本語の文章\n日本語\n"), 0, "", "give --encoding utf-16le"},
		{"tokens -g g.munch --encoding shift_jis", "a\n\x81", 0, "", "<stdin>:2:1: warning: this is not a character in shift_jis"},
		{"tokens -g g.munch --encoding klingon", "", 2, "", "no encoding is called klingon"},
		{"highlight -l python", "'\xE9'", 0, "", "--encoding windows-1252"},
		{"run copy.l", "a\xE9\x00", 0, "\xE9\x00", ""},
		{"run copy.l --encoding bytes", "\xFF\xFEab", 0, "\xFF\xFEb", ""},
		{"check latin.munch", "", 2, "", "latin.munch:1:5: error: the grammar is not valid UTF-8"},
		{"check latin.munch --encoding utf-16le", "", 2, "", "the grammar is not valid UTF-8"},
		{"check half.munch", "", 2, "", "half.munch:2:1: error: this is not a character in utf-16le"},
	} {
		for _, stdin := range []io.Reader{strings.NewReader(c.stdin), iotest.OneByteReader(strings.NewReader(c.stdin))} {
			if _, whole := stdin.(*strings.Reader); !whole && strings.Contains(c.stdin, "\x00") {
				continue // NULs are judged by the first read
			}
			var stdout, stderr strings.Builder
			status := execute(strings.Fields(c.args), stdin, &stdout, &stderr)
			if status != c.status || !strings.Contains(stdout.String(), c.stdout) ||
				!strings.Contains(stderr.String(), c.stderr) || c.stderr == "" && stderr.Len() > 0 {
				t.Errorf("%s on %q: %d %q %q", c.args, c.stdin, status, &stdout, &stderr)
			}
		}
	}
}

type failingWriter struct{ err error }

func (w failingWriter) Write([]byte) (int, error) { return 0, w.err }

func TestOutputThatFails(t *testing.T) {
	inFolder(t, cleanFiles)
	for _, args := range []string{
		"tokens -g g.munch in.txt", "tokens -g g.munch --trace in.txt", "run g.l in.txt", "convert g.l", "highlight in.py",
		"highlight -f html in.py", "explain a", "equiv a a", "match a a", "langs", "--help", "--version", "completion bash",
	} {
		var stderr strings.Builder
		if status := execute(strings.Fields(args), nil, failingWriter{syscall.EPIPE}, &stderr); status != 0 || stderr.Len() > 0 {
			t.Errorf("%s into a closed pipe: %d %q", args, status, &stderr)
		}
		status := execute(strings.Fields(args), nil, failingWriter{syscall.ENOSPC}, &stderr)
		if status != 2 || stderr.String() != "munchlex: "+syscall.ENOSPC.Error()+"\n" {
			t.Errorf("%s onto a full disk: %d %q", args, status, &stderr)
		}
	}
	if status := execute([]string{"equiv", "a", "b"}, nil, failingWriter{syscall.EPIPE}, io.Discard); status != 1 {
		t.Errorf("a closed pipe has changed the answer of equiv to %d", status)
	}
}

func TestBadCalls(t *testing.T) {
	inFolder(t, cleanFiles)
	for args, want := range map[string]string{
		"tokens -g g.munch . in.txt": "directory", "tokens -g .": "directory", "check . missing": "missing", "run g.l .": "directory",
		"highlight -l go .": "directory", "convert missing.l": "missing.l", "build g.munch -o missing/g.mlx": "missing/g.mlx",
		"build g.munch -o .": "directory", "langs x": `"x"`, "help x": `"x"`, "help tokens x": `"x"`, "completion x": `"x"`,
		"--version x": `"x"`, "convert g.l g.jj": "1 arg", "check g.munch --limit nesting=0": "1 or more",
	} {
		if status, _, stderr := callWith("", args); status != 2 || !strings.Contains(stderr, want) {
			t.Errorf("%s: %d %q", args, status, stderr)
		}
	}
}
