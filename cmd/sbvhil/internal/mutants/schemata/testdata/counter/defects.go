package main

func defect() string {
	c := &counter{stuck: true}
	c.count++
	return ""
}
