// A module of its own keeps chroma out of munchlex's dependencies.
module github.com/munchlex/munchlex/tests/bench/chroma

go 1.26.0

require (
	github.com/alecthomas/chroma/v2 v2.27.0
	github.com/munchlex/munchlex v0.0.0-00010101000000-000000000000
	github.com/yuin/goldmark v1.8.7
	github.com/yuin/goldmark-highlighting/v2 v2.0.0-20230729083705-37449abec8cc
)

require github.com/dlclark/regexp2/v2 v2.2.1 // indirect

replace github.com/munchlex/munchlex => ../../..
