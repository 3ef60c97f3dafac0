package groupcall_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/models"
)

var merger = models.Merger{Group: otherTalkgroup, Talkgroups: []models.GTSI{talkgroup}, Dispatcher: dispatcher}

func TestALocalMergerLeavesNoTalkerUnheardInTheMastersCall(t *testing.T) {
	for seed := range uint64(4) {
		n := startNetworks(t, seed)
		require.NoError(t, n.member.Talk(t.Context(), models.Demand{Group: talkgroup, User: user}))
		n.Run(time.Second)
		part, _ := partIn(n.member, talkgroup)
		require.Equal(t, models.Some(user), part.Talker)

		n.Lines[0].Cut()
		n.Run(10 * time.Millisecond)
		require.NoError(t, n.member.Merge(t.Context(), merger))
		n.Run(100 * time.Millisecond)
		n.silent = masterMNI // the master does not admit the merger yet, so it stays local
		n.Lines[0].Mend()
		n.Run(2 * time.Second)
		merged, _ := partIn(n.member, otherTalkgroup)
		require.True(t, merged.Local)
		require.False(t, takesPart(n.member, talkgroup))
		for _, swmi := range []*enginetest.SwMI{n.master, n.third} {
			part, ok := partIn(swmi, talkgroup)
			require.True(t, ok, "the master's call goes on at %s", swmi.MNI())
			require.False(t, part.Talker.Present, "%s waits for a talker who has left", swmi.MNI())
			require.Len(t, enginetest.Take[models.Silence](swmi), 1)
		}
		require.NoError(t, n.member.SendSpeech(t.Context(), talkgroup, make([]byte, 5)))
		n.Run(time.Second)
		require.Empty(t, n.heard)
		n.silent = 0
		n.requireRest(t)
	}
}

func TestAMergerEndsACallThatWaitsForAdmission(t *testing.T) {
	n := startNetworks(t, 0)
	n.silent = masterMNI
	require.NoError(t, n.member.Talk(t.Context(), models.Demand{Group: talkgroup, User: user}))
	n.Run(time.Second)
	n.silent = 0

	require.NoError(t, n.member.Merge(t.Context(), merger))
	n.Run(35 * time.Second)
	require.True(t, takesPart(n.member, otherTalkgroup))
	require.False(t, takesPart(n.member, talkgroup))
	n.requireRest(t)
}
