/* All that firmware needs to run under sbvhil. signals.h names the site's signals. */
#ifndef SBVHIL_H
#define SBVHIL_H

#include <stdbool.h>
#include <stdint.h>

#include "signals.h"

#ifdef __cplusplus
extern "C" {
#endif

/* You write this one. It is called once every SCAN_MS while the controller has power.
   After a loss of every supply the program starts afresh, with its variables as they were declared. */
void scan(void);

/* True means actuated, pressed, connected, broken or lit. An output reads as it was last set. */
bool get(int signal);
void set(int signal, bool on);
/* Sets an analogue signal, in volts or amperes. */
void set_reading(int signal, double value);

/* The time in milliseconds. Like a real tick counter, it wraps. */
uint32_t now_ms(void);
/* Lets time pass inside a scan, for firmware that blocks. */
void wait_ms(uint32_t ms);

/* Define this if the firmware has only some of the site's signals. The rules that need the others are then not tested. */
bool is_wired(int signal);

#ifdef __cplusplus
}
#endif
#endif
