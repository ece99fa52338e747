package filedialog

import "golang.org/x/sys/windows"

func drives() (all []string) {
	letters, _ := windows.GetLogicalDrives() // with an error there are none
	for letter := 'A'; letter <= 'Z'; letter++ {
		if letters>>(letter-'A')&1 == 1 {
			all = append(all, string(letter)+`:\`)
		}
	}
	return all
}
