package node_test

import (
	"crypto/tls"
	"crypto/x509"
	"net/http"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/node/ctl"
)

func TestWebPagesAreKeptOut(t *testing.T) {
	n := newFolder(t).start("mni: 240-1\napi: 127.0.0.1:0")
	for _, c := range []struct {
		header, value string
		status        int
	}{
		{"Host", "localhost:1", 204},
		{"Host", "[::1]", 204},
		{"Origin", n.URL(), 204},
		{"Sec-Fetch-Site", "same-origin", 204},
		{"Content-Type", "application/json; charset=utf-8", 204},
		{"Host", "isi.example", 403},
		{"Host", "localhost.example:8470", 403},
		{"Host", "192.0.2.1", 403},
		{"Origin", "https://isi.example", 403},
		{"Origin", "http://127.0.0.1:1", 403},
		{"Origin", "null", 403},
		{"Sec-Fetch-Site", "cross-site", 403},
		{"Sec-Fetch-Site", "same-site", 403},
		{"Content-Type", "text/plain", 415},
		{"Content-Type", "application/x-www-form-urlencoded", 415},
		{"Content-Type", "multipart/form-data; boundary=x", 415},
		{"Content-Type", "", 415},
	} {
		status, _ := n.send("PUT /v1/groups/240-1-1", "{}", c.header, c.value)
		assert.Equal(t, c.status, status, c)
		status, _ = n.send("DELETE /v1/groups/240-1-1", "")
		assert.Equal(t, c.status == 204, status == 204, "only a request that is taken has an effect: %v", c)
	}
	for _, request := range []string{"GET /healthz", "GET /metrics", "GET /v1/events", "GET /nothing"} {
		status, _ := n.send(request, "", "Host", "isi.example")
		assert.Equal(t, http.StatusForbidden, status, request)
	}
	status, _ := n.send("POST /v1/application", "", "Content-Type", "application/x-www-form-urlencoded")
	assert.Equal(t, http.StatusUnsupportedMediaType, status, "an empty form")
}

func TestTLSWithAToken(t *testing.T) {
	f := newFolder(t)
	n := f.start("mni: 240-1\nlog: {level: debug}\napi: {listen: '127.0.0.1:0', certificate: 240-1.crt, key: 240-1.key, token_file: token}")
	authority, err := os.ReadFile(f.file("240-1.crt"))
	require.NoError(t, err)
	roots := x509.NewCertPool()
	require.True(t, roots.AppendCertsFromPEM(authority))
	n.http.Transport = &http.Transport{TLSClientConfig: &tls.Config{RootCAs: roots}}

	for given, want := range map[string]int{
		"Bearer " + secret: 200, "bearer " + secret: 200,
		"": 401, "Bearer": 401, secret: 401, "Basic " + secret: 401, "Bearer " + secret + "x": 401, "Bearer " + secret[:16]: 401,
	} {
		for _, request := range []string{"GET /v1/status", "GET /metrics", "GET /v1/openapi.json"} {
			status, _ := n.send(request, "", "Authorization", given)
			assert.Equal(t, want, status, "%s with %q", request, given)
		}
	}
	for host, want := range map[string]int{"": 200, "isi.example:8470": 200, "other.example": 403} {
		status, _ := n.send("GET /healthz", "", "Host", host)
		assert.Equal(t, want, status, "a probe needs no token, and the certificate's names are the node's: %s", host)
	}

	out, err := n.ctl("", "status", "--ca", f.file("240-1.crt"), "--token-file", f.file("token"))
	require.NoError(t, err)
	assert.Contains(t, out, "240-1")
	_, err = n.ctl("", "status", "--ca", f.file("240-1.crt"))
	require.ErrorContains(t, err, "the token is missing or wrong")
	_, err = n.ctl("", "status", "--ca", f.file("242-1.crt"), "--token-file", f.file("token"))
	require.ErrorContains(t, err, "failed to verify certificate")
	assert.False(t, ctl.IsFailure(err))

	require.NoError(t, n.Close())
	assert.Contains(t, n.log.String(), "request refused")
	assert.NotContains(t, n.log.String(), secret[:16])
}
