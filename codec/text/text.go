// Package text reads text as editors and shells on any system save it.
//
// It imports no other package of this module, and does no I/O.
package text

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// MaxSize is the largest input that Decode takes. A caller should read at most
// one octet more, so that a huge file is refused without being held in memory.
const MaxSize = 16 << 20

// ErrTooLarge is returned for input of more than MaxSize octets.
var ErrTooLarge = errors.New("the text is larger than 16 MiB")

// Decode returns raw as UTF-8 with no byte-order mark and with "\n" ending its lines. It takes UTF-8 and UTF-16, with or without
// a mark. A legacy code page cannot be told from another, so it is an error that names the line.
func Decode(raw []byte) (string, error) {
	if len(raw) > MaxSize {
		return "", ErrTooLarge
	}
	if bytes.HasPrefix(raw, []byte("\xff\xfe\x00\x00")) || bytes.HasPrefix(raw, []byte("\x00\x00\xfe\xff")) {
		return "", errors.New("the text is UTF-32; save it as UTF-8")
	}
	s, err := toUTF8(raw)
	if err != nil {
		return "", err
	}
	if s = strings.TrimLeft(s, "\ufeff"); strings.Contains(s, "\r") {
		s = lineEnds.Replace(s)
	}
	s = strings.TrimSuffix(s, "\x1a") // the end-of-file mark of DOS
	if err := check(s); err != nil {
		return "", err
	}
	return s, nil
}

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// utf16Order returns the byte order of UTF-16 text, or nil for anything else.
// Without a mark, the sign is that ASCII leaves every other octet zero.
func utf16Order(raw []byte) binary.ByteOrder {
	switch {
	case bytes.HasPrefix(raw, []byte("\xff\xfe")):
		return binary.LittleEndian
	case bytes.HasPrefix(raw, []byte("\xfe\xff")):
		return binary.BigEndian
	}
	var zeros [2]int
	for i, octet := range raw {
		if octet == 0 {
			zeros[i%2]++
		}
	}
	switch quarter := len(raw) / 4; {
	case zeros[1] > quarter && zeros[0] <= quarter/4:
		return binary.LittleEndian
	case zeros[0] > quarter && zeros[1] <= quarter/4:
		return binary.BigEndian
	}
	return nil
}

func toUTF8(raw []byte) (string, error) {
	order := utf16Order(raw)
	if order == nil {
		return string(raw), nil
	}
	if len(raw)%2 != 0 {
		return "", errors.New("the UTF-16 text ends in the middle of a character")
	}
	var b strings.Builder
	b.Grow(len(raw) / 2)
	for i := 0; i < len(raw); i += 2 {
		r := rune(order.Uint16(raw[i:]))
		if utf16.IsSurrogate(r) {
			var second rune
			if i+2 < len(raw) {
				second = rune(order.Uint16(raw[i+2:]))
			}
			if r = utf16.DecodeRune(r, second); r == utf8.RuneError {
				return "", fmt.Errorf("the UTF-16 text has half of a surrogate pair at octet %d", i)
			}
			i += 2
		}
		b.WriteRune(r)
	}
	return b.String(), nil
}

func check(s string) error {
	line := 1
	for i, r := range s {
		switch {
		case r == '\n':
			line++
		case r == 0:
			return fmt.Errorf("line %d has a zero octet, so this is not text", line)
		case r == utf8.RuneError && !strings.HasPrefix(s[i:], "\ufffd"):
			return fmt.Errorf("line %d has the octet %#02x, which is not UTF-8; save the text as UTF-8", line, s[i])
		}
	}
	return nil
}
