package content

import (
	"math"
	"testing"
)

func TestJSONValues(t *testing.T) {
	value := object{
		{"text", str("a \"<b>\"\n")}, {"whole", number(3e6)}, {"infinite", number(math.Inf(1))}, {"none", positive(0)}, {"yes", boolean(true)},
		{"absent", numbers(nil)}, {"empty", sentences(nil)}, {"once", sentences([]string{"a", "b"}, []string{"a"})}, {"missing", object(nil)},
	}
	const want = `{"text":"a \"<b>\"\n","whole":3000000,"infinite":null,"none":null,"yes":true,"absent":null,"empty":[],"once":["a","b"],"missing":null}`
	if got := string(value.AppendJSON(nil)); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
