package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/openisi/isi/codec/explain"
	"github.com/openisi/isi/codec/text"
)

func decodeCommand() *cobra.Command {
	var layerName string
	var asJSON bool
	command := &cobra.Command{
		Use:   "decode HEX|FILE|-",
		Short: "Explain a PDU, a frame or a capture, field by field",
		Long: `Decode explains every layer of its input, down to the fields of the ISI PDU.

HEX may have spaces, colons, commas, 0x and line breaks, or be a dump with
offsets. A FILE, or - for standard input, holds such text, a message on each
line, or a pcap or pcapng capture of LAPD (link type 203 or 177).

Broken input is explained as far as it goes, and the exit status is 2.`,
		Example: `  isi decode c20000fa4f200040
  isi decode --layer lapd 02:01:7f
  isi demo --pcap demo.pcap && isi decode demo.pcap`,
		RunE: func(command *cobra.Command, args []string) error {
			var layer explain.Layer
			if err := layer.UnmarshalText([]byte(layerName)); err != nil {
				return err
			}
			out := &reportPrinter{w: bufio.NewWriter(command.OutOrStdout()), asJSON: asJSON}
			err := decodeArguments(command, args, layer, func(r explain.Report) error {
				return cmp.Or(command.Context().Err(), out.print(r))
			})
			return cmp.Or(out.w.Flush(), err, out.verdict())
		},
	}
	command.Flags().StringVar(&layerName, "layer", "auto", "where the octets start: "+strings.Join(explain.Layers(), ", "))
	completeFlag(command, "layer", func([]string) []string { return explain.Layers() })
	command.Flags().BoolVar(&asJSON, "json", false, "print a JSON object on each line, which isi encode reads")
	return command
}

func decodeArguments(command *cobra.Command, args []string, layer explain.Layer, each func(explain.Report) error) error {
	if len(args) == 0 {
		return errors.New("decode needs hex digits, a file name, or - for standard input")
	}
	// Hex that was pasted without quotes arrives as many arguments.
	argument := strings.Join(args, " ")
	_, statErr := os.Stat(argument)
	if argument == "-" || statErr == nil {
		return withInput(command, argument, func(in io.Reader) error { return decodeStream(in, layer, each) })
	}
	reports, err := explain.Hex(strings.ReplaceAll(argument, "\r", ""), layer)
	switch {
	case err != nil && errors.Is(statErr, os.ErrPermission):
		return statErr
	case err != nil:
		return fmt.Errorf("%.60q is neither a file nor hex: %w", argument, err)
	}
	return forEach(reports, each)
}

func decodeStream(in io.Reader, layer explain.Layer, each func(explain.Report) error) error {
	buffered := bufio.NewReader(in)
	if open := captureFormat(buffered); open != nil {
		if layer != explain.Auto && layer != explain.LAPD {
			return fmt.Errorf("a capture holds LAPD frames, so --layer %v does not apply", layer)
		}
		return decodeCapture(open, buffered, each)
	}
	typed, err := readText(buffered, maxHexText)
	if err != nil {
		return fmt.Errorf("neither a capture nor hex text: %w", err)
	}
	reports, err := explain.Hex(typed, layer)
	if err != nil {
		return err
	}
	return forEach(reports, each)
}

func forEach(reports []explain.Report, each func(explain.Report) error) error {
	for _, r := range reports {
		if err := each(r); err != nil {
			return err
		}
	}
	return nil
}

// withInput calls read with the named file, or with standard input for "-", and
// puts the name before its error.
func withInput(command *cobra.Command, name string, read func(io.Reader) error) error {
	in := command.InOrStdin()
	if name == "-" {
		name = "standard input"
	} else {
		file, err := os.Open(name)
		if err != nil {
			return err
		}
		defer func() { _ = file.Close() }() // it is only read
		in = file
	}
	if err := read(in); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

// The limits of text, in octets.
const (
	maxHexText  = 1 << 20
	maxJSONText = 8 << 20
)

func readText(in io.Reader, limit int) (string, error) {
	raw, err := io.ReadAll(io.LimitReader(in, int64(limit)+1))
	if err != nil {
		return "", err
	} else if len(raw) > limit {
		return "", fmt.Errorf("the text is larger than %d MiB", limit>>20)
	}
	return text.Decode(raw)
}

// reportPrinter prints reports, and remembers the broken ones.
type reportPrinter struct {
	w             *bufio.Writer
	asJSON        bool
	count, broken int
	firstFault    error
}

func (p *reportPrinter) print(r explain.Report) error {
	p.count++
	if err := r.Err(); err != nil {
		if origin := r.Origin.String(); origin != "" {
			err = fmt.Errorf("%s: %w", origin, err)
		}
		p.broken++
		p.firstFault = cmp.Or(p.firstFault, err)
	}
	if p.asJSON {
		return r.WriteJSON(p.w)
	}
	if p.count > 1 {
		fmt.Fprintln(p.w)
	}
	_, err := fmt.Fprint(p.w, r)
	return err
}

func (p *reportPrinter) verdict() error {
	if p.broken == 0 || p.count == 1 {
		return p.firstFault
	}
	return fmt.Errorf("%d of %d broken; the first is %w", p.broken, p.count, p.firstFault)
}
