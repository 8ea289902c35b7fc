/* The part of the Arduino API that a controller's sketch uses, on sbvhil's clock.
   Types have the host's sizes: an int that overflows at 16 bits shows only under `make avr`. */
#ifndef ARDUINO_H
#define ARDUINO_H

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef bool boolean;
typedef uint8_t byte;
typedef uint16_t word;

#define LOW 0
#define HIGH 1
enum { INPUT, OUTPUT, INPUT_PULLUP };
enum { CHANGE = 1, FALLING, RISING };
enum { BIN = 2, OCT = 8, DEC = 10, HEX = 16 };
#define LED_BUILTIN 13
#define A0 14
#define A1 15
#define A2 16
#define A3 17
#define A4 18
#define A5 19

#define PROGMEM
#define F(text) (text)
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#define constrain(x, low, high) ((x) < (low) ? (low) : (x) > (high) ? (high) : (x))
#define bit(n) (1UL << (n))
#define bitRead(x, n) (((x) >> (n)) & 1)
#define bitSet(x, n) ((x) |= bit(n))
#define bitClear(x, n) ((x) &= ~bit(n))
#define bitWrite(x, n, on) ((on) ? bitSet(x, n) : bitClear(x, n))
#define digitalPinToInterrupt(pin) ((pin) + 100) /* apart from the Uno's own numbers 0 and 1 */

void setup();
void loop();

void pinMode(int pin, int mode);
int digitalRead(int pin);
void digitalWrite(int pin, int level);
int analogRead(int pin);
void analogWrite(int pin, int duty);
unsigned long millis();
unsigned long micros();
void delay(unsigned long ms);
void delayMicroseconds(unsigned int us);
void attachInterrupt(int interrupt, void (*handler)(), int mode);
void detachInterrupt(int interrupt);
void interrupts();
void noInterrupts();
inline void tone(int pin, unsigned, unsigned long = 0) { digitalWrite(pin, HIGH); }
inline void noTone(int pin) { digitalWrite(pin, LOW); }
inline long map(long x, long from, long to, long low, long high) { return (x - from) * (high - low) / (to - from) + low; }

/* What a sketch prints is dropped, and nothing is ever received. */
struct SerialPort {
	template <class... Any> void begin(Any...) {}
	template <class... Any> size_t print(Any...) { return 0; }
	template <class... Any> size_t println(Any...) { return 0; }
	template <class... Any> size_t write(Any...) { return 0; }
	int available() { return 0; }
	int read() { return -1; }
	void flush() {}
	explicit operator bool() const { return true; }
};
extern SerialPort Serial;

#endif
