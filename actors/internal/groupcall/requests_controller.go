package groupcall

import (
	"fmt"
	"time"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The requests of the SwMI that controls a group. Package actors documents each.

// SetAttached records whether a SwMI has members of a group.
func (s *Service) SetAttached(group models.GTSI, swmi models.MNI, attached bool) error {
	change := s.Register.Detach
	if attached {
		change = s.attach
	}
	err := change(group, swmi)
	if err == nil {
		s.Rules.Notify(rules.MembersChanged{Group: group, SwMI: swmi, Attached: attached})
	}
	return err
}

// attach records an attachment. If this SwMI attaches itself to a peer's group while it is out of the call, it also tells that peer.
func (s *Service) attach(group models.GTSI, swmi models.MNI) error {
	return s.Register.Update(func(tx *register.Tx) error {
		err := tx.Attach(group, swmi)
		if err == nil && swmi == s.SwMI && group.MNI != s.SwMI {
			s.Rules.Absences.AttachAgain(tx, models.ListOf(group))
		}
		return err
	})
}

// Include brings users who are not members into a call.
func (s *Service) Include(group models.GTSI, swmi models.MNI, users models.GTSI) error {
	if err := errs.CheckPDU(isigc.Reroute{Group: users}); err != nil {
		return err
	}
	if !s.Links.Reaches(swmi) {
		return fmt.Errorf("%w %s is in service", errs.ErrNoRoute, swmi)
	}
	data := about(swmi)
	data.Members = models.ListOf(groupcall.Attachment{SwMI: swmi, Group: users})
	return s.send(controllerOf(group), request{groupcall.AttachReq, data})
}

// Poll asks the SwMIs of a call how many members are present.
func (s *Service) Poll(group models.GTSI, percentage bool) error {
	kind := isigc.PollNumber
	if percentage {
		kind = isigc.PollPercentage
	}
	return s.sendPDU(controllerOf(group), groupcall.PollReq, isigc.PollUser{Kind: kind})
}

// AnnouncePoll tells the SwMIs of a call the result of a poll.
func (s *Service) AnnouncePoll(group models.GTSI, result models.PollResult) error {
	return s.sendPDU(controllerOf(group), groupcall.InfoReq, isigc.CallInfo{Poll: models.Some(WirePollResult(result))})
}

// Modify changes the service of a call.
func (s *Service) Modify(group models.GTSI, to models.BasicService) error {
	return s.sendPDU(controllerOf(group), groupcall.InfoReq, isigc.CallInfo{Service: models.Some(WireService(to))})
}

// Extend lets a call last for the given time from now.
func (s *Service) Extend(group models.GTSI, d time.Duration) error {
	info := isigc.CallInfo{ResetCallTimeout: true, CallTimeout: models.Some(models.CallTimeoutOf(d))}
	return s.sendPDU(controllerOf(group), groupcall.InfoReq, info)
}

// GiveOwnership makes a SwMI the owner of the call.
func (s *Service) GiveOwnership(group models.GTSI, swmi models.MNI) error {
	data := about(swmi)
	data.PDU = isigc.CallInfo{Owner: models.Some(true)}
	return s.send(controllerOf(group), request{groupcall.InfoReq, data})
}
