//go:build !linux

package history

func populate[T any]([]T) {}
