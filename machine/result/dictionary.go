package result

import (
	"context"

	"github.com/pomelo/pomelo/machine/internal/engine"
	"github.com/pomelo/pomelo/machine/internal/history"
	"github.com/pomelo/pomelo/machine/internal/plain"
	"github.com/pomelo/pomelo/machine/source"
	"github.com/pomelo/pomelo/machine/term"
)

// A Dictionary remembers what the definitions of one file come to. The zero value is ready,
// and is filled in at its first use. It is not safe for concurrent use.
type Dictionary struct{ names lexicon }

// A lexicon has the defined names of each plain term, by the term's key.
type lexicon map[string][]string

// The budget of a dictionary.
const (
	mostDefinitions   = 200       // of the file's; the prelude's are all looked at
	definitionSteps   = 20_000    // to run one, and again to normalise it
	largestDefinition = 10_000    // as a plain term
	dictionarySize    = 1_000_000 // of the file's definitions together, as positive terms
)

func (l lexicon) find(t *plain.Term) []string {
	if t == nil || t.Size > largestDefinition {
		return nil
	}
	key, _ := t.Key()
	return l[key]
}

func (d *Dictionary) of(ctx context.Context, t *source.Term) (lexicon, error) {
	if d.names != nil || t == nil {
		return d.names, nil
	}
	names, count, size := lexicon{}, 0, 0
	for definition, prelude := range t.Glossary() {
		if !prelude && (count >= mostDefinitions || size >= dictionarySize) {
			continue
		}
		count, size = count+1, size+len(definition.Definitions())
		positive, err := definition.Positive(ctx)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		} else if err != nil {
			continue // too large to run, so no result is equal to it
		}
		size += positive.Size()
		meaning, err := meaningOf(ctx, positive)
		if err != nil {
			return nil, err
		}
		if meaning.Size <= largestDefinition {
			key, _ := meaning.Key()
			names[key] = append(names[key], definition.Title)
		}
	}
	d.names = names
	return names, nil
}

// meaningOf is t's normal form if that is near, and otherwise t unfolded, by which Y is still known.
func meaningOf(ctx context.Context, t *term.Term) (*plain.Term, error) {
	var normal *plain.Term
	m := engine.New(t)
	outcome, err := m.Run(ctx, readingLimits(m, definitionSteps))
	if outcome == history.Final && err == nil {
		normal, _, err = normalForm(ctx, m, readingLimits(m, definitionSteps))
	}
	if normal == nil {
		return plain.Unfold(t), err
	}
	return normal, nil
}
