//go:build !linux

package e1d

import (
	"errors"
	"fmt"

	"github.com/openisi/isi/transport"
)

func newLink(Config) (transport.Monitored, error) {
	return nil, fmt.Errorf("osmo-e1d link: %w: the daemon runs on Linux only", errors.ErrUnsupported)
}
