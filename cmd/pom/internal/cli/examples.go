package cli

import (
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/pomelo/pomelo/assets"
)

func newExamples() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "examples [NAME]",
		Short: "List the built-in examples, or print one",
		Example: `  pom examples
  pom examples lecture > lecture.lam
  pom examples appendix | pom trace -`,
		Args: cobra.MaximumNArgs(1),
		RunE: work(func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return listExamples(cmd.OutOrStdout())
			}
			return printExample(cmd.OutOrStdout(), args[0])
		}),
	}
	for _, example := range assets.Examples() {
		cmd.ValidArgs = append(cmd.ValidArgs, cobra.CompletionWithDesc(example.Name, example.Title))
	}
	return cmd
}

func listExamples(w io.Writer) error {
	columns := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, example := range assets.Examples() {
		if _, err := fmt.Fprintf(columns, "%s\t%s\n", example.Name, example.Title); err != nil {
			return err
		}
	}
	return columns.Flush()
}

func printExample(w io.Writer, name string) error {
	for _, example := range assets.Examples() {
		if example.Name == name {
			_, err := io.WriteString(w, example.Text)
			return err
		}
	}
	return fmt.Errorf(`there is no example called %q; "pom examples" lists them`, name)
}
