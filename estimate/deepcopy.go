package estimate

import "reflect"

// deepCopy copies all that a caller can change through exported fields. Unexported fields and interfaces stay shared.
func deepCopy[T any](result *T) *T {
	unshare(reflect.ValueOf(&result).Elem())
	return result
}

// unshare points each pointer and slice within v to a copy of its own.
func unshare(v reflect.Value) {
	switch kind := v.Kind(); {
	case !v.CanSet():
	case kind == reflect.Struct:
		for i := range v.NumField() {
			unshare(v.Field(i))
		}
	case kind == reflect.Pointer && !v.IsNil():
		copied := reflect.New(v.Type().Elem())
		copied.Elem().Set(v.Elem())
		v.Set(copied)
		unshare(v.Elem())
	case kind == reflect.Slice && !v.IsNil():
		v.Set(reflect.AppendSlice(reflect.MakeSlice(v.Type(), 0, v.Len()), v))
		fallthrough
	case kind == reflect.Array:
		for i := range v.Len() {
			unshare(v.Index(i))
		}
	}
}
