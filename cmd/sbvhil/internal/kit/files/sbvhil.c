/* Serves the site's signals and the lockstep clock over Modbus TCP, on loopback only.

     controller                 listens on the port of rig.yaml until it is interrupted
     controller COMMAND ...     runs COMMAND ... --rig FILE against itself on a free port, and exits as that does */
#define _DEFAULT_SOURCE
#define _DARWIN_C_SOURCE
#include "sbvhil.h"

#include <arpa/inet.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#ifndef SCAN_MS
#define SCAN_MS 1
#endif
#ifndef CLOCK_START_MS
#define CLOCK_START_MS 0
#endif

enum table { COIL = 1, DISCRETE, INPUT_REGISTER };
enum { ILLEGAL_FUNCTION = 1, ILLEGAL_ADDRESS, ILLEGAL_VALUE };
enum { POWER_LOST = 71, HARNESS_GONE }; /* exit codes of the firmware's process */
enum { HEADER = 7, MOST_ADDRESSES = 2000, MOST_REGISTERS = 125, BAD_USAGE = 2 };

#define ROW(name, table, address, supply) {name, table, address, supply},
static const struct { const char *name; enum table table; int address; bool supply; } wires[] = {SIGNALS(ROW)};

/* What outlives a loss of power. */
static struct { uint32_t clock; bool coils[SIGNAL_COUNT]; } *bench;
static struct { bool bits[SIGNAL_COUNT]; uint16_t words[SIGNAL_COUNT]; } outputs, reported;
static int harness;          /* the connection */
static uint8_t frame[260];   /* the request being served */
static uint32_t ms_granted;  /* what is left of the step under way */

bool get(int s) {
	if (wires[s].table != COIL) return outputs.bits[wires[s].address];
	return bench->coils[wires[s].address] != wires[s].supply; /* a supply's coil cuts it */
}

static void need(int s, enum table table, const char *function) {
	if (wires[s].table == table) return;
	fprintf(stderr, "%s() cannot work %s; signals.h says which signals are outputs, and which are analogue\n", function, wires[s].name);
	exit(1);
}

void set(int s, bool on) {
	need(s, DISCRETE, "set");
	outputs.bits[wires[s].address] = on;
}

void set_reading(int s, double value) {
	need(s, INPUT_REGISTER, "set_reading");
	outputs.words[wires[s].address] = value < 0 ? 0 : value > 655.35 ? 65535 : (uint16_t)(value * 100 + 0.5);
}

uint32_t now_ms(void) { return bench->clock; }

__attribute__((weak)) bool is_wired(int s) { return s >= 0; }

static bool powered(void) {
	bool has_supply = false;
	for (int s = 0; s < SIGNAL_COUNT; s++) {
		if (wires[s].supply && get(s)) return true;
		has_supply |= wires[s].supply;
	}
	return !has_supply || !POWERED_BY_SUPPLIES;
}

static int word_at(int i) { return frame[i] << 8 | frame[i + 1]; }

static void reply(int pdu_length) {
	frame[4] = 0, frame[5] = (uint8_t)(pdu_length + 1);
	if (send(harness, frame, HEADER + pdu_length, 0) < 0) exit(HARNESS_GONE);
}

static void refuse(int why) {
	frame[7] |= 0x80, frame[8] = (uint8_t)why;
	reply(2);
}

static void receive(void) {
	for (int have = 0, want = HEADER; have < want;) {
		ssize_t n = recv(harness, frame + have, sizeof frame - have, 0);
		if (n <= 0) exit(HARNESS_GONE);
		if ((have += n) >= HEADER && (want = HEADER - 1 + word_at(4)) > (int)sizeof frame) exit(HARNESS_GONE);
	}
}

static void read_bits(const bool *bits, int first, int count) {
	if (count < 1 || count > MOST_ADDRESSES || first + count > SIGNAL_COUNT) { refuse(ILLEGAL_ADDRESS); return; }
	frame[8] = (uint8_t)((count + 7) / 8);
	memset(frame + 9, 0, frame[8]);
	for (int i = 0; i < count; i++) frame[9 + i / 8] |= bits[first + i] << i % 8;
	reply(2 + frame[8]);
}

static void read_registers(int first, int count) {
	if (count < 1 || count > MOST_REGISTERS) { refuse(ILLEGAL_VALUE); return; }
	for (int i = 0, at = first; i < count; i++, at++) {
		uint16_t word = at == CLOCK_REGISTER ? bench->clock >> 16 : at == CLOCK_REGISTER + 1 ? bench->clock : at < SIGNAL_COUNT ? outputs.words[at] : 0;
		frame[9 + 2 * i] = word >> 8, frame[10 + 2 * i] = word & 0xff;
	}
	frame[8] = (uint8_t)(2 * count);
	reply(2 + frame[8]);
}

static void write_coils(int first, int count, const uint8_t *bits) {
	if (first + count > SIGNAL_COUNT) { refuse(ILLEGAL_ADDRESS); return; }
	bool was_powered = powered();
	for (int i = 0; i < count; i++) bench->coils[first + i] = bits[i / 8] >> i % 8 & 1;
	reply(5);
	if (was_powered && !powered()) exit(POWER_LOST);
}

