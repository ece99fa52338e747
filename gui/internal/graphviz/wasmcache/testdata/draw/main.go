// Draw starts as Pomelo's programs do, prints its TMPDIR, and lays out a graph.
package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/goccy/go-graphviz"

	"github.com/pomelo/pomelo/gui/internal/graphviz/wasmcache"
)

func init() { wasmcache.Restore() }

func main() {
	fmt.Println(os.LookupEnv("TMPDIR"))
	ctx := context.Background()
	g, err := graphviz.New(ctx)
	if err != nil {
		log.Fatal(err)
	}
	graph, err := graphviz.ParseBytes([]byte("digraph { a -> b }"))
	if err != nil {
		log.Fatal(err)
	}
	if err := g.Render(ctx, graph, "plain", os.Stdout); err != nil {
		log.Fatal(err)
	}
}
