//go:build !unix

package hold

func OutliveBackground() {}
