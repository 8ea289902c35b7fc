package sites

import (
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/userfile"
)

// Resolved is s as one site file that extends nothing and loads to the same site, with the same values assumed
// and the same deviations. The same site always gives the same bytes.
func Resolved(s *site.Site) []byte {
	whole := file{Version: formatVersion, Site: *s}
	for _, value := range s.Values {
		switch {
		case value.Key == BasedOnKey:
			whole.BasedOn = value.Text
		case value.Key == "limits.warning_time" && s.Limits.WarningTime == 0:
			// A site that was resolved before this key existed must keep its bytes, or its run could not be resumed.
		case value.Assumed:
			whole.Assumed = append(whole.Assumed, value.Key)
		}
	}
	return userfile.Marshal(&whole, func(setting userfile.Setting) bool {
		key := setting.Key()
		crossingDefault := key != "kind" && !withinAny(key, everyKindsKeys) && defaults()[key].Text == setting.Text
		return !unset(setting) && (s.Kind == site.KindCrossing || !crossingDefault)
	})
}
