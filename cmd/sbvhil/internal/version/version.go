// Package version says which build of the program this is.
package version

import (
	"fmt"
	"runtime"
	"runtime/debug"
)

// Release outranks what Go recorded of the build.
var Release string

const module = "github.com/sbvhil/sbvhil"

func Line() string {
	return fmt.Sprintf("sbvhil %s (%s, %s/%s)", Tool(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}

// Tool is what a record says of the tool.
func Tool() string {
	if Release != "" {
		return Release
	}
	if info, ok := debug.ReadBuildInfo(); ok {
		return versionOf(info)
	}
	return "(unknown)"
}

// versionOf names a vendor's module as well, since its rules and drivers had a part in the verdict.
func versionOf(info *debug.BuildInfo) string {
	for _, dependency := range info.Deps {
		if dependency.Path == module {
			ours := dependency.Version
			if dependency.Replace != nil {
				ours += " (replaced)"
			}
			return fmt.Sprintf("%s in %s %s", ours, info.Main.Path, info.Main.Version)
		}
	}
	if info.Main.Version == "" {
		return "(devel)"
	}
	return info.Main.Version
}
