package models

import "strconv"

// Technology is the kind of radio network that a SwMI is.
type Technology uint8

// The technologies. Each field of this type says what its zero means.
const (
	TETRA Technology = iota + 1
	TETRAPOL
)

var technologyWords = Words[Technology]{TETRA: "TETRA", TETRAPOL: "TETRAPOL"}

func (t Technology) String() string { return technologyWords.Name(t) }

// UnmarshalText reads the words of String.
func (t *Technology) UnmarshalText(text []byte) error {
	return technologyWords.Unmarshal("technology", text, t)
}

// Organisation is a body of users who share quotas, dispatchers and emergency plans in a TETRAPOL network.
type Organisation uint8

func (o Organisation) String() string { return strconv.Itoa(int(o)) }

// Fleet is the part of a TETRAPOL network's users that a dispatcher looks after.
type Fleet uint8

func (f Fleet) String() string { return strconv.Itoa(int(f)) }
