package shape

import "math"

// Flatten appends to dst a chain of straight segments within tolerance of the Bézier chain.
func Flatten(dst, bezier []Point, tolerance float64) []Point {
	dst = append(dst, bezier[0])
	for i := 0; i+3 < len(bezier); i += 3 {
		a, b, c, d := bezier[i], bezier[i+1], bezier[i+2], bezier[i+3]
		bend := max(a.Sub(b).Add(c.Sub(b)).Len(), b.Sub(c).Add(d.Sub(c)).Len())
		n := max(1, math.Ceil(math.Sqrt(0.75*bend/tolerance))) // Wang's bound
		for k := 1.0; k <= n; k++ {
			t := k / n
			ab, bc, cd := a.Lerp(b, t), b.Lerp(c, t), c.Lerp(d, t)
			dst = append(dst, ab.Lerp(bc, t).Lerp(bc.Lerp(cd, t), t))
		}
	}
	return dst
}

// Resample returns n points evenly spaced along a chain of straight segments, both ends included.
func Resample(line []Point, n int) []Point {
	total := 0.0
	for i := 1; i < len(line); i++ {
		total += line[i].Sub(line[i-1]).Len()
	}
	points := append(make([]Point, 0, n), line[0])
	passed := 0.0
	for i := 1; i < len(line); i++ {
		length := line[i].Sub(line[i-1]).Len()
		for length > 0 && len(points) < n-1 {
			at := total*float64(len(points))/float64(n-1) - passed
			if at > length {
				break
			}
			points = append(points, line[i-1].Lerp(line[i], at/length))
		}
		passed += length
	}
	for len(points) < n {
		points = append(points, line[len(line)-1])
	}
	return points
}

// Corner is the radius that b's corners really have.
func (b Box) Corner() float64 { return max(0, min(b.Radius, b.Rect.W()/2, b.Rect.H()/2)) }

// Outline is the edge of b as a Bézier chain that ends where it starts.
func (b Box) Outline() []Point {
	const control = 1 - 0.5523 // how far from the corner a quarter circle's control points lie
	r, lo, hi := b.Corner(), b.Rect.Min, b.Rect.Max
	corners := [4]Point{{hi.X, lo.Y}, hi, {lo.X, hi.Y}, lo}
	directions := [5]Point{{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 0}}
	points := []Point{{lo.X + r, lo.Y}}
	for i, corner := range corners {
		in, out := directions[i].Mul(-r), directions[i+1].Mul(r)
		from, to := points[len(points)-1], corner.Add(in)
		points = append(points, from.Lerp(to, 1.0/3), from.Lerp(to, 2.0/3), to,
			corner.Add(in.Mul(control)), corner.Add(out.Mul(control)), corner.Add(out))
	}
	return points
}
