package cli

import (
	"slices"

	"github.com/dustin/go-humanize/english"
	"github.com/spf13/cobra"

	"github.com/pomelo/pomelo/machine/source"
)

// A givenSetting is a flag that is also a setting of a slide, and wins over that.
type givenSetting struct{ name, value string }

// addSetting adds the flag of a setting.
func (f *flags) addSetting(cmd *cobra.Command, name, initial, usage string) {
	if words := source.SettingWords(name); words != nil {
		initial = words[0]
		slices.Sort(words)
		usage += ": " + english.WordSeries(words, "or")
		defer complete(cmd, name, words...)
	}
	cmd.Flags().Var(&value[givenSetting]{new(givenSetting), f.give(name), initial}, name, usage)
}

func (f *flags) addSwitch(cmd *cobra.Command, name, usage string) {
	cmd.Flags().BoolFunc(name, usage, func(text string) error {
		_, err := f.give(name)(text)
		return err
	})
}

func (f *flags) give(name string) func(string) (givenSetting, error) {
	return func(text string) (givenSetting, error) {
		given := givenSetting{name, text}
		f.given = append(f.given, given)
		return given, new(source.Settings).Set(name, text)
	}
}

// override puts the flags that were given over a slide's settings.
func (f *flags) override(s *source.Settings) {
	for _, given := range f.given {
		_ = s.Set(given.name, given.value) // it was checked as it was parsed
	}
}
