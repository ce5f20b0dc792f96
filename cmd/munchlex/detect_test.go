package main

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func TestAPipeIsDetectedHoweverItArrives(t *testing.T) {
	long := "[" + strings.Repeat(`{"a": 1},`+"\n", mostToDetect/9)
	for _, c := range []struct{ text, want string }{
		{"", ""},
		{"\n\n$ ls\n", "shellsession"},
		{"#!/bin/shiny\n", ""},
		{"--- a\n+++ b\n", "diff"},
		{"diff -u a b\n--- a\n+++ b\n", "diff"},
		{"1c1\n< a\n", "diff"},
		{"{\n  \"a\": 1\n}", "json"},
		{"{\"a\": 1}\n{\"a\": 2}\n", "json"},
		{long, "json"},
		{"{\n  \"a\": 1,\n", ""},
		{"[1] 4242\n", ""},
		{"[2024] [INFO] started\n", ""},
		{"*** a\r\n--- b\r\n***************\r\n", "diff"},
		{"[main]\na = 1\n", ""},
	} {
		for _, r := range []io.Reader{strings.NewReader(c.text), iotest.OneByteReader(strings.NewReader(c.text))} {
			g, rest, _ := new(languageFlags).detect(stdinName, r)
			if text, _ := io.ReadAll(rest); g.Info().Name != c.want || string(text) != c.text {
				t.Errorf("%.40q: got %q, and the text %.40q", c.text, g.Info().Name, text)
			}
		}
	}
}

func TestDetectionDoesNotWaitAfterALineThatSettlesIt(t *testing.T) {
	waited := errors.New("it read on")
	for _, line := range []string{
		"started\n", "[12:00] started\n", "{\"a\": 1}\n", "diff --git a/x b/x\n", "[\n1,\n2,\n3,\n",
		"different\n", "commit done\n", "12dogs\n", "--- FAIL: a\nb\n", "fetched 1%\r",
	} {
		_, _, err := new(languageFlags).detect(stdinName, io.MultiReader(strings.NewReader(line), iotest.ErrReader(waited)))
		if errors.Is(err, waited) {
			t.Errorf("%q: %v", line, err)
		}
	}
}

func TestAllThatHasArrivedMustBeJSON(t *testing.T) {
	for _, text := range []string{"[1]\n[main] started\n", "[[1]]\n[1] \"a\"\n", "[" + strings.Repeat("1,\n", 3*chunkSize) + "None]"} {
		if g, _, _ := new(languageFlags).detect(stdinName, strings.NewReader(text)); g != nil {
			t.Errorf("%.40q: got %s", text, g.Info().Name)
		}
	}
}
