// Package html writes report.html: one file that needs no network. All its text is there without scripts;
// they add the filters, and draw a case's diagram only when it is opened.
package html

import (
	"embed"
	"html/template"
	"io"
	"sync"

	"github.com/sbvhil/sbvhil/harness"
	"github.com/sbvhil/sbvhil/reports/internal/diagram"
	"github.com/sbvhil/sbvhil/reports/internal/digest"
	"github.com/sbvhil/sbvhil/reports/internal/document"
)

//go:embed assets
var assets embed.FS

var layout = sync.OnceValue(func() *template.Template {
	return template.Must(template.ParseFS(assets, "assets/report.html"))
})

// So many defects, and as many reasons for cases without a verdict, are drawn at once. The others are a click away.
const (
	mostDrawn    = 5
	pictureWidth = 640
)

type page struct {
	*document.Document
	Style  template.CSS
	Script template.JS
}

// Write lays the document out.
func Write(w io.Writer, d *document.Document) error {
	style, err := assets.ReadFile("assets/report.css")
	if err != nil {
		return err
	}
	var script []byte
	for _, name := range []string{"assets/diagram.js", "assets/viewer.js", "assets/report.js"} {
		part, err := assets.ReadFile(name)
		if err != nil {
			return err
		}
		script = append(script, part...)
	}
	return layout().Execute(w, page{d, template.CSS(style), template.JS(script)})
}

func (p page) Verdicts() []harness.Verdict { return digest.Verdicts }

// Picture is a defect's diagram for readers without scripts, such as a CI system's file viewer.
func (p page) Picture(defect *document.Defect) template.HTML {
	if defect.Number > mostDrawn {
		return ""
	}
	return picture(p.Diagram(defect, pictureWidth), defect.Found)
}

func (p page) PictureOfGap(rank int) template.HTML {
	first := p.Gaps[rank].First
	if rank >= mostDrawn || first.Verdict != harness.Inconclusive || first.Result.Trace == nil {
		return ""
	}
	return picture(diagram.Of(first.Result, p.Language, pictureWidth), first.Name)
}

func (p page) LayoutPicture(site *document.Site) template.HTML {
	return picture(p.Layout(site, pictureWidth), site.Name)
}

func picture(drawing *diagram.Drawing, title string) template.HTML {
	if drawing == nil {
		return ""
	}
	return template.HTML(drawing.SVG(title))
}

// Phrases are the words that the scripts need.
func (p page) Phrases() map[string]string {
	return map[string]string{
		"lang": p.Pick("en", "de"), "in": p.Say("Zoom in"), "out": p.Say("Zoom out"),
		"earlier": p.Say("Earlier"), "later": p.Say("Later"),
		"whole": p.Say("Whole case"), "closeup": p.Say("Close-up"),
		"hint":   p.Say("Drag to zoom"),
		"window": p.Say("permitted window or judged time"), "doubt": p.Say("uncertain"),
		"hatch": p.Say("unwatched or rig upset"), "driven": p.Say("stimulus (»)"),
		"quiet": p.Say("signals that never changed:"), "diagram": p.Say("Timing diagram"),
	}
}
