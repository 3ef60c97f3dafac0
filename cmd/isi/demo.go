package main

import (
	"github.com/spf13/cobra"

	"github.com/openisi/isi/actors/sim"
)

func demoCommand() *cobra.Command {
	var p player
	cmd := &cobra.Command{
		Use:   "demo",
		Short: "Show a group call between three networks",
		Long: `Demo starts three engines, joins them with emulated E.1 links, and shows a group call
being set up, handed from talker to talker, and released. "isi run --source demo"
prints its scenario.`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return p.play(cmd, []string{"demo"}, sim.Builtin) },
	}
	p.declare(cmd)
	return cmd
}
