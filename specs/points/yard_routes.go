package points

import (
	"github.com/sbvhil/sbvhil/harness/phrase"
	"github.com/sbvhil/sbvhil/harness/site"
	"github.com/sbvhil/sbvhil/harness/train"
	"github.com/sbvhil/sbvhil/specs"
)

// route is one route.
type route struct {
	yard
	site.YardRoute
	id site.RouteID
}

func (y yard) route(id site.RouteID) route { return route{y, y.Routes[id], id} }

func (y yard) routesWhere(so func(route) bool) []route { return pick(y.routeOrder, y.route, so) }

// firstRouteTo gives the first route that needs the points in a position, if there is one.
func (p points) firstRouteTo(to site.Position) []route {
	return first(p.routesWhere(func(r route) bool { return r.Points[p.id] == to }))
}

func (r route) title() string { return specs.Text("%v", r.id) }

// prepare does what must come before a request.
func (r route) prepare() {
	group{r.yard, r.pointsWhere(func(p points) bool { return r.Points[p.id] != "" })}.free(r.areasAt(r.Signal)...)
	if r.Panel != "" && !r.On(r.Panel.Key()) {
		r.turnOn(r.Panel.Key())
		r.watchLamps()
	}
}

func (r route) request() { r.requestWith(train.LightEngine()) }

func (r route) requestWith(engine train.Train) {
	if r.prepare(); r.Counter != "" {
		r.approach(r.Counter, engine)
	} else {
		r.press(r.id.Request())
	}
}

// waitOut gives the route all its time.
func (r route) waitOut() { r.Wait(r.routeTime(r.id) + r.reaction() + glance) }

func (r route) shows() bool { return r.allOn(r.wholeOf(r.id)) }

// set requests the route, and watches it once it has come.
func (r route) set() (shown bool) {
	r.request()
	shown = r.WaitUntil(r.routeTime(r.id)+r.reaction(), r.shows)
	r.watchLamps()
	return shown
}

func (r route) givenSet() { r.given(r.set(), phrase.Of("route %v was not set", r.id)) }

func (r route) release() {
	r.press(r.ReleaseOf(r.id))
	r.waitOut()
}

// setAndReleased is the scenario in which the route is set with all its points lying wrong, and then released.
func (r route) setAndReleased() (shown bool) {
	return specs.Share(r.Session, specs.Text("route %v is set and released", r.id), func() bool {
		wrong := site.Lie{}
		for id, at := range r.Points {
			wrong[id] = at.Opposite()
		}
		r.lay(wrong)
		shown := r.set()
		if r.Wired(r.ReleaseOf(r.id)) {
			r.release()
		}
		return shown
	})
}

func (r route) givenItCanBeSet() {
	r.given(r.setAndReleased(), phrase.Of("route %v was not set", r.id))
}

// givenItWasDue makes sure that the trace has a request which the controller had to grant.
func (r route) givenItWasDue() {
	r.given(len(r.history().route(r.id).grants) > 0, phrase.Of("the yard was not at rest when route %v was requested", r.id))
}
