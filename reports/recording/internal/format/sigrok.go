package format

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

var (
	sampleRate = regexp.MustCompile(`(?i)(?:samplerate:?|channels at) (\d{1,12}(?:\.\d+)?)(?: ?([kMG]?)Hz|$)`)
	simulation = regexp.MustCompile(`"simulated":true|"clock":"(virtual|lockstep)"`)
)

func isSigrokComment(line string) bool {
	return strings.HasPrefix(line, "; ") || strings.HasPrefix(line, "META ")
}

// hear takes what sigrok and sbvhil say in their comments.
func (s *Statement) hear(comment string) {
	if parts := sampleRate.FindStringSubmatch(comment); parts != nil {
		if rate, _ := strconv.ParseFloat(parts[1], 64); rate >= 0.001 {
			s.sampleRate = rate * map[string]float64{"": 1, "k": 1e3, "m": 1e6, "g": 1e9}[strings.ToLower(parts[2])]
			s.SamplePeriod = time.Duration(math.Ceil(1e9 / s.sampleRate))
		}
	}
	s.Simulated = s.Simulated || simulation.MatchString(comment)
}

// sigrokNames puts the channels that a comment lists in place of the headings "logic".
func sigrokNames(above, names []string) []string {
	first := slices.Index(names, "logic")
	if first < 0 {
		return names
	}
	for _, line := range above {
		if kind, list, found := strings.Cut(line, "): "); found && strings.HasPrefix(kind, "; Channels") {
			if listed := strings.Split(list, ", "); first+len(listed) == len(names) {
				copy(names[first:], listed)
			}
		}
	}
	return names
}
