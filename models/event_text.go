package models

import (
	"fmt"
	"slices"
	"strings"
)

// An event reads "name (detail, detail)", and leaves its group to the context.

func sentence(name string, details ...string) string {
	details = slices.DeleteFunc(details, func(d string) bool { return d == "" })
	if len(details) == 0 {
		return name
	}
	return name + " (" + strings.Join(details, ", ") + ")"
}

func when(holds bool, words string) string {
	if holds {
		return words
	}
	return ""
}

func given[T fmt.Stringer](prefix string, o Optional[T]) string {
	return when(o.Present, prefix+o.Value.String())
}

func (e Progress) String() string {
	return sentence("progress", e.Status.String(), when(e.SetupTimeout != 0, e.SetupTimeout.String()))
}

func (e Forwarded) String() string { return sentence("forwarded", e.To.String()) }

func (Held) String() string { return "held" }

func (e Connected) String() string {
	return sentence("connected", e.Grant.String(), e.Caller.String(), when(e.Owner, "owner"), when(e.Partial, "partial"),
		when(e.Diverted, "diverted"), when(e.Local, "local"), when(e.Priority == Emergency, "emergency"),
		when(e.Security != SecurityClass1, e.Security.String()), when(e.Service != GroupSpeech(), e.Service.String()))
}

func (e Rejected) String() string { return sentence("rejected", e.Cause.String()) }

func (e Released) String() string {
	return sentence("released", when(e.Lost, "lost"), when(!e.Lost, e.Cause.String()))
}

func (e Talking) String() string {
	return sentence("talking", e.User.String(), when(e.Here, "here"), when(e.Interrupt, "interrupt"), when(e.Encrypted, "encrypted"),
		when(e.Ambience, "ambience"))
}

func (e Silence) String() string { return sentence("silence", when(e.Delayed, "delayed")) }

func (e DemandQueued) String() string { return sentence("queued", e.User.String()) }

func (e DemandRefused) String() string { return sentence("refused", e.User.String()) }

func (e Updated) String() string {
	return sentence("updated", given("", e.Service), when(e.Owner == Some(true), "owner"), when(e.Owner == Some(false), "not owner"),
		given("call time-out ", e.CallTimeout), given("poll ", e.Poll), given("missing ", e.MissingUser),
		given("", e.DTMF), given("", e.Notification))
}

func (Established) String() string { return "established" }

func (e Ended) String() string { return sentence("ended", e.Cause.String()) }

func (e Polled) String() string { return sentence("polled", e.SwMI.String(), e.Result.String()) }

func (e LinkChanged) String() string {
	return sentence("link", e.Peer.String(), when(e.Up, "up"), when(!e.Up, "down"))
}

func (r PollResult) String() string { return fmt.Sprint(r.Count, when(r.Percentage, " %")) }