/* Answers requests until one grants time. That one is answered when the step ends. */
static void serve(void) {
	while (ms_granted == 0) {
		receive();
		int address = word_at(8), value = word_at(10);
		switch (frame[7]) {
		case 1: read_bits(bench->coils, address, value); break;
		case 2: read_bits(outputs.bits, address, value); break;
		case 4: read_registers(address, value); break;
		case 5: write_coils(address, 1, frame + 10); break;
		case 15: write_coils(address, value, frame + 13); break;
		case 6:
		case 16:
			if (address != ADVANCE_REGISTER) refuse(ILLEGAL_ADDRESS);
			else if ((ms_granted = frame[7] == 6 ? value : word_at(13)) == 0) refuse(ILLEGAL_VALUE);
			break;
		default: refuse(ILLEGAL_FUNCTION);
		}
	}
}

/* A step ends when its time is up or an output has changed. */
void wait_ms(uint32_t ms) {
	while (ms-- > 0) {
		bench->clock++;
		bool changed = memcmp(&outputs, &reported, sizeof outputs) != 0;
		if (--ms_granted == 0 || changed) {
			reported = outputs, ms_granted = 0;
			reply(5);
			serve();
		}
	}
}

/* Each spell of power is a process of its own, so that the firmware starts as a real one does. */
static void run_firmware(void) {
	for (int status = 0;;) {
		pid_t firmware = fork();
		if (firmware == 0) {
			for (serve(); !powered();) wait_ms(1);
			for (;; wait_ms(SCAN_MS)) scan();
		}
		if (firmware < 0 || waitpid(firmware, &status, 0) < 0) { perror("running the firmware"); exit(1); }
		if (WIFEXITED(status) && WEXITSTATUS(status) == POWER_LOST) continue;
		if (WIFEXITED(status) && WEXITSTATUS(status) == HARNESS_GONE) return;
		fprintf(stderr, "the firmware %s %d at %u ms\n", WIFSIGNALED(status) ? "crashed with signal" : "exited with",
			WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status), bench->clock);
		exit(1); /* to start it afresh would hide the crash */
	}
}

static bool is_unwired_signal(const char *line) {
	line += strspn(line, " ");
	for (int s = 0; s < SIGNAL_COUNT; s++) {
		size_t length = strlen(wires[s].name);
		if (strncmp(line, wires[s].name, length) == 0 && line[length] == ':') return !is_wired(s);
	}
	return false;
}

/* Copies rig.yaml with this run's port, and without the signals that the firmware lacks. */
static void write_rig(const char *path, int port) {
	FILE *from = fopen("rig.yaml", "r"), *to = fopen(path, "w");
	if (!from || !to) { perror(from ? path : "rig.yaml"); exit(BAD_USAGE); }
	for (char line[1024]; fgets(line, sizeof line, from);) {
		char *url = strstr(line, "tcp://127.0.0.1:");
		if (url) fprintf(to, "%.*s%d%s", (int)(url + 16 - line), line, port, url + 16 + strspn(url + 16, "0123456789"));
		else if (!is_unwired_signal(line)) fputs(line, to);
	}
	if (fclose(to) != 0) { perror(path); exit(BAD_USAGE); }
	fclose(from);
}

static pid_t start_command(int argc, char **argv, int port, int listener) {
	char rig[4096], **args = calloc(argc + 2, sizeof *args);
	snprintf(rig, sizeof rig, "%s.rig.yaml", argv[0]);
	write_rig(rig, port);
	memcpy(args, argv + 1, (argc - 1) * sizeof *args);
	args[argc - 1] = "--rig", args[argc] = rig;
	pid_t command = fork();
	if (command == 0) {
		close(listener);
		execvp(args[0], args);
		fprintf(stderr, "cannot run %s; put it on the path, or give make SBVHIL=/where/it/is\n", args[0]);
		_exit(BAD_USAGE);
	}
	if (command < 0) { perror("fork"); exit(1); }
	free(args);
	signal(SIGINT, SIG_IGN); /* the command still needs the controller, to put the rig to rest */
	return command;
}

int main(int argc, char **argv) {
	struct sockaddr_in at = {.sin_family = AF_INET, .sin_port = htons(argc > 1 ? 0 : PORT), .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
	socklen_t size = sizeof at;
	int yes = 1, status = 0, listener = socket(AF_INET, SOCK_STREAM, 0);
	setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
	bench = mmap(NULL, sizeof *bench, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	if (bench == MAP_FAILED || bind(listener, (struct sockaddr *)&at, size) < 0 || listen(listener, 1) < 0 ||
		getsockname(listener, (struct sockaddr *)&at, &size) < 0) { perror("listening on 127.0.0.1"); return 1; }
	bench->clock = CLOCK_START_MS;
	pid_t command = argc > 1 ? start_command(argc, argv, ntohs(at.sin_port), listener) : 0;
	signal(SIGPIPE, SIG_IGN);
	while (!command || waitpid(command, &status, WNOHANG) == 0) {
		if (poll(&(struct pollfd){.fd = listener, .events = POLLIN}, 1, 50) < 1 || (harness = accept(listener, NULL, NULL)) < 0) continue;
		setsockopt(harness, IPPROTO_TCP, TCP_NODELAY, &yes, sizeof yes);
		run_firmware();
		close(harness);
	}
	return WIFEXITED(status) ? WEXITSTATUS(status) : 1;
}
