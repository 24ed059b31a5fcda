package main

import (
	"fmt"

	"github.com/spf13/cobra"
)

// oneArgument accepts one argument, and otherwise shows how the command is used.
func oneArgument(cmd *cobra.Command, args []string) error {
	if len(args) != 1 {
		return fmt.Errorf("%s takes one argument, not %d; usage: %s", cmd.Name(), len(args), cmd.UseLine())
	}
	return nil
}
