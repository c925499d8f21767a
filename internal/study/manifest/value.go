package manifest

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"github.com/BurntSushi/toml"
)

// Value is a parameter's value: a number, a word or a truth value, or for a schedule a list of numbers.
type Value struct {
	Text   string
	quoted bool
}

// Text returns a value that is written as a string.
func Text(text string) Value { return Value{Text: text, quoted: true} }

// Spelt returns a value that is written as a number if it is one, and else as a string.
func Spelt(text string) Value {
	x, err := strconv.ParseFloat(text, 64)
	return Value{Text: text, quoted: err != nil || !isPlain(text) || strconv.FormatFloat(x, 'g', -1, 64) != text}
}

// isPlain reports whether TOML takes some text as a value without quotes.
func isPlain(text string) bool {
	_, err := toml.Decode("x = "+text, &struct{}{})
	return err == nil
}

// UnmarshalTOML implements [toml.Unmarshaler].
func (v *Value) UnmarshalTOML(decoded any) error {
	switch x := decoded.(type) {
	case string:
		*v = Text(x)
	case int64, bool:
		*v = Value{Text: fmt.Sprint(x)}
	case float64:
		text := strconv.FormatFloat(x, 'g', -1, 64)
		*v = Value{Text: text, quoted: !isPlain(text)}
	default:
		return fmt.Errorf("found %.40s where a number or a word should be; lists of values go in sweep", fmt.Sprint(x))
	}
	return nil
}

// valueOrList is like UnmarshalTOML, but also takes lists of numbers and of such lists.
func valueOrList(decoded any) (v Value, err error) {
	list, isList := decoded.([]any)
	if !isList {
		if v.UnmarshalTOML(decoded) != nil {
			return v, fmt.Errorf("found %.40s where a number, a word or a list should be", fmt.Sprint(decoded))
		}
		return v, nil
	}

	var entries []string
	for _, item := range list {
		entry, err := valueOrList(item)
		if err != nil || entry.quoted {
			return v, fmt.Errorf("found %.40s in a list, where a number should be", fmt.Sprint(item))
		}
		entries = append(entries, entry.Text)
	}
	return Value{Text: "[" + strings.Join(entries, ", ") + "]"}, nil
}

// MarshalTOML implements [toml.Marshaler].
func (v Value) MarshalTOML() ([]byte, error) {
	if !v.quoted {
		return []byte(v.Text), nil
	}
	line, err := toml.Marshal(map[string]string{"x": v.Text})
	return bytes.TrimSpace(bytes.TrimPrefix(line, []byte("x = "))), err
}

// JSON returns a number or a truth value as such, and any other value as a string.
func (v Value) JSON() json.RawMessage {
	if !v.quoted {
		return json.RawMessage(v.Text)
	}
	text, _ := json.Marshal(v.Text) // a string always has a JSON form
	return text
}

// Texts returns some values as kinds take them.
func Texts(values map[string]Value) map[string]string {
	texts := map[string]string{}
	for name, value := range values {
		texts[name] = value.Text
	}
	return texts
}
