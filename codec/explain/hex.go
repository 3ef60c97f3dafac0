package explain

import (
	"encoding/hex"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// maxJoined is far more than any frame, and bounds the work on a long text.
const maxJoined = 1 << 16

// maxLines bounds the reports that are held at once. A capture is explained frame by frame, and has no such limit.
const maxLines = 5000

// Hex explains hexadecimal text as people paste it: with spaces, colons, commas
// or 0x between octets, with # comments, or as a dump with offsets.
//
// Several lines are either one wrapped message or a message each. They are a message each if all of them decode alone, or if at
// least half do and together they do not. An error is a fault in the text; those in the octets are in the reports.
func Hex(text string, layer Layer) ([]Report, error) {
	lines, isDump, err := hexLines(text)
	if err != nil {
		return nil, err
	}
	if len(lines) == 0 {
		return nil, errors.New("there are no hex digits in the input")
	}
	var separate []Report
	var all strings.Builder
	valid := 0
	for _, line := range lines {
		all.WriteString(line.digits)
		if octets, err := hex.DecodeString(line.digits); err == nil && len(octets) <= maxJoined {
			r := Octets(octets, layer)
			r.Origin.Line = line.number
			separate = append(separate, r)
			if r.Err() == nil {
				valid++
			}
		}
	}
	canSeparate := len(lines) > 1 && len(separate) == len(lines) && !isDump
	if canSeparate && valid == len(lines) {
		return separate, nil
	}
	joined, err := explainDigits(all.String(), layer)
	if canSeparate && 2*valid >= len(lines) && (err != nil || joined.Err() != nil) {
		return separate, nil
	}
	if err != nil && canSeparate {
		return nil, fmt.Errorf("most lines are no message alone, and together %w", err)
	} else if err != nil {
		return nil, err
	}
	return []Report{joined}, nil
}

func explainDigits(digits string, layer Layer) (Report, error) {
	if len(digits) > 2*maxJoined {
		return Report{}, fmt.Errorf("%d octets are too many for one message", len(digits)/2)
	}
	octets, err := hex.DecodeString(digits)
	if err != nil {
		return Report{}, fmt.Errorf("an odd number of hex digits, %d: each octet needs two", len(digits))
	}
	return Octets(octets, layer), nil
}

type hexLine struct {
	number int
	digits string
}

// dumpStart matches the offset that opens a dump by Wireshark, xxd or hexdump.
var dumpStart = regexp.MustCompile(`^0{4,8}(: |\s\s)`)

func hexLines(text string) (lines []hexLine, isDump bool, err error) {
	octets := 0
	number := 0
	for line := range strings.Lines(text) {
		number++
		line, _, _ = strings.Cut(line, "#")
		if line = strings.TrimSpace(line); line == "" {
			continue
		}
		isDump = isDump || len(lines) == 0 && dumpStart.MatchString(line)
		if isDump {
			line, err = dumpColumn(line, octets)
		}
		var digits string
		if err == nil {
			digits, err = hexDigits(line)
		}
		if err == nil && len(lines) == maxLines {
			err = fmt.Errorf("there are more than %d lines of hex; split them, or give a capture file", maxLines)
		}
		if err != nil {
			return nil, false, fmt.Errorf("line %d: %w", number, err)
		}
		if digits != "" {
			lines = append(lines, hexLine{number, digits})
			octets += len(digits) / 2
		}
	}
	return lines, isDump, nil
}

// dumpColumn returns the line without its offset and its column of characters.
func dumpColumn(line string, octets int) (string, error) {
	offset, column, _ := strings.Cut(line, " ")
	offset, isXxd := strings.CutSuffix(offset, ":")
	if n, err := strconv.ParseUint(offset, 16, 31); err != nil || int(n) != octets {
		return "", fmt.Errorf("the offset in the dump should be %04x, not %.12q; give one frame, or a capture file", octets, offset)
	}
	gap := "   "
	if isXxd {
		gap = "  "
	}
	column, _, _ = strings.Cut(strings.TrimSpace(column), gap)
	column, _, _ = strings.Cut(column, "|")
	return column, nil
}

func isSeparator(r rune) bool {
	return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) || strings.ContainsRune(`:,;-{}[]"'`, r)
}

var prefixes = strings.NewReplacer("0x", " 0x", "0X", " 0x", `\x`, " 0x")

func hexDigits(line string) (string, error) {
	var digits strings.Builder
	groups := strings.FieldsFunc(prefixes.Replace(line), isSeparator)
	for _, group := range groups {
		group, prefixed := strings.CutPrefix(group, "0x")
		for _, r := range group {
			if !unicode.Is(unicode.ASCII_Hex_Digit, r) {
				return "", fmt.Errorf("%q in %.20q is not a hex digit", r, group)
			}
		}
		switch {
		case prefixed && len(group) == 1:
			digits.WriteByte('0')
		case len(group)%2 != 0 && len(groups) > 1: // a lone group may be wrapped within an octet
			return "", fmt.Errorf("%.20q has an odd number of hex digits: each octet needs two", group)
		}
		digits.WriteString(group)
	}
	return digits.String(), nil
}
