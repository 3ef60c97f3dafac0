package api

import (
	"time"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
)

// The keys of the requests that have no type of their own in the Go API: its methods' arguments.

// InGroup names a group, and so its call.
type InGroup struct{ Group models.GTSI }

// UserInGroup names a user in a group's call.
type UserInGroup struct {
	InGroup
	User models.Party
}

// SwMIInGroup names a SwMI in a group, or in its call.
type SwMIInGroup struct {
	InGroup
	SwMI models.MNI
}

// OfPeer names a peer.
type OfPeer struct{ MNI models.MNI }

// Restart names a peer's links, and some of their timeslots or none for all.
type Restart struct {
	OfPeer
	Timeslots []models.Timeslot
}

type (
	tones struct {
		InGroup
		models.DTMF
	}
	inclusion struct {
		SwMIInGroup
		Users models.GTSI
	}
	pollRequest struct {
		InGroup
		Percentage bool
	}
	pollResult struct {
		InGroup
		models.PollResult
	}
	modification struct {
		InGroup
		Service models.BasicService `form:"required"`
	}
	extension struct {
		InGroup
		Duration time.Duration `form:"required"`
	}
	supplementary struct {
		models.Supplementary
		To models.Optional[models.MNI]
	}
	retention struct {
		InGroup
		Value models.CallPriority `form:"required"`
	}
	groupID struct{ ID models.GTSI }
	swmiID  struct{ SwMI models.MNI }
)

// The keys of answers.
type (
	reply struct {
		ID QuestionID `form:"required"`
	}
	refusal struct {
		reply
		Cause models.Cause `form:"required"`
	}
	admittedAs struct {
		reply
		Priority models.CallPriority `form:"required"`
		Service  models.BasicService `form:"required"`
	}
	acceptedWith struct {
		reply
		actors.AcceptTerms
	}
	counted struct {
		reply
		Count int `form:"required"`
		Users []models.ITSI
	}
)

func (r reply) question() QuestionID { return r.ID }
