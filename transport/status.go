package transport

import "github.com/openisi/isi/models"

// MaxFrame is the length of the longest frame that a real link carries: a full LAPD frame, of four octets and N201.
const MaxFrame = 264

// Monitored is a link that reports its status. The sub-packages make them.
// The engine closes those that it is given; close any other yourself.
type Monitored interface {
	Link
	// Status may be called at any time, from any goroutine.
	Status() Status
}

// Status is the state of a link, and its counts since it was made.
type Status struct {
	Listening string        `json:"listening,omitempty"` // the local address, if it has one
	Up        bool          `json:"up"`                  // layer 1
	Alarms    models.Alarms `json:"alarms"`              // LOS also stands for "not connected"

	Connections uint64 `json:"connections"` // that were established
	Refused     uint64 `json:"refused"`     // connections and datagrams that were not the peer's

	Sent     uint64 `json:"sent"`     // frames taken from the queues for the line
	Received uint64 `json:"received"` // frames delivered
	Dropped  uint64 `json:"dropped"`  // frames to send that met a full queue or a dead line, or were unfit
	Errored  uint64 `json:"errored"`  // frames that arrived damaged, or of an impossible length

	CRCErrors    uint64 `json:"crc_errors"`     // G.704 blocks that arrived errored
	FarEndErrors uint64 `json:"far_end_errors"` // those that the far end reported
}
