//go:build !linux

package shell

import "time"

// wakeAfter has work on Linux alone.
func wakeAfter(time.Duration) {}
