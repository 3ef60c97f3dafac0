/*
 * A QSIG exchange for tests, on libpri. It answers every call, or plays a PABX.
 *
 *	libpri_peer network|user timeslot|logical [pabx]
 *
 * Descriptor 3 is the D channel, a frame in each packet. Standard input takes
 * the commands "call TIMESLOT", "connection", "hangup CAUSE" and "restart
 * TIMESLOT", and for a PABX "dial [NUMBER]", "alert" and "answer". Standard
 * output has a line for each event.
 */
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

#include <libpri.h>

enum { D_CHANNEL = 3, FCS = 2 };

static struct pri *pri;
static q931_call *call; /* the latest */
static int pabx, channel;

/* libpri counts an FCS in every frame, and the socket carries none. */
static int read_frame(struct pri *unused, void *frame, int size)
{
	int n = read(D_CHANNEL, frame, size - FCS);
	if (n <= 0)
		_exit(0);
	return n + FCS;
}

static int write_frame(struct pri *unused, void *frame, int size)
{
	return write(D_CHANNEL, frame, size - FCS) + FCS;
}

static void log_line(struct pri *unused, char *text) { fputs(text, stderr); }

static void place(int timeslot)
{
	struct pri_sr *setup = pri_sr_new();

	if (timeslot) {
		pri_sr_set_channel(setup, timeslot, 1, 0);
		pri_sr_set_bearer(setup, PRI_TRANS_CAP_DIGITAL, 0);
	} else {
		pri_sr_set_connection_call_independent(setup);
	}
	pri_sr_set_called(setup, "1001", PRI_PRIVATE, 1);
	call = pri_new_call(pri);
	pri_setup(pri, call, setup);
	pri_sr_free(setup);
}

/* A telephone call from extension 4711, which has a name. */
static void dial(char *number)
{
	struct pri_sr *setup = pri_sr_new();

	pri_sr_set_channel(setup, 5, 0, 0);
	pri_sr_set_bearer(setup, PRI_TRANS_CAP_SPEECH, PRI_LAYER_1_ALAW);
	pri_sr_set_caller(setup, "4711", "Control room", PRI_PRIVATE, PRES_ALLOWED_USER_NUMBER_NOT_SCREENED);
	pri_sr_set_called(setup, number, PRI_UNKNOWN, 1);
	call = pri_new_call(pri);
	pri_setup(pri, call, setup);
	pri_sr_free(setup);
}

static void obey(const char *command)
{
	char number[32];
	int n;

	if (!strncmp(command, "dial", 4))
		dial(sscanf(command, "dial %31s", number) == 1 ? number : "");
	else if (!strcmp(command, "alert\n"))
		pri_acknowledge(pri, call, channel, 0);
	else if (!strcmp(command, "answer\n"))
		pri_answer(pri, call, channel, 0);
	else if (sscanf(command, "call %d", &n) == 1)
		place(n);
	else if (!strcmp(command, "connection\n"))
		place(0);
	else if (sscanf(command, "hangup %d", &n) == 1)
		pri_hangup(pri, call, n);
	else if (sscanf(command, "restart %d", &n) == 1)
		pri_reset(pri, n);
}

/* The low octet of a channel is its number; -1 stands for all. */
static int number(int channel) { return channel < 0 ? 0 : channel & 0xff; }

static void report(pri_event *e)
{
	if (!e)
		return;
	switch (e->e) {
	case PRI_EVENT_DCHAN_UP:
		puts("up");
		break;
	case PRI_EVENT_DCHAN_DOWN:
		puts("down");
		break;
	case PRI_EVENT_RING:
		printf("ring %d %s\n", number(e->ring.channel), e->ring.callednum);
		call = e->ring.call;
		pri_proceeding(pri, call, e->ring.channel, 0);
		channel = e->ring.channel;
		if (pabx)
			printf("%s from '%s'\n", e->ring.ctype == PRI_TRANS_CAP_SPEECH && e->ring.layer1 == PRI_LAYER_1_ALAW ? "A-law speech" : "other", e->ring.callingnum);
		else
			pri_answer(pri, call, channel, 0);
		break;
	case PRI_EVENT_RINGING:
		puts("ringing");
		break;
	case PRI_EVENT_ANSWER:
		puts("answered");
		break;
	case PRI_EVENT_HANGUP_REQ:
		printf("disconnected %d\n", e->hangup.cause);
		pri_hangup(pri, e->hangup.call, e->hangup.cause);
		break;
	case PRI_EVENT_HANGUP:
		printf("released %d\n", e->hangup.cause);
		pri_hangup(pri, e->hangup.call, e->hangup.cause);
		break;
	case PRI_EVENT_HANGUP_ACK:
		puts("cleared");
		break;
	case PRI_EVENT_RESTART:
		printf("restarted %d\n", number(e->restart.channel));
		break;
	case PRI_EVENT_RESTART_ACK:
		printf("acknowledged %d\n", number(e->restartack.channel));
		break;
	}
}

static int milliseconds_to_next_timer(void)
{
	struct timeval now, *next = pri_schedule_next(pri);
	long left;

	if (!next)
		return -1;
	gettimeofday(&now, NULL);
	left = (next->tv_sec - now.tv_sec) * 1000 + (next->tv_usec - now.tv_usec) / 1000;
	return left < 0 ? 0 : left + 1;
}

int main(int argc, char **argv)
{
	struct pollfd inputs[] = {{STDIN_FILENO, POLLIN}, {D_CHANNEL, POLLIN}};
	char command[64];

	if (argc < 3)
		return 2;
	pabx = argc > 3;
	setvbuf(stdin, NULL, _IONBF, 0); /* poll cannot see into a buffer */
	setvbuf(stdout, NULL, _IOLBF, 0);
	pri_set_message(log_line);
	pri_set_error(log_line);
	pri = pri_new_cb(D_CHANNEL, strcmp(argv[1], "network") ? PRI_CPE : PRI_NETWORK, PRI_SWITCH_QSIG, read_frame, write_frame, NULL);
	pri_set_chan_mapping_logical(pri, !strcmp(argv[2], "logical"));
	if (pabx)
		pri_facility_enable(pri);

	while (poll(inputs, 2, milliseconds_to_next_timer()) >= 0) {
		report(pri_schedule_run(pri));
		if (inputs[1].revents)
			report(pri_check_event(pri));
		if (inputs[0].revents) {
			if (!fgets(command, sizeof command, stdin))
				return 0;
			obey(command);
		}
	}
	return 1;
}
