package chart

import (
	"cmp"
	"slices"
)

// Lengths are in points, but for the two widths of a journal's page.
const (
	oneColumn, twoColumns = 85, 174 // millimetres
	millimetre            = 72 / 25.4

	labelSize, tickSize, noteSize = 8, 7, 6
	leading                       = 10
	capHeight                     = 0.7 // of the type size
	edge                          = 2   // round the figure
	gap                           = 7   // between panels
	tickLength                    = 2.5
	keyLength                     = 20
	leastPanel                    = 20

	gridColor  Color = 0xe6e6e6
	frameColor Color = 0x333333
)

// grid returns the figure's width in points, and how many panels stand side by side.
func (f *Figure) grid() (width float64, columns int) {
	count, millimetres := len(f.Panels), float64(oneColumn)
	if count > 4 {
		millimetres = twoColumns
	}
	millimetres = cmp.Or(f.Width, millimetres)
	most := max(1, int(millimetres/40))
	if count == 3 && f.SharedY && millimetres >= oneColumn {
		most = 3
	}
	if f.Stacked {
		most = 1
	}
	rows := (count + most - 1) / most
	return millimetres * millimetre, (count + rows - 1) / rows
}

func (f *Figure) layOut() *page {
	width, columns := f.grid()
	p := &page{title: f.Title, width: width}
	nameRoom := width / float64(columns) * 0.4
	axisRoom := 0.0
	for _, panel := range f.Panels {
		axisRoom = max(axisRoom, panel.Y.room(nameRoom))
	}
	between := gap + axisRoom
	if f.SharedY {
		between = gap
	}
	frame := rect{left: edge + axisRoom}
	frame.width = max(leastPanel, (width-frame.left-2*edge-float64(columns-1)*between)/float64(columns))
	y := p.legend(f.Legend, frame.left)
	for row := range slices.Chunk(f.Panels, columns) {
		const below = tickLength + 2*leading + 1
		above := 3.0
		for _, panel := range row {
			above = max(above, float64(len(panel.Title))*leading+3)
		}
		frame.top, frame.height = y+above, f.panelHeight(frame.width, above+below)
		for k, panel := range row {
			own := frame
			own.left += float64(k) * (frame.width + between)
			p.xAxis(panel.X, own)
			p.yAxis(panel.Y, own, k == 0 || !f.SharedY, nameRoom)
			p.panel(panel, own)
		}
		y = frame.bottom() + below + edge
	}
	p.height = y
	return p
}

func (f *Figure) panelHeight(width, margins float64) float64 {
	switch {
	case f.Height > 0:
		return max(leastPanel, f.Height*millimetre-margins)
	case f.Aspect > 0:
		return f.Aspect * width
	}
	return max(0.66*width, 95)
}

// room returns the width that a vertical axis needs for its labels.
func (a Axis) room(nameRoom float64) float64 {
	widest := 0.0
	for _, t := range a.ticks {
		widest = max(widest, min(t.label.width(tickSize), nameRoom))
	}
	if a.Label != nil {
		widest += leading + 1
	}
	return widest + tickLength + 2
}

// legend sets the keys in aligned columns above the panels, where they can
// cover nothing, and returns the height used.
func (p *page) legend(keys []Key, indent float64) float64 {
	if len(keys) == 0 {
		return edge
	}
	const space = 8
	room := p.width - 2*edge
	var widths []float64
	total := room + 1
	for rows := 1; total > room && rows <= len(keys); rows++ {
		widths, total = make([]float64, (len(keys)+rows-1)/rows), -space
		for k, key := range keys {
			widths[k%len(widths)] = max(widths[k%len(widths)], keyLength+3+key.Label.width(tickSize)+space)
		}
		for _, width := range widths {
			total += width
		}
	}
	y := float64(edge)
	for row := range slices.Chunk(keys, len(widths)) {
		x := max(edge, min((indent+p.width-total)/2, p.width-edge-total))
		for k, key := range row {
			p.sample(key.Style, Point{x, y + leading/2})
			at := Point{x + keyLength + 3, y + leading/2 + capHeight*tickSize/2}
			p.labels = append(p.labels, label{text: key.Label.fit(tickSize, room-keyLength-3), at: at, size: tickSize})
			x += widths[k]
		}
		y += leading
	}
	return y + 1
}

