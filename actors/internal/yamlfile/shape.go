package yamlfile

import (
	"slices"
	"strings"

	"github.com/goccy/go-yaml/token"
)

// shape follows the structure of a file through its tokens.
type shape struct {
	blocks []block
	flows  []flow
	marks  int // tags and anchors in a row, each of which nests
	blanks int
	fences int // the lines --- and ..., around a document
}

// block is a list or a mapping that is written by indenting.
type block struct{ column, keys, keyLength int }

// flow is one that is written in brackets.
type flow struct {
	bracket   token.Type
	keyLength int
}

// pathLength adds up the latest key of each level.
func (s *shape) pathLength() (n int) {
	for _, b := range s.blocks {
		n += b.keyLength
	}
	for _, f := range s.flows {
		n += f.keyLength
	}
	return n
}

// checkLength refuses what would keep the scanner busy, which makes all the tokens of a file at once.
// It counts too many rather than too few: a mark in a comment or within quotes counts as well.
func (b *builder) checkLength(source string) error {
	at := Value{file: b.file, line: 1}
	tokens := 0
	start := 0
	inWord := false
	for i := range len(source) {
		switch c := source[i]; {
		case c == '\n':
			at.line++
			start = i
			inWord = false
		case strings.IndexByte("[]{},:?&*!|>%#'\"", c) >= 0, c == '-' && (i+1 == len(source) || source[i+1] <= ' '):
			tokens++
			start = i
			inWord = false
		case c == '\t', c == '<': // the scanner looks ahead from each
			tokens++
		case c != ' ' && !inWord:
			tokens++
			inWord = true
		}
		if tokens > maxTokens {
			return at.Errorf("the file has more than %d keys, values and punctuation marks", maxTokens)
		} else if i-start > maxToken {
			return at.Errorf("a value is longer than %d KiB", maxToken>>10)
		}
	}
	return nil
}

// maxFences leaves room for an empty document on each side of the real one.
const maxFences = 6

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
		case t.Type == token.MappingKeyType:
			return b.at(t).Errorf("a key must be a word, with no ? before it")
		case s.pathLength() > maxPath:
			return b.at(t).Errorf("this key and those that it stands under are longer than %d characters", maxPath)
		case s.fences > maxFences:
			return b.secondDocument(t)
		case s.blanks > maxBlanks:
			return b.at(t).Errorf("more than %d keys or items have no value", maxBlanks)
		}
	}
	return nil
}

func (s *shape) follow(before, t, after *token.Token) {
	ends := after.Type == token.CollectEntryType || after.Type == token.MappingEndType || after.Type == token.SequenceEndType
	switch t.Type {
	case token.DocumentHeaderType, token.DocumentEndType:
		s.fences++
	case token.TagType, token.AnchorType:
		s.marks++
	case token.SequenceStartType, token.MappingStartType:
		s.flows = append(s.flows, flow{bracket: t.Type})
		s.marks = 0
	case token.SequenceEndType, token.MappingEndType:
		s.flows = s.flows[:max(len(s.flows)-1, 0)]
	case token.CollectEntryType:
		s.marks = 0
	case token.MappingValueType:
		column := before.Position.Column
		// A key's list may stand in the key's own column.
		beside := after.Position.Column == column && after.Type != token.SequenceEntryType
		s.enter(column, 1, ends, after.Position.Column < column || beside)
		if len(s.flows) > 0 {
			s.flows[len(s.flows)-1].keyLength = len(before.Value)
		} else {
			s.blocks[len(s.blocks)-1].keyLength = len(before.Value)
		}
	case token.SequenceEntryType:
		s.enter(t.Position.Column, 0, ends, after.Position.Column <= t.Position.Column)
	default:
		inBraces := len(s.flows) > 0 && s.flows[len(s.flows)-1].bracket == token.MappingStartType
		if inBraces && ends && (before.Type == token.MappingStartType || before.Type == token.CollectEntryType) {
			s.blanks++
		}
	}
}

// enter notes an item or a key, which has no value if its brackets end or if nothing is indented under it.
func (s *shape) enter(column, keys int, ends, unindented bool) {
	s.marks = 0
	if ends || unindented && len(s.flows) == 0 {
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
