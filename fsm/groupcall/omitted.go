package groupcall

import "github.com/openisi/isi/fsm"

// Omission is a path of annex A that the tables leave out.
type Omission struct {
	Machine string
	State   fsm.State
	Input   string
	Source  string
	Reason  string
}

// Omitted returns the paths of annex A that the tables leave out. A path that they change is marked as amended on its row.
func Omitted() []Omission {
	const reserved = "the PDU is reserved and has no layout (6.3.1.16, 6.3.1.17), so it is never sent"
	return []Omission{
		{
			"fe2", idle, "ISI-Interact_req", "figure A.4",
			"one FE2 serves all the callers of a group, so there is no second instance to merge into the first",
		},
		{"fe3", active, "ISI-TxContinue_req", "figure A.10", reserved},
		{"fe3", active, "ISI-TxWait_req", "figure A.10", reserved},
	}
}
