package main

import (
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Package requests calls every request of the engine, as a vendor's program might.
func TestAnImporterDoesNotCompileTheServicesAgain(t *testing.T) {
	archive, err := exec.CommandContext(t.Context(), "go", "list", "-export", "-f", "{{.Export}}", module+"actors/internal/requests").Output()
	require.NoError(t, err)
	symbols, err := exec.CommandContext(t.Context(), "go", "tool", "nm", strings.TrimSpace(string(archive))).Output()
	require.NoError(t, err)
	require.Contains(t, string(symbols), "actors.(*Engine).Call")
	generic := regexp.MustCompile(`(?m) T \S*isi/(actors/internal/shell|fsm)\.[(*]*\w+\[`)
	assert.Empty(t, generic.FindAllString(string(symbols), 5), "see the comment on actors.Engine")
}
