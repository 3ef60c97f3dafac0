// Package node runs an engine as a gateway of its own: from a configuration
// file, with real links, logs, metrics, a capture and an HTTP API through which
// a SwMI in any language does what the Go API does. It is what "isi serve" runs.
//
// It imports the engine's public API and the transports; nothing in the engine imports it.
package node
