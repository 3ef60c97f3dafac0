package yamlfile

import (
	"slices"

	"github.com/goccy/go-yaml/token"
)

// shape follows the structure of a file through its tokens.
type shape struct {
	blocks []block
	flows  []token.Type // the brackets that are open
	marks  int          // tags and anchors in a row, each of which nests
	blanks int
}

// block is a list or a mapping that is written by indenting.
type block struct{ column, keys int }

// checkShape refuses what would keep the parser busy, before it sees it.
func (b *builder) checkShape(all token.Tokens) error {
	tokens := slices.DeleteFunc(slices.Clone(all), func(t *token.Token) bool { return t.Type == token.CommentType })
	var s shape
	for i, t := range tokens {
		s.follow(tokens[max(i-1, 0)], t, tokens[min(i+1, len(tokens)-1)])
		switch {
		case len(s.blocks)+len(s.flows)+s.marks > maxDepth:
			return b.at(t).Errorf("nested more than %d deep", maxDepth)
		case len(s.blocks) > 0 && s.blocks[len(s.blocks)-1].keys > maxKeys:
			return b.at(t).Errorf("more than %d keys in one mapping", maxKeys)
		case s.blanks > maxBlanks:
			return b.at(t).Errorf("more than %d keys or items have no value", maxBlanks)
		}
	}
	return nil
}

func (s *shape) follow(before, t, after *token.Token) {
	ends := after.Type == token.CollectEntryType || after.Type == token.MappingEndType || after.Type == token.SequenceEndType
	switch t.Type {
	case token.TagType, token.AnchorType:
		s.marks++
	case token.SequenceStartType, token.MappingStartType:
		s.flows, s.marks = append(s.flows, t.Type), 0
	case token.SequenceEndType, token.MappingEndType:
		s.flows = s.flows[:max(len(s.flows)-1, 0)]
	case token.CollectEntryType:
		s.marks = 0
	case token.MappingValueType:
		column := before.Position.Column
		// A key's list may stand in the key's own column.
		beside := after.Position.Column == column && after.Type != token.SequenceEntryType
		s.enter(column, 1, ends, after.Position.Column < column || beside)
	case token.SequenceEntryType, token.MappingKeyType:
		s.enter(t.Position.Column, 0, ends, after.Position.Column <= t.Position.Column)
	default:
		inBraces := len(s.flows) > 0 && s.flows[len(s.flows)-1] == token.MappingStartType
		if inBraces && ends && (before.Type == token.MappingStartType || before.Type == token.CollectEntryType) {
			s.blanks++
		}
	}
}

// enter notes an item or a key, which has no value if its brackets end or if nothing is indented under it.
func (s *shape) enter(column, keys int, ends, unindented bool) {
	if s.marks = 0; ends || unindented && len(s.flows) == 0 {
		s.blanks++
	}
	if len(s.flows) > 0 {
		return
	}
	s.blocks = slices.DeleteFunc(s.blocks, func(b block) bool { return b.column > column })
	if len(s.blocks) == 0 || s.blocks[len(s.blocks)-1].column < column {
		s.blocks = append(s.blocks, block{column: column})
	}
	s.blocks[len(s.blocks)-1].keys += keys
}
