/* Drives Osmocom's HDLC as a filter. A list of frames is, for each, a length of
 * two octets (big-endian) and the frame; a stream has its first bit in the MSB.
 *
 *   osmocom encode ROUNDS < frames > stream
 *   osmocom decode ROUNDS < stream > frames
 *
 * The work is repeated ROUNDS times in memory. Standard error gets the processor
 * time that took, in nanoseconds.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <osmocom/core/isdnhdlc.h>

enum { MAX_INPUT = 1 << 22, MAX_FRAME = 1024 };

static uint8_t in[MAX_INPUT], out[4 * MAX_INPUT];

static int encode(int size)
{
	struct osmo_isdnhdlc_vars hdlc;
	int at = 0, made = 0, used;

	osmo_isdnhdlc_out_init(&hdlc, OSMO_HDLC_F_BITREVERSE);
	while (at < size) {
		int left = in[at] << 8 | in[at + 1];

		/* The encoder fills all the room it is given, so give it no
		 * more than the frame needs, lest it be timed on idle flags. */
		for (at += 2; left > 0; at += used, left -= used)
			made += osmo_isdnhdlc_encode(&hdlc, in + at, left, &used, out + made, left);
		/* The last octet, the FCS and a flag, stuffed. */
		made += osmo_isdnhdlc_encode(&hdlc, in, 0, &used, out + made, 6);
	}
	return made;
}

static int decode(int size)
{
	struct osmo_isdnhdlc_vars hdlc;
	int made = 0, used;

	osmo_isdnhdlc_rcv_init(&hdlc, OSMO_HDLC_F_BITREVERSE);
	for (int at = 0; at < size; at += used) {
		int n = osmo_isdnhdlc_decode(&hdlc, in + at, size - at, &used, out + made + 2, MAX_FRAME);

		if (n < 0) {
			fprintf(stderr, "error %d near octet %d\n", -n, at + used);
			exit(1);
		}
		if (n > 0) {
			out[made] = n >> 8;
			out[made + 1] = n;
			made += 2 + n;
		}
	}
	return made;
}

static long long cpu_time(void)
{
	struct timespec t;

	clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &t);
	return t.tv_sec * 1000000000LL + t.tv_nsec;
}

int main(int argc, char **argv)
{
	if (argc != 3)
		return 2;

	int (*work)(int) = strcmp(argv[1], "encode") == 0 ? encode : decode;
	int size = fread(in, 1, sizeof in, stdin), made = work(size);
	long long start = cpu_time();

	for (int rounds = atoi(argv[2]); rounds > 0; rounds--)
		work(size);
	fprintf(stderr, "%lld", cpu_time() - start);
	fwrite(out, 1, made, stdout);
	return 0;
}