// sample shows a style in the legend, from a point rightwards.
func (p *page) sample(style Style, from Point) {
	line := style
	line.Marker = 0
	if style.Filled {
		p.draw(line, rect{from.X + 4, from.Y - 3, keyLength - 8, 6}.corners())
	} else {
		p.draw(line, []Point{from, {from.X + keyLength, from.Y}})
	}
	p.draw(style, []Point{{from.X + keyLength/2, from.Y}})
}

func (p *page) xAxis(a Axis, frame rect) {
	base := frame.bottom() + tickLength + 2 + capHeight*tickSize + 1
	for _, t := range a.spaced(frame.width, func(t Text) float64 { return t.width(tickSize) + 3 }) {
		x := frame.left + a.fraction(t.value)*frame.width
		p.line(frameColor, 0.4, Point{x, frame.bottom()}, Point{x, frame.bottom() + t.length()})
		if t.label != nil {
			x = min(x, p.width-t.label.width(tickSize)/2-0.5)
			p.labels = append(p.labels, label{text: t.label, at: Point{x, base}, size: tickSize, anchor: middle})
		}
	}
	at := Point{frame.left + frame.width/2, base + leading}
	p.labels = append(p.labels, label{text: a.Label.fit(labelSize, frame.width+gap), at: at, size: labelSize, anchor: middle})
}

func (p *page) yAxis(a Axis, frame rect, labelled bool, nameRoom float64) {
	ticks := a.spaced(frame.height, func(Text) float64 { return tickSize + 2 })
	level := func(t tick) float64 { return frame.bottom() - a.fraction(t.value)*frame.height }
	for _, t := range ticks {
		p.line(frameColor, 0.4, Point{frame.left, level(t)}, Point{frame.left - t.length(), level(t)})
	}
	for _, t := range slices.DeleteFunc(ticks, func(t tick) bool { return t.label == nil }) {
		p.line(gridColor, 0.4, Point{frame.left, level(t)}, Point{frame.right(), level(t)})
		if labelled {
			at := Point{frame.left - tickLength - 1.5, level(t) + capHeight*tickSize/2}
			p.labels = append(p.labels, label{text: t.label.fit(tickSize, nameRoom), at: at, size: tickSize, anchor: end})
		}
	}
	if labelled && a.Label != nil {
		at := Point{frame.left - a.room(nameRoom) + capHeight*labelSize + 1, frame.top + frame.height/2}
		p.labels = append(p.labels, label{text: a.Label, at: at, size: labelSize, anchor: middle, upwards: true})
	}
}

func (t tick) length() float64 {
	if t.label == nil {
		return tickLength / 2
	}
	return tickLength
}

func (p *page) panel(panel Panel, frame rect) {
	place := func(point, shift Point) Point {
		return Point{
			frame.left + panel.X.fraction(point.X)*frame.width + shift.X,
			frame.bottom() - panel.Y.fraction(point.Y)*frame.height + shift.Y,
		}
	}
	for _, layer := range panel.Layers {
		for _, path := range layer.Paths {
			points := make([]Point, len(path))
			for k, point := range path {
				points[k] = place(point, layer.Shift)
			}
			p.draw(layer.Style, points)
		}
	}
	var taken []rect
	for _, note := range panel.Notes {
		at, width := place(note.At, Point{}), note.Text.width(noteSize)+2
		box := rect{at.X - width/2, at.Y - noteSize/2, width, noteSize}
		if box.left > frame.left && box.right() < frame.right() && !slices.ContainsFunc(taken, box.overlaps) {
			taken = append(taken, box)
			p.draw(Style{Color: White, Filled: true}, box.corners())
			at.Y += capHeight * noteSize / 2
			p.labels = append(p.labels, label{text: note.Text, at: at, size: noteSize, anchor: middle, color: note.Color})
		}
	}
	p.shapes = append(p.shapes, shape{paint: paint{stroke: frameColor, width: 0.5}, points: frame.corners(), closed: true})
	for k, line := range panel.Title {
		at := Point{frame.left + frame.width/2, frame.top - 4 - float64(len(panel.Title)-1-k)*(leading-1)}
		p.labels = append(p.labels, label{text: line.fit(labelSize, frame.width+gap-1), at: at, size: labelSize, anchor: middle})
	}
}
