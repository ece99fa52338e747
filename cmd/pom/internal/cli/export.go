package cli

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pomelo/pomelo/gui/export"
	"github.com/pomelo/pomelo/machine"
)

func newExport() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "export [flags] (FILE | - | -e TERM) -o PATH",
		Short: "Write one term's run as pictures, a GIF, a web page, LaTeX or DOT",
		Long: `Write one term's run as pictures, a GIF, a web page, LaTeX or DOT.

PNG, SVG and DOT write a folder of step-000.png, … when PATH has no extension.
With an extension, PNG and SVG put several steps on one contact sheet.`,
		Example: `  pom export -e 'add 2 3' -o slides.pdf
  pom export talk.lam --term 2 --principal -o frames
  pom export -e omega --range 0:8 --theme dark -o omega.gif
  pom export -e 'pow 2 20' --steps 1000000 --range 999999 --graph-only -o late.svg`,
	}
	f := addFlags(cmd, fewSteps)
	f.addNormalize(cmd)
	var path string
	var o export.Options
	set := cmd.Flags()
	set.StringVarP(&path, "output", "o", "", "write to `PATH`")
	choice(cmd, &o.Format, "format", "", "the `FORMAT`, if not that of PATH's extension", names(export.Formats()))
	set.Var(&value[*export.Range]{&o.Range, parseRange, ""}, "range", "export steps `A:B`, both included; also A:, :B or one step")
	set.BoolVar(&o.Principal, "principal", false, "keep only the m and e steps")
	set.BoolVar(&o.OnlyMine, "my-code", false, "keep only the steps at which your own code makes a call")
	choice(cmd, &o.Notation, "notation", "auto", "the `NOTATION` of pictures; for LaTeX, plain is the derivation",
		map[string]export.Notation{"auto": export.AutoNotation, "plain": export.Plain, "positive": export.Positive, "both": export.Both})
	set.BoolVar(&o.GraphOnly, "graph-only", false, "leave out the lists, the rule and the title")
	themeFlag(cmd, &o.Dark)
	choice(cmd, &o.Aspect, "aspect", "", "the `SHAPE` of pictures", map[string]export.Aspect{"16:9": export.Wide, "4:3": export.Standard})
	set.Var(&value[float64]{&o.Scale, export.ParseScale, "1"}, "scale", "multiply the size, 1280×720 at 16:9, by `FACTOR`")
	set.BoolVar(&o.Transparent, "transparent", false, "paint no background in PNG, SVG and PDF")
	choice(cmd, &o.Folding, "fold", "auto", "which `BOXES` to fold",
		map[string]export.Folding{"auto": export.FoldAuto, "all": export.FoldAll, "none": export.FoldNone})
	choice(cmd, &o.Garbage, "garbage", "dim", "`HOW` to show unreachable entries",
		map[string]export.Garbage{"dim": export.DimGarbage, "hide": export.HideGarbage, "show": export.ShowGarbage})
	complete(cmd, "range")
	complete(cmd, "scale")

	cmd.PreRunE = func(*cobra.Command, []string) (err error) {
		if path == "" {
			return errors.New("expected -o PATH")
		}
		if o.Format == "" {
			o.Format, err = export.FormatOf(path)
		}
		return err
	}
	cmd.RunE = work(func(cmd *cobra.Command, args []string) error { return runExport(cmd, args, f, path, o) })
	return cmd
}

func runExport(cmd *cobra.Command, args []string, f *flags, path string, o export.Options) error {
	in, positive, err := f.loadOne(cmd, args)
	if err != nil {
		return err
	}
	asked := export.Range{To: toTheEnd}
	if o.Range != nil {
		asked = *o.Range
	}
	run := f.options()
	run.Steps = min(run.Steps, max(asked.To+1, fewSteps)) // no need to run far past the range
	trace, err := runWithProgress(cmd, positive, run)
	if err != nil {
		return err
	}
	o.Term, o.Range = in.terms[0], &export.Range{From: asked.From, To: min(asked.To, trace.Len())}
	if asked.From > trace.Len() {
		if err := in.limit(o.Term, trace.Outcome()); err != nil {
			return err
		}
		return fmt.Errorf("there is no step %d: the run ends at step %d", asked.From, trace.Len())
	}

	bar := newProgress(cmd, "exporting")
	o.Progress = bar.set
	err = export.Write(cmd.Context(), trace, path, o)
	bar.close()
	if err != nil {
		return err
	}
	if f.json {
		err = writeJSON(cmd, exported{path, o.Format, o.Range.From, o.Range.To, status(trace.Outcome())})
	}
	if err != nil || asked.To <= trace.Len() || asked.To == toTheEnd && trace.Outcome() == machine.Final {
		return err
	}
	in.note(o.Term, fmt.Sprintf("wrote steps %d to %d, where the run stops", o.Range.From, o.Range.To))
	return in.limit(o.Term, trace.Outcome())
}

// An exported is the line of pom export --json.
type exported struct {
	Path   string        `json:"path"`
	Format export.Format `json:"format"`
	From   int           `json:"from"`
	To     int           `json:"to"`
	Status string        `json:"status"`
}

const toTheEnd = math.MaxInt - 1

func parseRange(text string) (*export.Range, error) {
	from, to, both := strings.Cut(text, ":")
	if !both {
		to = from
	}
	r := &export.Range{To: toTheEnd}
	var errFrom, errTo error
	if from != "" || !both {
		r.From, errFrom = atLeast(0)(from)
	}
	if to != "" {
		r.To, errTo = atLeast(r.From)(to)
		r.To = min(r.To, toTheEnd)
	}
	if errFrom != nil || errTo != nil {
		return nil, errors.New("expected two steps with the earlier one first, such as 0:8")
	}
	return r, nil
}
