/* Runs the AVR binary that ships, on simavr: each scan is one millisecond of its cycles.
   FIRMWARE, MCU and F_CPU come from the environment. The EEPROM does not outlive a loss of power. */
#include <avr_ioport.h>
#include <sim_avr.h>
#include <sim_elf.h>
#include <sim_hex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../wiring.h"

static avr_t *avr;
static avr_cycle_count_t cycles_due;

static void give_up(const char *problem, const char *what) {
	fprintf(stderr, "%s: %s\n", problem, what ? what : "(not set)");
	exit(1);
}

/* Numbers below 20 are the pins of an Arduino Uno. */
static int port_of(int pin) { return pin < 8 ? 'D' : pin < 14 ? 'B' : pin < 20 ? 'C' : pin >> 3; }
static int bit_of(int pin) { return pin < 8 ? pin : pin < 14 ? pin - 8 : pin < 20 ? pin - 14 : pin & 7; }

/* simavr would sleep on the real clock while the chip does. */
static void never_sleep(avr_t *chip, avr_cycle_count_t cycles) { (void)chip, (void)cycles; }

static void load_hex(const char *path) {
	uint32_t size, start;
	uint8_t *code = read_ihex_file(path, &size, &start);
	if (!code || start + size > avr->flashend + 1) give_up("FIRMWARE is no HEX file for this MCU", path);
	avr_loadcode(avr, code, size, start);
}

static void power_up(void) {
	static elf_firmware_t elf;
	const char *path = getenv("FIRMWARE"), *mcu = getenv("MCU"), *hertz = getenv("F_CPU");
	if (!mcu || !(avr = avr_make_mcu_by_name(mcu))) give_up("simavr does not know this MCU", mcu);
	if (!hertz || atol(hertz) < 1000) give_up("F_CPU must be the clock in Hz", hertz);
	avr_init(avr);
	if (path && strlen(path) > 4 && strcmp(path + strlen(path) - 4, ".hex") == 0) load_hex(path);
	else if (path && elf_read_firmware(path, &elf) == 0 && elf.flashsize > 0) avr_load_firmware(avr, &elf);
	else give_up("FIRMWARE is no ELF or HEX file", path);
	avr->frequency = atol(hertz), avr->sleep = never_sleep;
	EACH_WIRING(w) if (!avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ(port_of(w->pin)), 0)) give_up("pins.h names a port that this MCU lacks", mcu);
}

/* Declared as external levels, the inputs also win against the chip's pull-ups. */
static void drive_inputs(void) {
	avr_ioport_external_t ports['Z' + 1] = {0};
	EACH_WIRING(w) {
		if (!is_input[w->signal]) continue;
		int port = port_of(w->pin), high = get(w->signal) != w->inverted;
		ports[port].name = port, ports[port].mask |= 1 << bit_of(w->pin), ports[port].value |= high << bit_of(w->pin);
		avr_ioctl(avr, AVR_IOCTL_IOPORT_SET_EXTERNAL(port), &ports[port]);
		avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ(port), bit_of(w->pin)), high);
	}
}

static void sense_outputs(void) {
	EACH_WIRING(w) {
		avr_ioport_state_t state;
		if (is_input[w->signal] || avr_ioctl(avr, AVR_IOCTL_IOPORT_GETSTATE(port_of(w->pin)), &state) != 0) continue;
		set(w->signal, (state.ddr >> bit_of(w->pin) & 1) && (state.port >> bit_of(w->pin) & 1) != w->inverted);
	}
}

void scan(void) {
	if (!avr) power_up();
	drive_inputs();
	for (cycles_due += avr->frequency / 1000; avr->cycle < cycles_due;) {
		int state = avr_run(avr);
		if (state == cpu_Crashed || state == cpu_Done) give_up("the chip has crashed or stopped for good", getenv("FIRMWARE"));
	}
	sense_outputs();
}
