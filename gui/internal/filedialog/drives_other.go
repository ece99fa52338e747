//go:build !windows

package filedialog

func drives() []string { return nil }
