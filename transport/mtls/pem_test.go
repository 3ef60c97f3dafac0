package mtls_test

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/transport/mtls"
)

func TestNoAuthorityOfAFileIsPassedOver(t *testing.T) {
	both := x509.NewCertPool()
	authority := func(name string) string {
		public, private, err := ed25519.GenerateKey(rand.Reader)
		require.NoError(t, err)
		c := &x509.Certificate{Subject: pkix.Name{CommonName: name}}
		der, err := x509.CreateCertificate(rand.Reader, c, c, public, private)
		require.NoError(t, err)
		block := pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: der})
		require.True(t, both.AppendCertsFromPEM(block))
		return string(block)
	}
	load := func(content string) (*x509.CertPool, error) {
		path := filepath.Join(t.TempDir(), "ca.crt")
		require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
		return mtls.LoadCA(path)
	}
	a, b := authority("a"), authority("b")
	for how, content := range map[string]string{
		"with a mark":         "\ufeff" + a + b,
		"joined, with marks":  "\ufeff" + a + "\ufeff" + b,
		"in UTF-16":           "\xff\xfe" + strings.Join(strings.Split(a+b, ""), "\x00") + "\x00",
		"with CR":             strings.ReplaceAll(a+b, "\n", "\r"),
		"indented":            a + "  " + strings.ReplaceAll(b, "\n", " \r\n  "),
		"with a Latin remark": "subject=F\xf6rsvaret\n" + a + b,
	} {
		pool, err := load(content)
		require.NoError(t, err, how)
		require.True(t, both.Equal(pool), how)
	}
	for _, content := range []string{a + b[:100], a[:100] + "\n" + b, strings.TrimSpace(a) + b, strings.Replace(a, "\nM", "\n?", 1) + b} {
		_, err := load(content)
		require.ErrorContains(t, err, "is damaged or cut short")
	}
	_, err := load(a + strings.Repeat("\n", 1<<20))
	require.ErrorContains(t, err, "larger than 1 MiB")
}
