// A module of its own keeps participle out of munchlex's dependencies.
module github.com/munchlex/munchlex/examples/participle

go 1.26.0

require github.com/munchlex/munchlex v0.0.0

require github.com/alecthomas/participle/v2 v2.1.4

replace github.com/munchlex/munchlex => ../..
