package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/openisi/isi/codec/explain"
)

func encodeCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "encode [FILE|-]",
		Short: "Turn the JSON of decode for a PDU, edited or not, back into hex",
		Long: `Encode reads the JSON of "isi decode --json" from a file or standard input, and
prints the hex of each ISI PDU in it on a line.

Only the name and value of each field count, and the width in bits of opaque
data. Add or remove fields to add or remove optional elements; their presence
bits and lengths are worked out. A count, such as "external number length",
must agree with the fields after it.`,
		Example: `  isi decode --json ac80 | jq '.fields[2].value = 1' | isi encode`,
		Args:    cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			name := "-"
			if len(args) > 0 {
				name = args[0]
			}
			return withInput(command, name, func(in io.Reader) error { return encodeStream(in, command.OutOrStdout()) })
		},
	}
}

func encodeStream(in io.Reader, out io.Writer) error {
	typed, err := readText(in, maxJSONText)
	if err != nil {
		return err
	}
	pdus, err := explain.Encode(typed)
	for i := 0; i < len(pdus) && err == nil; i++ {
		_, err = fmt.Fprintf(out, "%x\n", pdus[i])
	}
	return err
}
