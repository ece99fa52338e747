// Pomelo shows the Sliced POM at work, in a window.
package main

import (
	"os"

	"github.com/pomelo/pomelo/gui"
)

func main() { os.Exit(gui.Main(os.Args[1:])) }
