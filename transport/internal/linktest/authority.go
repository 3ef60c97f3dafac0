package linktest

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"net/url"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport/mtls"
)

// Authority is a CA for one test.
type Authority struct{ root tls.Certificate }

// NewAuthority returns a CA with a new key.
func NewAuthority(t testing.TB) Authority {
	template := &x509.Certificate{
		Subject: pkix.Name{CommonName: "test CA"}, NotAfter: time.Now().Add(time.Hour),
		IsCA: true, BasicConstraintsValid: true, KeyUsage: x509.KeyUsageCertSign,
	}
	return Authority{sign(t, template, nil)}
}

// Issue returns credentials for a SwMI, which trust this CA. Edits change the certificate first.
func (a Authority) Issue(t testing.TB, swmi models.MNI, edits ...func(*x509.Certificate)) mtls.Credentials {
	template := &x509.Certificate{
		Subject: pkix.Name{CommonName: swmi.String()}, NotAfter: time.Now().Add(time.Hour),
		URIs: []*url.URL{{Scheme: "tetra", Opaque: "mni:" + swmi.String()}},
	}
	for _, edit := range edits {
		edit(template)
	}
	c := mtls.Credentials{Certificate: sign(t, template, &a.root), CA: x509.NewCertPool()}
	c.CA.AddCert(a.root.Leaf)
	return c
}

func sign(t testing.TB, template *x509.Certificate, by *tls.Certificate) tls.Certificate {
	public, private, err := ed25519.GenerateKey(rand.Reader)
	require.NoError(t, err)
	if by == nil {
		by = &tls.Certificate{Leaf: template, PrivateKey: private}
	}
	der, err := x509.CreateCertificate(rand.Reader, template, by.Leaf, public, by.PrivateKey)
	require.NoError(t, err)
	leaf, err := x509.ParseCertificate(der)
	require.NoError(t, err)
	return tls.Certificate{Certificate: [][]byte{der}, PrivateKey: private, Leaf: leaf}
}
