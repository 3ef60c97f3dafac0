package models

import "strings"

// Right is something that a subscriber may do only if their profile grants it.
type Right uint8

// The rights. Clauses are those of PAS 0001-1-2.
const (
	RightTransfer          Right = iota // to transfer a call (4.2.1.2.4)
	RightCallBack                       // to have a busy user called when they come free
	RightIntrusion                      // for a terminal that is no dispatch position (4.2.1.2.11)
	RightSilentCall                     // 4.2.1.2.16
	RightAmbienceListening              // 4.2.1.2.1
	RightEmergencyRelease               // to release an emergency open channel (4.3.3.1.13)
	RightDataTerminal                   // the terminal is equipped with a data terminal, and may use it
	RightCallWaiting                    // the network gives the terminal one call at a time, and queues the others (PAS 0001-1-3 clause 7.3)
)

var rightWords = Words[Right]{
	"transfer", "call back", "intrusion", "silent call", "ambience listening", "emergency release", "data terminal", "call waiting",
}

func (r Right) String() string { return rightWords.Name(r) }

// UnmarshalText reads the words of String.
func (r *Right) UnmarshalText(text []byte) error { return rightWords.Unmarshal("right", text, r) }

// Rights is a set of rights, with bit N for right N. It is written "transfer, call back".
type Rights uint16

// RightsOf returns the set of the given rights.
func RightsOf(rights ...Right) Rights { return setOf[Rights](rights...) }

// Has reports whether the right is in the set.
func (set Rights) Has(r Right) bool { return set&RightsOf(r) != 0 }

func (set Rights) String() string { return writeSet(set, rightWords) }

// MarshalText writes the words of String.
func (set Rights) MarshalText() ([]byte, error) { return []byte(set.String()), nil }

// UnmarshalText reads names of rights, with commas, semicolons or line ends between them.
func (set *Rights) UnmarshalText(text []byte) error { return readSet(set, rightWords, "right", text) }

func setOf[S ~uint16, T ~uint8](members ...T) (set S) {
	for _, m := range members {
		set |= 1 << m
	}
	return set
}

func writeSet[S ~uint16, T ~uint8](set S, words Words[T]) string {
	var names []string
	for m, name := range words {
		if set&(1<<m) != 0 {
			names = append(names, name)
		}
	}
	return strings.Join(names, ", ")
}

func readSet[S ~uint16, T ~uint8](set *S, words Words[T], what string, text []byte) error {
	var read S
	for name := range strings.FieldsFuncSeq(string(text), func(r rune) bool { return r == ',' || r == ';' || r == '\n' }) {
		if name = strings.TrimSpace(name); name == "" {
			continue
		}
		var m T
		if err := words.Unmarshal(what, []byte(name), &m); err != nil {
			return err
		}
		read |= setOf[S](m)
	}
	*set = read
	return nil
}
