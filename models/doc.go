// Package models is the vocabulary of the Inter-System Interface: identities, priorities, services, causes, requests and events.
// Its types are plain values that can be copied and compared.
//
// It imports no other package of this module, and no I/O or clock.
package models
