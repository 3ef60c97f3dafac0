package node

import (
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"

	y "github.com/openisi/isi/actors/internal/yamlfile"
)

// address is "host:port". A name in it is resolved only when the node starts.
type address struct {
	host string // empty for every interface
	port uint16
}

func (a address) String() string { return net.JoinHostPort(a.host, strconv.Itoa(int(a.port))) }

func (a address) ip() netip.Addr {
	ip, _ := netip.ParseAddr(a.host)
	return ip.Unmap()
}

func (a address) everywhere() bool { return a.host == "" || a.ip().IsUnspecified() }

// A host name's last label has a letter, which tells it from a mistyped IPv4 address.
var hostName = regexp.MustCompile(`^([\w-]+\.)*[\w-]*[A-Za-z][\w-]*\.?$`)

func parseAddress(text string) (address, error) {
	host, port, err := net.SplitHostPort(text)
	if err != nil {
		return address{}, fmt.Errorf("%q is not HOST:PORT, such as 127.0.0.1:7001 or [::1]:7001", text)
	}
	n, err := strconv.ParseUint(port, 10, 16)
	a := address{host, uint16(n)}
	switch {
	case err != nil:
		return a, fmt.Errorf("the port %q is not a number up to 65535", port)
	case host != "" && !a.ip().IsValid() && !hostName.MatchString(host):
		return a, fmt.Errorf("%q is neither an IP address nor a host name", host)
	}
	return a, nil
}

// remote reads the address of a far end.
func remote(to *address) y.Reader {
	return y.Parsed(to, func(text string) (address, error) {
		a, err := parseAddress(text)
		if err == nil && (a.everywhere() || a.port == 0) {
			err = fmt.Errorf("%q names no host and port to reach", text)
		}
		return a, err
	})
}

// listen reads an address of this node's. Port 0 is any that is free.
func (r *reader) listen(network string, to *address) y.Reader {
	return func(v y.Value) error {
		if err := y.Parsed(to, parseAddress)(v); err != nil || to.port == 0 {
			return err
		}
		c := resource{what: fmt.Sprintf("%s port %d", network, to.port)}
		if !to.everywhere() {
			c.host = to.host
		}
		return r.reserve(v, c)
	}
}

// resource is something that only one place in a configuration may name, such as a port.
type resource struct {
	what  string
	host  string // that a port is on; empty for all
	place string
}

func (r *reader) reserve(v y.Value, c resource) error {
	for _, other := range r.reserved {
		if other.what == c.what && (other.host == c.host || other.host == "" || c.host == "") {
			return v.Errorf("%s is given at %s too", c.what, other.place)
		}
	}
	c.place = v.Place()
	r.reserved = append(r.reserved, c)
	return nil
}

func (r *reader) path(to *string, check func(path string) error) y.Reader {
	return y.Parsed(to, func(path string) (string, error) {
		if path == "" {
			return "", errors.New("the path is empty")
		}
		if !filepath.IsAbs(path) {
			path = filepath.Join(r.folder, path)
		}
		return path, check(path)
	})
}

const maxInput = 1 << 20

// input reads the path of a file to read. A pipe or a device might never end.
func (r *reader) input(to *string) y.Reader {
	return r.path(to, func(path string) error {
		info, err := os.Stat(path)
		if err == nil && (!info.Mode().IsRegular() || info.Size() > maxInput) {
			err = fmt.Errorf("%s is not an ordinary file of up to 1 MiB", path)
		}
		return err
	})
}

// output reads the path of a file to write.
func (r *reader) output(to *string) y.Reader {
	return r.path(to, func(path string) error {
		if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
			return fmt.Errorf("there is no folder %s", filepath.Dir(path))
		}
		if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
			return fmt.Errorf("%s is not an ordinary file", path)
		}
		return nil
	})
}

var (
	sizeForm  = regexp.MustCompile(`^(\d{1,9}) *([a-z]*)$`)
	sizeUnits = map[string]int64{"": 1, "b": 1, "kb": 1e3, "mb": 1e6, "gb": 1e9, "kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30}
)

// size reads a number of octets, such as 16MiB, within bounds that are whole KiB.
func size(to *int64, low, high int64) y.Reader {
	return y.Parsed(to, func(text string) (int64, error) {
		parts := sizeForm.FindStringSubmatch(strings.ToLower(text))
		if parts == nil || sizeUnits[parts[2]] == 0 {
			return 0, fmt.Errorf("%q is not a size; write a whole number and its unit, such as 64KiB or 16MiB", text)
		}
		n, _ := strconv.ParseInt(parts[1], 10, 64) // nine digits fit
		n *= sizeUnits[parts[2]]
		if n < low || n > high {
			return 0, fmt.Errorf("%s is outside %d KiB to %d KiB", text, low>>10, high>>10)
		}
		return n, nil
	})
}

const expiryNotice = 30 * 24 * time.Hour

// checkValidity refuses a certificate that no peer would take today.
func (r *reader) checkValidity(v y.Value, c tls.Certificate) error {
	leaf := c.Leaf
	switch now := time.Now(); {
	case now.After(leaf.NotAfter):
		return v.Errorf("it expired on %s", leaf.NotAfter.Format(time.RFC3339))
	case now.Before(leaf.NotBefore):
		return v.Errorf("it is not valid until %s", leaf.NotBefore.Format(time.RFC3339))
	case now.Add(expiryNotice).After(leaf.NotAfter):
		r.warn(v, "it expires on %s", leaf.NotAfter.Format(time.RFC3339))
	}
	return nil
}
