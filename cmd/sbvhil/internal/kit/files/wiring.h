/* pins.h as a table, for the Arduino shim and the AVR runner. */
#include "sbvhil.h"

#ifndef A0
enum { A0 = 14, A1, A2, A3, A4, A5 };
#endif
#define PORT_PIN(port, bit) ((port) << 3 | (bit))
#define PIN(pin, signal) {pin, signal, false},
#define PIN_INVERTED(pin, signal) {pin, signal, true},

static const struct wiring { int pin, signal; bool inverted; } wirings[] = {
#include "pins.h"
	{-1, -1, false}};
#define EACH_WIRING(w) for (const struct wiring *w = wirings; w->pin >= 0; w++)

#define COIL true
#define DISCRETE false
#define INPUT_REGISTER false
#define IS_INPUT(name, table, address, supply) table,
#define IS_SUPPLY(name, table, address, supply) supply,
static const bool is_input[] = {SIGNALS(IS_INPUT)}, is_supply[] = {SIGNALS(IS_SUPPLY)};

/* The supplies need no pin: losing them stops the firmware. */
bool is_wired(int signal) {
	EACH_WIRING(w) if (w->signal == signal) return true;
	return is_supply[signal];
}
