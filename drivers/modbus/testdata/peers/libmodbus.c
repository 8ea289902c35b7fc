// libmodbus as a peer.
//   serve tcp PORT | serve rtu DEVICE   prints "ready", then serves unit 1 until killed
//   poll PORT                           for each number on standard input, makes that many polls of 16 input registers
//                                       and prints the nanoseconds that they took
#include <errno.h>
#include <modbus.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static modbus_mapping_t *memory;

static void require(int ok) {
	if (!ok) {
		fprintf(stderr, "libmodbus: %s\n", modbus_strerror(errno));
		exit(1);
	}
}

static void *answer(void *link) {
	uint8_t request[MODBUS_MAX_ADU_LENGTH];
	for (int length; (length = modbus_receive(link, request)) >= 0;)
		if (length > 0)
			modbus_reply(link, request, length, memory);
	modbus_close(link);
	return NULL;
}

static void serve(const char *transport, const char *where) {
	memory = modbus_mapping_new(16, 16, 16, 16);
	memory->tab_input_bits[9] = 1;
	memory->tab_input_registers[2] = 3660;
	if (strcmp(transport, "rtu") == 0) {
		modbus_t *link = modbus_new_rtu(where, 115200, 'N', 8, 1);
		require(modbus_set_slave(link, 1) == 0 && modbus_set_byte_timeout(link, 20, 0) == 0 && modbus_connect(link) == 0);
		puts("ready");
		answer(link);
		return;
	}
	int listener = modbus_tcp_listen(modbus_new_tcp("127.0.0.1", atoi(where)), 8);
	require(listener >= 0);
	puts("ready");
	for (pthread_t thread;;) {
		modbus_t *link = modbus_new_tcp("127.0.0.1", atoi(where));
		require(modbus_tcp_accept(link, &listener) >= 0 && pthread_create(&thread, NULL, answer, link) == 0);
	}
}

static long long now(void) {
	struct timespec t;
	clock_gettime(CLOCK_MONOTONIC, &t);
	return t.tv_sec * 1000000000LL + t.tv_nsec;
}

static void poll_on_request(const char *port) {
	modbus_t *link = modbus_new_tcp("127.0.0.1", atoi(port));
	require(modbus_set_response_timeout(link, 20, 0) == 0 && modbus_connect(link) == 0);
	uint16_t inputs[16];
	for (int polls; scanf("%d", &polls) == 1;) {
		long long start = now();
		while (polls--)
			require(modbus_read_input_registers(link, 0, 16, inputs) == 16 && inputs[2] == 3660);
		printf("%lld\n", now() - start);
	}
}

int main(int argc, char **argv) {
	setlinebuf(stdout);
	if (argc == 4)
		serve(argv[2], argv[3]);
	else if (argc == 3)
		poll_on_request(argv[2]);
	return argc < 3;
}
