package models

import (
	"fmt"
	"strconv"
)

// Content is what a short message says: a pre-coded status, or data that the engine carries without reading.
//
// Its zero value is [StatusEmergency], so make one with [StatusContent] or [DataContent].
type Content struct {
	Type   ContentType
	Status Status `form:"unless=Data"` // of ContentStatus
	Data   Bits   // of the other types
}

// ContentType is the form of a Content (EN 300 392-3-4 table 3).
type ContentType uint8

// The forms: a status, and user defined data of types 1 to 4.
const (
	ContentStatus ContentType = iota
	ContentData16
	ContentData32
	ContentData64
	ContentData // 1 to MaxDataBits
)

// MaxDataBits is the length of the longest short message.
const MaxDataBits = 2047

var contentWords = Words[ContentType]{"status", "data 16", "data 32", "data 64", "data"}

func (t ContentType) String() string { return contentWords.Name(t) }

// UnmarshalText reads the words of String.
func (t *ContentType) UnmarshalText(text []byte) error {
	return contentWords.Unmarshal("content type", text, t)
}

// Status is a pre-coded status. The operators agree on those from 32768.
type Status uint16

// StatusEmergency is the status of a user in distress.
const StatusEmergency Status = 0

// StatusContent returns the content that is a status.
func StatusContent(s Status) Content { return Content{Status: s} }

// DataContent returns the content that is these octets, as user defined data of type 4.
func DataContent(octets []byte) Content {
	return Content{Type: ContentData, Data: BitsOf(octets, 8*len(octets))}
}

// String gives the length of data and not the data, which is the users' own.
func (c Content) String() string {
	if c.Type == ContentStatus {
		return "status " + strconv.Itoa(int(c.Status))
	}
	return fmt.Sprintf("%d bits", c.Data.Len())
}
