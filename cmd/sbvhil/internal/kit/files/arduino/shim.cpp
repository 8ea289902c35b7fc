/* Runs an Arduino sketch as the scan. Time passes in delay(), at the end of loop(), and a little in each call,
   so that a sketch which waits in a loop of its own comes to an end too. */
#include "Arduino.h"

#include "../wiring.h"

SerialPort Serial;

namespace {

const int PINS = 128, CALL_US = 4;
struct Pin { int mode; bool written, last; void (*handler)(); int trigger; } pins[PINS];
uint64_t uptime_us;
bool interrupts_on = true, in_handler;

Pin &at(int pin) { return pins[(unsigned)pin % PINS]; }

bool level(int pin) {
	EACH_WIRING(w) if (w->pin == pin && is_input[w->signal]) return get(w->signal) != w->inverted;
	return at(pin).written;
}

void drive(int pin) {
	bool high = at(pin).mode == OUTPUT && at(pin).written, driven = at(pin).mode == OUTPUT;
	EACH_WIRING(w) if (w->pin == pin && !is_input[w->signal]) set(w->signal, driven && high != w->inverted);
}

void raise_interrupts() {
	EACH_WIRING(w) {
		Pin &p = at(w->pin);
		if (!p.handler || !interrupts_on || level(w->pin) == p.last) continue;
		p.last = !p.last;
		in_handler = true;
		if (p.trigger == CHANGE || p.trigger == (p.last ? RISING : FALLING)) p.handler();
		in_handler = false;
	}
}

void pass(uint64_t us) {
	if (in_handler) return;
	for (uint64_t end = uptime_us + us; uptime_us < end;) {
		uint64_t next_ms = (uptime_us / 1000 + 1) * 1000;
		if ((uptime_us = min(end, next_ms)) < next_ms) break;
		wait_ms(1);
		raise_interrupts();
	}
}

int pin_of(int interrupt) { return interrupt >= 100 ? interrupt - 100 : interrupt + 2; }

} // namespace

void pinMode(int pin, int mode) {
	at(pin).mode = mode;
	if (mode != OUTPUT) at(pin).written = mode == INPUT_PULLUP;
	drive(pin);
}

int digitalRead(int pin) { return pass(CALL_US), level(pin); }
void digitalWrite(int pin, int high) { at(pin).written = high, drive(pin), pass(CALL_US); }
int analogRead(int pin) { return digitalRead(pin < A0 ? pin + A0 : pin) ? 1023 : 0; }
void analogWrite(int pin, int duty) { pinMode(pin, OUTPUT), digitalWrite(pin, duty > 0); }
unsigned long millis() { return pass(CALL_US), uptime_us / 1000; }
unsigned long micros() { return pass(CALL_US), uptime_us; }
void delay(unsigned long ms) { pass(ms * 1000ULL); }
void delayMicroseconds(unsigned int us) { pass(us); }
void detachInterrupt(int interrupt) { at(pin_of(interrupt)).handler = nullptr; }
void interrupts() { interrupts_on = true; }
void noInterrupts() { interrupts_on = false; }

void attachInterrupt(int interrupt, void (*handler)(), int mode) {
	Pin &p = at(pin_of(interrupt));
	p.handler = handler, p.trigger = mode, p.last = level(pin_of(interrupt));
}

/* It never returns, so all time passes in pass(). */
void scan(void) {
	for (setup();; pass(1000 - uptime_us % 1000)) loop();
}
