package export

import (
	"context"
	_ "embed"
	"io"
	"strconv"
	"strings"

	"github.com/pomelo/pomelo/gui/internal/scene"
	"github.com/pomelo/pomelo/gui/internal/shape"
	"github.com/pomelo/pomelo/gui/internal/svg"
)

// page has a %s for the title, the background, the text colour and the steps.
//
//go:embed page.html
var page string

// html keeps each step in a template, so that a browser lays out only the one on screen.
func (f *film) html(ctx context.Context, w io.Writer) error {
	if err := f.survey(ctx); err != nil {
		return err
	}
	steps := strings.LastIndex(page, "%s")
	out := svg.NewWriter(w)
	out.Markup(page[:steps], svg.Escape(f.stage.Title), svg.Hex(f.stage.Palette.Window), svg.Hex(f.stage.Palette.Text))
	err := f.shoot(ctx, func(pane scene.Pane) error {
		out.Markup(`<template data-step="%s">`, strconv.Itoa(pane.Shown().Step))
		out.Open(f.stage.Size, f.Scale, f.counter(pane.Shown().Step))
		out.Picture(f.picture(pane), shape.Point{})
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
