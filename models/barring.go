package models

// Feature is a kind of call or service that an operator can bar with a peer.
type Feature uint8

// The features.
const (
	FeatureGroupCall Feature = iota // of any kind
	FeatureData
	FeatureEncryption // end to end
	FeatureBroadcast
	FeatureAcknowledged
	FeatureSupplementary // the transport of supplementary services, and requests to a dispatcher
	FeatureMobility      // migration, and all else of ANF-ISIMM
	FeatureIndividualCall
	FeatureShortData

	// The services of TETRAPOL (PAS 0001-10-1 tables 13 and A.1).

	FeatureTalkgroup
	FeatureOpenChannel // of any priority
	FeatureMultiparty
	FeatureEmergencyCall // the emergency button, not a call of emergency priority
	FeatureTransfer
	FeatureCallBack
	FeatureCallWaiting
	FeatureIntrusion
	FeatureAmbienceListening
	FeatureSilentCall
	FeatureRemoteClearing
	FeatureRegrouping // the merging of talkgroups
	FeaturePacketData
	FeatureMessaging
)

var featureWords = Words[Feature]{
	"group call", "data", "encryption", "broadcast", "acknowledged", "supplementary", "mobility", "individual call", "short data",
	"talkgroup", "open channel", "multiparty call", "emergency call", "call transfer", "call back", "call waiting", "intrusion",
	"ambience listening", "silent call", "remote clearing", "regrouping", "packet data", "messaging",
}

func (f Feature) String() string { return featureWords.Name(f) }

// UnmarshalText reads the words of String.
func (f *Feature) UnmarshalText(text []byte) error { return featureWords.Unmarshal("service", text, f) }

// Features returns what a group call with the service makes use of.
func (s BasicService) Features() []Feature {
	features := []Feature{FeatureGroupCall}
	if !s.IsSpeech() {
		features = append(features, FeatureData)
	}
	if s.Encrypted {
		features = append(features, FeatureEncryption)
	}
	switch s.Communication {
	case Broadcast:
		features = append(features, FeatureBroadcast)
	case AcknowledgedMultipoint:
		features = append(features, FeatureAcknowledged)
	}
	return features
}
