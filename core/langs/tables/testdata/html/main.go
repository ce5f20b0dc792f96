// Command html names one language.
package main

import "github.com/munchlex/munchlex/core/langs/tables"

func main() { println(tables.Html().Info().Name) }
