/*
 * Basic calls between two instances of libpri, in memory, with 29 others up.
 *
 *	libpri_cycle CALLS
 *
 * It prints the processor time of the calls in nanoseconds, and their frames.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <libpri.h>

enum { OTHERS = 29, QUEUE = 64, FCS = 2 };

static struct end {
	struct pri *pri;
	struct end *far;
	struct { int size; unsigned char octets[300]; } inbox[QUEUE];
	unsigned taken, put;
} caller, callee;

static long frames, answers, endings;

static int read_frame(struct pri *pri, void *frame, int unused)
{
	struct end *e = pri_get_userdata(pri);
	int i = e->taken++ % QUEUE;

	memcpy(frame, e->inbox[i].octets, e->inbox[i].size);
	return e->inbox[i].size + FCS;
}

static int write_frame(struct pri *pri, void *frame, int size)
{
	struct end *far = ((struct end *)pri_get_userdata(pri))->far;
	int i = far->put++ % QUEUE;

	frames++;
	memcpy(far->inbox[i].octets, frame, far->inbox[i].size = size - FCS);
	return size;
}

static void take(struct end *e)
{
	pri_event *event = pri_check_event(e->pri);

	switch (event ? event->e : 0) {
	case PRI_EVENT_RING:
		pri_proceeding(e->pri, event->ring.call, event->ring.channel, 0);
		pri_answer(e->pri, event->ring.call, event->ring.channel, 0);
		break;
	case PRI_EVENT_ANSWER:
		answers++;
		break;
	case PRI_EVENT_HANGUP_REQ:
		endings++;
		/* fall through */
	case PRI_EVENT_HANGUP:
		pri_hangup(e->pri, event->hangup.call, event->hangup.cause);
	}
}

static void settle(void)
{
	while (caller.taken != caller.put || callee.taken != callee.put)
		take(callee.taken != callee.put ? &callee : &caller);
}

static q931_call *place(int timeslot)
{
	struct pri_sr *setup = pri_sr_new();
	q931_call *call = pri_new_call(caller.pri);

	pri_sr_set_channel(setup, timeslot, 1, 0);
	pri_sr_set_bearer(setup, PRI_TRANS_CAP_SPEECH, PRI_LAYER_1_ALAW);
	pri_sr_set_caller(setup, "1001", NULL, PRI_PRIVATE, PRES_ALLOWED_USER_NUMBER_NOT_SCREENED);
	pri_sr_set_called(setup, "2001", PRI_PRIVATE, 1);
	pri_setup(caller.pri, call, setup);
	pri_sr_free(setup);
	settle();
	return call;
}

static long long now(void)
{
	struct timespec t;

	clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &t);
	return t.tv_sec * 1000000000LL + t.tv_nsec;
}

int main(int argc, char **argv)
{
	long calls = argc > 1 ? atol(argv[1]) : 1;
	long long start;

	caller.far = &callee, callee.far = &caller;
	caller.pri = pri_new_cb(0, PRI_NETWORK, PRI_SWITCH_QSIG, read_frame, write_frame, &caller);
	callee.pri = pri_new_cb(0, PRI_CPE, PRI_SWITCH_QSIG, read_frame, write_frame, &callee);
	settle();
	for (int i = 1; i <= OTHERS; i++)
		place(i < 16 ? i : i + 1);

	frames = 0, start = now();
	for (long i = 0; i < calls; i++) {
		pri_hangup(caller.pri, place(31), PRI_CAUSE_NORMAL_CLEARING);
		settle();
	}
	printf("%lld %ld\n", now() - start, frames);
	return answers != OTHERS + calls || endings != calls;
}
