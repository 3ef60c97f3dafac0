package mtls

import (
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/openisi/isi/models"
)

// mniPrefix starts the URI by which a certificate names a SwMI, as in "tetra:mni:240-1".
const mniPrefix = "tetra:mni:"

// Credentials are what one end shows, and what it trusts.
type Credentials struct {
	// Certificate names this SwMI in a subject alternative name: the URI "tetra:mni:MCC-MNC".
	Certificate tls.Certificate
	// CA is what the peer's certificate must chain to. The system's roots are never used.
	CA *x509.CertPool
}

// LoadCredentials reads PEM files: a certificate followed by any intermediates, its key, and one or more authorities.
func LoadCredentials(certificateFile, keyFile, caFile string) (Credentials, error) {
	certificate, err := LoadKeyPair(certificateFile, keyFile)
	if err != nil {
		return Credentials{}, err
	}
	c := Credentials{Certificate: certificate}
	c.CA, err = LoadCA(caFile)
	if err != nil {
		return Credentials{}, fmt.Errorf("CA: %w", err)
	}
	if err := c.check(); err != nil {
		return Credentials{}, fmt.Errorf("%s: %w", certificateFile, err)
	}
	return c, nil
}

func (c Credentials) check() error {
	if c.CA == nil || len(c.Certificate.Certificate) == 0 || c.Certificate.PrivateKey == nil {
		return errors.New("give a certificate, its key and a CA")
	}
	leaf, err := x509.ParseCertificate(c.Certificate.Certificate[0])
	if err == nil && len(named(leaf)) == 0 {
		err = fmt.Errorf("the certificate names no SwMI; give it the subjectAltName URI:%sMCC-MNC", mniPrefix)
	}
	return err
}

func (c Credentials) settings(peer models.MNI, listening bool) *tls.Config {
	usage := x509.ExtKeyUsageServerAuth
	if listening {
		usage = x509.ExtKeyUsageClientAuth
	}
	return &tls.Config{
		MinVersion:             tls.VersionTLS13,
		Certificates:           []tls.Certificate{c.Certificate},
		SessionTicketsDisabled: true, // every connection shows its certificate
		// A peer is known by its MNI and not by a host name, so verify takes the place of the built-in checks in both roles.
		ClientAuth:         tls.RequireAnyClientCert,
		InsecureSkipVerify: true,
		VerifyConnection:   func(s tls.ConnectionState) error { return c.verify(s.PeerCertificates, peer, usage) },
	}
}

func (c Credentials) verify(chain []*x509.Certificate, peer models.MNI, usage x509.ExtKeyUsage) error {
	if len(chain) == 0 {
		return errors.New("the peer has no certificate")
	}
	options := x509.VerifyOptions{Roots: c.CA, Intermediates: x509.NewCertPool(), KeyUsages: []x509.ExtKeyUsage{usage}}
	for _, intermediate := range chain[1:] {
		options.Intermediates.AddCert(intermediate)
	}
	if _, err := chain[0].Verify(options); err != nil {
		return fmt.Errorf("the peer's certificate: %w", err)
	}
	if swmis := named(chain[0]); !slices.Contains(swmis, peer) {
		return fmt.Errorf("the peer's certificate names the SwMIs %v, and not %v", swmis, peer)
	}
	return nil
}

func named(certificate *x509.Certificate) (swmis []models.MNI) {
	for _, uri := range certificate.URIs {
		text, ok := strings.CutPrefix(uri.String(), mniPrefix)
		if mni, err := models.ParseMNI(text); ok && err == nil {
			swmis = append(swmis, mni)
		}
	}
	return swmis
}
