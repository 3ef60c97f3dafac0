package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/openisi/isi/codec/dissector"
)

func dissectorCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "dissector",
		Short: "Print a Wireshark plug-in that shows the ISI PDUs in a capture",
		Long: `Dissector prints a Wireshark plug-in in Lua, generated from the codec's layouts.
Save it in Wireshark's personal Lua plug-in folder, or name it on the command line.`,
		Example: `  isi dissector > isi.lua
  tshark -X lua_script:isi.lua -r call.pcapng -O q931`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			lua, err := dissector.Lua()
			if err == nil {
				_, err = io.WriteString(command.OutOrStdout(), lua)
			}
			return err
		},
	}
}
