package mtls

import (
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/openisi/isi/codec/text"
)

const maxPEM = 1 << 20

// LoadKeyPair reads PEM files: a certificate followed by any intermediates, and its key.
func LoadKeyPair(certificateFile, keyFile string) (tls.Certificate, error) {
	chain, err := readPEM(certificateFile)
	if err != nil {
		return tls.Certificate{}, err
	}
	key, err := readPEM(keyFile)
	if err != nil {
		return tls.Certificate{}, err
	}
	pair, err := tls.X509KeyPair(chain, key)
	if err != nil {
		return pair, fmt.Errorf("certificate %s with key %s: %w", certificateFile, keyFile, err)
	}
	return pair, nil
}

// LoadCA reads a PEM file with the certificates of one or more authorities.
func LoadCA(file string) (*x509.CertPool, error) {
	authorities, err := readPEM(file)
	if err != nil {
		return nil, err
	}
	pool := x509.NewCertPool()
	if !pool.AppendCertsFromPEM(authorities) {
		return nil, fmt.Errorf("%s holds no PEM certificate", file)
	}
	return pool, nil
}

// readPEM returns the blocks of a file in their plain form, however an editor has saved it. The standard library passes over a block that
// is damaged, indented or behind a byte-order mark, and gives no error for the incomplete chain. Errors never quote the file's contents.
func readPEM(file string) (blocks []byte, err error) {
	f, err := os.Open(file)
	if err != nil {
		return nil, err
	}
	defer f.Close() //nolint:errcheck // it was only read
	raw, err := io.ReadAll(io.LimitReader(f, maxPEM+1))
	if err != nil {
		return nil, err
	} else if len(raw) > maxPEM {
		return nil, fmt.Errorf("%s is larger than %d MiB", file, maxPEM>>20)
	}
	content, err := text.Decode(raw)
	if err != nil {
		content = string(raw) // the remarks between blocks may be in any code page
	}
	var open []byte
	number, begin := 0, 0
	for line := range strings.Lines(content) {
		number++
		line = strings.TrimSpace(strings.TrimPrefix(line, "\ufeff")) // files that were joined have a mark each
		if strings.Contains(line, "-----BEGIN") && open == nil {
			begin = number
		} else if open == nil {
			continue
		}
		open = append(append(open, line...), '\n')
		if strings.HasPrefix(line, "-----END") {
			if block, _ := pem.Decode(open); block == nil || strings.Count(string(open), "-----BEGIN") > 1 {
				break
			}
			blocks = append(blocks, open...)
			open = nil
		}
	}
	if open != nil {
		return nil, fmt.Errorf("%s: the PEM block that starts on line %d is damaged or cut short", file, begin)
	}
	return blocks, nil
}
