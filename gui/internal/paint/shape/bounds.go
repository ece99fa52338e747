package shape

// No glyph of the embedded fonts reaches further than so many ems above its baseline, below it, or past its advance.
const glyphAbove, glyphBelow, glyphAside = 1.3, 0.55, 1.1

// Bounds is a rectangle round all that a shape paints. That of a Clip is the zero Rect.
func Bounds(s Shape) Rect {
	switch s := s.(type) {
	case Box:
		return s.Rect.Inset(-s.Style.Width / 2)
	case Curve:
		return Hull(s.Points).Inset(-s.Style.Width / 2)
	case Line:
		return Hull(s.Points).Inset(-s.Style.Width / 2)
	case Polygon:
		return Hull(s.Points).Inset(-s.Style.Width / 2)
	case Text:
		return XYWH(s.At.X-glyphAside*s.Size, s.At.Y-glyphAbove*s.Size, s.Face.Width(s.Text, s.Size)+2*glyphAside*s.Size, (glyphAbove+glyphBelow)*s.Size)
	default:
		return Rect{}
	}
}

// Hull is the smallest rectangle round some points, of which there must be one.
func Hull(points []Point) Rect {
	r := Rect{points[0], points[0]}
	for _, p := range points[1:] {
		r = Rect{Point{min(r.Min.X, p.X), min(r.Min.Y, p.Y)}, Point{max(r.Max.X, p.X), max(r.Max.Y, p.Y)}}
	}
	return r
}
