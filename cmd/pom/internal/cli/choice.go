package cli

import (
	"fmt"
	"maps"
	"slices"

	"github.com/dustin/go-humanize/english"
	"github.com/spf13/cobra"
)

// choice adds a flag that takes one of a few words.
func choice[T any](cmd *cobra.Command, target *T, flag, initial, usage string, meanings map[string]T) {
	words := slices.Sorted(maps.Keys(meanings))
	list := english.WordSeries(words, "or")
	cmd.Flags().Var(&value[T]{target, func(word string) (T, error) {
		meaning, ok := meanings[word]
		if !ok {
			return meaning, fmt.Errorf("expected %s", list)
		}
		return meaning, nil
	}, initial}, flag, usage+": "+list)
	complete(cmd, flag, words...)
}

// names are meanings that are their own words.
func names[T ~string](all []T) map[string]T {
	meanings := map[string]T{}
	for _, meaning := range all {
		meanings[string(meaning)] = meaning
	}
	return meanings
}

func themeFlag(cmd *cobra.Command, dark, grey *bool) {
	themes := []string{"dark", "light", "print"}
	cmd.Flags().Var(&value[bool]{dark, func(word string) (bool, error) {
		if !slices.Contains(themes, word) {
			return false, fmt.Errorf("expected %s", english.WordSeries(themes, "or"))
		}
		*grey = word == "print"
		return word == "dark", nil
	}, "light"}, "theme", "the `THEME`: "+english.WordSeries(themes, "or"))
	complete(cmd, "theme", themes...)
}
