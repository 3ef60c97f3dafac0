//go:build race

package twophase

const raceDetector = true
