package export

import (
	"context"
	_ "embed"
	"io"
	"strconv"
	"strings"

	"github.com/pomelo/pomelo/gui/internal/paint/shape"
	"github.com/pomelo/pomelo/gui/internal/paint/svg"
	"github.com/pomelo/pomelo/gui/internal/picture/scene"
)

// page has a %s for the title, the background, the text colour and the steps.
//
//go:embed page.html
var page string

// html keeps each step in a template, so that a browser lays out only the one on screen.
func (s *sequence) html(ctx context.Context, w io.Writer) error {
	if err := s.survey(ctx); err != nil {
		return err
	}
	steps := strings.LastIndex(page, "%s")
	out := svg.NewWriter(w)
	out.Markup(page[:steps], svg.Escape(s.stage.Title), svg.Hex(s.stage.Palette.Window), svg.Hex(s.stage.Palette.Text))
	err := s.eachPane(ctx, func(pane scene.Pane) error {
		out.Markup(`<template data-step="%s">`, strconv.Itoa(pane.Shown().Step))
		out.Open(s.stage.Size, s.Scale, s.counter(pane.Shown().Step))
		out.Picture(s.picture(pane), shape.Point{})
		out.Close()
		out.Markup("</template>\n")
		return out.Err()
	})
	out.Markup(`<svg id="glyphs" aria-hidden="true">`)
	out.Glyphs()
	out.Close()
	out.Markup(page[steps+len("%s"):])
	return err
}
