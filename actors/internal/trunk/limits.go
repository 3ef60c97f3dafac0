package trunk

import "github.com/openisi/isi/codec/lapd"

// The limits of one trunk. Each bounds memory that the peer could otherwise make grow.
const (
	// MaxSessions bounds calls and call-independent connections, each in each
	// direction, so that none of the four can crowd another out.
	MaxSessions = 128

	maxWaitingRestarts = 32  // RESTARTs behind the one that is being carried out
	maxSaved           = 256 // inputs that one session holds for a later state
	maxWaitingFrames   = 256 // between the link and the data link

	// tooLongFrame is as much of a frame as it takes to see that it breaks N201.
	tooLongFrame = 4 + lapd.MaxInfo + 1

	// The backlog is the messages and news from the data link that the trunk and its sessions have not yet read.
	busyBacklog  = 128  // from here the data link sends RNR,
	readyBacklog = 32   // until here;
	fullBacklog  = 4096 // from here frames are dropped unread
)
