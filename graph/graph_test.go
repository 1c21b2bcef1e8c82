package graph_test

import (
	"reflect"
	"slices"
	"testing"

	"noiseloom/graph"
)

// A field that is added to Graph fails here until DrawsLike compares it, or it is listed as showing in no picture.
func TestEverySettingIsCopiedAndCompared(t *testing.T) {
	unseen := []string{"Frames", "Extra", "Comments", "ValueSets", "Export", "Label", "Doc"}
	for i := range reflect.TypeFor[graph.Graph]().NumField() {
		plain, changed := &graph.Graph{}, &graph.Graph{}
		name, field := reflect.TypeFor[graph.Graph]().Field(i).Name, reflect.ValueOf(changed).Elem().Field(i)
		switch {
		case field.Kind() == reflect.Slice:
			field.Set(reflect.MakeSlice(field.Type(), 1, 1))
		case field.Kind() == reflect.String:
			field.SetString("other")
		case field.Kind() == reflect.Bool:
			field.SetBool(true)
		case field.Kind() == reflect.Struct:
			field.Field(0).Set(reflect.ValueOf(2).Convert(field.Field(0).Type()))
		default:
			field.Set(reflect.ValueOf(1).Convert(field.Type()))
		}
		if got, want := plain.DrawsLike(changed), slices.Contains(unseen, name); got != want {
			t.Errorf("with another %s, DrawsLike is %t", name, got)
		}
		kept := !reflect.ValueOf(changed.WithNodes(nil)).Elem().Field(i).IsZero()
		if want := name != "Nodes" && !slices.Contains(unseen, name); kept != want {
			t.Errorf("WithNodes keeps %s: %t", name, kept)
		}
	}
}
