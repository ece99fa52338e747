// Pom runs λ-terms on the Sliced POM from the command line. See "pom --help".
package main

import (
	"os"

	"github.com/pomelo/pomelo/cmd/pom/internal/cli"
)

func main() { os.Exit(cli.Main()) }
