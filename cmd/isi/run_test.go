package main

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestTsharkReadsTheDemo(t *testing.T) {
	if _, err := exec.LookPath("tshark"); err != nil {
		require.Empty(t, os.Getenv("CI"), "tshark is needed in CI")
		t.Skip("tshark is not installed")
	}
	path := filepath.Join(t.TempDir(), "demo.pcapng")
	var trace strings.Builder
	demo := demoCommand()
	demo.SetArgs([]string{"--json", "--pcap", path})
	demo.SetOut(&trace)
	demo.SetErr(io.Discard)
	require.NoError(t, demo.Execute())

	out, err := exec.Command("tshark", "-n", "-r", path, "-V").Output()
	require.NoError(t, err)
	dissection := string(out)
	require.NotContains(t, strings.ToLower(dissection), "malformed")
	require.NotContains(t, dissection, "Expert Info (Error")
	require.Contains(t, dissection, "Message type: SETUP (0x05)")
	pdus := strings.Count(trace.String(), `"kind":"pdu"`)
	require.Positive(t, pdus)
	require.Equal(t, pdus, strings.Count(dissection, "Type: Facility (0x1c)"), "a Facility element for each PDU")
}
