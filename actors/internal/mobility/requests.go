package mobility

import (
	"fmt"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/codec/isimm"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/mobility"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The application's requests. Package actors documents each. Clauses are those of PAS 0001-1-3.

// Assign makes a subscriber a member of one of this SwMI's groups, or ends that.
func (s *Service) Assign(group models.GTSI, id models.ITSI, member bool) error {
	if err := s.checkOwnGroup(group); err != nil {
		return err
	}
	return s.askHome(id, mobility.AssignReq, mobility.Params{Procedure: models.ProcedureAssignment, Group: group, On: member})
}

// TransferGroup hands the control of one of this SwMI's groups to the home of another group.
func (s *Service) TransferGroup(group, to models.GTSI) error {
	if err := s.checkOwnGroup(group); err != nil {
		return err
	}
	data := mobility.Params{Procedure: models.ProcedureTransfer}
	if to != group {
		if to.MNI == s.SwMI || errs.CheckIdentity(models.ITSI(to)) != nil {
			return errs.Invalid("the control goes to a group of another SwMI, not to %s", to)
		}
		data.Record.LinkedTo = models.Some(to)
	}
	return s.request(to.MNI, mobility.Subject{Group: group}, mobility.TransferReq, data)
}

// SendKeyMaterial carries a step of authentication or re-keying to a peer.
func (s *Service) SendKeyMaterial(m models.KeyMaterial) error {
	if len(m.Body) > models.MaxKeyMaterial {
		return errs.Invalid("key material has at most %d octets", models.MaxKeyMaterial)
	}
	pdu := isimm.Security{
		Step: isimm.SecurityStep(m.Step), Header: isimm.Header{Invoke: isimm.InvokeID(m.Invoke), SSI: m.SSI},
		Body: isimm.Seal(models.BitsOf(m.Body, 8*len(m.Body))),
	}
	if err := errs.CheckPDU(pdu); err != nil {
		return err
	}
	return s.askPeer(m.Peer, mobility.SecurityReq, mobility.Params{Procedure: models.ProcedureKeyTransport, Material: pdu})
}

// ExchangeVersions learns which private PDUs a peer has.
func (s *Service) ExchangeVersions(peer models.MNI) error {
	return s.askPeer(peer, mobility.VersionsReq, mobility.Params{Procedure: models.ProcedureVersions})
}

// Recover asks a peer for all that this SwMI's register has had from it.
func (s *Service) Recover(peer models.MNI) error {
	return s.askPeer(peer, mobility.RecoverReq, mobility.Params{Procedure: models.ProcedureRecovery})
}

// Disable disables or enables a subscriber of this SwMI (5.2.2).
func (s *Service) Disable(id models.ITSI, order models.Order) error {
	if order.Disabling > models.AccessDisabled || order.Serial > models.MaxSerial {
		return errs.Invalid("the order has no such disabling or serial number")
	}
	p := models.Profile{Disabled: order.Disabling, Serial: order.Serial}
	return s.changeOwn(id, mobility.DisableReq, mobility.Params{Procedure: models.ProcedureDisabling, Profile: p})
}

// Bar sets the barring of a subscriber of this SwMI.
func (s *Service) Bar(id models.ITSI, incoming, outgoing models.Barring) error {
	if max(incoming, outgoing) > models.BarAll {
		return errs.Invalid("barring: %s", max(incoming, outgoing))
	}
	p := models.Profile{BarIncoming: incoming, BarOutgoing: outgoing}
	return s.changeOwn(id, mobility.BarReq, mobility.Params{Procedure: models.ProcedureBarring, Profile: p})
}

// Locate asks where a subscriber is (6.2.2.5).
func (s *Service) Locate(id models.ITSI) error {
	return s.askHome(id, mobility.LocateReq, mobility.Params{Procedure: models.ProcedureLocation})
}

// Deregister ends a subscriber's registration here.
func (s *Service) Deregister(id models.ITSI) error {
	if err := errs.CheckIdentity(id); err != nil {
		return err
	}
	data := mobility.Params{Procedure: models.ProcedureDeregistration}
	return s.request(s.SwMI, mobility.Subject{Subscriber: id}, mobility.LeaveReq, data)
}

// Forward sets or ends the forwarding of a terminal that is registered here (5.1.2).
func (s *Service) Forward(id models.ITSI, to models.Optional[models.ITSI]) error {
	if err := errs.CheckIdentity(to.Or(id)); err != nil {
		return err
	}
	return s.askHome(id, mobility.ForwardReq, mobility.Params{Procedure: models.ProcedureForwarding, Profile: models.Profile{ForwardTo: to}})
}

func (s *Service) askPeer(peer models.MNI, signal *fsm.Signal, data mobility.Params) error {
	if peer == s.SwMI {
		return errs.Invalid("a peer is a SwMI other than this one")
	}
	return s.request(peer, mobility.Subject{}, signal, data)
}

func (s *Service) changeOwn(id models.ITSI, signal *fsm.Signal, data mobility.Params) error {
	if _, known := s.Register.Home(id); !known || id.MNI != s.SwMI {
		return fmt.Errorf("%w %s: only their home can do that", register.ErrUnknownSubscriber, id)
	}
	return s.askHome(id, signal, data)
}

func (s *Service) askHome(id models.ITSI, signal *fsm.Signal, data mobility.Params) error {
	if err := errs.CheckIdentity(id); err != nil {
		return err
	}
	return s.request(id.MNI, mobility.Subject{Subscriber: id}, signal, data)
}

// request begins a transaction. An event reports its end.
func (s *Service) request(swmi models.MNI, subject mobility.Subject, signal *fsm.Signal, data mobility.Params) error {
	if err := s.checkPeer(swmi); err != nil {
		return err
	}
	data.At = s.now()
	return s.begin(&actor{first: mobility.Message{Signal: signal, Data: data}, reportsEnd: true}, swmi, subject)
}

// checkPeer checks that mobility with a SwMI is possible and allowed.
func (s *Service) checkPeer(swmi models.MNI) error {
	if !s.Links.Has(swmi) {
		return fmt.Errorf("%w %s", errs.ErrNoRoute, swmi)
	}
	return s.Rules.MayShare(swmi, models.FeatureMobility)
}

func (s *Service) checkOwnGroup(group models.GTSI) error {
	if _, known := s.Register.Group(group); !known || group.MNI != s.SwMI {
		return fmt.Errorf("%w %s: only its home can do that", register.ErrUnknownGroup, group)
	}
	return nil
}
