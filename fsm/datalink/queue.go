package datalink

// queue is the I queue: the messages from V(A) on, sent or not, each after its
// length in two octets. A string keeps the variables comparable, and drops its
// head without copying.
type queue string

const lengthOctets = 2

func (q queue) push(message string) queue {
	length := [lengthOctets]byte{byte(len(message) >> 8), byte(len(message))}
	return queue(string(q) + string(length[:]) + message)
}

func (q queue) pop() (message string, rest queue) {
	end := lengthOctets + (int(q[0])<<8 | int(q[1]))
	return string(q[lengthOctets:end]), q[end:]
}

// skip returns the queue less its first n messages.
func (q queue) skip(n int) queue {
	for ; n > 0 && q != ""; n-- {
		_, q = q.pop()
	}
	return q
}

// with returns the queue with a message in place i. Empty messages fill any places before it.
func (q queue) with(i int, message string) queue {
	for q.skip(i) == "" {
		q = q.push("")
	}
	head := q[:len(q)-len(q.skip(i))]
	return head.push(message) + q.skip(i+1)
}
