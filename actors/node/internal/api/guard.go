package api

import (
	"crypto/sha256"
	"crypto/subtle"
	"crypto/tls"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/netip"
	"os"
	"strings"

	"github.com/openisi/isi/codec/text"
)

// Token is the API's shared secret. It prints and logs as a placeholder.
type Token string

const minToken, maxToken = 16, 1024

// ReadToken reads a file that holds a token and nothing else. No error repeats what is in it.
func ReadToken(path string) (Token, error) {
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer f.Close() //nolint:errcheck // it was only read
	raw, err := io.ReadAll(io.LimitReader(f, 4*maxToken))
	if err != nil {
		return "", err
	}
	token, err := text.Decode(raw)
	token = strings.TrimSpace(token)
	unfit := func(r rune) bool { return r <= ' ' || r > '~' }
	if err != nil || len(token) < minToken || len(token) > maxToken || strings.ContainsFunc(token, unfit) {
		return "", fmt.Errorf("%s must hold one token of %d to %d ASCII characters, without spaces; make one with: openssl rand -hex 32",
			path, minToken, maxToken)
	}
	return Token(token), nil
}

func (Token) String() string { return "(token)" }

// LogValue keeps the token out of a log in any format.
func (t Token) LogValue() slog.Value { return slog.StringValue(t.String()) }

// Security is what protects the API beside its address.
type Security struct {
	Token       Token            // none if empty
	Certificate *tls.Certificate // with its Leaf; no TLS if nil
}

// IsLoopback reports whether a host, without its port, is this machine without a look-up in the DNS.
func IsLoopback(host string) bool {
	address, err := netip.ParseAddr(host)
	return strings.EqualFold(host, "localhost") || err == nil && address.IsLoopback()
}

// checkOrigin refuses requests from web pages. The Host header reveals a page that has rebound its name
// to this address. Origin or Sec-Fetch-Site reveals any other page.
func (s Security) checkOrigin(r *http.Request) error {
	if !s.isOwnHost(r) {
		return foreign.Errorf("the Host %.100q is not this node", r.Host)
	}
	own := "http://" + r.Host
	if r.TLS != nil {
		own = "https://" + r.Host
	}
	for _, origin := range r.Header.Values("Origin") {
		if !strings.EqualFold(origin, own) {
			return foreign.Errorf("the Origin %.100q is not this node", origin)
		}
	}
	if site := r.Header.Get("Sec-Fetch-Site"); site != "" && site != "none" && site != "same-origin" {
		return foreign.Errorf("requests from another site are refused")
	}
	return nil
}

func (s Security) isOwnHost(r *http.Request) bool {
	host, _, err := net.SplitHostPort(r.Host)
	if err != nil {
		host = strings.Trim(r.Host, "[]")
	}
	local, _ := r.Context().Value(http.LocalAddrContextKey).(*net.TCPAddr)
	return IsLoopback(host) || local != nil && local.IP.Equal(net.ParseIP(host)) ||
		s.Certificate != nil && s.Certificate.Leaf.VerifyHostname(host) == nil
}

func (s Security) checkToken(r *http.Request) error {
	if s.Token == "" {
		return nil
	}
	scheme, given, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	// Comparing digests hides the token's length too.
	got, want := sha256.Sum256([]byte(given)), sha256.Sum256([]byte(s.Token))
	if subtle.ConstantTimeCompare(got[:], want[:]) != 1 || !strings.EqualFold(scheme, "Bearer") {
		return unauthorized.Errorf("the token is missing or wrong; send it in the header Authorization: Bearer TOKEN")
	}
	return nil
}
